"""Judgements on outside links, and what has been looked up. No build overwrites them."""

import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import msgspec

from lod_authority.model.entity import Kind
from lod_authority.model.identifiers import as_compared, as_registered
from lod_authority.model.judgement import Accepted, Judgement
from lod_authority.store.changes import Changes
from lod_authority.store.database import format_of, now

_COLUMNS = "record, registry, value, verdict, judge, score, time, label, evidence, claim, basis"
# A link that rests only on the record's own statement of it must not outlive that statement.
_STANDS = "hold IS NULL AND (judge NOTNULL OR basis IS NOT registry || ' ' || value)"
# Who claims each number: by its own data, unless a person has rejected that, or by a judgement.
_CLAIMS = """
    SELECT record FROM (
        SELECT record FROM identifier WHERE registry = ?3 AND value = ?4
        EXCEPT SELECT record FROM judgement
        WHERE registry = ?1 AND value = ?2 AND verdict = 'rejected' AND judge NOTNULL
        UNION SELECT record FROM judgement
        WHERE registry = ?1 AND value = ?2 AND (verdict = 'accepted' OR claim)
    ) JOIN record ON id = record WHERE live GROUP BY ifnull(person, id) ORDER BY 1
"""


class Lookup(NamedTuple):
    time: str
    asked: str  # a digest of what was known of the record
    failure: str | None  # why it is to be tried again


class Numbers(msgspec.Struct, frozen=True):
    """Those that an outside record had when it was last seen, as in `Bearer.identifiers`."""

    valid: tuple[tuple[str, str], ...]
    deprecated: tuple[tuple[str, str], ...]


def _code(registry: str) -> str:
    """What the table `identifier` calls the registry."""
    return as_compared(registry, "")[0]


