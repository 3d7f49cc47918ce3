"""EAC-CPF records, in the schema of 2010 and in version 2.0."""

import re
from collections.abc import Iterator
from copy import deepcopy
from typing import BinaryIO

from lod_authority.formats.agents.agent import Agent, Name, Tie, is_address, local_id
from lod_authority.formats.agents.dates import add_date
from lod_authority.formats.agents.items import Broken, pieces_of
from lod_authority.formats.agents.names import written
from lod_authority.formats.agents.relations import relation_named, wording_of, words_of
from lod_authority.formats.agents.terms import local_name, meaning, table
from lod_authority.formats.agents.xml.cutting import cuts
from lod_authority.formats.agents.xml.eac_dates import add_dates, period_in, property_named
from lod_authority.formats.agents.xml.eac_names import (
    REMARKED,
    join_lone_parts,
    name_in,
    names_in,
    presume_heading,
)
from lod_authority.formats.agents.xml.elements import Element, attribute, name_of, text_of, withhold
from lod_authority.formats.item import Piece

_NONE = "is EAC-CPF, but has no eac-cpf or eac element"
_INTERNAL = "the record is marked for an internal audience, so it is not published"
_PLAIN = (None, "associated")
_FORMER = re.compile(r"\$z|merged|invalid|cancel", re.IGNORECASE)
_OF_ARCHIVESSPACE = re.compile(r"/agents/(people|corporate_entities|families)/[0-9]+$")


def read_eac(raw: BinaryIO, encoding: str) -> Iterator[Piece]:
    found = (cut.parsed() for cut in cuts(raw, encoding, "eac-cpf|eac"))
    return pieces_of((agent for record in found for agent in _agents(record)), _NONE)


def _agents(record: Element | Broken) -> Iterator[Agent | Broken]:
    """One for each identity. Those after the first have its id with their number."""
    if isinstance(record, Broken):
        yield record
        return
    control = Agent()
    control.private, control.unread = withhold(record, _is_private)
    for element in record.iterchildren("{*}control"):
        _control(element, control)
    if record.get("audience") == "internal":
        yield Broken(_INTERNAL, control.id)
        return
    identities = record.findall("{*}cpfDescription") or record.findall("*/{*}cpfDescription")
    first: Agent | None = None
    for number, identity in enumerate(identities or [None], 1):
        agent = deepcopy(control) if identities[1:] else control
        for element in () if identity is None else identity:
            _statement(element, agent)
        join_lone_parts(agent)
        presume_heading(agent)
        if first and first.names:
            agent.id, agent.numbers = agent.id and f"{agent.id}-{number}", []
            other = written(min(first.names, key=lambda name: name.rank))
            agent.ties.append(Tie("alternate-identity", first.id, other, first.kind))
        first = first or agent
        yield agent


def _is_private(element: Element) -> bool:
    if not element.attrib:
        return _role(element) == "private"
    marks = (element.get("audience"), element.get("localType", "").lower())
    return not {"internal", "private", "secret"}.isdisjoint(marks) or _role(element) == "private"


def _role(element: Element) -> str | None:
    return meaning("eac", "elements", name_of(element))


def _control(control: Element, agent: Agent) -> None:
    """Of the control area, only the record's history and its rules are passed over."""

    def stated(name: str) -> str:
        return control.get(name) or text_of(control.find(f"{{*}}{name}"))

    agent.id = stated("recordId") or None
    if agent.id and is_address(agent.id):
        agent.numbers.append(("", agent.id))
        agent.id = local_id(agent.id)
    agent.agency = text_of(control.find("{*}maintenanceAgency/{*}agencyCode")) or None
    agent.status = meaning("eac", "statuses", stated("maintenanceStatus")) or "n"
    if stated("publicationStatus") == "inProcess":
        agent.doubts.append("Its archive marks the record as still in process.")
    for declared in control.iterchildren("{*}languageDeclaration"):
        codes = (each.get("languageCode") for each in declared.iter())
        agent.language = agent.language or next(filter(None, codes), None)
    for other in control.iterchildren("{*}otherRecordId"):
        if _FORMER.search(other.get("localType", "")):
            agent.unread.append("otherRecordId [of a former record]")
        else:
            _number(other, agent)
    for source in control.iterfind("{*}sources/{*}source"):
        addresses = [href for each in source.iter() if (href := attribute(each, "href"))]
        entry = text_of(source, lambda each: _role(each) != "embedded")
        agent.add("source", " ".join([entry, *addresses[:1]]).strip())


