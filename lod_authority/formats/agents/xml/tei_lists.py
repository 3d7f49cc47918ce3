"""The records, places and relations of a TEI document, in a temporary database.

A record points to places and to other records, and its relations stand apart from it, often after
it. So the file is read once, and each record is parsed when all that it may need is known.
"""

import re
import sqlite3
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple, cast

from lod_authority.formats.agents.agent import Agent, Tie, is_address, local_id
from lod_authority.formats.agents.dates import period_of
from lod_authority.formats.agents.items import Broken
from lod_authority.formats.agents.names import main_name, written
from lod_authority.formats.agents.relations import is_one_word, is_role, relation_named, wording_of
from lod_authority.formats.agents.xml.cutting import Cut, parsed
from lod_authority.formats.agents.xml.elements import XML_ID, Element, name_of, text_of, withhold
from lod_authority.formats.agents.xml.tei_dates import ends_of
from lod_authority.formats.agents.xml.tei_names import add_name, is_private, kind_of, role_of
from lod_authority.model.description import IDENTITIES
from lod_authority.model.entity import INVERSES, Relation

APART = ("place", "relation")
_HOLDS_APART = re.compile(r"<(?:[\w.-]+:)?(?:place|relation)[\s/>]")
_ID_ELEMENT = re.compile(r"<(?:[\w.-]+:)?id>\s*([^<]*?)\s*</")
_SCHEMA = """
PRAGMA journal_mode = OFF;
CREATE TABLE record (id TEXT, base TEXT, text TEXT, fault TEXT);
CREATE TABLE place (id TEXT PRIMARY KEY, name TEXT);
CREATE TABLE tie (one TEXT, other TEXT, relation TEXT, wording TEXT, period TEXT);
"""
# An xml:base is a record's own, unless it is a folder's, or that of a file with several records.
_RESOLVING = """
CREATE INDEX record_base ON record (base) WHERE base IS NOT NULL;
UPDATE record SET base = NULL WHERE base LIKE '%/' OR base IN
    (SELECT base FROM record WHERE base IS NOT NULL GROUP BY base HAVING count(*) > 1);
UPDATE record SET id = local_id(base) WHERE id IS NULL AND base IS NOT NULL;
CREATE INDEX record_id ON record (id);
CREATE INDEX tie_one ON tie (one);
CREATE INDEX tie_other ON tie (other);
"""
_IS_RECORD = "EXISTS (SELECT 1 FROM record WHERE fault IS NULL AND (id = {0} OR base = {0}))"


class Record(NamedTuple):
    element: Element
    id: str | None
    base: str | None


