"""EAC-CPF records, in the schema of 2010 and in version 2.0."""

import re
from collections.abc import Iterator
from copy import deepcopy
from typing import BinaryIO

from lod_authority.formats.agents.agent import DATES, Agent, Name, Rank, Tie, is_address, local_id
from lod_authority.formats.agents.dates import add_bounded, add_date, iso_date, period_of
from lod_authority.formats.agents.items import Broken, pieces_of
from lod_authority.formats.agents.names import is_inverted, written
from lod_authority.formats.agents.relations import relation_named, wording_of, words_of
from lod_authority.formats.agents.terms import local_name, meaning, table
from lod_authority.formats.agents.xml.cutting import cuts
from lod_authority.formats.agents.xml.elements import Element, name_of, text_of, withhold
from lod_authority.formats.item import Piece
from lod_authority.formats.tables.columns.capitals import is_particle
from lod_authority.formats.tables.columns.lives import read_dates
from lod_authority.formats.tables.columns.names import stands_in
from lod_authority.model.marc import Field

_NONE = "is EAC-CPF, but has no eac-cpf or eac element"
_INTERNAL = "the record is marked for an internal audience, so it is not published"
_PLAIN = (None, "associated")
_FORMER = re.compile(r"\$z|merged|invalid|cancel", re.IGNORECASE)
# German archives say after a name, in square brackets, what it is: [Pseudonym], [Vater].
_REMARKED = re.compile(r"(.*[\w.)]) \[([^\[\]]{3,60})\]")
_SPAN = re.compile(r"[0-9]{3}.*[-–].*[0-9]{3}|[0-9]{4} ?[-–]$|^[-–] ?[0-9]{4}")
_OF_ARCHIVESSPACE = re.compile(r"/agents/(people|corporate_entities|families)/[0-9]+$")
_SUBFIELD = re.compile(r"(?:marcfield:)?(?:[147]([0-9]{2}) ?\$?|\$)([a-z])")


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
        _join_lone_parts(agent)
        _presume_heading(agent)
        if first and first.names:
            agent.id, agent.numbers = agent.id and f"{agent.id}-{number}", []
            other = written(min(first.names, key=lambda name: name.rank))
            agent.ties.append(Tie("alternate-identity", first.id, other, first.kind))
        first = first or agent
        yield agent


def _is_private(element: Element) -> bool:
    marks = (element.get("audience"), element.get("localType", "").lower())
    return not {"internal", "private", "secret"}.isdisjoint(marks) or _role(element) == "private"


def _role(element: Element) -> str | None:
    return meaning("eac", "elements", name_of(element))


def _attribute(element: Element, *names: str) -> str:
    """By local name, since some files leave out the namespace of XLink."""
    values = {str(key).rpartition("}")[2]: str(value) for key, value in element.attrib.items()}
    return next((values[name].strip() for name in names if values.get(name)), "")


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
        addresses = [href for each in source.iter() if (href := _attribute(each, "href"))]
        entry = text_of(source, lambda each: _role(each) != "embedded")
        agent.add("source", " ".join([entry, *addresses[:1]]).strip())


def _number(element: Element, agent: Agent) -> None:
    source = _attribute(element, "localType", "vocabularySource")
    if value := _attribute(element, "valueURI") or text_of(element):
        agent.numbers.append((local_name(source), value))
    if is_address(address := _attribute(element, "href")):
        agent.numbers.append(("", address))


