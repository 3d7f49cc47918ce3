"""The client for VIAF, as it answers since January 2025."""

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar
from urllib.parse import quote

from lod_authority.linking.inquiries import Inquiry
from lod_authority.linking.sources import Found, sru
from lod_authority.linking.sources.fetching import (
    Fetcher,
    FormatRefused,
    TryAgain,
    checked_endpoint,
)
from lod_authority.linking.sources.source import DumpFormat, SearchService
from lod_authority.linking.sources.values import spaced_id
from lod_authority.linking.sources.viaf_dump import read_line
from lod_authority.linking.sources.viaf_records import Abandoned, read_cluster, read_search
from lod_authority.model.bearer import Bearer, Group
from lod_authority.model.identifiers import REGISTRIES, read_identifier, source_id

__all__ = ["Viaf", "source_id"]

_T = TypeVar("_T")
# Other clients show that JSON is served, but OCLC documents only XML, which is asked for next.
_JSON, _XML = "application/json", "application/xml"
_MOST_MERGES = 5
# Works and unknown kinds go to `mainHeadingEl`, the one other index known to have survived.
_INDEXES: dict[Group | None, str] = {
    "person": "personalNames",
    "family": "personalNames",
    "body": "corporateNames",
    "place": "geographicNames",
}


class Viaf(SearchService):
    name, registry, record_name = "VIAF", "viaf", "cluster"
    endpoint = "https://viaf.org"
    interval = 7.0  # no safe rate is documented, and a handful of quick requests brings a block
    requests_per_batch, daily_quota = 1.5, 1000
    brings = ("isni",)  # which are often wrong
    dump = DumpFormat("a VIAF dump with a cluster or link on each line", read_line)

    def __init__(self, fetcher: Fetcher, endpoint: str) -> None:
        super().__init__(fetcher, endpoint)
        self._base = f"{checked_endpoint(endpoint)}/viaf"
        self._format = _JSON

    def groups_of(self, inquiry: Inquiry) -> list[Group | None]:
        """Most libraries give a country or a town as a geographic name, and some as a body."""
        return ["place", "body"] if inquiry.kind == "jurisdiction" else [inquiry.ours.group]

    def search(self, name: str, group: Group | None) -> Found:
        """The clusters that have all the words of the name, the most widely held first."""
        if not sru.has_words(name):
            return Found([], 0)
        clause = f"local.{_INDEXES.get(group, 'mainHeadingEl')} all"
        query = sru.query_string(clause, name, sortKeys="holdingscount")
        return self._get(f"search?{query}", read_search)

    def fetch(self, viaf_id: str) -> Bearer | None:
        """The cluster, or that into which it was merged. None if unknown or withdrawn."""
        current = read_identifier("viaf", viaf_id)
        for _ in range(_MOST_MERGES + 1):
            record = self._get(current, _cluster)
            if isinstance(record, Bearer):
                return record
            if record.survivor is None:
                return None
            current = record.survivor
        raise TryAgain(f"the merges of the VIAF id {viaf_id} lead to no cluster")

    def by_source(self, code: str, local_id: str) -> Bearer | None:
        """The cluster that holds a library's record."""
        if code in REGISTRIES and not REGISTRIES[code].code:
            return None
        code = code.upper()
        if not (value := spaced_id(code, local_id)):
            return None
        # LC's numbers have a route of their own, and the general one is empty for them.
        route, key = (
            ("lccn", source_id(code, value)) if code == "LC" else ("sourceID", f"{code}|{value}")
        )
        record = self._get(f"{route}/{quote(key, safe='')}", _cluster_or_nothing)
        if isinstance(record, Bearer):
            return record
        return self.fetch(record.survivor) if record.survivor else None

    def _get(self, path: str, read: Callable[[bytes | None], _T]) -> _T:
        url = f"{self._base}/{path}"
        if self._format == _JSON:
            with suppress(FormatRefused):
                return self.fetcher.get(url, _JSON, read, may_be_page=True)
            self._format = _XML
        return self.fetcher.get(url, _XML, read)


def _cluster(body: bytes | None) -> Bearer | Abandoned:
    return Abandoned(None) if body is None else read_cluster(body)


def _cluster_or_nothing(body: bytes | None) -> Bearer | Abandoned:
    """An unknown source id gets an empty answer rather than a 404."""
    empty = body is None or body.strip() in (b"", b"{}", b"[]", b'""', b"null")
    return _cluster(None if empty else body)
