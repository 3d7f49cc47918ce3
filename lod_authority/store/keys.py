"""The keys by which records are found. They are stored, so a change needs a migration."""

import hashlib
import re

from lod_authority.model.entity import Kind

# A reference does not always show which kind of its group it leads to.
_GROUPS = {
    **dict.fromkeys(("person", "fictional", "family"), "person"),
    **dict.fromkeys(("body", "meeting", "jurisdiction", "place"), "body"),
    **dict.fromkeys(("work", "expression"), "work"),
    "subject": "subject",
}


def kind_group(kind: Kind) -> str:
    return _GROUPS[kind]


def heading_key(kind: Kind, heading: str) -> str:
    """Blind to case and punctuation, but not to diacritics: Kos and Koš are two names."""
    return " ".join([kind_group(kind), *_words(heading)])


def name_key(kind: Kind, name: str) -> str:
    """Blind to the order of the words too, so that a corrected entry element keeps the key."""
    return " ".join([kind, *sorted(_words(name))])


def digest(original: str) -> str:
    return hashlib.sha256(original.encode()).hexdigest()[:32]


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.casefold()) or [text]