def _statement(element: Element, agent: Agent) -> None:
    role = _role(element)
    if role == "typed":
        type_ = element.get("localType")
        role = meaning("eac", "types", type_) or _property(type_)
    if role in ("name", "place", "occupation", "field", "category"):
        filled = (each for each in element if each.attrib or text_of(each))
        details = (name_of(each) for each in filled if _role(each) == "detail")
        agent.unread += (f"{name_of(element)}/{detail}" for detail in details)
    match role:
        case "list":
            for child in element:
                _statement(child, agent)
        case "kind":
            agent.kind = meaning("words", "kinds", element.get("value") or text_of(element))
        case "name":
            agent.names += _names(element, agent.kind)
        case "number":
            _number(element, agent)
        case "dates":
            _dates(element, agent)
            if text_of(element.find("{*}descriptiveNote")):
                agent.unread.append("existDates/descriptiveNote")
        case "place":
            _places(element, agent)
        case "relation":
            _relation(element, agent)
        case "resource":
            _resource(element, agent)
        case "same":
            if is_address(address := _attribute(element, "href", "valueURI")):
                agent.numbers.append(("", address))
            else:
                agent.unread.append(name_of(element))
        case "history" | "note":
            agent.add(role, text_of(element, lambda each: _role(each) != "embedded"))
        case "language" | "country":
            codes = (_attribute(each, "languageCode", "countryCode") for each in element.iter())
            agent.add(role, next(filter(None, codes), None) or _term(element))
        case None | "embedded" | "detail":
            type_ = local_name(element.get("localType", ""))
            agent.unread.append(name_of(element) + (f" [{type_}]" if type_ else ""))
        case "birth" | "death" | "active":
            add_date(agent, role, _term(element))
        case str() if role in table("words", "marc"):
            agent.add(role, text := _term(element))
            for each in (element, *element.iterchildren("{*}term")):
                if is_address(address := _attribute(each, "valueURI", "vocabularySource")):
                    agent.addresses[text] = address


def _term(element: Element) -> str:
    term = next(element.iterchildren("{*}term", "{*}placeEntry"), None)
    return text_of(term) or text_of(element, lambda each: _role(each) != "detail")


def _names(entry: Element, kind: str | None) -> Iterator[Name]:
    """A set of parallel names has one standing, and its preferred member comes first."""
    members = entry.findall("{*}nameEntry") or [entry]
    for member in sorted(members, key=lambda each: not _is_preferred(each)):
        said = [each for each in (_standing(member), _standing(entry)) if each is not None]
        if name := _name(member, kind):
            rank = said[0] if said else Rank.VARIANT if name.type else Rank.PLAIN
            if not _is_preferred(member) and any(map(_is_preferred, members)):
                rank = Rank.VARIANT
            yield name._replace(rank=rank)


def _join_lone_parts(agent: Agent) -> None:
    """Some systems give the surname and the forename an entry each."""
    lone = [name for name in agent.names if len(name.parts) == 1]
    if sorted(name.parts[0][0] for name in lone) == ["forename", "surname"]:
        whole = lone[0]._replace(parts=lone[0].parts + lone[1].parts)
        agent.names = [whole, *(name for name in agent.names if name not in lone)]


def _presume_heading(agent: Agent) -> None:
    """ISAAR(CPF) asks for an authorized form, so one that looks like a heading needs no mark."""
    best = min((name.rank for name in agent.names), default=None)
    for at, name in enumerate(agent.names if best in (Rank.PREFERRED, Rank.PLAIN) else ()):
        is_heading = is_inverted(name.text) or name.field or agent.kind in ("body", "family")
        if name.rank == best and is_heading:
            agent.names[at] = name._replace(rank=Rank.AUTHORIZED)


def _is_preferred(entry: Element) -> bool:
    return entry.get("preferredForm") in ("true", "1") or entry.find("{*}preferredForm") is not None


def _standing(entry: Element) -> Rank | None:
    if entry.get("status") == "authorized" or entry.find("{*}authorizedForm") is not None:
        return Rank.AUTHORIZED
    if entry.get("status") == "alternative" or entry.find("{*}alternativeForm") is not None:
        return Rank.VARIANT
    rank = "authorized" if _is_preferred(entry) else None
    types = [each.get("localType") for each in (entry, *entry.findall("{*}part")[:1])]
    rank = rank or meaning("words", "ranks", types[0] or entry.get("type"))
    if not rank and any(meaning("rdf", "properties", each) == "variant" for each in types):
        return Rank.VARIANT
    return Rank[rank.upper()] if rank else None


