"""Small files in each format, and what a store says of one record."""

from collections import defaultdict

from lod_authority.model.entity import decode_entity

PREFIXES = """@prefix : <https://example.org/names/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix schema: <https://schema.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix mads: <http://www.loc.gov/mads/rdf/v1#> .
@prefix gndo: <https://d-nb.info/standards/elementset/gnd#> .
"""


def tei(*records, after=""):
    body = "\n".join(records)
    return (
        '<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>'
        f"<listPerson>\n{body}\n</listPerson>{after}</body></text></TEI>"
    )


def person(record_id, name, more=""):
    return f'<person xml:id="{record_id}"><persName>{name}</persName>{more}</person>'


def eac(record_id, identity, more="", kind="person", control=""):
    return (
        '<eac-cpf xmlns="urn:isbn:1-931666-33-4" xmlns:xlink="http://www.w3.org/1999/xlink">'
        f"<control><recordId>{record_id}</recordId>{control}</control><cpfDescription>"
        f"<identity><entityType>{kind}</entityType>{identity}</identity>{more}"
        "</cpfDescription></eac-cpf>"
    )


def entry(name, more=""):
    return f"<nameEntry><part>{name}</part>{more}</nameEntry>"


def _entity(library, record_id):
    ((stored,),) = library.sql(f"SELECT entity FROM record WHERE id = '{record_id}'")
    return decode_entity(stored)


def links(library, record_id):
    return {(k.relation, k.wording, k.id or k.heading) for k in _entity(library, record_id).links}


def said(library, record_id):
    """The record's facts, identifiers, variants and relations, each as a list of texts."""
    entity = _entity(library, record_id)
    found = defaultdict(list, kind=entity.kind)
    pairs = [(fact.name, fact.value) for fact in entity.facts] + list(entity.identifiers)
    pairs += [("variant", variant.text) for variant in entity.concepts[0].variants]
    for key, value in pairs + [(link.relation, link.id or link.heading) for link in entity.links]:
        found[key].append(value)
    return found


def reviews(built):
    return [f"{each['id']}: {each['message']}" for each in built.report["review"]]
