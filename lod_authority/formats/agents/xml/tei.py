"""The persons and organizations of a TEI document (Guidelines, chapter “Names, Dates, People”)."""

import re
from collections.abc import Iterator
from contextlib import closing
from typing import BinaryIO

from lxml import etree

from lod_authority.formats.agents.agent import Agent, Tie, is_address
from lod_authority.formats.agents.dates import period_of
from lod_authority.formats.agents.items import Broken, pieces_of
from lod_authority.formats.agents.relations import wording_of
from lod_authority.formats.agents.terms import meaning, table
from lod_authority.formats.agents.xml.cutting import NESTED, cuts
from lod_authority.formats.agents.xml.elements import XML, Element, name_of, text_of, withhold
from lod_authority.formats.agents.xml.tei_dates import add_dating, ends_of, is_dated
from lod_authority.formats.agents.xml.tei_lists import APART, Lists, Record, ids_in
from lod_authority.formats.agents.xml.tei_names import (
    add_name,
    add_number,
    is_private,
    is_wording,
    kind_of,
    role_of,
)
from lod_authority.formats.item import Piece
from lod_authority.model.text import tidy

_NONE = "is TEI, but has no person or org, as listPerson and listOrg hold them"
_POINTERS = ("sameAs", "corresp", "ref")


def read_tei(raw: BinaryIO, encoding: str) -> Iterator[Piece]:
    lists = Lists(cuts(raw, encoding, "person|personGrp|org", ("org", "place"), APART))
    with closing(lists.db):
        found = lists.records()
        agents = (each if isinstance(each, Broken) else _agent(each, lists) for each in found)
        yield from pieces_of(agents, _NONE, ["relation [of no record]"] * lists.strays())


def _agent(found: Record, lists: Lists) -> Agent:
    record = found.element
    agent = Agent(found.id, kind_of(record))
    agent.notes, lists.faults = lists.faults, []
    agent.private, agent.unread = withhold(record, is_private)
    if is_address(base := found.base or ""):
        agent.numbers.append(("", base))
    if not agent.id:
        marks = {
            "xml:base": record.get(f"{XML}base"),
            "@n": record.get("n"),
            "@key": record.get("key"),
        }
        agent.unread += (mark for mark, value in marks.items() if value)
    agent.towns.update(map(text_of, record.iter("{*}settlement")))
    agent.ties += lists.ties_of(found)
    agent.add("gender", record.get("sex") or record.get("gender"))
    for source in record.get("source", "").split():
        agent.add("source", source if is_address(source) else None)
    _pointers(record, agent)
    if loose := [each for each in record if role_of(each) == "part"]:
        etree.SubElement(record, "persName").extend(loose)
    for element in record:
        _statement(element, agent, lists)
    agent.ties = [lists.named(tie) for tie in agent.ties]
    return agent


def _pointers(element: Element, agent: Agent) -> None:
    for key in _POINTERS:
        for pointer in element.get(key, "").split():
            if is_address(pointer) or meaning("words", "registries", pointer.partition(":")[0]):
                agent.numbers.append(("", pointer))


