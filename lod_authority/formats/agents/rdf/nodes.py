"""The triples of a file by subject, in a temporary database.

The statements about one agent may stand anywhere in a file, which may be larger than memory.
"""

import sqlite3
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import msgspec

from lod_authority.formats.agents.rdf.syntaxes import Fault, Triple
from lod_authority.formats.agents.relations import relation_named
from lod_authority.formats.agents.terms import local_name, meaning, table
from lod_authority.model.text import tidy

_SCHEMA = """
PRAGMA journal_mode = OFF;
CREATE TABLE said (subject TEXT, is_named INTEGER, statements BLOB);
CREATE TABLE mention (node TEXT, subject TEXT, key TEXT);
CREATE TABLE record (subject TEXT PRIMARY KEY, id TEXT, record TEXT);
CREATE INDEX record_id ON record (id);
"""
_INDEXES = """
CREATE INDEX said_subject ON said (subject);
CREATE INDEX mention_node ON mention (node, key);
"""
NAMING = ("authorized", "preferred", "name", "label", "surname", "forename")
_ENDS = ("relationhassource", "relationhastarget", "relationconnects")  # of a relation in RiC-O
_HELD = 2000  # subjects, before they are written


class Statement(NamedTuple):
    key: str  # as in rdf.toml; `relation`, `end`, `fault`, or "" for a property that is not known
    term: str
    value: str
    language: str | None  # None if the value is a node


Node = list[Statement]
_DECODER = msgspec.msgpack.Decoder(Node)


class Nodes:
    def __init__(self, triples: Iterable[Triple | Fault]) -> None:
        self.db = sqlite3.connect("", check_same_thread=False)
        self.db.executescript(_SCHEMA)
        self.about = lru_cache(256)(self._about)
        held: dict[str, Node] = {}
        self._with_topic: set[str] = set()
        for number, triple in enumerate(triples):
            if isinstance(triple, Fault):
                statement = Statement("fault", "", triple.cause, "")
            else:
                value = triple.value if triple.language is None else tidy(triple.value)
                key, term = _key(triple.property)
                statement = Statement(key, term, value, triple.language)
                if key == "subject":
                    self._with_topic.add(triple.subject)
            held.setdefault(triple.subject or f"_:fault {number}", []).append(statement)
            if len(held) > _HELD:
                self._write(held)
                held = {}
        self._write(held)
        self.db.executescript(_INDEXES)

    def _write(self, held: dict[str, Node]) -> None:
        for subject in self._with_topic:
            key = "focus" if "authority" in classes_of(node := held[subject]) else ""
            held[subject] = [s._replace(key=key) if s.key == "subject" else s for s in node]
        self._with_topic.clear()
        said = (
            (
                its,
                any(s.key in (*NAMING, "fault", "type") for s in node),
                msgspec.msgpack.encode(node),
            )
            for its, node in held.items()
        )
        self.db.executemany("INSERT INTO said VALUES (?, ?, ?)", said)
        mentions = (
            (each.value, subject, each.key)
            for subject, node in held.items()
            for each in node
            if each.language is None and each.key not in ("type", "scheme")
        )
        self.db.executemany("INSERT INTO mention VALUES (?, ?, ?)", mentions)

    def _about(self, subject: str) -> Node:
        rows = self.db.execute("SELECT statements FROM said WHERE subject = ?", (subject,))
        return list(dict.fromkeys(each for (row,) in rows for each in _DECODER.decode(row)))

    def named(self) -> Iterator[str]:
        """The subjects that have a name, a class or a fault, in the order of the file."""
        query = "SELECT subject FROM said WHERE is_named GROUP BY subject ORDER BY min(rowid)"
        return (subject for (subject,) in self.db.execute(query))

    def mentions(self, node: str) -> list[tuple[str, str]]:
        """Some of the subjects that point to the node, each with the key of its property."""
        query = "SELECT DISTINCT subject, key FROM mention WHERE node = ? AND subject != node"
        return self.db.execute(f"{query} LIMIT 200", (node,)).fetchall()

    def pointing(self, key: str, node: str) -> list[str]:
        """All the subjects that point to the node by a property with this key."""
        query = "SELECT DISTINCT subject FROM mention WHERE node = ? AND key = ?"
        return [each for (each,) in self.db.execute(query, (node, key)) if each != node]

    def has_fragment(self, subject: str) -> bool:
        """Whether the subject is a page, on which something else is described."""
        query = "SELECT 1 FROM said WHERE subject > :page || '#' AND subject < :page || '$'"
        return bool(self.db.execute(query, {"page": subject}).fetchone())

    def id_of(self, subject: str) -> str | None:
        """The id of the record that the subject is, or is the focus of."""
        query = (
            "SELECT b.id FROM record a JOIN record b ON b.subject = a.record WHERE a.subject = ?"
        )
        row = self.db.execute(query, (subject,)).fetchone()
        return row[0] if row else None


@lru_cache(4096)
def _key(term: str) -> tuple[str, str]:
    name = local_name(term)
    if name[:1] == "_" and name[1:].isdigit():  # a member of an rdf:Seq
        return "within", name
    if name.lower().endswith(_ENDS):
        return "end", name
    key = meaning("rdf", "properties", term)
    return key or ("relation" if relation_named(term) else ""), name


def values(node: Node, *keys: str) -> list[str]:
    return [each.value for each in node if each.key in keys]


def kind_of(node: Node) -> str | None:
    kinds = {meaning("words", "kinds", each) for each in values(node, "type")}
    # The GND's property for the name tells the kind, whichever of its many classes the node has.
    named = (each.term.partition("ForThe")[2] for each in node if each.key == "authorized")
    kinds = kinds - {None} or {meaning("words", "kinds", each) for each in named}
    return next((kind for kind in table("words", "kinds") if kind in kinds), None)


def classes_of(node: Node) -> set[str | None]:
    return {meaning("rdf", "classes", each) for each in values(node, "type")}