def _name(entry: Element, kind: str | None) -> Name | None:
    own = entry.get("localType", "")
    found = [(part.get("localType", own), text_of(part)) for part in entry.iterchildren("{*}part")]
    if not (found := [(type_, text) for type_, text in found if text]):
        return None
    # Some systems give the whole name, and then its parts once more.
    if all(stands_in(text, found[0][1]) for _, text in found[1:]) and ", " in found[0][1]:
        found = found[:1]
    language = _attribute(entry, "lang", "languageOfElement") or None
    name = Name("", language=language, type=meaning("words", "forms", entry.get("localType")))
    if (remarked := _REMARKED.fullmatch(found[-1][1])) and (
        form := meaning("words", "forms", remarked[2])
    ):
        found[-1], name = (found[-1][0], remarked[1]), name._replace(type=form)
    texts = [text for _, text in found]
    if all(coded := [_SUBFIELD.fullmatch(type_) for type_, _ in found]):
        tag, indicators = table("words", "fields")[kind or "person"]
        subfields = tuple((code[2], text) for code, text in zip(coded, texts, strict=True) if code)
        return name._replace(text=" ".join(texts), field=Field(f"1{tag}", indicators, subfields))
    parts = tuple((_part_role(type_, text), text) for type_, text in found)
    if kind in ("person", None) and any(role in ("surname", "forename") for role, _ in parts):
        return name._replace(parts=parts)
    mark = ". " if kind == "body" else ", "
    text = texts[0]
    for role, part in parts[1:]:
        is_marked = text[-1] in ",.:" or part[0] == "("
        is_added = kind != "person" and role in ("dates", "title")
        text += f" {part}" if is_marked else f" ({part})" if is_added else mark + part
    return name._replace(text=text)


def _part_role(local_type: str, text: str) -> str:
    """Archives also put “Dr.” under a prefix, and years under a suffix."""
    role = meaning("words", "parts", local_type) or "name"
    if role == "prefix" and text[0].isupper():
        return "prefix" if is_particle(text) else "title"
    return "dates" if role in ("suffix", "name") and re.match(r"\(?[0-9]{3}", text) else role


def _dates(element: Element, agent: Agent) -> None:
    for date in element.iter("{*}date", "{*}fromDate", "{*}toDate", "{*}dateRange"):
        if len(date):
            continue  # a range is read by its ends, unless it is a bare text
        types = [each.get("localType") for each in (date, *date.iterancestors())]
        said = (meaning("eac", "dates", each) or _property(each) for each in types)
        key = next((each for each in said if each in DATES), None)
        key = key or meaning("eac", "dates", name_of(date)) or "life-dates"
        standard, text = _standard(date), text_of(date)
        if standard and not (key == "life-dates" and _SPAN.search(text)):
            text = standard
        elif key != "life-dates" and (date.get("notBefore") or date.get("notAfter")):
            add_bounded(agent, key, date.get("notBefore"), date.get("notAfter"))
            continue
        is_unsure = "unsure" in (meaning("eac", "dates", each) for each in types)
        add_date(agent, key, text or date.get("standardDate", ""), is_unsure or _is_unsure(date))
    # A range that is marked as one of activity gives one period.
    if len(ends := agent.all("active")) == 2 and "/" not in "".join(ends):
        agent.facts = [fact for fact in agent.facts if fact[0] != "active"]
        agent.add("active", "/".join(ends))


def _standard(date: Element) -> str | None:
    """Some archives fill a year up to its first or last day, which the words then lack."""
    standard, text = iso_date(date.get("standardDate")), text_of(date)
    if not (standard and text and standard.endswith(("-01-01", "-12-31"))):
        return standard
    if re.search("(?<![0-9])(?:0?1|31)(?![0-9])", text):
        return standard
    year = standard[:-6]
    return str(read_dates("birth", text).facts.get("birth", year)) if year in text else f"{year}~"


