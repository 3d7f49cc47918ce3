"""A Wikidata item as a bearer, whether its claims come from a query or from the dump."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import starmap
from typing import NamedTuple

from lod_authority.linking.sources.values import Identifier, clean, distinct, knowledge, life_date
from lod_authority.model.bearer import Bearer, Group
from lod_authority.model.dates import exact_year
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import REGISTRIES, as_compared, read_identifier
from lod_authority.model.text import UNWRITABLE
from lod_authority.model.wikidata import PROPERTIES

_TIME = re.compile(r"\+?(-?)0*([0-9]{1,4})-([0-9]{2})-([0-9]{2})(?:T.*|Z)?")
_CENTURY, _DECADE, _YEAR, _DAY = 7, 8, 9, 11  # Wikibase's precisions
_GREGORIAN = 1583  # before it, RDF has the day in another calendar than a catalogue has
_MOST_NAMES = 60


class Claim(NamedTuple):
    key: str  # a property, "label", "alias", "description", or "precision of" a property
    value: str
    detail: str = ""  # a label's language, a time's precision, or a number's rank


Claims = Mapping[str, list[Claim]]


def item_bearer(item: str, claims: Iterable[Claim]) -> Bearer:
    grouped: defaultdict[str, list[Claim]] = defaultdict(list)
    for claim in claims:
        grouped[claim.key].append(claim)
    names = _names(grouped)
    birth, death = (_date(grouped, knowledge("wikidata")["dates"][e]) for e in ("birth", "death"))
    life = f"({birth or ''} – {death or ''})" if birth or death else ""
    about = (_text(each) for each in grouped["description"][:1])
    numbers = list(_numbers(grouped))
    valid = distinct(number for number, is_deprecated in numbers if not is_deprecated)
    return Bearer(
        item,
        names,
        _group(grouped),
        birth=birth,
        death=death,
        identifiers=(*valid, ("wikidata", item)),
        deprecated=distinct(number for number, _ in numbers if number not in valid),
        label=", ".join(filter(None, [" ".join([*names[:1], life]).strip(), *about])),
    )


def _text(claim: Claim) -> str:
    return clean(UNWRITABLE.sub("", claim.value))


def _names(claims: Claims) -> tuple[str, ...]:
    """The labels in the languages that we read best, the aliases, and then the other labels."""
    order = knowledge("wikidata")["languages"]["read"]
    read = [each for each in claims["label"] if each.detail in order]
    read.sort(key=lambda each: order.index(each.detail))
    return distinct(map(_text, [*read, *claims["alias"], *claims["label"]]))[:_MOST_NAMES]


def _group(claims: Claims) -> Group | None:
    known, classes = knowledge("wikidata"), {each.value for each in claims["P31"]}
    groups: list[Group] = [g for g, listed in known["classes"].items() if classes & set(listed)]
    groups += (g for g, signs in known["signs"].items() if any(claims[each] for each in signs))
    return groups[0] if groups else "body" if classes else None


def _numbers(claims: Claims) -> Iterator[tuple[Identifier, bool]]:
    for registry, prop in PROPERTIES.items():
        for _, value, rank in claims[prop]:
            with suppress(RecordError):
                is_own_form = REGISTRIES[registry].code and value.isprintable() and value.strip()
                number = value if is_own_form else read_identifier(registry, value)
                yield as_compared(registry, number), rank == "deprecated"


def _date(claims: Claims, properties: Iterable[str]) -> str | None:
    """Of the first property that has one. Dates that disagree become a choice of years."""
    for prop in properties:
        precisions = {time: each for _, time, each in sorted(claims[f"precision of {prop}"])}
        times = ((time, each or precisions.get(time, "")) for _, time, each in claims[prop])
        dates = sorted(distinct(starmap(_edtf, times)))
        if dates and all(dates[-1].startswith(each) for each in dates):
            return dates[-1]
        if years := distinct(life_date(str(exact_year(each) or "")) for each in dates):
            return years[0] if len(years) == 1 else f"[{','.join(years)}]"
    return None


def _edtf(time: str, precision: str) -> str | None:
    match, fineness = _TIME.fullmatch(time), int(precision) if precision.isdecimal() else _DAY
    if not match or fineness < (_YEAR if match[1] else _CENTURY):
        return None
    sign, year, month, day = match.groups()
    if fineness == _CENTURY:  # the year 1900 stands for the 19th century
        return life_date(f"{(int(year) - 1) // 100:02}XX")
    if fineness == _DECADE:
        return life_date(f"{int(year) // 10:03}X")
    parts = 1 if sign or int(year) < _GREGORIAN else fineness - _DECADE
    return life_date("-".join([sign + year, month, day][:parts]))
