"""The heading fields of MARC 21 authorities: 1XX, 4XX and 5XX."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any
from unicodedata import normalize

from lod_authority.model.entity import Kind, Link, Relation
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import DEFAULT_SOURCE
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.model.text import UNWRITABLE, folded_words
from lod_authority.model.values import web_address

_KINDS: dict[str, Kind] = {
    "00": "person",
    "10": "body",
    "11": "meeting",
    "30": "work",
    "51": "place",
}
_SUBDIVISIONS = "vxyz"
_GND_FIGURES = ("pxg", "pxl", "pxs")  # in 075: gods, literary figures and spirits
_NON_SORTING = re.compile("<<|>>|[\x88\x89\x98\x9c]")
_BY_CONTROL_CODE: dict[str, Relation] = {
    "a": "predecessor",
    "b": "successor",
    "g": "part-of",
    "h": "part",
    "t": "part-of",
}


def is_name_field(field: Field) -> bool:
    return field.tag[1:] in _KINDS


def without_marks(text: str) -> str:
    return _NON_SORTING.sub("", text)


def public_text(text: str) -> str:
    """A subfield without non-sorting marks and what no RDF syntax can hold."""
    if not text.isprintable() or "<<" in text or ">>" in text:
        text = UNWRITABLE.sub("", without_marks(text))
    return normalize("NFC", text.strip())


def name_part(field: Field) -> Field:
    """A heading field without the subfields that only control it, and without non-sorting marks."""
    return Field(field.tag, field.indicators, tuple(_name_subfields(field)))


def _name_subfields(field: Field) -> list[tuple[str, str]]:
    control = "iwj" if field.tag[1:] == "11" else "iwe"
    name: list[tuple[str, str]] = []
    for code, value in field.subfields:
        if code.isalpha() and code not in control:
            if text := public_text(value):
                name.append((code, text))
        elif code == control[2] and name and name[-1][1][-1] == "," and value.endswith("."):
            # The comma led to the relator term, whose full stop leads to a title.
            follows = any(each == "t" for each, _ in field.subfields)
            name[-1] = (name[-1][0], name[-1][1].rstrip(",.") + "." if follows else name[-1][1])
    # A closing comma led to a relator term, or to a subfield that is gone. After a lone word
    # with no such term, it may be the name's own.
    if name and name[-1][1][-1] == "," and (text := name[-1][1].rstrip(", ")):
        is_lone = len(field.subfields) == 1 and " " not in text
        name[-1] = name[-1] if is_lone else (name[-1][0], text)
    return name


def heading_text(field: Field, without: str = "") -> str:
    """The heading as established: its subfields in order."""
    text = ""
    for code, part in _name_subfields(field):
        if code not in without:
            text = f"{text}{'--' if code in _SUBDIVISIONS else ' '}{part}" if text else part
    return text


def other_scripts(record: MarcRecord) -> Iterator[Field]:
    """The heading and its variants as 880 has them, each under the tag that its $6 names."""
    for field in record.tagged("880"):
        tag = (field.first("6") or "")[:3]
        if tag[:1] in ("1", "4"):
            # Directional marks are there for old displays, and are no part of a name.
            subfields = ((code, value.strip("\u200e\u200f")) for code, value in field.subfields)
            yield Field(tag, field.indicators, tuple(subfields))


def wording_of(field: Field) -> str | None:
    """What $i calls a variant or a related entity."""
    wording = field.first("i")
    return (public_text(wording).rstrip(" :") or None) if wording else None


def kind_of(field: Field) -> Kind:
    codes = {code for code, _ in field.subfields}
    kind = _KINDS.get(field.tag[1:], "subject")
    if codes.intersection(_SUBDIVISIONS):
        return "subject"
    if kind == "work" or codes & {"t", "k"}:
        return "expression" if codes & {"l", "o", "s"} else "work"
    if kind == "person" and field.indicators.startswith("3"):
        return "family"
    return "fictional" if kind == "person" and _says_fictional(field.values("c")) else kind


def record_kind(record: MarcRecord, heading: Field, links: tuple[Link, ...]) -> Kind:
    kind = kind_of(heading)
    is_figure = any(code in _GND_FIGURES for code in record.values("075", "b"))
    if kind == "person" and (is_figure or _says_fictional(record.values("368", "c"))):
        return "fictional"
    # 008/14 says that the place can be a main entry, which only a jurisdiction can.
    governs = record.control("008")[14:15] == "a"
    if kind == "place" and (governs or any(link.kind == "jurisdiction" for link in links)):
        return "jurisdiction"
    return kind


def see_also(field: Field, agency: str) -> Link | None:
    if not (heading := heading_text(field)) or fact_named(field):
        return None
    wording = wording_of(field)
    control = field.first("w") or ""
    named = (_relations().get(" ".join(folded_words(words))) for words in field.values("i4"))
    coded = _BY_CONTROL_CODE.get(control[:1], "associated")
    relation: Relation = next((each for each in named if each), coded)
    kind = kind_of(field)
    if kind == "place" and relation in ("predecessor", "successor"):
        kind = "jurisdiction"
    # The Library of Congress ties pseudonyms together by hidden references and a 663 note.
    if kind == "person" and relation == "associated" and control[3:4] == "c":
        relation = "alternate-identity"
    number = next(linked_ids(field, agency), None)
    return Link(relation, kind, number, heading, wording, iris=stated_iris(field.subfields))


def fact_named(field: Field) -> str | None:
    """The fact that a 548, 550 or 551 gives in place of a reference, as in the GND."""
    if not (facts := _facts().get(field.tag)):
        return None
    said = (" ".join(folded_words(words.rpartition("#")[2])) for words in field.values("4i"))
    return next((facts[words] for words in said if words in facts), None)


def stated_iris(subfields: Iterable[tuple[str, str]]) -> tuple[str, ...]:
    """Those of the thing ($1), and then those of its authority records ($0)."""
    stated = [each for each in subfields if each[0] in "01" and "://" in each[1]]
    if not stated:
        return ()
    stated.sort(key=lambda each: each[0], reverse=True)
    return tuple(dict.fromkeys(filter(None, (address_in(value) for _, value in stated))))


def address_in(text: str) -> str | None:
    """The web address in a subfield, if it is one. Older records put `(uri)` before it."""
    try:
        return web_address(public_text(text).removeprefix("(uri)").strip())
    except RecordError:
        return None


def author_of(heading: Field) -> Link | None:
    """The name that a name/title heading begins with."""
    codes = [code for code, _ in heading.subfields]
    if "t" not in codes or heading.tag == "130":
        return None
    name = Field(heading.tag, heading.indicators, heading.subfields[: codes.index("t")])
    # The full stop before the title is no part of the name, unless it ends an initial.
    text = re.sub(r"(?<!\b\w)\.$", "", heading_text(name))
    return Link("creator", kind_of(name), heading=text) if text else None


def linked_ids(field: Field, agency: str) -> Iterator[str]:
    """The numbers of other records: in $0, or in $7 as Czech records have it."""
    for value in field.values("07"):
        own = f"({agency or DEFAULT_SOURCE})"
        if value.startswith(own) and (number := "".join(value.removeprefix(own).split())):
            yield number
            continue
        number = value.replace(" ", "")
        number = re.sub(r"^https?://id\.loc\.gov/authorities/names/", "", number)
        if re.fullmatch(r"[\w-]*[0-9][\w-]*", number):
            yield number


@cache
def vocabulary() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("marc21.toml").read_text("utf-8"))


@cache
def _relations() -> dict[str, Relation]:
    return {
        word: relation for relation, words in vocabulary()["relations"].items() for word in words
    }


@cache
def _facts() -> dict[str, dict[str, str]]:
    return {
        tag: {word: fact for fact, words in facts.items() for word in words}
        for tag, facts in vocabulary()["facts"].items()
    }


def _says_fictional(designations: list[str]) -> bool:
    for designation in designations:
        if re.search(vocabulary()["fictional"], " ".join(folded_words(designation))):
            return True
    return False
