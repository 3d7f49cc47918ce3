"""The client for ISNI's public search service."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from lod_authority.linking.sources import Found, sru
from lod_authority.linking.sources.fetching import Fetcher, checked_endpoint
from lod_authority.linking.sources.isni_records import read_search
from lod_authority.linking.sources.source import SearchService
from lod_authority.model.bearer import Bearer, Group
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import read_identifier

_T = TypeVar("_T")
_PARAMETERS = {"operation": "searchRetrieve", "version": "1.1", "recordSchema": "isni-b"}
# ISNI knows two kinds. A place may be there as its government, and a family as either.
_KINDS: dict[Group | None, Group] = {"person": "person", "body": "body", "place": "body"}


class Isni(SearchService):
    name, registry = "ISNI", "isni"
    endpoint = "https://isni.oclc.org"
    interval = 2.0  # no limit is published
    requests_per_batch = 1.5

    def __init__(self, fetcher: Fetcher, endpoint: str) -> None:
        super().__init__(fetcher, endpoint)
        self._base = f"{checked_endpoint(endpoint)}/sru/"

    def search(self, name: str, group: Group | None) -> Found:
        """By the words of the name. Persons and bodies share the index, so we part them."""
        if group == "work" or not sru.has_words(name):
            return Found([], 0)
        words = name.replace(",", " ")
        records, total = self._ask("pica.nw =", words, read_search, sortKeys="RLV,pica,0,,")
        kind = _KINDS.get(group)
        bearers = [bearer for bearer, _ in records if kind in (None, bearer.group)]
        return Found(bearers, total - (len(records) - len(bearers)))

    def fetch(self, number: str) -> Bearer | None:
        """The record, or that into which it was merged. None if the number is unknown."""
        number = read_identifier("isni", number)
        return self._ask("pica.isn =", number, partial(_holder, number))

    def _ask(self, clause: str, term: str, read: Callable[[bytes | None], _T], **more: str) -> _T:
        query = sru.query_string(clause, term, **_PARAMETERS, **more)
        return self.fetcher.get(f"{self._base}?{query}", "application/xml", read)


def _holder(number: str, body: bytes | None) -> Bearer | None:
    records, _ = read_search(body)
    holders = [bearer for bearer, _ in records if bearer.id == number]
    holders += (bearer for bearer, merged in records if number in merged)
    if records and not holders:
        raise RecordError(f"it is about another ISNI than {number}")
    return holders[0] if holders else None