def _number(element: Element, agent: Agent) -> None:
    source = attribute(element, "localType", "vocabularySource")
    if value := attribute(element, "valueURI") or text_of(element):
        agent.numbers.append((local_name(source), value))
    if is_address(address := attribute(element, "href")):
        agent.numbers.append(("", address))


def _statement(element: Element, agent: Agent) -> None:
    role = _role(element)
    if role == "typed":
        type_ = element.get("localType")
        role = meaning("eac", "types", type_) or property_named(type_)
    if role in ("name", "place", "occupation", "field", "category"):
        details = (each for each in element if _role(each) == "detail")
        filled = (each for each in details if each.attrib or text_of(each))
        agent.unread += (f"{name_of(element)}/{name_of(each)}" for each in filled)
    match role:
        case "list":
            for child in element:
                _statement(child, agent)
        case "kind":
            agent.kind = meaning("words", "kinds", element.get("value") or text_of(element))
        case "name":
            agent.names += names_in(element, agent.kind)
        case "number":
            _number(element, agent)
        case "dates":
            add_dates(element, agent)
            if text_of(element.find("{*}descriptiveNote")):
                agent.unread.append("existDates/descriptiveNote")
        case "place":
            _places(element, agent)
        case "relation":
            _relation(element, agent)
        case "resource":
            _resource(element, agent)
        case "same":
            if is_address(address := attribute(element, "href", "valueURI")):
                agent.numbers.append(("", address))
            else:
                agent.unread.append(name_of(element))
        case "history" | "note":
            agent.add(role, text_of(element, lambda each: _role(each) != "embedded"))
        case "language" | "country":
            codes = (attribute(each, "languageCode", "countryCode") for each in element.iter())
            agent.add(role, next(filter(None, codes), None) or _term(element))
        case None | "embedded" | "detail":
            type_ = local_name(element.get("localType", ""))
            agent.unread.append(name_of(element) + (f" [{type_}]" if type_ else ""))
        case "birth" | "death" | "active":
            add_date(agent, role, _term(element))
        case str() if role in table("words", "marc"):
            agent.add(role, text := _term(element))
            for each in (element, *element.iterchildren("{*}term")):
                if is_address(address := attribute(each, "valueURI", "vocabularySource")):
                    agent.addresses[text] = address


def _term(element: Element) -> str:
    term = next(element.iterchildren("{*}term", "{*}placeEntry"), None)
    return text_of(term) or text_of(element, lambda each: _role(each) != "detail")


def _places(element: Element, agent: Agent) -> None:
    roles: tuple[str | None, ...] = (
        text_of(element.find("{*}placeRole")),
        element.get("localType"),
    )
    roles += tuple(attribute(each, "valueURI") for each in element.iterchildren("{*}placeRole"))
    for place in element.iter("{*}placeEntry", "{*}placeName"):
        said = (
            meaning("eac", "places", r) or property_named(r)
            for r in (*roles, place.get("localType"))
        )
        key = next((each for each in said if each in table("eac", "places")), "place")
        agent.add(key, (key == "country" and place.get("countryCode")) or text_of(place))
        if is_address(address := attribute(place, "valueURI", "vocabularySource")):
            agent.addresses[text_of(place)] = address
        agent.add("country", None if text_of(place) else place.get("countryCode"))


