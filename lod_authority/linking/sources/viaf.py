"""The client for VIAF, as it answers since January 2025."""

from urllib.parse import quote

from lod_authority.linking.sources import Found, sru
from lod_authority.linking.sources.fetching import Fetcher, TryAgain, checked_endpoint
from lod_authority.linking.sources.values import spaced_id
from lod_authority.linking.sources.viaf_records import Abandoned, read_cluster, read_search
from lod_authority.model.bearer import Bearer, Group
from lod_authority.model.identifiers import read_identifier, source_id

__all__ = ["ENDPOINT", "INTERVAL", "Viaf", "source_id"]

ENDPOINT = "https://viaf.org"
INTERVAL = 7.0  # no safe rate is documented, and a handful of quick requests brings a block

_JSON = "application/json"
_MOST_MERGES = 5
# Works and unknown kinds go to `mainHeadingEl`, the one other index known to have survived.
_INDEXES: dict[Group | None, str] = {
    "person": "personalNames",
    "family": "personalNames",
    "body": "corporateNames",
    "place": "geographicNames",
}


class Viaf:
    def __init__(self, fetcher: Fetcher, endpoint: str) -> None:
        self._fetcher = fetcher
        self._base = f"{checked_endpoint(endpoint)}/viaf"

    def search(self, name: str, group: Group | None) -> Found:
        """The clusters that have all the words of the name, the most widely held first."""
        if not sru.has_words(name):
            return Found([], 0)
        clause = f"local.{_INDEXES.get(group, 'mainHeadingEl')} all"
        query = sru.query_string(clause, name, sortKeys="holdingscount")
        return self._fetcher.get(f"{self._base}/search?{query}", _JSON, read_search)

    def fetch(self, viaf_id: str) -> Bearer | None:
        """The cluster, or that into which it was merged. None if unknown or withdrawn."""
        current = read_identifier("viaf", viaf_id)
        for _ in range(_MOST_MERGES + 1):
            record = self._fetcher.get(f"{self._base}/{current}", _JSON, _cluster)
            if isinstance(record, Bearer):
                return record
            if record.survivor is None:
                return None
            current = record.survivor
        raise TryAgain(f"the merges of the VIAF id {viaf_id} lead to no cluster")

    def by_source(self, code: str, local_id: str) -> Bearer | None:
        """The cluster that holds a library's record."""
        code = code.upper()
        if not (value := spaced_id(code, local_id)):
            return None
        url = f"{self._base}/sourceID/{quote(f'{code}|{value}', safe='')}"
        record = self._fetcher.get(url, _JSON, _cluster_or_nothing)
        if isinstance(record, Bearer):
            return record
        return self.fetch(record.survivor) if record.survivor else None


def _cluster(body: bytes | None) -> Bearer | Abandoned:
    return Abandoned(None) if body is None else read_cluster(body)


def _cluster_or_nothing(body: bytes | None) -> Bearer | Abandoned:
    """An unknown source id gets an empty answer rather than a 404."""
    empty = body is None or body.strip() in (b"", b"{}", b"[]", b'""', b"null")
    return _cluster(None if empty else body)
