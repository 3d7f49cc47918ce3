"""Which subjects of an RDF file are records, and under which ids.

A file also describes what its records only mention: their birthplaces, the records of other
services, the agency that made them. And it may describe one agent twice, as an authority record
and as the person in that record's focus.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from typing import BinaryIO

from lod_authority.formats.agents.agent import Agent, home_of, local_id
from lod_authority.formats.agents.items import Broken, pieces_of
from lod_authority.formats.agents.rdf.nodes import NAMING, Node, Nodes, classes_of, kind_of, values
from lod_authority.formats.agents.rdf.rdfxml import read_rdfxml
from lod_authority.formats.agents.rdf.statements import agent_of
from lod_authority.formats.agents.rdf.syntaxes import read_jsonld, read_turtle
from lod_authority.formats.agents.terms import local_name
from lod_authority.formats.item import Piece

_READERS = {"turtle": read_turtle, "rdfxml": read_rdfxml, "jsonld": read_jsonld}
_NONE = (
    "is RDF, but describes no person or body by name in SKOS, MADS/RDF, the GND ontology, "
    "FOAF or schema.org"
)
# A node that has no more than these may be there only to give a name to something mentioned.
_OF_A_MENTION = {*NAMING, "type", "marc", "focus", "passed", ""}
# The keys by which a record points to other agents; "" is any property that is not known.
_TO_AGENTS = ("", "relation", "end", "within", "affiliation")
_SHARING = """
SELECT subject FROM record WHERE id IN (SELECT id FROM record GROUP BY id HAVING count(*) > 1)
"""


def read_rdf(syntax: str, raw: BinaryIO, encoding: str) -> Iterator[Piece]:
    nodes = Nodes(_READERS[syntax](raw, encoding))
    with closing(nodes.db):
        others = _find_records(nodes)
        yield from pieces_of(_agents(nodes), _NONE, others.elements())


def _find_records(nodes: Nodes) -> Counter[str]:
    """Note each record with its id. Gives the classes of the named things that are left."""
    others: Counter[str] = Counter()
    for subject in nodes.named():
        node = nodes.about(subject)
        if record := _record_of(subject, nodes):
            its = local_id(subject) if subject == record and subject[:2] != "_:" else None
            nodes.db.execute("INSERT INTO record VALUES (?, ?, ?)", (subject, its or None, record))
        elif values(node, *NAMING) and (classes := values(node, "type")):
            if not (keys := {key for _, key in nodes.mentions(subject)}):
                others[f"{local_name(classes[0])} [no agent]"] += 1
            elif "relation" in keys:
                others[f"{local_name(classes[0])} [kept only as a related name]"] += 1
    # Where /person/1 and /org/1 would share an id, both get one more step of their address.
    for steps in (2, 3, 9):
        longer = [(local_id(subject, steps), subject) for (subject,) in nodes.db.execute(_SHARING)]
        nodes.db.executemany("UPDATE record SET id = ? WHERE subject = ?", longer)
    return others


def _record_of(subject: str, nodes: Nodes) -> str | None:
    """The subject itself, the record that it belongs to, or None."""
    node = nodes.about(subject)
    classes, kind = classes_of(node), kind_of(node)
    is_authority = bool(values(node, "authorized")) or "authority" in classes
    if "deleted" in classes or values(node, "fault"):
        return subject
    is_agent = "agent" in classes or kind not in (None, "place", "work", "topic")
    if "other" in classes or not (is_authority or is_agent or _is_labelled(node)):
        return None
    if is_authority:
        things = (each for each in values(node, "focus") if nodes.about(each))
        owner = next((_owner(thing, nodes) for thing in things), subject)
        if owner != subject and not values(nodes.about(owner), "authorized"):
            return owner
    elif (owner := _owner(subject, nodes)) != subject:
        return owner
    if not values(node, *NAMING) and not (is_agent and nodes.pointing("focus", subject)):
        stands_alone = not (nodes.mentions(subject) or nodes.has_fragment(subject))
        return subject if stands_alone else None  # it is rejected, and not lost unseen
    return None if _is_only_mentioned(subject, node, nodes) else subject


def _is_labelled(node: Node) -> bool:
    """Some files give no classes at all."""
    return not values(node, "type") and bool(values(node, "preferred", "surname", "name"))


def _is_described(node: Node) -> bool:
    return any(each.key not in _OF_A_MENTION for each in node)


def _owner(thing: str, nodes: Nodes) -> str:
    """A thing belongs to its one authority record. With several, as in VIAF, it is the record."""
    concepts = nodes.pointing("focus", thing)
    own = [each for each in concepts if each == thing.partition("#")[0]] or concepts
    if len(own) == 1 and not _can_own(nodes.about(own[0])):
        return thing
    return own[0] if len(own) == 1 and not values(nodes.about(thing), "preferred") else thing


def _can_own(node: Node) -> bool:
    return bool(classes_of(node) & {"authority", "deleted"} or values(node, *NAMING))


def _is_only_mentioned(subject: str, node: Node, nodes: Nodes) -> bool:
    # A record's own focus points back to it, and so may the notes on its changes.
    own = values(node, "focus", "passed")
    mentions = [(other, key) for other, key in nodes.mentions(subject) if other not in own]
    if not values(node, "authorized"):
        mentions = [(other, key) for other, key in mentions if key != "focus"]
    if not mentions:
        return False
    if not values(node, "type", "authorized", "preferred"):
        return True
    if not (values(node, "type") or _is_described(node)) and any(
        values(nodes.about(other), "type") for other, _ in mentions
    ):
        return True  # a file that gives its records a class would have given this one too
    if subject[:2] == "_:" and all(key not in _TO_AGENTS for _, key in mentions):
        return True
    return not _is_described(node) and any(
        key not in _TO_AGENTS or _lies_outside(subject, other, key, nodes)
        for other, key in mentions
    )


def _lies_outside(subject: str, other: str, key: str, nodes: Nodes) -> bool:
    """Whether a bare name is there for another record's sake. The author of a book is not."""
    mentioning, is_authority = nodes.about(other), bool(values(nodes.about(subject), "authorized"))
    if kind_of(mentioning) in (None, "work") and not classes_of(mentioning) - {None, "role"}:
        return is_authority and other[:2] == "_:"
    is_term = is_authority and not key
    return is_term or bool(values(mentioning, "scheme")) or home_of(other) != home_of(subject)


def _agents(nodes: Nodes) -> Iterator[Agent | Broken]:
    query = "SELECT subject, id FROM record WHERE subject = record ORDER BY rowid"
    for subject, its in nodes.db.execute(query):
        agent = agent_of(subject, nodes)
        if isinstance(agent, Broken):
            yield agent._replace(id=its)
        else:
            agent.id = its
            yield agent
