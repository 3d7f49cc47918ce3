"""The keys by which records are found. They are stored, so a change needs a migration."""

import hashlib

from lod_authority.model.entity import KINDS, Kind
from lod_authority.model.text import folded_case, folded_words

# A reference does not always show which kind of its group it leads to.
_GROUPS = {
    **dict.fromkeys(("person", "fictional", "family", "joint-pseudonym"), "person"),
    **dict.fromkeys(("body", "meeting", "jurisdiction", "place"), "body"),
    **dict.fromkeys(("work", "expression"), "work"),
    "subject": "subject",
}


def kind_group(kind: Kind) -> str:
    return _GROUPS[kind]


def heading_key(kind: Kind, heading: str) -> str:
    return f"{kind_group(kind)} {folded_case(heading)}"


def heading_keys(heading: str) -> list[str]:
    """For a heading of any kind."""
    return sorted({heading_key(kind, heading) for kind in KINDS})


def name_key(kind: Kind, name: str) -> str:
    """Blind to the order of the words, so that a corrected entry element keeps the key."""
    return " ".join([kind, *sorted(folded_case(name).split())])


def secret_key(name: str) -> str:
    """Blind to the order of the words and to diacritics, so that neither gets a secret past it."""
    return " ".join(sorted(folded_words(name)))


def digest(original: str) -> str:
    return hashlib.sha256(original.encode()).hexdigest()[:32]