class Judgements:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    def of(self, record_id: str, registry: str | None = None) -> list[Judgement]:
        if registry is None:
            return list(self._select("record = ?", record_id))
        return list(self._select("record = ? AND registry = ?", record_id, registry))

    def listed(self, doubtful: bool) -> Iterator[Judgement]:
        """Of live records. An accepted link that is held back counts as doubtful."""
        waiting = "verdict = 'unsure' OR (verdict = 'accepted' AND hold NOTNULL)"
        live = "(SELECT live FROM record WHERE id = record)"
        return self._select(f"{live} AND ({waiting if doubtful else 1})")

    def public(self, record_id: str) -> tuple[list[Accepted], set[tuple[str, str]]]:
        """The links to publish, and the identifiers that a person has rejected."""
        query = f"""
            SELECT verdict, iif(registry GLOB 'http*://*', 'uri', registry), value, time,
                iif(judge IS NULL, score, NULL),
                iif(basis GLOB 'wikidata *' AND registry != 'wikidata', substr(basis, 10), NULL)
            FROM judgement WHERE record = ?
            AND iif(verdict = 'accepted', {_STANDS}, verdict = 'rejected' AND judge NOTNULL)
        """
        rows = self._db.execute(query, (record_id,)).fetchall()
        accepted = [Accepted(*link) for verdict, *link in rows if verdict == "accepted"]
        return accepted, {(row[1], row[2]) for row in rows if row[0] == "rejected"}

    def claimants(self, registry: str, value: str) -> list[str]:
        """The live records that claim a number, one for each bearer."""
        forms = (*as_registered(registry, value), *as_compared(registry, value))
        return [record_id for (record_id,) in self._db.execute(_CLAIMS, forms)]

    def contested(self, registry: str) -> Iterator[tuple[str, list[str]]]:
        """Each number that several bearers claim, with their records."""
        query = """
            SELECT value FROM (
                SELECT value, record FROM identifier WHERE registry = ?2
                UNION SELECT value, record FROM judgement WHERE registry = ?1
            ) GROUP BY value HAVING count(*) > 1
        """
        for (value,) in self._db.execute(query, (registry, _code(registry))).fetchall():
            if len(records := self.claimants(registry, value)) > 1:
                yield value, records

    def registries(self) -> list[str]:
        """Those in which anything has been judged."""
        return [name for (name,) in self._db.execute("SELECT DISTINCT registry FROM judgement")]

    def kinds(self) -> Counter[Kind]:
        """How many live records there are of each kind."""
        query = "SELECT kind, count(*) FROM listing WHERE live GROUP BY kind"
        return Counter(dict(self._db.execute(query)))

    def linked(self, registries: Sequence[str]) -> Counter[Kind]:
        """How many of them have a published link to one of the registries."""
        query = f"""
            WITH named(registry) AS (SELECT value FROM json_each(?)), link AS (
                SELECT record, value FROM identifier WHERE registry IN named
                EXCEPT SELECT record, value FROM judgement
                WHERE registry IN named AND verdict = 'rejected' AND judge NOTNULL
                UNION SELECT record, value FROM judgement
                WHERE registry IN named AND verdict = 'accepted' AND {_STANDS}
            )
            SELECT kind, count(*) FROM record
            WHERE live AND id IN (SELECT record FROM link) GROUP BY kind
        """
        names = msgspec.json.encode([*registries, *map(_code, registries)]).decode()
        return Counter(dict(self._db.execute(query, (names,))))

    def touched(self, registry: str) -> Iterator[tuple[str, Kind, bool]]:
        """Each live record, and whether it has any number, judgement or look-up in the registry."""
        query = """
            SELECT id, kind,
                EXISTS (SELECT 1 FROM lookup WHERE record = id AND registry = ?1)
                OR EXISTS (SELECT 1 FROM judgement WHERE record = id AND registry = ?1)
                OR EXISTS (SELECT 1 FROM identifier WHERE record = id AND registry = ?2)
            FROM record WHERE live
        """
        return self._db.execute(query, (registry, _code(registry)))

    def numbers_of(self, registry: str, value: str) -> Numbers | None:
        if format_of(self._db) < 2:
            return None
        query = "SELECT numbers FROM outside_record WHERE registry = ? AND value = ?"
        row = self._db.execute(query, (registry, value)).fetchone()
        return msgspec.json.decode(row[0], type=Numbers) if row else None

    def note_numbers(self, registry: str, value: str, numbers: Numbers) -> None:
        self._db.execute(
            "REPLACE INTO outside_record VALUES (?, ?, ?)",
            (registry, value, msgspec.json.encode(numbers).decode()),
        )

    def lookup(self, record_id: str, registry: str) -> Lookup | None:
        query = "SELECT time, asked, failure FROM lookup WHERE record = ? AND registry = ?"
        row = self._db.execute(query, (record_id, registry)).fetchone()
        return Lookup(*row) if row else None

    def note_lookup(self, record_id: str, registry: str, asked: str, failure: str | None) -> None:
        self._db.execute(
            "REPLACE INTO lookup VALUES (?, ?, ?, ?, ?)",
            (record_id, registry, now(), asked, failure),
        )

    def record(self, record_id: str, judgements: Iterable[Judgement]) -> None:
        """The matcher's never overwrite a person's, and a verdict that stands keeps its time."""
        before = self.public(record_id)
        statement = f"""
            INSERT INTO judgement ({_COLUMNS}) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11)
            ON CONFLICT (record, registry, value) DO UPDATE
            SET verdict = ?4, judge = ?5, score = ?6, label = ?8,
                evidence = ?9, claim = ?10, basis = ?11, hold = NULL, origin = NULL,
                time = iif((verdict, judge, hold) IS (?4, ?5, NULL), time, ?7)
            WHERE judge IS NULL OR ?5 NOTNULL
        """
        for each in judgements:
            row = msgspec.structs.asdict(each)
            row |= {"time": now(), "evidence": msgspec.json.encode(each.evidence).decode()}
            taken = self._db.execute(statement, [row[key] for key in _COLUMNS.split(", ")]).rowcount
            if taken and each.verdict != "accepted":
                self._undermine(record_id, " ".join(as_compared(each.registry, each.value)))
        if self.public(record_id) != before:
            Changes(self._db).update(record_id, now())

    def inherit(self, record_id: str, origins: Sequence[str], stated: Iterable[str]) -> None:
        """Take over the verdicts of merged records, and give up those of any that no longer are.

        None overrules a person, nor rejects a number that the record states itself.
        """
        values = (record_id, *(msgspec.json.encode(list(e)).decode() for e in (origins, stated)))
        self._db.execute(
            "DELETE FROM judgement WHERE record = ? AND origin NOTNULL"
            " AND origin NOT IN (SELECT value FROM json_each(?))",
            values[:2],
        )
        columns = _COLUMNS.removeprefix("record, ") + ", hold"
        self._db.execute(
            f"""
            REPLACE INTO judgement (record, {columns}, origin)
            SELECT ?1, {columns}, record FROM judgement old
            WHERE record IN (SELECT value FROM json_each(?2)) AND origin IS NULL AND iif(
                verdict = 'rejected', value NOT IN (SELECT value FROM json_each(?3)),
                verdict = 'accepted'
            ) AND NOT EXISTS (
                SELECT 1 FROM judgement
                WHERE (record, registry, value) = (?1, old.registry, old.value)
                AND (judge NOTNULL OR (verdict != 'unsure' AND old.judge IS NULL))
            ) ORDER BY judge NOTNULL, time
            """,
            values,
        )

    def hold(self, record_id: str, cause: str) -> None:
        """With the time, by which a table that was made before is known."""
        self._db.execute(
            "UPDATE judgement SET hold = ? WHERE record = ? AND verdict != 'rejected'",
            (f"{cause} at {now()}", record_id),
        )

    def _undermine(self, record_id: str, basis: str) -> None:
        """What the matcher has built on a link goes with it."""
        own = "record = ?1 AND basis = ?2 AND judge IS NULL"
        for statement in (
            f"DELETE FROM judgement WHERE {own} AND verdict = 'unsure'",
            f"UPDATE judgement SET hold = 'it rests on ' || ?2 || ', which has gone' WHERE {own}",
        ):
            self._db.execute(statement, (record_id, basis))

    def forget_unsure(self, record_id: str, registry: str, but: Iterable[str]) -> None:
        """The matcher's doubts about candidates that it no longer finds."""
        self._db.execute(
            "DELETE FROM judgement WHERE record = ? AND registry = ? AND verdict = 'unsure'"
            " AND judge IS NULL AND value NOT IN (SELECT value FROM json_each(?))",
            (record_id, registry, msgspec.json.encode(list(but)).decode()),
        )

    def _select(self, condition: str, *values: str) -> Iterator[Judgement]:
        query = f"SELECT {_COLUMNS}, hold FROM judgement WHERE {condition}"
        rows = self._db.execute(f"{query} ORDER BY 1, 2, score DESC, 3", values)
        for *row, evidence, claim, basis, hold in rows:
            fields: list[Any] = [
                *row,
                tuple(msgspec.json.decode(evidence)),
                bool(claim),
                basis,
                hold,
            ]
            yield Judgement(*fields)
