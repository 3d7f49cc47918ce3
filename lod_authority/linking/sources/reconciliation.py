"""The client for any Reconciliation Service of version 0.1 or 0.2. Its scores are not read."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property, partial
from itertools import chain
from typing import Any, TypeVar
from urllib.parse import quote, unquote, urlencode

import msgspec

from lod_authority.linking.inquiries import CROWD, Inquiry
from lod_authority.linking.sources import Found, reconciliation_records as records
from lod_authority.linking.sources.fetching import Fetcher, TryAgain
from lod_authority.linking.sources.source import Source
from lod_authority.linking.sources.values import knowledge
from lod_authority.model.dates import exact_year
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.identifiers import (
    as_registered,
    is_space,
    read_identifier,
    registry_of,
)
from lod_authority.transport import host_of

_T = TypeVar("_T")
_JSON = "application/json"
_USUAL_BATCH, _LARGEST_BATCH = 10, 50
_PAGE = CROWD + 1  # so that a full page shows a crowd of namesakes
_SYNTAX = re.compile(r'[\\/:+!^~*?"(){}\[\]<>=&|]')  # which the GND's service would interpret
_SAMPLES = ("Q1", "118540238", "000000012146438X", "n79021164")  # to try a URI's beginning with


class ReconciliationService(Source):
    requests_per_batch = 2

    def __init__(self, fetcher: Fetcher, endpoint: str) -> None:
        super().__init__(fetcher, endpoint)
        self._url = endpoint
        try:
            read = partial(_decoded, records.Manifest)
            self._manifest = fetcher.get(endpoint, _JSON, read, may_be_page=True, fresh=True)
        except TryAgain as error:
            message = f"{endpoint} gives no manifest of a Reconciliation Service: {error}"
            raise InputError(message) from None
        self.name = host_of(endpoint)
        self.registry = _registry(self._manifest)
        self.batch = max(1, min(self._manifest.batch_size or _USUAL_BATCH, _LARGEST_BATCH))

    def look_up(self, inquiries: Sequence[Inquiry]) -> None:
        """One request for the candidates, and one for their facts."""
        asked = [(each, query) for each in inquiries for query in self._queries(each)]
        results = list(
            chain.from_iterable(
                self._results([query for _, query in asked[at : at + self.batch]])
                for at in range(0, len(asked), self.batch)
            )
        )
        facts = self._facts(sorted({str(each.id) for result in results for each in result}))
        for (inquiry, _), result in zip(asked, results, strict=True):
            bearers = [
                records.candidate_bearer(number, each, facts.get(str(each.id), {}))
                for each in result
                if (number := self._number(str(each.id)))
            ]
            inquiry.consider(Found(bearers, len(bearers)))

    def _queries(self, inquiry: Inquiry) -> list[dict[str, Any]]:
        """By each id that is known, and by name. Facts help the service to rank namesakes."""
        ours = inquiry.ours
        name = " ".join(_SYNTAX.sub(" ", inquiry.search_names[0]).split())
        query: dict[str, Any] = {"query": name, "limit": _PAGE}
        if inquiry.kind != "jurisdiction" and (type_id := self._manifest.type_for(ours.group)):
            query["type"] = type_id
        known = [as_registered(*each) for each in ours.identifiers]
        if ours.group == "person":
            years = ("birth", exact_year(ours.birth)), ("death", exact_year(ours.death))
            known += ((event, str(year)) for event, year in years if year)
        pids = {meaning: pid for pid, meaning in reversed(self._properties.items())}
        if hints := [{"pid": pids[key], "v": value} for key, value in known if key in pids]:
            query["properties"] = hints
        ids = (
            unquote(each.removeprefix(self.registry)) for each in inquiry.given + inquiry.numbers
        )
        return [*({"query": each, "limit": 1} for each in ids), *([query] if name else [])]

    def _results(self, queries: list[dict[str, Any]]) -> list[list[records.Candidate]]:
        keyed = {f"q{at}": query for at, query in enumerate(queries)}

        def read(body: bytes | None) -> list[list[records.Candidate]]:
            answers = _decoded(dict[str, records.Result], body)
            if keyed.keys() - answers.keys():
                raise RecordError("it leaves a query unanswered")
            return [answers[key].result[:_PAGE] for key in keyed]

        form = {"queries": json.dumps(keyed)}
        return self.fetcher.get(self._url, _JSON, read, form)

    def _facts(self, ids: list[str]) -> dict[str, records.Facts]:
        if not (ids and self._properties):
            return {}
        asked = {"ids": ids, "properties": [{"id": each} for each in self._properties]}
        read = partial(_decoded, records.Extension)
        rows = self.fetcher.get(self._url, _JSON, read, {"extend": json.dumps(asked)}).rows
        return {each: records.facts_in(row, self._properties) for each, row in rows.items()}

    @cached_property
    def _properties(self) -> dict[str, str]:
        """The service's properties that we can use, each with our name for it."""
        if (extend := self._manifest.extend) is None:
            return {}
        usual = knowledge("reconciliation")["unproposed"].get(self.registry, [])
        offered = [records.Named(each) for each in usual]
        url = extend.propose_properties.url
        # A manifest is no reason to call a host that the operator has not named.
        if not _same_host(url, self._url):
            url = self._url.partition("?")[0].rstrip("/") + extend.propose_properties.last_part
        types = self._manifest.type_for("person"), self._manifest.type_for("body")
        for type_id in dict.fromkeys(types):
            address = f"{url}?{urlencode({'type': type_id or ''})}"
            with suppress(TryAgain):  # a service need not propose anything
                read = partial(_decoded, records.Proposals)
                offered += self.fetcher.get(address, _JSON, read, may_be_page=True).properties
        return {str(each.id): meaning for each in offered if (meaning := records.meaning_of(each))}

    def _number(self, service_id: str) -> str | None:
        """The value of a judgement: a registry's number, or else a URI."""
        if is_space(self.registry):
            uri = service_id if is_space(service_id) else self.registry + quote(service_id)
            return uri if uri.isprintable() else None
        with suppress(RecordError):
            return read_identifier(self.registry, service_id)
        return None


def _decoded(shape: type[_T], body: bytes | None) -> _T:
    if body is None:
        raise RecordError("there is nothing at that address")
    try:
        return msgspec.json.decode(body, type=shape, strict=False)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise RecordError(f"it is not what the API describes ({error})") from None


def _same_host(one: str, other: str) -> bool:
    with suppress(ValueError):
        return is_space(one) and host_of(one) == host_of(other)
    return False


def _registry(manifest: records.Manifest) -> str:
    """The registry whose numbers the service gives, or else what its URIs begin with."""
    view, _, rest = manifest.view.url.partition("{{id}}")
    stems = [stem for stem in (manifest.identifier_space, "" if rest else view) if is_space(stem)]
    for stem in stems:
        if registry := next(filter(None, (registry_of(stem + each) for each in _SAMPLES)), None):
            return registry
    if spaces := [stem for stem in stems if stem.endswith(("/", "#", "=", ":"))]:
        return spaces[0]
    if stems:
        return stems[0] + "/"
    raise InputError("the service's manifest does not say what the URIs of its records are")
