"""What the triples about one record say."""

import re
from collections.abc import Iterator

from lod_authority.formats.agents.agent import DATES, Agent, Name, Rank, Tie, home_of, is_address
from lod_authority.formats.agents.dates import add_date, period_of
from lod_authority.formats.agents.items import Broken
from lod_authority.formats.agents.names import is_inverted
from lod_authority.formats.agents.rdf.nodes import (
    Node,
    Nodes,
    Statement,
    classes_of,
    kind_of,
    values,
)
from lod_authority.formats.agents.relations import relation_named, wording_of
from lod_authority.formats.agents.terms import local_name, meaning, table
from lod_authority.formats.marc.syntax.items import TOO_LARGE
from lod_authority.formats.tables.columns.names import stands_in
from lod_authority.model.limits import LARGEST_RECORD, MOST_MEMBERS
from lod_authority.model.marc import Field
from lod_authority.model.text import script_of

_RANKS = {"authorized": Rank.AUTHORIZED, "preferred": Rank.PREFERRED, "variant": Rank.VARIANT}
_LABELS = ("authorized", "preferred", "name", "label", "variant")
# The facts that are worth keeping even as an address alone.
_THINGS = (
    *("birthplace", "deathplace", "place", "country"),
    *("occupation", "field", "affiliation"),
)
_ESTIMATES = {"first-year": "birth", "last-year": "death"}
_SCHEME = re.compile(r"^\([a-z][a-z0-9]+\) ")
_ANCHOR = re.compile(r"""<a href=["']([^"'<>]+)["'][^<>]*>([^<>]*)</a>""")
_MARC_KEY = re.compile(r"([14][0-9]{2})([0-9 ]{2})\$(.+)")


def agent_of(subject: str, nodes: Nodes) -> Agent | Broken:
    own = nodes.about(subject)
    things = {each: nodes.about(each) for each in values(own, "focus")}
    things = {its: node for its, node in things.items() if node and not values(node, "authorized")}
    whole = own + [each for node in things.values() for each in node]
    whole += [each for its in values(whole, "summary") for each in _summary(nodes.about(its))]
    if faults := values(whole, "fault"):
        return Broken(faults[0])
    if sum(len(each.value) for each in whole) > LARGEST_RECORD:
        return Broken(TOO_LARGE)
    agencies = table("rdf", "agencies").items()
    agent = Agent(kind=kind_of(whole))
    agent.agency = next((code for start, code in agencies if f"//{start}" in subject), None)
    agent.status = "d" if "deleted" in classes_of(own) else "n"
    agent.numbers += [("", subject)] if is_address(subject) else []
    agent.names += _names(own, whole, nodes)
    # The same record under further rules, or a cluster's records in other services.
    others = {each for its in (subject, *things) for each in nodes.pointing("focus", its)}
    for concept in sorted(others - {subject}):
        names = _names(nodes.about(concept), nodes.about(concept), nodes)
        agent.names += (name._replace(rank=Rank.VARIANT) for name in names)
    page = subject.partition("#")[0]
    read = {each for each in nodes.pointing("end", subject) if _relate(subject, each, agent, nodes)}
    # The Getty repeats each note on a change as a plain note.
    read.update(each.value for each in whole if each.key == "passed" and each.language is None)
    if "authority" in classes_of(own):  # its language is that of the record
        whole = [each for each in whole if each.term != "language" or each not in own]
    itself = {its for its in things if not is_address(its) or home_of(its) == home_of(subject)}
    for statement in whole:
        is_itself = statement.value in itself or statement.value.partition("#")[0] == page
        if (statement.key == "relation" or not is_itself) and statement.value not in read:
            for member in _members(statement, nodes):
                _statement(member, agent, nodes)
    if agent.kind in ("person", None):
        agent.names = [_without_audience(name) for name in agent.names]
    return agent


