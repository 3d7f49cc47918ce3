"""The queries that Wikidata is sent.

They are plain SPARQL 1.1, with their prefixes and no SERVICE, so that any engine can answer them.
"""

import re
from collections.abc import Iterable

from lod_authority.linking.sources.values import Identifier, knowledge
from lod_authority.model.text import UNWRITABLE
from lod_authority.model.wikidata import PROPERTIES

_PREFIXES = """\
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX p: <http://www.wikidata.org/prop/>
PREFIX ps: <http://www.wikidata.org/prop/statement/>
PREFIX psv: <http://www.wikidata.org/prop/statement/value/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX schema: <http://schema.org/>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
PREFIX wd: <http://www.wikidata.org/entity/>
PREFIX wdt: <http://www.wikidata.org/prop/direct/>
PREFIX wikibase: <http://wikiba.se/ontology#>
"""


def by_number(numbers: Iterable[Identifier]) -> str:
    """Through the statements, since `wdt:` hides a normal number beside a preferred one."""
    numbers = sorted(numbers)
    branches = []
    for registry, prop in PROPERTIES.items():
        values = [value for name, value in numbers if name == registry]
        if registry == "isni":
            values += [" ".join(re.findall("....", value)) for value in values]
        if values:
            branches.append(f"""
                VALUES ?number {{ {" ".join(map(_literal, values))} }}
                ?statement ps:{prop} ?number . ?item p:{prop} ?statement .
                ?statement wikibase:rank ?rank . FILTER(?rank != wikibase:DeprecatedRank)
                OPTIONAL {{ ?item owl:sameAs ?survivor }} BIND("{registry}" AS ?key)
            """)
    if items := [value for name, value in numbers if name == "wikidata"]:
        branches.append(f"""
            VALUES ?number {{ {_entities(items)} }}
            ?number owl:sameAs ?survivor . BIND("wikidata" AS ?key)
        """)
    return _select("?key ?number ?item ?survivor", branches)


def by_name(names: Iterable[str]) -> str:
    """Labels are found only whole and with their language, so each name is given in several."""
    languages = knowledge("wikidata")["languages"]["searched"]
    labels = " ".join(f"{_literal(name)}@{each}" for name in sorted(names) for each in languages)
    branches = (
        f"""VALUES ?label {{ {labels} }} ?item {naming} ?label .
        OPTIONAL {{ ?item wdt:P569 ?born }} OPTIONAL {{ ?item wdt:P570 ?died }}
        BIND(STR(?label) AS ?name)"""
        for naming in ("rdfs:label", "skos:altLabel")
    )
    return _select("?name ?item ?born ?died", branches)


def facts(items: Iterable[str]) -> str:
    """A row for each fact, since a column for each would multiply the rows."""
    known = knowledge("wikidata")
    read = ", ".join(map(_literal, known["languages"]["read"]))
    dates = [each for props in known["dates"].values() for each in props]
    signs = (each for props in known["signs"].values() for each in props)
    branches = [
        f"""?item rdfs:label ?text . BIND("label" AS ?key) BIND(STR(?text) AS ?value)
        BIND(IF(LANG(?text) IN ({read}), LANG(?text), "") AS ?detail)""",
        f"""?item skos:altLabel ?text . FILTER(LANG(?text) IN ({read}))
        BIND("alias" AS ?key) BIND(STR(?text) AS ?value)""",
        """?item schema:description ?text . FILTER(LANG(?text) = "en")
        BIND("description" AS ?key) BIND(STR(?text) AS ?value)""",
        *(
            f'?item wdt:{prop} ?value . BIND("{prop}" AS ?key)'
            for prop in dict.fromkeys(["P31", *signs, *dates])
        ),
        *(
            f"""?item p:{prop} ?statement . ?statement psv:{prop} ?time .
            ?time wikibase:timeValue ?value ; wikibase:timePrecision ?detail .
            BIND("precision of {prop}" AS ?key)"""
            for prop in dates
        ),
        *(
            f"""?item p:{prop} ?statement . ?statement ps:{prop} ?value ; wikibase:rank ?detail .
            BIND("{prop}" AS ?key)"""
            for prop in PROPERTIES.values()
        ),
    ]
    # Each branch names the items itself, or an engine may work it out for all of Wikidata first.
    asked = f"VALUES ?item {{ {_entities(sorted(items))} }}"
    return _select("?item ?key ?value ?detail", [f"{asked}\n{each}" for each in branches])


def _select(variables: str, branches: Iterable[str]) -> str:
    body = re.sub(r"\n\s+", "\n", " UNION ".join(f"{{ {each} }}" for each in branches))
    return f"{_PREFIXES}SELECT DISTINCT {variables} WHERE {{ {body} }}"


def _entities(items: Iterable[str]) -> str:
    return " ".join(f"wd:{item}" for item in items)


def _literal(text: str) -> str:
    """Without backslashes, since an engine may read `\\u0022` as a quote before it parses."""
    plain = " ".join(UNWRITABLE.sub(" ", text).replace("\\", " ").split())
    return '"' + plain.replace('"', '\\"') + '"'
