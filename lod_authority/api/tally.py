"""A build's account of its records."""

from collections import Counter
from pathlib import Path

from lod_authority.api.drafts import Draft
from lod_authority.api.report import BuildReport, Problem
from lod_authority.api.storing import Placed
from lod_authority.formats.item import Item


class Tally:
    def __init__(self, id_prefix: str) -> None:
        self.given_ids: dict[int, str] = {}  # by position, for the rows that had none
        self._id_prefix = id_prefix
        self._counts: Counter[str] = Counter()
        self._changes: Counter[tuple[str, str]] = Counter()
        self._problems: list[Problem] = []
        self._review: dict[tuple[str, str], Problem] = {}

    def rejected(self, file: Path, item: Item, cause: str) -> None:
        self._counts["rejected"] += 1
        self._problems.append(
            Problem(str(file), item.label, cause, item.position, item.id or None, True)
        )

    def skipped(self, file: Path, item: Item, note: str | None) -> None:
        self._counts["skipped"] += 1
        if note:
            self._problems.append(Problem(str(file), item.label, note, item.position, item.id))

    def placed(self, file: Path, item: Item, draft: Draft, placed: Placed) -> None:
        self._counts[placed.outcome] += 1
        if placed.outcome in ("updated", "withdrawn"):
            self._changes[placed.id, placed.outcome] += 1
        # An id that lacks the prefix would be another one when it is read back with it.
        if not draft.id and placed.outcome != "skipped" and placed.id.startswith(self._id_prefix):
            self.given_ids[item.position] = placed.id.removeprefix(self._id_prefix)
        for message in (*draft.faults, *placed.notes):
            self._problems.append(Problem(str(file), item.label, message, item.position, placed.id))
        for entity in placed.entities:
            for note in entity.review:
                problem = Problem(str(file), item.label, note, item.position, entity.id)
                self._review.setdefault((entity.id, note), problem)

    def report(self, round_trips: set[str]) -> BuildReport:
        """Two versions of a record, built a second time, end where they began: a round trip."""
        counts = self._counts.copy()
        for (record_id, outcome), times in self._changes.items():
            if record_id in round_trips:
                counts.update({outcome: -times, "unchanged": times})
        report = BuildReport(
            counts.total(), problems=self._problems, review=list(self._review.values())
        )
        for outcome, times in counts.items():
            setattr(report, outcome, times)
        return report