class Lists:
    def __init__(self, cuts: Iterable[Cut]) -> None:
        self.db = sqlite3.connect("", check_same_thread=False)
        self.db.create_function("local_id", 1, local_id)
        self.db.executescript(_SCHEMA)
        self.faults: list[str] = []
        self._has_ties = False
        self._party = lru_cache(4096)(self._find_party)
        for cut in cuts:
            self._add(cut)
        self.db.executescript(_RESOLVING)

    def _add(self, cut: Cut) -> None:
        text = cut.text()
        if cut.name in APART or (isinstance(text, str) and _HOLDS_APART.search(text)):
            if not isinstance(element := cut.parsed(), Broken):
                self._add_apart(element)
            elif cut.name in APART:
                self.faults.append(f"a place or a relation was left out: {element.cause}")
        if cut.name in APART:
            return
        if isinstance(text, Broken):
            row: tuple[str | None, ...] = (text.id, None, None, text.cause)
        else:
            inner = _ID_ELEMENT.search(text)
            its = cut.attribute("xml:id") or cut.attribute("id") or (inner and inner[1]) or None
            row = (its, cut.attribute("xml:base"), text, None)
        self.db.execute("INSERT INTO record VALUES (?, ?, ?, ?)", row)

    def _add_apart(self, holder: Element) -> None:
        for element in holder.iter("{*}place", "{*}relation"):
            if name_of(element) == "relation":
                self._relate(element)
            elif its := element.get(XML_ID):
                name = next((text_of(each) for each in element if role_of(each) == "place"), "")
                self.db.execute("INSERT OR REPLACE INTO place VALUES (?, ?)", (its, name))

    def _relate(self, element: Element) -> None:
        term = element.get("name") or element.get("type") or element.get("key") or ""
        relation, wording = relation_named(term) or "associated", wording_of(term)
        active, passive, mutual = (_ends(element.get(k)) for k in ("active", "passive", "mutual"))
        # A phrase reads from the active party to the passive one. A noun says what the first is.
        if active and is_one_word(term):
            if relation in ("member", "part", "predecessor", "successor"):
                relation = INVERSES[cast(Relation, relation)]
            elif relation in IDENTITIES or is_role(term):
                active, passive = passive, active
            if wording:  # editions use a bare word from either side
                self._tell_side(term)
        said = (relation, wording, period_of(*ends_of(element)))
        for ones, others in ((active, passive), (mutual, mutual)):
            rows = ((one, other, *said) for one in ones for other in others if other != one)
            self.db.executemany("INSERT INTO tie VALUES (?, ?, ?, ?, ?)", rows)
        self._has_ties = True

    def _tell_side(self, term: str) -> None:
        note = (
            f"the relation “{term}” was read as what its active party is to the passive one"
            if is_role(term)
            else f"the relation “{term}” was read from its active party to the passive one"
        )
        self.faults += [note] * (note not in self.faults)

    def records(self) -> Iterator[Record | Broken]:
        for its, base, text, fault in self.db.execute("SELECT * FROM record ORDER BY rowid"):
            element = Broken(fault, its) if fault else parsed(text)
            yield element if isinstance(element, Broken) else Record(element, its, base)

    def place(self, its: str) -> str | None:
        row = self.db.execute("SELECT name FROM place WHERE id = ?", (its,)).fetchone()
        return row[0] if row else None

    def ties_of(self, record: Record) -> Iterator[Tie]:
        """Its own, and those of a party that has no record to keep them."""
        if not self._has_ties:
            return
        query = "SELECT * FROM tie WHERE one IN (?, ?) ORDER BY rowid"
        for _, other, relation, wording, period in self.db.execute(query, record[1:]):
            yield Tie(relation, other, None, wording=wording, period=period)
        query = f"SELECT * FROM tie WHERE other IN (?, ?) AND NOT {_IS_RECORD.format('one')}"
        for one, _, relation, wording, period in self.db.execute(query, record[1:]):
            wording = wording and f"{wording} (inverse)"
            yield Tie(INVERSES.get(relation, relation), one, None, wording=wording, period=period)

    def strays(self) -> int:
        """How many parties have a relation that no record can keep."""
        either = " OR ".join(map(_IS_RECORD.format, ("one", "other")))
        query = f"SELECT count(DISTINCT one) FROM tie WHERE NOT ({either})"
        return int(self.db.execute(query).fetchone()[0])

    def named(self, tie: Tie) -> Tie:
        """A reference in MARC needs the other's name, where TEI has only a pointer."""
        if party := self._party(tie.id):
            name = written(main_name(party)) if party.names else tie.name
            return tie._replace(id=party.id, name=name, kind=party.kind)
        if is_address(tie.id or ""):
            return tie._replace(id=None, name=tie.id, address=tie.id)
        return tie

    def _find_party(self, pointer: str | None) -> Agent | None:
        query = "SELECT id, text FROM record WHERE fault IS NULL AND (id = :it OR base = :it)"
        row = self.db.execute(query, {"it": pointer}).fetchone()
        if not row or isinstance(element := parsed(row[1]), Broken):
            return None
        party = Agent(row[0], kind_of(element))
        withhold(element, is_private)
        for name in (each for each in element if role_of(each) == "name"):
            add_name(name, party)
        return party


def ids_in(pointers: str | None) -> list[str]:
    return [each.rpartition("#")[2] for each in (pointers or "").split() if not is_address(each)]


def _ends(pointers: str | None) -> list[str]:
    """The parties to a relation, each by its id or its address."""
    return [*ids_in(pointers), *filter(is_address, (pointers or "").split())]
