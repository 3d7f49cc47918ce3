"""Matching the names of one file against those of others."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import asdict, dataclass, field
from itertools import chain
from typing import Any

from msgspec.structs import replace

from lod_authority.headings.drafts import Settings, draft_marc
from lod_authority.matcher import ranking
from lod_authority.matcher.pools import MemoryPool
from lod_authority.matcher.store_pool import GROUPS, bearer_of
from lod_authority.matcher.typed_dates import loose_date, with_typed_dates
from lod_authority.model.bearer import Bearer, Group
from lod_authority.model.description import KINDS
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.identifiers import as_compared
from lod_authority.model.marc import MarcRecord
from lod_authority.model.parse import parse_description
from lod_authority.model.text import tidy
from lod_authority.rules.language.transliteration import in_latin_script
from lod_authority.secrecy.public_part import public_part
from lod_authority.work.arguments import Progress, StrPath
from lod_authority.work.inputs import each_record
from lod_authority.work.reports import Problem

_GROUPS: dict[str, Group] = {str(kind): group for kind, group in GROUPS.items()} | {
    "corporate": "body"
}
_ALIASES = {"heading": "name"}
_SETTINGS = Settings((), None, "", replace=False)
# The keys that are read here. The others are a description's.
_OWN_KEYS = ("names", "titles", "heading", "kind", "birth", "death")


@dataclass(frozen=True, slots=True)
class Candidate:
    id: str
    name: str
    score: int  # from 0 to 100
    evidence: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Match:
    """What was found for one query."""

    record: str  # its id, or else its line
    name: str | None
    match: str | None
    doubt: str | None  # why there is no match
    candidates: tuple[Candidate, ...] = ()

    def as_json(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(slots=True)
class MatchReport:
    matches: list[Match] = field(default_factory=list)  # one for each query, in their order
    problems: list[Problem] = field(default_factory=list)
    review: list[Problem] = field(default_factory=list)  # what was guessed in reading the files


def match(
    queries: StrPath | Iterable[StrPath],
    against: StrPath | Iterable[StrPath],
    *,
    limit: int = 5,
    columns: Mapping[str, str] | None = None,
    against_columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> MatchReport:
    """Find each query among the candidates. The options are those of `lod-authority match`."""
    report = MatchReport()
    asked = list(_queries(queries, columns, encoding, report.problems, report.review))
    # Of several versions of a record the last counts, and it may be a deletion.
    candidates = read_bearers(against, against_columns, encoding, report.problems, report.review)
    try:
        known = {each.id: each for each in candidates}
    except InputError as error:
        raise InputError(str(error).replace("--column ", "--against-column ")) from None
    if not any(each.names for each in known.values()):
        cause = f": {report.problems[-1].message}" if report.problems else ""
        raise InputError(f"no candidate could be read{cause}")
    with closing(MemoryPool(each for each in known.values() if each.names)) as pool:
        for done, query in enumerate(asked, 1):
            report.matches.append(query if isinstance(query, Match) else _match(query, pool, limit))
            if progress:
                progress(done, len(asked))
    return report


def _queries(
    files: StrPath | Iterable[StrPath],
    columns: Mapping[str, str] | None,
    encoding: str | None,
    problems: list[Problem],
    review: list[Problem],
) -> Iterator[Bearer | Match]:
    """A query that cannot be read keeps its place, so that the answers stay in step."""
    told = len(problems)
    for bearer in chain(read_bearers(files, columns, encoding, problems, review), [None]):
        yield from (Match(p.id or p.record, None, None, p.message) for p in problems[told:])
        told = len(problems)
        if bearer:
            yield bearer


def _match(query: Bearer, pool: MemoryPool, limit: int) -> Match:
    outcome = ranking.match(query, pool.candidates(query, limit=limit), pool.rarity)
    candidates = (
        Candidate(each.bearer.id, each.bearer.label, score, tuple(each.evidence()))
        for each, score in outcome.scored(limit)
    )
    found = outcome.match.bearer.id if outcome.match else None
    return Match(query.id, query.label, found, outcome.doubt, tuple(candidates))


def read_bearers(
    files: StrPath | Iterable[StrPath],
    columns: Mapping[str, str] | None,
    encoding: str | None,
    problems: list[Problem],
    review: list[Problem] | None = None,
) -> Iterator[Bearer]:
    for _, item, bearer in each_record(
        files, columns, encoding, _bearer, problems, _ALIASES, review
    ):
        yield replace(bearer, id=bearer.id or item.id or f"{item.unit} {item.position}")


def _bearer(content: dict[str, Any] | MarcRecord) -> Bearer:
    if isinstance(content, MarcRecord):
        draft = draft_marc(content, _SETTINGS)
        if not draft.entities:
            return Bearer(draft.id or "")
        bearer = bearer_of(draft.entities[0], draft.source, draft.number or "")
        return replace(bearer, id=draft.id or "")
    return _described(content)


def _described(data: dict[str, Any]) -> Bearer:
    """A description, or a line with `names`, `titles` and years as numbers."""
    kind = data.get("kind")
    group = _GROUPS.get(str(kind).strip().lower())
    if kind and not group:
        raise RecordError(f"the kind “{kind}” is none of {', '.join(_GROUPS)}")
    rest = {key: value for key, value in data.items() if key not in _OWN_KEYS and value is not None}
    rest["kind"] = kind if kind in KINDS else "person" if group in (None, "person") else "body"
    rest.setdefault("name", data.get("heading"))
    if "names" in data:
        rest["forms"] = [*_texts(data, "names"), *rest.get("forms", ())]
    described = parse_description(rest)
    public = public_part(described, in_latin_script)
    names = [form.name for form in (*public.forms, *public.variants)]
    above = ". ".join(parent.forms[0].name for parent in public.parents)
    places = ", ".join(place[0].name for place in public.place)
    if above or (places and group not in (None, "person")):
        names = [
            ". ".join(filter(None, (above, name))) + f" ({places})" * bool(places) for name in names
        ] + names
    bearer = Bearer(
        public.id or "",
        tuple(names),
        group,
        birth=_date(data, "birth") or public.start or public.date,
        death=_date(data, "death") or public.end,
        titles=(*_texts(data, "titles"), *public.works),
        citations=public.sources,
        identifiers=tuple(as_compared(*each) for each in public.identifiers),
        label=names[0],
    )
    return with_typed_dates(bearer)


def _texts(data: dict[str, Any], key: str) -> list[str]:
    texts = data.get(key) or []
    if not (isinstance(texts, list) and all(isinstance(text, str) for text in texts)):
        raise RecordError(f"“{key}” must be a list of texts")
    return list(filter(None, map(tidy, texts)))


def _date(data: dict[str, Any], key: str) -> str | None:
    try:
        return loose_date(data.get(key), last=key == "death")
    except RecordError as error:
        raise RecordError(f"{key}: {error}") from None