def _statement(element: Element, agent: Agent, lists: Lists) -> None:
    role, type_ = role_of(element), element.get("type")
    if role in ("note", "typed"):  # their type may say what they are
        type_ = type_ or (text_of(element.find("{*}label"))[:40] if role == "typed" else None)
        role = meaning("tei", "types", type_) or (role if role == "note" else None)
    match role:
        case "name":
            add_name(element, agent)
            _pointers(element, agent)
        case "birth" | "death":
            add_dating(element, role, agent)
            agent.add(
                f"{role}place", text := _place(element, lists) or _loose_place(element, agent)
            )
            _link(element, text, agent)
        case "active" | "life-dates":
            add_dating(element, role, agent)
        case "place" | "residence":
            agent.add(role, text := _place(element, lists) or text_of(element, is_wording))
            _link(element, text, agent)
        case "number":
            add_number(element, agent)
        case "gender":
            value = element.get("value")
            agent.add(role, value if meaning("words", "genders", value) else _wording(element))
        case "country":
            agent.add(role, text_of(element) or element.get("key"))
        case "url":
            addresses = _targets(element)
            agent.numbers += (("", address) for address in addresses)
            agent.unread += [] if addresses else [name_of(element)]
        case "image":
            for url in (each.get("url", "") for each in element.iter("{*}graphic")):
                agent.add(role, url if is_address(url) else None)
                agent.unread += [] if is_address(url) else ["graphic"]
        case "list":
            for child in element:
                _statement(child, agent, lists)
        case "affiliation" if ids := ids_in(element.get("ref")):
            agent.ties.append(_membership(element, ids[0]))
        case "source" if len(element) and not text_of(element, _is_citation) + "".join(
            _targets(element)
        ):
            agent.unread.append(f"{name_of(element)}/biblScope")  # an index's page numbers
        case "source" | "note":
            text = text_of(element)
            agent.add(
                role, " ".join([text, *(a for a in _targets(element) if a not in text)]).strip()
            )
        case "affiliation" | "occupation" | "category" | "field":
            coded = (element.get(key, "").rpartition("#")[2] for key in ("code", "key"))
            agent.add(role, text := _wording(element) or next(filter(str.isalpha, coded), ""))
            _link(element, text, agent)
            agent.unread += [] if text or not element.attrib else [f"{name_of(element)} [coded]"]
        case None if name_of(element) == NESTED:
            relation = "member" if type_ == "person" else "part"
            agent.ties.append(Tie(relation, element.get("ref"), None))
        case None | "unread" | "rite":
            agent.unread.append(name_of(element) + (f" [{type_}]" if type_ else ""))


def _membership(affiliation: Element, body: str) -> Tie:
    """The office that was held there is the wording, and no part of the body's name."""
    office = text_of(affiliation.find("{*}roleName")) or wording_of(affiliation.get("role"))
    name = text_of(affiliation.find("{*}orgName")) or tidy(affiliation.text or "")
    period = period_of(*ends_of(affiliation))
    return Tie("member-of", body, name or None, "body", office, period=period)


def _link(element: Element, text: str, agent: Agent) -> None:
    """The address of a place or a term. Of several, only GeoNames' is sure to be the place's."""
    stated = (
        value
        for each in element.iter()
        for value in (*map(each.get, (*_POINTERS, "key")), each.text)
        if value and "://" in value
    )
    addresses = set(filter(is_address, map(str.strip, stated)))
    if len(addresses) > 1:
        addresses = {each for each in addresses if "geonames.org/" in each}
    if text and len(addresses) == 1 and not _is_joined(element, text):
        agent.addresses[text] = addresses.pop()


def _is_joined(element: Element, text: str) -> bool:
    """An address within one of several units, such as a country, is not that of them all."""
    return ", " in text and all(text_of(each, is_wording) != text for each in element.iter())


def _is_citation(element: Element) -> bool:
    return name_of(element) != "biblScope"


def _wording(element: Element) -> str:
    inner = element.find("{*}orgName")
    return text_of(element if inner is None else inner, is_wording)


def _targets(element: Element) -> list[str]:
    targets = (each.get("target", "").split() for each in element.iter("{*}ref", "{*}ptr"))
    return [target for each in targets for target in each if is_address(target)]


def _loose_place(event: Element, agent: Agent) -> str:
    """Where attributes give the date, a text without digits is most often the place."""
    text = text_of(event) if event.attrib and not len(event) else ""
    if not text[:1].isupper() or re.search("[0-9]", text) or not is_dated(event):
        return ""
    agent.doubts.append(f"“{text}” was taken for the place of {name_of(event)}.")
    return text


def _place(element: Element, lists: Lists) -> str:
    """From the smallest unit to the largest."""
    order = table("tei", "elements")["place"].split()
    named, seen = [], set[str]()
    for each in element.iter(*(f"{{*}}{name}" for name in order)):
        is_translation = each.get(f"{XML}lang") and each.tag in seen
        if not (is_translation or any(role_of(child) == "place" for child in each)):
            seen.add(each.tag)
            pointed = (lists.place(its) for its in ids_in(each.get("ref") or each.get("key")))
            text = text_of(each, is_wording) or next(filter(None, pointed), "")
            named += [(order.index(name_of(each)), text)] if text else []
    named.sort(key=lambda each: each[0])
    return tidy(", ".join(dict.fromkeys(text for _, text in named)))
