"""Questions that researchers ask, as queries. The tests run each on the sample."""

import re

from lod_authority.rdf.resources import prefixes
from lod_authority.web.pages.language import N_

# Only a record has dcterms:modified, and not its concept under a further profile.
_RECORD = """?record foaf:focus ?person ; skos:prefLabel ?heading ;
          dcterms:modified ?modified ."""
_QUERIES = {
    N_("Who was born in the first half of the 19th century?"): f"""
SELECT ?record ?heading ?born WHERE {{
  {_RECORD}
  ?person a lrmer:E7 ; la:startYear ?born .  # E7: a person
  FILTER (?born > 1800 && ?born <= 1850)
}} ORDER BY ?born LIMIT 100""",
    N_("Who lived longest?"): f"""
SELECT ?record ?heading (?died - ?born AS ?years) WHERE {{
  {_RECORD}
  ?person a lrmer:E7 ; la:startYear ?born ; la:endYear ?died .
}} ORDER BY DESC(?years) LIMIT 20""",
    N_("Which occupations are the commonest?"): """
SELECT ?occupation (COUNT(?person) AS ?persons) WHERE {
  ?person lrmer:E7A1 ?occupation .  # E7A1: occupation
} GROUP BY ?occupation ORDER BY DESC(?persons) LIMIT 50""",
    N_("How many women and men were born in each century?"): """
SELECT ?century ?gender (COUNT(?person) AS ?persons) WHERE {
  ?person rdaa:P50116 ?gender ; la:startYear ?born .  # P50116: gender
  BIND (xsd:integer(CEIL(?born / 100)) AS ?century)
} GROUP BY ?century ?gender ORDER BY ?century ?gender""",
    N_("Who wrote under a pseudonym?"): f"""
SELECT DISTINCT ?record ?heading ?name WHERE {{
  VALUES ?category {{ "pseudonym" "alternate identity" }}
  ?nomen lrmer:E9A1 ?category ; lrmer:E9A2 ?name .  # E9A2: text
  ?person lrmer:R13 ?nomen .  # R13: has the name
  {_RECORD}
}} LIMIT 100""",
    N_("Which names are written in Cyrillic or Greek?"): f"""
SELECT ?record ?heading ?name ?script WHERE {{
  VALUES ?script {{ "Cyrl" "Grek" }}
  ?nomen lrmer:E9A8 ?script ; lrmer:E9A2 ?name .  # E9A8: script
  ?person lrmer:R13 ?nomen .
  {_RECORD}
}} LIMIT 100""",
    N_("Who was married to whom?"): f"""
SELECT ?record ?heading ?spouse WHERE {{
  ?person agrelon:hasSpouse ?other .
  {_RECORD}
  [] foaf:focus ?other ; skos:prefLabel ?spouse ;
     dcterms:modified [] .
}} LIMIT 100""",
    N_("Which bodies are part of another?"): """
SELECT ?record ?heading ?above WHERE {
  ?body lrmer:R31i ?parent .  # R31i: is part of
  ?record foaf:focus ?body ; skos:prefLabel ?heading ;
          dcterms:modified [] .
  [] foaf:focus ?parent ; skos:prefLabel ?above ;
     dcterms:modified [] .
} LIMIT 100""",
    N_("Who is linked to VIAF?"): f"""
SELECT ?record ?heading ?viaf WHERE {{
  ?person owl:sameAs ?viaf .
  FILTER (STRSTARTS(STR(?viaf), "http://viaf.org/"))
  {_RECORD}
}} LIMIT 100""",
    N_("Which cataloguing rules shape the most headings?"): """
SELECT ?rule ?section ?says (COUNT(?nomen) AS ?headings) WHERE {
  [] skosxl:prefLabel ?nomen .
  ?nomen dcterms:conformsTo ?rule .
  ?rule rdfs:label ?section ; rdfs:comment ?says .
} GROUP BY ?rule ?section ?says ORDER BY DESC(?headings) LIMIT 20""",
    N_("Which headings wait for a cataloguer, and why?"): """
SELECT ?record ?heading ?why WHERE {
  ?record skos:editorialNote ?why ; skos:prefLabel ?heading .
} LIMIT 100""",
}


def examples() -> dict[str, str]:
    """With their prefixes, so that they work in other tools too."""
    return {question: _declared(query) for question, query in _QUERIES.items()}


def _declared(query: str) -> str:
    used = (name for name in prefixes() if re.search(rf"\b{name}:", query))
    return "".join(f"PREFIX {name}: <{prefixes()[name]}>\n" for name in used) + query
