"""The metadata formats of OAI-PMH."""

from collections.abc import Callable
from typing import NamedTuple
from xml.sax.saxutils import escape

from lod_authority.formats.marc.syntax.output import NAMESPACE, record_element
from lod_authority.publish.documents import document
from lod_authority.publish.marc_records import marc21_of
from lod_authority.rdf.nodes import identifier_iri, record_iri
from lod_authority.rdf.resources import prefixes
from lod_authority.rdf.writers import rdf_element
from lod_authority.store.reader import Published, Store
from lod_authority.web.stores import settings_of

OAI = "http://www.openarchives.org/OAI/2.0/"
_DC_ELEMENTS = {
    **dict.fromkeys(("note", "history", "definition"), "description"),
    **dict.fromkeys(("birth", "death", "start", "end"), "date"),
    "source": "source",
}


class Format(NamedTuple):
    namespace: str
    schema: str
    write: Callable[[Store, Published], str]


def located(namespace: str, schema: str) -> str:
    """The attributes that say which schema an element follows."""
    xsi = "http://www.w3.org/2001/XMLSchema-instance"
    return f' xmlns:xsi="{xsi}" xsi:schemaLocation="{namespace} {schema}"'


def _dublin_core(store: Store, published: Published) -> str:
    entity, base, site = published.entity, store.base_uri(), settings_of()
    outside = (identifier_iri(*each) for each in entity.identifiers)
    values = [
        ("title", entity.heading.text),
        ("type", entity.kind),
        ("identifier", record_iri(base, entity.id)),
        *(("description", f"Variant: {each.text}") for each in entity.concepts[0].variants),
        *((_DC_ELEMENTS[f.name], f.value) for f in entity.facts if f.name in _DC_ELEMENTS),
        *(("relation", record_iri(base, each.id)) for each in published.targets.values()),
        *(("relation", iri) for iri in outside),
        ("language", entity.concepts[0].language),
        ("publisher", site.publisher),
        ("rights", site.licence),
    ]
    elements = (f"<dc:{n}>{escape(v)}</dc:{n}>\n" for n, v in dict.fromkeys(values) if v)
    own = FORMATS["oai_dc"]
    names = f'xmlns:oai_dc="{own.namespace}" xmlns:dc="http://purl.org/dc/elements/1.1/"'
    return f"<oai_dc:dc {names}{located(*own[:2])}>\n{''.join(elements)}</oai_dc:dc>"


def _marc(store: Store, published: Published) -> str:
    attributes = f' xmlns="{NAMESPACE}"{located(*_MARC[:2])} type="Authority"'
    return record_element(marc21_of(store, published), attributes)


def _rdf(store: Store, published: Published) -> str:
    return "".join(rdf_element(document(store, published, store.base_uri())))


_MARC = Format(NAMESPACE, "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd", _marc)
FORMATS = {
    "oai_dc": Format(f"{OAI}oai_dc/", f"{OAI}oai_dc.xsd", _dublin_core),
    "marcxml": _MARC,
    "marc21": _MARC,  # the name that the protocol's guidelines give it
    "rdf": Format(prefixes()["rdf"], f"{OAI}rdf.xsd", _rdf),
}
