"""VIAF's clusters as RDF/XML or N-Triples. These have no subfields, titles or kind of date."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from urllib.parse import unquote_plus

from lod_authority.linking.sources.documents import Element, attribute, name_of
from lod_authority.linking.sources.values import (
    NO_LIBRARIES,
    bare_name,
    clean,
    coded_identifier,
    distinct,
    life_date,
    linked_identifier,
    trim,
)
from lod_authority.model.bearer import Bearer, Group
from lod_authority.model.errors import RecordError
from lod_authority.model.text import UNWRITABLE

Triple = tuple[str, str, str]  # with only the last part of the predicate
Properties = defaultdict[str, list[str]]

_CLUSTER = re.compile(r"https?://viaf\.org/viaf/([1-9][0-9]{0,21})")
_SOURCE = re.compile(r"https?://viaf\.org/viaf/sourceID/([^#]+)")
_TRIPLE = re.compile(
    r"\s*(?:<([^>]*)>|_:\S+)\s+<(?:[^>#/]*+[#/])*+([^>]*)>\s+"
    r'(?:<([^>]*)>|_:\w+|"((?:[^"\\]++|\\.)*+)"(?:@[\w-]+|\^\^<[^>]*>)?)\s*\.'
)
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U(00(?:0[0-9A-Fa-f]|10)[0-9A-Fa-f]{4})|(.))")
_GROUPS: dict[str, Group] = {
    "Person": "person",
    "Organization": "body",
    "Place": "place",
    "CreativeWork": "work",
}


def xml_triples(root: Element) -> Iterator[Triple]:
    for node in root:
        subject = attribute(node, "about")
        yield subject, "type", name_of(node)
        for each in node:
            nested = attribute(each[0], "about") if len(each) else each.text
            yield subject, name_of(each), attribute(each, "resource") or nested or ""


def line_triples(line: str) -> Iterator[Triple]:
    """A dump has all the triples of a cluster on one line."""
    position = 0
    while position < len(line):
        match = _TRIPLE.match(line, position)
        if not match:
            raise RecordError("it is not well-formed N-Triples")
        subject, predicate, iri, literal = match.groups("")
        yield subject, predicate, iri or (_unescaped(literal) if "\\" in literal else literal)
        position = match.end()


def _unescaped(literal: str) -> str:
    def character(match: re.Match[str]) -> str:
        if match[3]:
            return " " if match[3] in "tbnrf" else match[3]
        return chr(int(match[1] or match[2], 16))

    # Some writers escape a rare character as two halves.
    halves = _ESCAPE.sub(character, literal).encode("utf-16", "surrogatepass")
    return UNWRITABLE.sub("", halves.decode("utf-16", "ignore"))


def read_triples(triples: Iterable[Triple]) -> Bearer:
    nodes: defaultdict[str, Properties] = defaultdict(lambda: defaultdict(list))
    for subject, predicate, value in triples:
        nodes[subject][predicate].append(value)
    viaf_id, cluster = _main_node(nodes)
    sources = {unquote_plus(m[1]): node for iri, node in nodes.items() if (m := _SOURCE.match(iri))}
    kinds = (kind.rpartition("/")[2] for kind in cluster["type"])
    group = next((_GROUPS[kind] for kind in kinds if kind in _GROUPS), None)
    # The labels from other sources have a description run into them.
    libraries = [node for key, node in sources.items() if not key.startswith(NO_LIBRARIES)]
    counts = Counter(clean(label) for node in libraries for label in node["prefLabel"])
    headings = [label for label, _ in counts.most_common()] or list(map(clean, cluster["name"]))
    others = [label for node in libraries for label in node["altLabel"]]
    forms = headings + list(
        map(clean, distinct(others + cluster["name"] + cluster["alternateName"]))
    )
    return Bearer(
        id=viaf_id,
        names=distinct(map(bare_name if group == "person" else trim, forms)),
        group=group,
        birth=next(map(life_date, cluster["birthDate"]), None),
        death=next(map(life_date, cluster["deathDate"]), None),
        identifiers=distinct(
            [*map(coded_identifier, sources), *map(linked_identifier, cluster["sameAs"])]
        ),
        label=headings[0] if headings else "",
    )


def _main_node(nodes: dict[str, Properties]) -> tuple[str, Properties]:
    """Other clusters, such as the bearer's works, may be mentioned beside it."""
    clusters = [(m[1], node) for iri, node in nodes.items() if (m := _CLUSTER.fullmatch(iri))]
    for mark in ("identifier", "name", "prefLabel"):
        for viaf_id, node in clusters:
            if node[mark]:
                return viaf_id, node
    raise RecordError("it describes no VIAF cluster")
