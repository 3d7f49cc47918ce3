"""The client for Wikidata, which is asked in SPARQL about hundreds of records at once."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from urllib.parse import urlsplit

import msgspec
from msgspec.structs import replace

from lod_authority.linking.inquiries import CROWD, Inquiry
from lod_authority.linking.sources import Found, wikidata_queries as queries
from lod_authority.linking.sources.fetching import Fetcher
from lod_authority.linking.sources.source import DumpFormat, Source
from lod_authority.linking.sources.values import Identifier, distinct
from lod_authority.linking.sources.wikidata_dump import read_line
from lod_authority.linking.sources.wikidata_items import Claim, item_bearer
from lod_authority.matcher.facts import SLACK, span
from lod_authority.model.bearer import Bearer
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import REGISTRIES, as_compared, as_registered
from lod_authority.model.wikidata import PROPERTIES

_RESULTS = "application/sparql-results+json"
_ITEM = re.compile(r"https?://www\.wikidata\.org/entity/(Q[1-9][0-9]*)")
_YEAR = re.compile(r"[+-]?[0-9]{1,4}(?=-)")
_MOST_NAMES = 2  # of a record that are looked for
_BY_CODE = {REGISTRIES[name].code: name for name in PROPERTIES}
Row = dict[str, str]
Years = tuple[int | None, int | None]  # of birth and death


class _Term(msgspec.Struct):
    value: str


class _Bindings(msgspec.Struct):
    bindings: list[dict[str, _Term]]


class _Results(msgspec.Struct):
    results: _Bindings


class Wikidata(Source):
    name, registry, record_name = "Wikidata", "wikidata", "item"
    endpoint = "https://query.wikidata.org/sparql"
    batch, requests_per_batch = 500, 3
    brings, is_bridge = ("viaf", "isni"), True
    dump = DumpFormat("Wikidata's JSON dump with an entity on each line", read_line)

    def __init__(self, fetcher: Fetcher, endpoint: str) -> None:
        super().__init__(fetcher, endpoint)
        self._url = endpoint

    @classmethod
    def needs_contact(cls, endpoint: str) -> bool:
        host = urlsplit(endpoint).hostname or ""
        return endpoint == cls.endpoint or host.endswith(".wikidata.org")

    def look_up(self, inquiries: Sequence[Inquiry]) -> None:
        """Three queries: for the numbers, for the names of the rest, and for the items' facts."""
        holders = self._holders({number for each in inquiries for number in _numbers(each)})
        numbered = {
            each: {
                item: number
                for number in _numbers(each)
                for item in holders.get(number, ())
                if item not in each.rejected
            }
            for each in inquiries
        }
        rest = [each for each in inquiries if not numbered[each]]
        labelled = self._labelled({name for each in rest for name in _labels(each)})
        namesakes = {
            each: {item: years for name in _labels(each) for item, years in labelled[name].items()}
            for each in rest
        }
        likely = {each: _likeliest(each, namesakes[each]) for each in rest}
        items = self._items({item for of in (*numbered.values(), *likely.values()) for item in of})
        for each in inquiries:
            held = numbered[each].items()
            found = [_holding(items[item], number) for item, number in held if item in items]
            found += (items[item] for item in likely.get(each, ()) if item in items)
            each.consider(Found(found, len(namesakes.get(each, found))))

    def _holders(self, numbers: set[Identifier]) -> dict[Identifier, list[str]]:
        """The items that have each number. A merged item is followed to the one that survives."""
        own = {number: [number[1]] for number in numbers if number[0] == self.registry}
        holders: defaultdict[Identifier, list[str]] = defaultdict(list)
        for row in self._select(queries.by_number(numbers)) if numbers else ():
            key, number = row.get("key", ""), row.get("number", "")
            if item := _item(row.get("survivor")) or _item(row.get("item")):
                holders[key, _item(number) or number.replace(" ", "")].append(item)
        return own | holders

    def _labelled(self, names: set[str]) -> defaultdict[str, dict[str, Years]]:
        items: defaultdict[str, dict[str, Years]] = defaultdict(dict)
        for row in self._select(queries.by_name(names)) if names else ():
            if item := _item(row.get("item")):
                items[row.get("name", "")][item] = _year(row.get("born")), _year(row.get("died"))
        return items

    def _items(self, ids: set[str]) -> dict[str, Bearer]:
        claims: defaultdict[str, list[Claim]] = defaultdict(list)
        for row in self._select(queries.facts(ids)) if ids else ():
            if item := _item(row.get("item")):
                key, value = row.get("key", ""), row.get("value", "")
                detail = row.get("detail", "").rpartition("#")[2].removesuffix("Rank").lower()
                claims[item].append(Claim(key, _item(value) or _as_entered(key, value), detail))
        return {item: item_bearer(item, sorted(each)) for item, each in claims.items()}

    def _select(self, query: str) -> list[Row]:
        return self.fetcher.get(self._url, _RESULTS, _rows, {"query": query}, may_be_page=True)


def _rows(body: bytes | None) -> list[Row]:
    if body is None:
        raise RecordError("there is no SPARQL endpoint at that address")
    try:
        rows = msgspec.json.decode(body, type=_Results).results.bindings
    except (msgspec.DecodeError, UnicodeError, RecursionError):
        # A query that runs out of time is cut off after the status 200 has been sent.
        raise RecordError("it is cut off, or is no result of a SPARQL query") from None
    return [{name: term.value for name, term in row.items()} for row in rows]


def _item(iri: str | None) -> str | None:
    return match[1] if (match := _ITEM.fullmatch(iri or "")) else None


def _year(time: str | None) -> int | None:
    return int(match[0]) if (match := _YEAR.match(time or "")) else None


def _as_entered(key: str, value: str) -> str:
    """RDF has a year 0 for 1 BC, which the items themselves have not."""
    if (
        key not in ("label", "alias")
        and "T00:" in value
        and (year := _year(value)) is not None
        and year < 1
    ):
        return f"{year - 1}-00-00T"
    return value


def _numbers(inquiry: Inquiry) -> Iterable[Identifier]:
    """A library knows the form of its own numbers best, so one that looks odd is asked too."""
    numbers = (as_registered(*each) for each in inquiry.ours.identifiers)
    numbers = ((_BY_CODE.get(name, name), value) for name, value in numbers)
    return [each for each in numbers if each[0] in (*PROPERTIES, "wikidata")]


def _holding(item: Bearer, number: Identifier) -> Bearer:
    """The number may have been found on an item that was merged into this one."""
    return replace(item, identifiers=distinct([*item.identifiers, as_compared(*number)]))


def _labels(inquiry: Inquiry) -> list[str]:
    """Wikidata has a person's name in the natural order."""
    names = inquiry.search_names
    if inquiry.ours.group == "person":
        names = [" ".join(reversed(name.split(", "))) for name in names]
    return list(dict.fromkeys(names))[:_MOST_NAMES]


def _likeliest(inquiry: Inquiry, namesakes: dict[str, Years]) -> list[str]:
    """Those whose years fit ours come first, and those whose years clash are left out."""
    ours = span(inquiry.ours.birth), span(inquiry.ours.death)
    fits = {
        item: [
            own[0] - SLACK <= year <= own[1] + SLACK
            for own, year in zip(ours, years, strict=True)
            if own and year is not None
        ]
        for item, years in namesakes.items()
        if item not in inquiry.rejected
    }
    possible = (item for item, each in fits.items() if any(each) or not each)
    return sorted(possible, key=lambda item: (-sum(fits[item]), int(item[1:])))[:CROWD]