def _relation(element: Element, agent: Agent) -> None:
    target = next(element.iterchildren("{*}targetEntity", "{*}relationEntry"), element)
    target_type = attribute(target, "targetType") or attribute(element, "role")
    if target_type in ("resource", "function"):
        _resource(element, agent)
        return
    kind = meaning("words", "kinds", target_type)
    name = name_in(target, kind) or Name(text_of(target) if target is not element else "")
    address = attribute(target, "valueURI") or attribute(element, "href")
    worded = [text_of(each) for each in element.iterchildren("{*}targetRole", "{*}relationType")]
    remarked = REMARKED.fullmatch(name.text)
    # Any other word there may qualify the name, unless the name's dates have closed it.
    if remarked and (relation_named(remarked[2]) or re.search(r"[0-9]-?\)$", remarked[1])):
        name, worded = name._replace(text=remarked[1]), [remarked[2], *worded]
    terms = [*worded, attribute(element, "arcrole"), attribute(element, "cpfRelationType")]
    terms += [own_type] if relation_named(own_type := attribute(target, "localType")) else []
    terms += [attribute(each, "valueURI") for each in element.iterchildren("{*}relationType")]
    if relation_named(note := text_of(element.find("{*}descriptiveNote"))[:80]):
        terms, worded = [*terms, note], [*worded, note]
    elif note:
        agent.unread.append(f"{name_of(element)}/descriptiveNote")
    if its := _OF_ARCHIVESSPACE.search(address):
        kind = kind or meaning("words", "kinds", its[1])
        if (code := element.get("cpfRelationType")) in terms:
            terms[terms.index(code)] = _turned(code, name.text, agent)
    if agent.kind == kind == "person":
        terms = [table("eac", "between-persons").get(term, term) for term in terms]
    relation = next((each for each in map(relation_named, terms) if each not in _PLAIN), None)
    if relation == "same" and is_address(address):
        agent.numbers.append(("", address))
    elif name.text or name.parts or address:
        relation = "alternate-identity" if relation == "same" else relation or "associated"
        # An address may be of another archive's record, whose id means nothing here.
        own = _own_id(address, agent) if address and not is_address(address) else None
        text = written(name) if name.text or name.parts else None if own else address
        coded = map(wording_of, terms) if relation == "associated" else ()
        wording = next(filter(None, (*worded, *coded)), None)
        if kind != "family" and meaning("words", "wordings", wording) == "family":
            wording = wording_of(wording)
        tie = Tie(relation, own, text, kind, wording, None if own else address, period_in(element))
        agent.ties.append(tie)
    else:
        agent.unread.append(f"{name_of(element)} [without a name]")


def _own_id(address: str, agent: Agent) -> str:
    """Older ArchivesSpace writes a record's path with colons for its id."""
    return address.replace("/", ":") if (agent.id or "").startswith(":") else local_id(address)


def _turned(term: str, other: str, agent: Agent) -> str:
    """ArchivesSpace codes what the record is to the other, where the standard has the reverse."""
    if turned := table("eac", "reversed").get(term):
        agent.doubts.append(
            f"The relation to “{other}” was read the other way round, as ArchivesSpace writes it."
        )
    return turned or term


def _resource(element: Element, agent: Agent) -> None:
    """What the agent made is among its works, and a page about it among its web pages."""
    kinds = [attribute(element, "resourceRelationType"), attribute(element, "arcrole")]
    kinds += map(text_of, element.iterchildren("{*}relationType"))
    title = text_of(next(element.iterchildren("{*}relationEntry", "{*}targetEntity"), None))
    said = {meaning("eac", "resources", words_of(each)) for each in kinds if each}
    addresses = (attribute(each, "href", "valueURI") for each in (element, *element))
    if title and "works" in said:
        agent.add("works", title)
    elif (address := next(filter(is_address, addresses), None)) and said <= {"url"}:
        agent.add("url", address)
    else:
        agent.unread.append(f"{name_of(element)} [to a resource]")
