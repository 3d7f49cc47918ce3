"""The log of what has changed in public, from which the feed, OAI-PMH and the snapshots follow."""

import sqlite3
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, timedelta
from typing import Literal, NamedTuple

Activity = Literal["Add", "Create", "Update", "Deprecate", "Delete"]
PUBLISHED = "(SELECT time FROM edition WHERE position >= {} ORDER BY position LIMIT 1)"


class Change(NamedTuple):
    position: int
    subject: str  # a record's id, or a scheme's name
    is_scheme: bool
    activity: Activity
    time: str
    published: str  # when readers could first see it


class Changes:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    def position(self) -> int:
        return int(self._db.execute("SELECT ifnull(max(n), 0) FROM change").fetchone()[0])

    def between(self, after: int, last: int) -> list[Change]:
        return self._select("n > ? AND n <= ?", after, last)

    def of(self, record_id: str) -> list[Change]:
        return self._select("subject = ? AND NOT scheme", record_id)

    def records_after(self, position: int) -> Iterator[str]:
        query = "SELECT id FROM listing CROSS JOIN record USING (n) WHERE change > ?"
        return (record_id for (record_id,) in self._db.execute(query, (position,)))

    def published(self, position: int) -> str | None:
        time: str | None = self._db.execute(
            f"SELECT {PUBLISHED.format('?')}", (position,)
        ).fetchone()[0]
        return time

    def position_before(self, time: str) -> int:
        query = "SELECT position FROM edition WHERE time < ? ORDER BY time DESC LIMIT 1"
        row = self._db.execute(query, (time,)).fetchone()
        return int(row[0]) if row else 0

    def continues(self, earlier: "Changes") -> bool:
        """Whether the other log is this one as it once was."""
        last = earlier._db.execute(
            "SELECT * FROM edition ORDER BY position DESC LIMIT 1"
        ).fetchone()
        query = "SELECT 1 FROM edition WHERE position = ? AND time = ?"
        return not last or bool(self._db.execute(query, last).fetchone())

    def began_as(self, other: "Changes") -> bool:
        """Whether the two logs are of one store, though they may have parted since."""
        query = "SELECT * FROM edition ORDER BY position LIMIT 1"
        return bool(self._db.execute(query).fetchone() == other._db.execute(query).fetchone())

    def add_all(
        self, changes: Iterable[tuple[str, Activity]], time: str, of_schemes: bool = False
    ) -> int:
        """Gives the position of the first."""
        first = self.position() + 1
        rows = [(subject, int(of_schemes), activity, time) for subject, activity in changes]
        self._db.executemany("INSERT INTO change VALUES (NULL, ?, ?, ?, ?)", rows)
        return first

    def date(self, records: Iterable[str], time: str) -> None:
        self._db.executemany(
            "UPDATE record SET modified = ?1 WHERE id = ?2 AND modified != ?1",
            [(time, record_id) for record_id in records],
        )

    def update(self, record_id: str, time: str) -> None:
        """Of one record outside a build, which does not work out what exactly is now shown."""
        query = "SELECT n FROM record WHERE id = ? AND live"
        if row := self._db.execute(query, (record_id,)).fetchone():
            self.date([record_id], time)
            self._db.execute(
                "UPDATE listing SET change = ?, shown = NULL WHERE n = ?",
                (self.add_all([(record_id, "Update")], time), row[0]),
            )

    def announce_again(self, position: int, time: str) -> None:
        """An update for each live record that has not changed since this position."""
        query = """
            SELECT n, id FROM listing CROSS JOIN record USING (n)
            WHERE +listing.live AND +change <= ? ORDER BY n
        """
        records = self._db.execute(query, (position,)).fetchall()
        first = self.add_all(((record_id, "Update") for _, record_id in records), time)
        places = ((change, row) for change, (row, _) in enumerate(records, first))
        self._db.executemany("UPDATE listing SET change = ? WHERE n = ?", places)

    def close_edition(self) -> None:
        """Just before a commit. The times rise even if the clock is set back."""
        moment, last = datetime.now(UTC), self._db.execute("SELECT max(time) FROM edition")
        if latest := last.fetchone()[0]:
            moment = max(moment, datetime.fromisoformat(latest) + timedelta(microseconds=1))
        if position := self.position():
            time = moment.strftime("%Y-%m-%dT%H:%M:%S.%fZ")
            self._db.execute("INSERT OR IGNORE INTO edition VALUES (?, ?)", (position, time))

    def _select(self, condition: str, *values: str | int) -> list[Change]:
        query = f"SELECT *, {PUBLISHED.format('n')} FROM change WHERE {condition} ORDER BY n"
        return [Change(*row) for row in self._db.execute(query, values)]
