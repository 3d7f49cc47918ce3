"""An agent: what a record of TEI, EAC-CPF or RDF says, before its heading is chosen."""

import re
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple
from urllib.parse import unquote

from lod_authority.model.marc import Field

DATES = ("birth", "death", "active")  # a body's start and end are its birth and death here
_FILE_ENDING = re.compile(r"\.(?:html?|xml|rdf|ttl|nt|jsonld|json|marcxml)$")
# The ends of addresses that only tell a thing from its page, and so are the same in every record.
_OF_THE_THING = re.compile(r"#(?:about|it|me|i|id|this|self|person|agent|\w+:\w+)?$|/id$|/$", re.I)


class Rank(IntEnum):
    """A name's claim to be the heading. The lowest wins."""

    AUTHORIZED = 0  # established by a cataloguer, so no rule changes it
    PREFERRED = 1
    PLAIN = 2
    VARIANT = 3


class Name(NamedTuple):
    text: str  # "" if it came only in parts
    rank: Rank = Rank.PLAIN
    parts: tuple[tuple[str, str], ...] = ()  # each with its role, as words.toml has them
    language: str | None = None
    type: str | None = None  # a type of form, such as `pseudonym`
    field: Field | None = None  # where the source keeps the name's MARC subfields

    def part(self, role: str) -> str:
        return " ".join(text for its, text in self.parts if its == role)


class Tie(NamedTuple):
    """A relation to another agent, known by its id in the same file, its name, or both."""

    relation: str
    id: str | None
    name: str | None
    kind: str | None = None
    wording: str | None = None
    address: str | None = None
    period: str | None = None  # when it held, as it is shown: 1950–1960


@dataclass(slots=True)
class Agent:
    id: str | None = None
    kind: str | None = None
    agency: str | None = None
    language: str | None = None
    status: str = "n"  # as in MARC's leader/05: `d`, `s` and `x` are deletions
    names: list[Name] = field(default_factory=list)
    facts: list[tuple[str, str]] = field(default_factory=list)  # under the keys of words.toml
    addresses: dict[str, str] = field(default_factory=dict)  # of the terms in facts, by text
    towns: set[str] = field(default_factory=set)  # the places that the source marks as towns
    bare: list[tuple[str, str]] = field(default_factory=list)  # facts that are an address alone
    numbers: list[tuple[str, str]] = field(default_factory=list)  # (registry or "", identifier)
    ties: list[Tie] = field(default_factory=list)
    private: list[str] = field(default_factory=list)  # addresses, which no note may repeat
    unread: list[str] = field(default_factory=list)  # the terms whose statements were left
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    def add(self, key: str, text: str | None) -> None:
        if text and (key, text) not in self.facts:
            self.facts.append((key, text))

    def all(self, key: str) -> list[str]:
        return [text for its, text in self.facts if its == key]


def is_address(text: str) -> bool:
    return text.startswith(("http://", "https://")) and " " not in text


def home_of(address: str) -> str:
    return re.sub(r"^\w+://([^/]*).*|:.*", r"\1", address)


def local_id(address: str, steps: int = 1) -> str:
    """The last steps of an address, by which its own service knows the record."""
    path = _FILE_ENDING.sub("", _OF_THE_THING.sub("", address))
    found = [step for step in re.split("[/#=]", re.sub(r"^\w+:/", "", path)) if step]
    return unquote("-".join(found[-steps:])) or address.rpartition("#")[2].rpartition("/")[2]