def _summary(node: Node) -> Iterator[Statement]:
    """A year counts only if the words have it too, since the living are given one of death."""
    words = " ".join(values(node, "note"))
    for each in node:
        if each.key not in _ESTIMATES:
            yield each
        elif each.value in words:
            yield each._replace(key=_ESTIMATES[each.key])


def _without_audience(name: Name) -> Name:
    """A label's tag says whom it is for, and not by which nation's usage the person is entered.

    In another script it still tells how to romanise the name.
    """
    is_for_rules = name.rank in (Rank.PREFERRED, Rank.PLAIN) and name.language
    return name._replace(language=None) if is_for_rules and script_of(name.text) == "Latn" else name


def _relate(subject: str, relation: str, agent: Agent, nodes: Nodes) -> bool:
    """Read a relation that is a node of its own. False if it is not one between agents."""
    node = nodes.about(relation)
    classes = set(map(local_name, values(node, "type")))
    known = (terms for its, terms in table("rdf", "relation-nodes").items() if its in classes)
    if not (terms := next(known, None)):
        return False
    ends = [each for each in node if each.key == "end"]
    own = next(each.term for each in ends if each.value == subject)
    dates = {s.key: label.value for s in node if s.key in DATES for label in _labels(s, nodes)}
    period = period_of(dates.get("birth"), dates.get("death"))
    for other in ends:
        if other.value != subject and (other.term != own or own.endswith("Connects")):
            _relation(other._replace(term=terms[own.endswith("Target")]), agent, nodes, period)
    left = (each for each in node if each.key not in ("end", "type", *dates))
    agent.unread += (f"{each.term} [of a relation]" for each in left)
    return True


def _members(statement: Statement, nodes: Nodes) -> list[Statement]:
    """The GND lists occupations in an rdf:Seq. Each member is a statement of its own."""
    if statement.key not in (*_THINGS, "relation") or not statement.value.startswith("_:"):
        return [statement]
    listed = [s for s in nodes.about(statement.value) if s.key == "within" and s.term[0] == "_"]
    return [statement._replace(value=s.value, language=s.language) for s in listed] or [statement]


def _labels(statement: Statement, nodes: Nodes) -> list[Statement]:
    """The value as text: itself, the best label of its node, or the texts within that node."""
    labels, waiting, seen = [], [statement], set[str]()
    while waiting and len(seen) < MOST_MEMBERS:
        if (value := waiting.pop()).language is not None:
            labels += [value] if value.value else []
        elif value.value not in seen:
            seen.add(value.value)
            waiting += reversed(_within(nodes.about(value.value), statement.key))
    return labels


def _within(node: Node, key: str) -> Node:
    if label := next((each for its in _LABELS for each in node if each.key == its), None):
        return [label]
    if surnames := values(node, "surname"):
        return [Statement("name", "", ", ".join(surnames[:1] + values(node, "forename")[:1]), "")]
    return [each for each in node if each.key in ("within", key)]


