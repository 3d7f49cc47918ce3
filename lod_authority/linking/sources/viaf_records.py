"""VIAF's clusters and search results, in JSON or XML from before or after its relaunch."""

import re
from collections import Counter
from typing import NamedTuple

from lod_authority.linking.sources import Found, viaf_names, viaf_rdf
from lod_authority.linking.sources.documents import (
    Element,
    attribute,
    children,
    descendants,
    name_of,
    parse,
    text_at,
    texts,
)
from lod_authority.linking.sources.sru import read_hits
from lod_authority.linking.sources.values import (
    NO_LIBRARIES,
    clean,
    coded_identifier,
    distinct,
    life_date,
    trim,
)
from lod_authority.linking.sources.viaf_names import Field
from lod_authority.model.bearer import Bearer, Group
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import read_identifier

_GROUPS: dict[str, Group] = {
    "Personal": "person",
    "Corporate": "body",
    "Geographic": "place",
    "UniformTitleWork": "work",
    "UniformTitleExpression": "work",
}
_DOUBT = {"": "", "lived": "", "circa": "~"}  # any other `dateType` gives no life dates
_DOCUMENT = re.compile(r"/viaf/([1-9][0-9]{0,21})/?$")


class Abandoned(NamedTuple):
    survivor: str | None  # None if the cluster was withdrawn


def read_search(body: bytes | None) -> Found:
    hits, total = read_hits(body)
    live = [record for hit in hits if isinstance(record := _record(hit), Bearer)]
    return Found(live, total - (len(hits) - len(live)))


def read_cluster(body: bytes) -> Bearer | Abandoned:
    root = parse(body)
    if name_of(root) == "RDF":
        return viaf_rdf.read_triples(viaf_rdf.xml_triples(root))
    return _record(root)


def _record(holder: Element) -> Bearer | Abandoned:
    # Old JSON has no element around a cluster, so it is known by its id.
    for each in (holder, *holder):
        if name_of(each) in ("abandoned_viaf_record", "scavenged"):
            return _abandoned(each)
        if children(each, "viafID"):
            return _cluster(each)
    raise RecordError("it holds no VIAF cluster")


def _abandoned(record: Element) -> Abandoned:
    target = next((each.text for each in descendants(record, "directto")), None)
    return Abandoned(read_identifier("viaf", target) if target else None)


def _cluster(cluster: Element) -> Bearer:
    main, variants = _fields(cluster)
    label = clean(text_at(cluster, "mainHeadings", "data", "text"))
    group = _GROUPS.get(text_at(cluster, "nameType"))
    if group == "person" and main and all(field.is_family for field in main):
        group = "family"
    if group == "work":
        names, titles = _work_names(main, variants, label)
    else:
        names, titles = _names(group, main, variants), _titles(cluster)
    sources = children(cluster, "sources", "source")
    doubt = _DOUBT.get(text_at(cluster, "dateType"))
    return Bearer(
        id=_id(cluster),
        names=distinct(names),
        group=group,
        birth=None if doubt is None else life_date(text_at(cluster, "birthDate"), doubt),
        death=None if doubt is None else life_date(text_at(cluster, "deathDate"), doubt),
        titles=distinct(titles),
        identifiers=distinct(coded_identifier((each.text or "").strip()) for each in sources),
        label=label,
        undifferentiated=_is_undifferentiated(cluster, sources),
    )


def _id(cluster: Element) -> str:
    """The address is trusted first, since JSON rounds a long id, with or without an exponent."""
    for document in children(cluster, "Document"):
        if match := _DOCUMENT.search(attribute(document, "about")):
            return match[1]
    return read_identifier("viaf", text_at(cluster, "viafID")[:40])


def _fields(cluster: Element) -> tuple[list[Field], list[Field]]:
    """The libraries' headings, and then all other forms."""
    main: list[Field] = []
    others: list[Field] = []
    for heading in children(cluster, "mainHeadings", "mainHeadingEl"):
        fields = others if text_at(heading, "id").startswith(NO_LIBRARIES) else main
        fields += map(viaf_names.read_field, children(heading, "datafield"))
    variants = list(map(viaf_names.read_field, children(cluster, "x400s", "x400", "datafield")))
    return (main, others + variants) if main else (others, variants)


def _names(group: Group | None, main: list[Field], variants: list[Field]) -> list[str]:
    if group in ("person", "family"):
        forms = [viaf_names.personal_names(field) for field in main]
        established = [form[0] for form in forms]
        others = [name for form in forms for name in form[1:]]
        others += map(viaf_names.with_byname, main)
        others += (name for field in variants for name in viaf_names.personal_names(field))
    else:
        established = [viaf_names.body_name(field) for field in main]
        others = [viaf_names.body_name(field) for field in variants]
    return [name for name, _ in Counter(established).most_common()] + others


def _work_names(
    main: list[Field], variants: list[Field], label: str
) -> tuple[list[str], list[str]]:
    # Some answers leave $t out of the heading. The label has the title after a bar.
    shown = ". ".join(map(trim, label.split(" | ")[1:]))
    titles = [viaf_names.work_title(field) or shown for field in main]
    titles += map(viaf_names.work_title, variants)
    return list(map(viaf_names.work_name, main + variants, titles)), titles


def _titles(cluster: Element) -> list[str]:
    titles = texts(cluster, "titles", "work", "title") + texts(cluster, "titles", "data", "text")
    return [clean(title) for title in titles]


def _is_undifferentiated(cluster: Element, sources: list[Element]) -> bool:
    """One such record among records that identify the bearer does not spoil the cluster."""
    libraries = [each for each in sources if not (each.text or "").startswith(NO_LIBRARIES)]
    marks = {each.get("differentiated") for each in libraries}
    return marks == {"false"} or text_at(cluster, "fixed", "nameDiff") == "b"