def _is_unsure(date: Element) -> bool:
    return date.get("certainty", "certain") not in ("certain", "exact", "")


def _period(relation: Element) -> str | None:
    def stated(date: Element | None) -> str | None:
        return None if date is None else _standard(date) or text_of(date)

    periods = (
        period_of(stated(each.find("{*}fromDate")), stated(each.find("{*}toDate")))
        if len(each)
        else period_of(stated(each), stated(each))
        for holder in (relation, *relation.iterchildren("{*}dateSet"))
        for each in holder.iterchildren("{*}date", "{*}dateRange")
    )
    return ", ".join(filter(None, periods)) or None


def _property(local_type: str | None) -> str | None:
    """A local type may be a term of one of the vocabularies that RDF has."""
    key = meaning("rdf", "properties", local_type)
    return key if key in DATES or key in table("words", "marc") else None


def _places(element: Element, agent: Agent) -> None:
    roles: tuple[str | None, ...] = (
        text_of(element.find("{*}placeRole")),
        element.get("localType"),
    )
    roles += tuple(_attribute(each, "valueURI") for each in element.iterchildren("{*}placeRole"))
    for place in element.iter("{*}placeEntry", "{*}placeName"):
        said = (
            meaning("eac", "places", r) or _property(r) for r in (*roles, place.get("localType"))
        )
        key = next((each for each in said if each in table("eac", "places")), "place")
        agent.add(key, (key == "country" and place.get("countryCode")) or text_of(place))
        if is_address(address := _attribute(place, "valueURI", "vocabularySource")):
            agent.addresses[text_of(place)] = address
        agent.add("country", None if text_of(place) else place.get("countryCode"))


def _relation(element: Element, agent: Agent) -> None:
    target = next(element.iterchildren("{*}targetEntity", "{*}relationEntry"), element)
    target_type = _attribute(target, "targetType") or _attribute(element, "role")
    if target_type in ("resource", "function"):
        _resource(element, agent)
        return
    kind = meaning("words", "kinds", target_type)
    name = _name(target, kind) or Name(text_of(target) if target is not element else "")
    address = _attribute(target, "valueURI") or _attribute(element, "href")
    worded = [text_of(each) for each in element.iterchildren("{*}targetRole", "{*}relationType")]
    remarked = _REMARKED.fullmatch(name.text)
    # Any other word there may qualify the name, unless the name's dates have closed it.
    if remarked and (relation_named(remarked[2]) or re.search(r"[0-9]-?\)$", remarked[1])):
        name, worded = name._replace(text=remarked[1]), [remarked[2], *worded]
    terms = [*worded, _attribute(element, "arcrole"), _attribute(element, "cpfRelationType")]
    terms += [own_type] if relation_named(own_type := _attribute(target, "localType")) else []
    terms += [_attribute(each, "valueURI") for each in element.iterchildren("{*}relationType")]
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
        tie = Tie(relation, own, text, kind, wording, None if own else address, _period(element))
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
    kinds = [_attribute(element, "resourceRelationType"), _attribute(element, "arcrole")]
    kinds += map(text_of, element.iterchildren("{*}relationType"))
    title = text_of(next(element.iterchildren("{*}relationEntry", "{*}targetEntity"), None))
    said = {meaning("eac", "resources", words_of(each)) for each in kinds if each}
    addresses = (_attribute(each, "href", "valueURI") for each in (element, *element))
    if title and "works" in said:
        agent.add("works", title)
    elif (address := next(filter(is_address, addresses), None)) and said <= {"url"}:
        agent.add("url", address)
    else:
        agent.unread.append(f"{name_of(element)} [to a resource]")