def _names(own: Node, whole: Node, nodes: Nodes) -> Iterator[Name]:
    is_authority = "authority" in classes_of(own) or not values(own, "type")
    if len(preferred := values(own, "preferred")) == 1:
        # Some services put their heading on the agent itself.
        is_authority |= is_inverted(preferred[0]) or kind_of(own) in ("body", "family")
    surnames, forenames = (
        [label.value for each in whole if each.key == key for label in _labels(each, nodes)]
        for key in ("surname", "forename")
    )
    names = []
    for statement in (each for each in whole if each.key in _LABELS):
        rank = _RANKS.get(statement.key, Rank.PLAIN)
        if rank == Rank.PREFERRED and is_authority and statement in own:
            rank = Rank.AUTHORIZED
        if statement.key == "label" and values(whole, "name") and not values(own, "authorized"):
            rank = Rank.VARIANT
        keys = values(
            own if statement.language is not None else nodes.about(statement.value), "marc"
        )
        for label in _labels(statement, nodes):
            field = next((f for f in map(_field, keys) if f and f.text == label.value), None)
            language = None if (label.language or "zxx")[:3] in ("zxx", "und") else label.language
            # The GND's Entity Facts give a name for display, with its parts.
            is_shown = [label.value] == [f"{a} {b}" for a in forenames for b in surnames]
            its = Rank.PLAIN if is_shown and statement.term == "preferredName" else rank
            names.append(Name(label.value, its, (), language, field=field))
        if statement.language is None:  # a label may have its own transcriptions
            others = (s for s in nodes.about(statement.value) if s.term == "transcription")
            names += (Name(each.value, Rank.VARIANT) for each in others)
    if (surnames or (forenames and not names)) and all(n.rank != Rank.AUTHORIZED for n in names):
        # Several forenames may be those of several forms of the name, so only the first counts.
        given = " ".join(forenames[:1] + values(whole, "middle"))
        surname = "".join(surnames[:1])
        fuller = [n for n in names if n.rank != Rank.VARIANT and stands_in(surname, n.text)]
        # The whole name may have a particle or a middle name that the parts lack.
        longer = (
            n.text.removesuffix(f" {surname}") for n in fuller if n.text.endswith(f" {surname}")
        )
        given = next((each for each in longer if given and each.startswith(f"{given} ")), given)
        if given or not fuller:
            yield Name("", Rank.PREFERRED, (("forename", given), ("surname", surname)))
            names = [n._replace(rank=Rank.VARIANT) for n in names if n.text != f"{given} {surname}"]
    # An authority's other labels mostly repeat its heading in another order, or without dates.
    headings = [name.text for name in names if name.rank == Rank.AUTHORIZED]
    yield from (n for n in names if n.rank != Rank.PLAIN or not any(n.text in h for h in headings))


def _field(key: str) -> Field | None:
    if not (found := _MARC_KEY.fullmatch(key)):
        return None
    subfields = tuple((part[0], part[1:].strip()) for part in found[3].split("$") if part)
    return Field(found[1], found[2], subfields)


def _statement(statement: Statement, agent: Agent, nodes: Nodes) -> None:
    key, term, value, _ = statement
    if key in ("number", "focus", "url", "image"):
        _link(statement, agent, nodes)
    elif key == "relation" or (
        key == "affiliation" and (nodes.id_of(value) or "role" in classes_of(nodes.about(value)))
    ):
        _relation(statement, agent, nodes)
    elif key == "event":
        _event(statement, agent, nodes)
    elif key == "private":
        lines = [value, *values(nodes.about(value), "private")]
        agent.private += [line for line in lines if len(line) > 7 and re.search("[0-9]", line)]
        agent.unread.append(f"{term} [private]")
    elif key in DATES or key in table("words", "marc"):
        texts = [label.value for label in _labels(statement, nodes) if not is_address(label.value)]
        texts = _coded(key, value) or list(map(_plain, texts))
        if not texts and key in _THINGS and is_address(value):
            agent.bare.append((key, value))
        elif not texts:
            agent.unread.append(f"{term} [without a label]")
        for text in texts:
            if key in DATES:
                add_date(agent, key, text)
            else:
                agent.add(key, text)
        if key == "source":  # what was found there may quote an address, so it is only counted
            found = (each for each in nodes.about(value) if each.term == "citationNote")
            agent.unread += (each.term for each in found)
        if len(texts) == 1 and is_address(value) and key not in ("source", "note", "history"):
            agent.addresses[texts[0]] = value
    elif not key and _is_agent(statement, nodes):
        _relation(statement, agent, nodes)
    elif key in ("", "end", *_ESTIMATES):
        agent.unread.append(term)


def _plain(text: str) -> str:
    """Without the code that LC puts before a term, and with a link of HTML as plain words."""
    text = _ANCHOR.sub(r"\2 \1", text) if "<" in text else text
    return _SCHEME.sub("", text) if text[0] == "(" else text


