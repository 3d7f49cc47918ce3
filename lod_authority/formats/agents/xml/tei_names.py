"""What an element of TEI is, and a name: as running text, in marked parts, or regularized."""

import re
from collections.abc import Iterator

from lod_authority.formats.agents.agent import Agent, Name, Rank, is_address
from lod_authority.formats.agents.terms import meaning, table
from lod_authority.formats.agents.xml.elements import WITHHELD, XML, Element, name_of, text_of
from lod_authority.model.text import tidy

_EMPTY = ("", "None", "null", "NULL", "nan")  # as a script writes a database's empty field


def role_of(element: Element) -> str | None:
    return meaning("tei", "elements", name_of(element))


def kind_of(record: Element) -> str:
    said = (meaning("words", "kinds", record.get(key)) for key in ("type", "role"))
    if name_of(record) == "person":
        return "person"
    return next((kind for kind in said if kind in ("family", "meeting")), "body")


def is_private(element: Element) -> bool:
    marks = map(element.get, ("type", "subtype", "ana")) if element.attrib else ()
    return role_of(element) == "private" or any(
        meaning("tei", "types", mark) == "private" for mark in marks
    )


def is_wording(element: Element) -> bool:
    return name_of(element) not in table("tei", "asides")["elements"].split()


def add_name(element: Element, agent: Agent) -> None:
    types = [element.get("type") or _implied_type(element), element.get("subtype")]
    regular = element.find(".//{*}reg")
    for number in list(element.iterchildren("{*}idno", "{*}ref", "{*}ptr")):
        if name_of(number) != "ref" or len(element) > 1:  # a lone `ref` holds the name itself
            add_number(number, agent)
            number.tag = WITHHELD
    if regular is not None and not len(regular) and regular.getparent() is element:
        agent.names.append(Name(text_of(regular), Rank.AUTHORIZED))
        regular.tag, regular.text = WITHHELD, None  # the rest is the name once more, in parts
    parts = tuple(_parts(element))
    text = text_of(element, is_wording) or _in_key(element)
    if is_address(text):
        agent.numbers.append(("", text))
        return
    ranks = [said for each in types if (said := meaning("words", "ranks", each))]
    rank = Rank[ranks[0].upper()] if ranks else Rank.VARIANT if types[0] else Rank.PLAIN
    loose = "".join([element.text or "", *(child.tail or "" for child in element)])
    roles = {role for role, _ in parts}
    if agent.kind != "person" or not roles & {"surname", "forename"}:
        if agent.kind != "person" and len(element) > 1 and not loose.strip():
            text = " ".join(text_of(child) for child in element if is_wording(child))
        parts = ()
    elif re.search(r"\w", loose):  # some words are not marked, so only the whole text is safe
        parts = ()
    elif rank != Rank.AUTHORIZED or "," not in loose:
        text, rank = "", max(rank, Rank.PREFERRED)
    if text or parts:
        form = next(filter(None, (meaning("words", "forms", each) for each in types)), None)
        agent.names.append(Name(text, rank, parts, element.get(f"{XML}lang"), form))


def add_number(element: Element, agent: Agent) -> None:
    stated = (value for value in map(str, element.attrib.values()) if is_address(value))
    if value := next(stated, None) or text_of(element):
        agent.numbers.append((element.get("subtype") or element.get("type") or "", value))


def _implied_type(name: Element) -> str | None:
    """An abbreviation, or a name that is no longer borne, is a variant without saying so."""
    if name.get("full") in ("abb", "init"):
        return "acronym" if name_of(name) == "orgName" else "variant"
    return "former" if name.get("to") or name.get("notAfter") else None


def _in_key(name: Element) -> str:
    """An empty element may have the name itself for its key."""
    key = name.get("key", "")
    return tidy(key) if " " in key.strip() else ""


def _part_role(element: Element) -> str | None:
    name = name_of(element)
    return meaning("words", "parts", element.get("type") if name in ("name", "seg") else name)


def _parts(element: Element) -> Iterator[tuple[str, str]]:
    for child in filter(is_wording, element):
        role = _part_role(child)
        if role == "surname" and _is_other_surname(child):
            role = "married" if child.get("type") == "married" else "former"
        if role == "nickname" and (typed := meaning("tei", "added-names", child.get("type"))):
            role = typed
        if role in ("suffix", "nickname") and element.find("{*}surname") is None:
            if re.fullmatch(r"[IVX]+\.?", text_of(child)):
                role = "numeration"
            elif role == "nickname" and not meaning("words", "forms", child.get("type")):
                role = "name"  # a byname, which is a part of the name where there is no surname
        if not role and len(child):
            yield from _parts(child)
        elif (text := text_of(child, is_wording)) not in _EMPTY:
            yield role or "name", text


def _is_other_surname(surname: Element) -> bool:
    """A birth name or the like, which stands beside the surname and is no second half of it."""
    if not surname.get("type") or (name := surname.getparent()) is None:
        return False
    return _remoteness(surname) > min(map(_remoteness, name.iterchildren("{*}surname")), default=0)


def _remoteness(surname: Element) -> int:
    """An unmarked surname goes before a married one, and that before a former one."""
    is_former = meaning("words", "forms", surname.get("type")) == "former"
    return 2 if is_former else int(surname.get("type") == "married")
