"""An agent's dates: from machine-readable values where it has them, and else from its text."""

import re
from functools import lru_cache

from lod_authority.formats.agents.agent import Agent
from lod_authority.formats.tables.columns.dates import NEAR
from lod_authority.formats.tables.columns.lives import ENDS, read_dates
from lod_authority.formats.tables.columns.words import REMEMBERED
from lod_authority.model.dates import split_date, year_span

_ISO = re.compile(r"(-?[0-9]{4})(?:-?([0-9]{2})(?:-?([0-9]{2}))?)?(?:T.*|Z|[+-][0-9]{2}:[0-9]{2})?")
_TWO_YEARS = re.compile("[0-9]{4}-[0-9]{4}")
_PADDED = re.compile("(-?[0-9]{4})-01-01T00:00:00")
_STILL = re.compile(r"present|ongoing|current|open|9999.*|2099.*|\.\.", re.IGNORECASE)


@lru_cache(REMEMBERED)
def iso_date(value: str | None) -> str | None:
    """EDTF for an ISO 8601 date, which databases fill up with zeros or a time of day."""
    if not value or not (found := _ISO.fullmatch(value.strip())) or not int(found[1]):
        return None
    date = re.sub("-00.*", "", "-".join(filter(None, ("_", found[2], found[3]))))
    return date if split_date(date := date.replace("_", found[1])) else None


def add_date(agent: Agent, key: str, text: str, unsure: bool = False) -> None:
    """`key` is `birth`, `death`, `active` or `life-dates`. A body has the same keys here."""
    if not text or _STILL.fullmatch(text):
        return
    if padded := _PADDED.match(text):
        agent.doubts.append(f"“{text}” was taken for the year alone.")
        text = padded[1]
    if text[4:5] in ("-", "Z", "+") and (date := iso_date(text)) and not _TWO_YEARS.match(text):
        text = date
    if key == "life-dates" and split_date(text):
        key = "birth"
        agent.doubts.append(f"The lone date “{text}” was taken for that of birth or founding.")
    reading = read_dates(key, text)
    agent.notes += filter(None, [reading.note])
    agent.doubts += filter(None, [reading.doubt])
    for its, date in reading.facts.items():
        agent.add(its, date + "?" * (unsure and date[-1].isdigit()))


def add_bounded(agent: Agent, key: str, earliest: str | None, latest: str | None) -> None:
    """A date that is known only to lie between two others."""
    first, last = iso_date(earliest), iso_date(latest)
    start, end = year_span(first), year_span(last)
    if key == "active" and (first or last):
        agent.add(key, f"{first or ''}/{last or ''}")
    elif first and last and start and start == end:
        shared = (a for a, b in ((first, last), (first[:-3], last[:-3])) if a == b and a[3:])
        agent.add(key, next(shared, f"{start[0]:04}" if start[0] > 0 else first[:5]))
    elif start and end and 0 < start[0] < end[0] <= start[0] + NEAR:
        agent.add(key, middle := f"{(start[0] + end[0]) // 2:04}~")
        agent.doubts.append(f"The {key} between {first} and {last} was entered as {middle}.")
    else:
        bounds = (("not before", earliest), ("not after", latest))
        said = " and ".join(f"{words} {date}" for words, date in bounds if date)
        agent.notes.append(f"{key}: “{said}” gives no year; it was left out")


def period_of(start: str | None, end: str | None) -> str | None:
    """The dates of a relation, for its wording."""
    start, end = (
        "" if not date or _STILL.fullmatch(date) else iso_date(date) or date
        for date in (start, end)
    )
    dash = " – " if "-" in start + end else "–"
    return (start if start == end else f"{start}{dash}{end}".strip()) or None


def date_of(agent: Agent, key: str) -> str | None:
    """The fullest of the dates that agree with the first. Any other is reported."""
    if not (dates := agent.all(key)):
        return None
    if agent.kind in ("body", "meeting") and key in ENDS:
        # A body may be founded anew, and then lasts from its first start to its last end.
        dates.sort(key=lambda date: year_span(date) or (0, 0), reverse=key == "death")
        key = ENDS[key]
    best = dates[0]
    for date in dates[1:]:
        if date.startswith(best.rstrip("?~")):
            best = date
        elif not best.startswith(date.rstrip("?~")):
            agent.doubts.append(f"The {key} is given as {best} and as {date}; the first was taken.")
    return best