def _is_agent(statement: Statement, nodes: Nodes) -> bool:
    """Any vocabulary's word for what links two agents is a relation, unless it is of the record."""
    if statement.language is not None or re.search("[0-9]", statement.term):
        return False
    is_agent = kind_of(nodes.about(statement.value)) in ("person", "family", "body", "meeting")
    return is_agent and meaning("rdf", "makers", statement.term) is None


def _event(statement: Statement, agent: Agent, nodes: Nodes) -> None:
    """BIO gives a birth or a death as a node of that class, with its date and its place."""
    node = nodes.about(statement.value)
    key = next((each for each in classes_of(node) if each in DATES), None)
    agent.unread += [] if key else [statement.term]
    for each in node if key else ():
        if each.term in ("date", "place"):
            its = f"{key}{each.term}".removesuffix("date")
            _statement(each._replace(key=its), agent, nodes)


def _coded(key: str, value: str) -> list[str]:
    """Some addresses end in the value itself: a year, a gender, a language or a GND country."""
    if not is_address(value):
        return []
    pattern = {
        "gender": r"\w+",
        "language": "[a-z]{2,3}",
        "country": "X[A-Z]-([A-Z]{2})(?:-.*)?",
        **dict.fromkeys(DATES, "[0-9]{4}" if "/date/" in value else "(?!)"),
    }.get(key)
    found = re.fullmatch(pattern, local_name(value)) if pattern else None
    if key == "gender" and found and not meaning("words", "genders", found[0]):
        return []
    return [found[found.lastindex or 0]] if found else []


def _link(statement: Statement, agent: Agent, nodes: Nodes) -> None:
    key, term, value, language = statement
    if value[:2] == "_:" and language is None:  # a schema:PropertyValue or a schema:ImageObject
        node = nodes.about(value)
        term = next((each.value for each in node if each.term == "propertyID"), term)
        found = [
            each for each in node if each.key in ("within", "url") or each.term == "contentUrl"
        ]
        value, language = (found[0].value, found[0].language) if found else ("", None)
    if key in ("url", "image") and is_address(value):
        agent.add(key, value)
    elif key in ("number", "focus") and (is_address(value) or (value and language is not None)):
        agent.numbers.append((local_name(term), value))
    else:
        agent.unread.append(f"{statement.term} [without a web address]")


def _relation(statement: Statement, agent: Agent, nodes: Nodes, period: str | None = None) -> None:
    node, office = nodes.about(statement.value), None
    # In schema.org a role may stand between the two, and repeats the property.
    if "role" in classes_of(node) and (inner := [s for s in node if s.term == statement.term]):
        said = {each.term: each.value for each in node}
        period, office = period_of(said.get("startDate"), said.get("endDate")), said.get("roleName")
        statement, node = inner[0], nodes.about(inner[0].value)
    is_member = statement.key == "affiliation"
    relation = "member-of" if is_member else relation_named(statement.term) or "associated"
    wording = office or wording_of(statement.term)
    its = nodes.id_of(statement.value)
    names = [label.value for label in _labels(statement, nodes) if not is_address(label.value)]
    kind = kind_of(node + [s for thing in values(node, "focus") for s in nodes.about(thing)])
    if statement.term == "broader" and agent.kind == "person":
        kind = kind or "topic"  # a thesaurus files its persons under categories
    kind = kind or meaning("words", "related-kinds", statement.term)
    address = statement.value if is_address(statement.value) else None
    if address and not (names or its):
        names = [address]
    if kind == "topic" or not (names or its):
        agent.unread.append(f"{statement.term} [{'to a topic' if names else 'without a label'}]")
        return
    ties = [Tie(relation, its, name, kind, wording, address, period) for name in names]
    agent.ties += ties or [Tie(relation, its, None, kind, wording, period=period)]
