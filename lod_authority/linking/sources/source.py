"""All that a run knows of a source."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar, NamedTuple

from lod_authority.linking.inquiries import Inquiry
from lod_authority.linking.sources import Found
from lod_authority.linking.sources.fetching import Fetcher
from lod_authority.model.bearer import Bearer, Group
from lod_authority.model.dates import exact_year


class DumpFormat(NamedTuple):
    description: str  # what a file of another kind is said not to be
    # None for a line of no interest. A RecordError skips the line; an InputError refuses the file.
    read_line: Callable[[str], Bearer | None]


class Source(ABC):
    name: str
    registry: str  # of its numbers: a key of `REGISTRIES`, or an identifier space
    record_name = "record"  # what it calls one of its records
    endpoint: ClassVar[str] = ""  # of the public service
    interval: ClassVar[float] = 1.0  # seconds between requests
    batch = 1  # the records that are looked up together
    requests_per_batch: float = 1  # for the estimate
    daily_quota: int | None = None
    brings: tuple[str, ...] = ()  # the registries whose numbers are taken from a linked record
    # The numbers that a bridge brings are accepted, and so it is asked about linked records too.
    # Those of any other source are candidates.
    is_bridge = False
    dump: ClassVar[DumpFormat | None] = None

    def __init__(self, fetcher: Fetcher, endpoint: str) -> None:
        self.fetcher = fetcher

    @classmethod
    def needs_contact(cls, endpoint: str) -> bool:
        """Whether the service there demands its caller's address."""
        return False

    @abstractmethod
    def look_up(self, inquiries: Sequence[Inquiry]) -> None:
        """Have each inquiry consider its candidates. Raises `TryAgain` or `Paused`."""


class SearchService(Source):
    """A source that answers one question at a time, and is asked no more than is needed."""

    @abstractmethod
    def search(self, name: str, group: Group | None) -> Found: ...

    @abstractmethod
    def fetch(self, number: str, /) -> Bearer | None: ...

    def by_source(self, code: str, local_id: str) -> Bearer | None:
        """The record that holds a library's number, if the service can be asked for that."""
        return None

    def groups_of(self, inquiry: Inquiry) -> list[Group | None]:
        """Among which names to search, in order."""
        return [inquiry.ours.group]

    def look_up(self, inquiries: Sequence[Inquiry]) -> None:
        for inquiry in inquiries:
            for found in self._answers(inquiry):
                inquiry.consider(found)
                if inquiry.outcome.match:
                    break

    def _answers(self, inquiry: Inquiry) -> Iterator[Found]:
        """By our own ids, then by the numbers that are candidates already, and then by name."""
        # Together, so that each link that a person has given is checked.
        yield Found([known for number in inquiry.given if (known := self.fetch(number))], 1)
        for code, value in inquiry.ours.identifiers:
            if known := self.by_source(code, value):
                yield Found([known], 1)
        for number in inquiry.numbers:
            if known := self.fetch(number):
                yield Found([known], 1)
        for group in self.groups_of(inquiry):
            yield from self._by_name(inquiry, group)

    def _by_name(self, inquiry: Inquiry, group: Group | None) -> Iterator[Found]:
        first, *others = inquiry.search_names
        found = self.search(first, group)
        yield found
        year = exact_year(inquiry.ours.birth) or exact_year(inquiry.ours.death)
        if found.total > len(found.bearers) and year and group == "person":
            yield self.search(f"{first} {year}", group)
        words = set(re.findall(r"\w+", first))
        for other in [name for name in others if not words <= set(re.findall(r"\w+", name))][:1]:
            if not found.total:
                yield self.search(other, group)
