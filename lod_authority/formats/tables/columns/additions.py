"""What lists add to a person's name: a role, another name, a surname by birth or by marriage."""

import re
from functools import cache
from typing import Any, NamedTuple

from lod_authority.formats.tables.columns.capitals import is_particle
from lod_authority.formats.tables.columns.words import Reading, data, entries

_BRACKETED = re.compile(r"([^()]+) \(([^()\d;]+)\)")


class OtherSurname(NamedTuple):
    surname: str
    is_former: bool

    def form(self, name: str, own: str | None) -> dict[str, Any]:
        """`name` is in natural order, and `own` is its surname if that is known."""
        forenames = name.rpartition(own or " ")[0].strip() or name
        form = {"name": f"{forenames} {self.surname}", "surname": self.surname, "uses": 0}
        return form | ({"type": "former"} if self.is_former else {})


def without_role(name: str) -> Reading:
    """`Kos, Ana (ed.)`. Only small letters count, since Ed is a forename."""
    roles, short = _choice("roles"), _choice("roles", abbreviated=True)
    rest = re.sub(rf"(?<=.)(?:,? [(\[](?:{roles})[)\]]|, (?:{roles})| (?:{short}))\.?$", "", name)
    return Reading({"name": rest})


def without_alias(name: str) -> Reading:
    """`Ana Kos (also known as Eva Vrh)`. Unmarked words in brackets are as often a place."""
    if not (found := _BRACKETED.fullmatch(name)):
        return Reading({"name": name})
    own, added = found.groups()
    marks = f"({_choice('pseudonym')})|{_choice('alias')}"
    if marked := re.fullmatch(f"(?:{marks}):? ([^,]+)", added, re.IGNORECASE):
        form = {"name": marked[2], **({"type": "pseudonym"} if marked[1] else {"uses": 0})}
    elif _is_fuller(added, own):
        form = {"name": added, "uses": 0}
    else:
        return Reading({"name": name})
    doubt = f"“{name}” was read as two names of one person."
    return Reading({"name": own, "forms": [form]}, doubt=doubt)


def without_alias_mark(part: str) -> str:
    """`Kos (also Koss)` in a column of surnames gives another surname, and no whole name."""
    return re.sub(rf"\((?:{_choice('alias')}):? (?=\S+\)$)", "(", part) if "(" in part else part


def other_surname(name: str) -> tuple[str, OtherSurname | None]:
    """`Ana Kos, née Vrh`: the name without it, and the other surname."""
    marks = f"({_choice('by-birth')})|{_choice('by-marriage')}"
    found = re.fullmatch(rf"(.+?),? \(?(?:{marks}) ([^\d,()]+)\)?(, [^\d()]+)?", name)
    if not found or not _is_name(found[3].split()):
        return name, None
    return found[1] + (found[4] or ""), OtherSurname(found[3].strip(), bool(found[2]))


def _is_fuller(added: str, own: str) -> bool:
    words = added.split()
    if "," in own + added or len(words) < 2 or not _is_name(words):
        return False
    return " " not in own or own.split()[-1] == words[-1] or len(words) > 2


def _is_name(words: list[str]) -> bool:
    return any(word[0].isupper() for word in words[-1:]) and all(
        word[0].isupper() or is_particle(word) for word in words
    )


@cache
def _choice(key: str, abbreviated: bool = False) -> str:
    words = entries(data("values")["additions"][key])
    return "|".join(re.escape(word) for word in words if "." in word or not abbreviated)
