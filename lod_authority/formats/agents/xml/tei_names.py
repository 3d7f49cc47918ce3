"""A name in TEI: as running text, in marked parts, or regularized."""

import re
from collections.abc import Iterator

from lod_authority.formats.agents.agent import Agent, Name, Rank, is_address
from lod_authority.formats.agents.terms import meaning, table
from lod_authority.formats.agents.xml.elements import XML, Element, name_of, text_of


def is_wording(element: Element) -> bool:
    return name_of(element) not in table("tei", "asides")["elements"].split()


def add_name(element: Element, agent: Agent) -> None:
    types = [element.get("type"), element.get("subtype")]
    regular = element.find(".//{*}reg")
    parts = tuple(_parts(element))
    text = text_of(element, is_wording)
    if is_address(text):
        agent.numbers.append(("", text))
        return
    ranks = [said for each in types if (said := meaning("words", "ranks", each))]
    rank = Rank[ranks[0].upper()] if ranks else Rank.VARIANT if types[0] else Rank.PLAIN
    if regular is not None and not len(regular) and regular.getparent() is element:
        agent.names.append(Name(text_of(regular), Rank.AUTHORIZED))
        text = text_of(element, lambda each: each is not regular and is_wording(each))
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
        agent.names += _other_surnames(element, parts)


def _part_role(element: Element) -> str | None:
    name = name_of(element)
    return meaning("words", "parts", element.get("type") if name in ("name", "seg") else name)


def _parts(element: Element) -> Iterator[tuple[str, str]]:
    for child in filter(is_wording, element):
        role = _part_role(child)
        if role == "surname" and _is_other_surname(child):
            continue
        if role == "suffix" and re.fullmatch(r"[IVX]+\.?", text_of(child)):
            role = "suffix" if element.find("{*}surname") is not None else "numeration"
        if not role and len(child):
            yield from _parts(child)
        elif text := text_of(child, is_wording):
            yield role or "name", text


def _is_other_surname(surname: Element) -> bool:
    """A birth name or the like, which stands beside the surname and is no second half of it."""
    beside = [
        *surname.itersiblings("{*}surname"),
        *surname.itersiblings("{*}surname", preceding=True),
    ]
    return _is_former(surname) and not all(map(_is_former, beside))


def _is_former(surname: Element) -> bool:
    return meaning("words", "forms", surname.get("type")) == "former"


def _other_surnames(element: Element, parts: tuple[tuple[str, str], ...]) -> Iterator[Name]:
    forenames = tuple(part for part in parts if part[0] == "forename")
    for surname in filter(_is_other_surname, element.iterchildren("{*}surname")):
        if parts and (text := text_of(surname)):
            yield Name("", Rank.VARIANT, (*forenames, ("surname", text)), type="former")
