"""Identifying additions: titles, suffixes, and what tells namesakes apart (ZNAČKA 2.3.3, 2.4)."""

from collections.abc import Callable
from typing import NamedTuple

from lod_authority.model.dates import Date, dates_in
from lod_authority.model.description import Wording, in_language
from lod_authority.rules.context import Entry, Name, Person, Trace


class Addition(NamedTuple):
    text: str
    subfield: str = "c"  # of the MARC 21 X00 field


def title(name: Name, entry: Entry, person: Person, trace: Trace) -> Addition | None:
    """A sovereign's title, in the catalogue's language."""
    role = person.facts.role
    if role == "pope" and entry.sovereign:
        text: str | None = person.profile.words["pope"]
    elif entry.sovereign:
        text = _worded(name.form.title or person.facts.title, "title", person, trace)
    else:
        return None
    if not text:
        if role and role != "saint":
            trace.doubt("A ruler's heading needs the realm and title; give “title”.")
        return None
    trace.cite("pope" if role == "pope" else "ruler", f"the title “{text}” is added")
    return Addition(text)


def saint(name: Name, entry: Entry, person: Person, trace: Trace) -> Addition | None:
    if person.facts.role != "saint":
        return None
    text = _gendered("saint", name, person, trace)
    trace.cite("saint", f"“{text}” is added for a saint")
    return Addition(text)


def own_suffix(name: Name, entry: Entry, person: Person, trace: Trace) -> Addition | None:
    if not name.suffix:
        return None
    trace.cite("own-suffix", f"the author's own addition “{name.suffix}” is kept")
    return Addition(name.suffix)


def distinguish(name: Name, person: Person, trace: Trace) -> Addition | None:
    """For a namesake, the first distinction in the profile's order that the facts allow."""
    if not person.facts.namesake:
        return None
    for rule in person.profile.person["distinctions"]:
        if addition := DISTINCTIONS[rule](name, person, trace):
            trace.cite("namesake", f"“{addition.text}” is added to tell namesakes apart")
            return addition
    if not name.suffix:
        trace.doubt("Nothing tells this person from the namesake; give years or an occupation.")
    return None


def years(name: Name, person: Person, trace: Trace) -> Addition | None:
    birth, death = (
        next(iter(dates_in(d or "")), None) for d in (person.facts.birth, person.facts.death)
    )
    return Addition(_span(birth, death, person, trace), "d") if birth or death else None


def occupation(name: Name, person: Person, trace: Trace) -> Addition | None:
    titled = person.facts.role is None and person.facts.title
    text = _worded(titled or person.facts.occupation, "occupation", person, trace)
    return Addition(text) if text else None


def activity(name: Name, person: Person, trace: Trace) -> Addition | None:
    if not (dates := dates_in(person.facts.active or "")):
        return None
    span = _span(dates[0], dates[1] if dates[1:] else None, person, trace).strip("-")
    trace.doubt("The rulebook prints no pattern for years of activity; check their wording.")
    return Addition(f"{_gendered('active', name, person, trace)} {span}", "d")


def _span(start: Date | None, end: Date | None, person: Person, trace: Trace) -> str:
    dates = [date for date in (start, end) if date]
    if any(date.doubtful or "X" in date.year or date.years[0] < 1 for date in dates):
        trace.doubt("The rulebook prints no pattern for uncertain years or years BC; check them.")
    bc = " " + person.profile.words["bc"]
    ends_bc = end is not None and end.years[0] < 1
    first = _year(start) + bc * (start.years[0] < 1 and not ends_bc) if start else ""
    return f"{first}-{_year(end) + bc * ends_bc if end else ''}"


def _year(date: Date) -> str:
    if "X" in date.year:
        digits = date.year.lstrip("-0").replace("X", ".")
    else:
        digits = str(year if (year := int(date.year)) > 0 else 1 - year)
    return digits + "?" * date.doubtful


def _worded(wording: Wording, what: str, person: Person, trace: Trace) -> str | None:
    text = in_language(wording, person.profile.language)
    if wording and not text:
        text = wording[min(wording)]
        trace.doubt(f"The {what} “{text}” is not in the catalogue's language; translate it.")
    return text


def _gendered(word: str, name: Name, person: Person, trace: Trace) -> str:
    gender = person.gender(name) or ("female" if name.text.split()[0].endswith("a") else "male")
    if not person.facts.gender:
        trace.doubt(f"The gender is not stated, and was taken to be {gender}.")
    return person.profile.words[f"{word}-{gender}"]


RULES: dict[str, Callable[[Name, Entry, Person, Trace], Addition | None]] = {
    "title": title,
    "saint": saint,
    "own-suffix": own_suffix,
}
DISTINCTIONS = {"years": years, "occupation": occupation, "activity": activity}
