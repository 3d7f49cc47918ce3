"""The dates in a person's heading."""

import re

from msgspec.structs import replace

from lod_authority.model.dates import exact_year, is_reversed, read_date, split_date
from lod_authority.model.description import Description
from lod_authority.model.errors import RecordError
from lod_authority.model.marc import Field
from lod_authority.rules.audit.context import (
    Audit,
    Fault,
    is_person,
    name_of,
    with_subfield,
    with_subfields,
)
from lod_authority.rules.language.inflection import words_of
from lod_authority.rules.language.vocabulary import vocabulary
from lod_authority.rules.persons.context import person_of
from lod_authority.rules.persons.years import life_years
from lod_authority.rules.profile import Profile
from lod_authority.rules.trace import Trace

_BORN = re.compile(r"(?i)^(\*|b\.|born|nar\.|narozen[aá]?|r\.|roj\.|rođ\.|geb\.) ?")
_DIED = re.compile(r"(?i)^(†|\+|d\.|died|zemř\.|zemřela?|u\.|um\.|gest\.) ?")
_ACTIVE = re.compile(r"(?i)^(fl\.|floruit|active) ?")
_DASH = re.compile(r" ?(?:--|[-–—‐−/]) ?| (?:až|do|to) ")
_STRAY = re.compile(
    r"[ ,]*\(?((?:[*†] ?|(?:asi|nar\.|zemř\.) )?[0-9]{4} ?[-–] ?(?:[0-9]{4})?|-[0-9]{4})\)?([.,]?)$"
)
_LONGEST_LIFE = 120
_LATEST_YEAR = 2100


def misplaced_dates(heading: Field, audit: Audit) -> Fault | None:
    if not is_person(heading) or any(code == "d" for _, code, _ in name_of(heading)):
        return None
    for at, code, text in name_of(heading):
        if stray := _STRAY.search(text):
            name = [(code, text[: stray.start()] + ",")] if stray.start() else []
            parts = [*heading.subfields[:at], *name, ("d", stray[1] + stray[2])]
            mended = with_subfields(heading, [*parts, *heading.subfields[at + 1 :]])
            where = f"in ${code}, and belong in $d" if audit.coded else "without their comma"
            return Fault("dates", f"the dates stand {where}", mended)
    return None


def form_of_dates(heading: Field, audit: Audit) -> Fault | None:
    found = next(((at, text) for at, code, text in name_of(heading) if code == "d"), None)
    if not is_person(heading) or not found:
        return None
    at, whole = found
    followed = at + 1 < len(heading.subfields)
    text = re.sub(r"(?<=[0-9a-zí-]{4})[.,]$|(?<=[0-9]{3})[.,]$", "", whole) if followed else whole
    if _is_in_words(text, audit):
        right: str | None = _DASH.sub(
            "-", _ACTIVE.sub(audit.profile.words["active-male"] + " ", text)
        )
    elif years := read_years(text):
        if problem := _implausible(*years):
            return Fault("dates", f"in “{text}” {problem}")
        right = _written(*years, audit)
    else:
        return Fault("dates", f"“{text}” cannot be read as years of birth and death")
    if right in (text, None):
        return None
    mended = with_subfield(heading, at, f"{right}{whole[len(text) :]}")
    return Fault("dates", f"the dates “{text}” are written “{right}”", mended)


def dates_of_record(heading: Field, audit: Audit) -> Fault | None:
    """The heading against the dates that the record states elsewhere."""
    if not is_person(heading) or heading.first("t"):
        return None
    text, stated = heading.first("d"), (audit.birth, audit.death)
    if not text:
        if "years" not in audit.profile.person["obligatory"]:
            return None
        if not (right := _written(*stated, audit)):
            return _no_years(heading, audit)
        *rest, (code, last) = heading.subfields
        mended = with_subfields(heading, [*rest, (code, last.rstrip(",") + ","), ("d", right)])
        return Fault("years", "the record has years that the heading lacks", mended)
    for what, ours, theirs in zip(("birth", "death"), read_years(text) or (), stated, strict=False):
        year, other = exact_year(ours), exact_year(theirs)
        if year and other and year > 0 and year != other and not (ours or "").endswith(("?", "~")):
            return Fault(
                "dates", f"the heading has the {what} in {year}, and the record in {other}"
            )
    if re.fullmatch("[0-9]{4}-", text) and (
        right := audit.death and _written(text[:4], audit.death, audit)
    ):
        mended = with_subfields(
            heading, [(c, right if c == "d" else v) for c, v in heading.subfields]
        )
        return Fault("dates", "the record has a year of death that the heading lacks", mended)
    return None


def _no_years(heading: Field, audit: Audit) -> Fault | None:
    if audit.profile.style.both_years:
        return Fault("years", "the years are obligatory")
    # Another addition stands where they cannot be found (Ekinović Micak 5.3).
    if "person" not in audit.profile.covers or heading.first("c"):
        return None
    return Fault("years", "the heading has no years, which are obligatory if they can be found")


def _is_in_words(text: str, audit: Audit) -> bool:
    """Years of activity, centuries and exact days, of which only the dash is checked."""
    words, lists = audit.profile.words, vocabulary(audit.profile.language)
    return (
        text.startswith((words["active-male"], words["active-female"]))
        or bool(_ACTIVE.match(text) or re.search("stol[ej]", text))
        or any(lists.has(word.key, "months") for word in words_of(text))
    )


def dates_of_heading(text: str, profile: Profile) -> dict[str, str]:
    """The `birth` and `death`, or the `active`, that a heading's dates give."""
    text = re.sub(r",$|(?<=[0-9])\.$", "", text)
    words = "|".join(re.escape(profile.words[f"active-{sex}"]) for sex in ("female", "male"))
    period = re.sub(f"^({words}) ", "", _ACTIVE.sub("", text))
    birth, death = read_years(period) or (None, None)
    if period != text:
        return {"active": "/".join(filter(None, (birth, death)))} if birth or death else {}
    return {key: date for key, date in (("birth", birth), ("death", death)) if date}


def read_years(text: str) -> tuple[str | None, str | None] | None:
    """The birth and the death in EDTF, from any way of writing them."""
    text = text.strip("()[] ")
    if _DIED.match(text):
        text = "-" + _DIED.sub("", text)
    ends = [_DIED.sub("", end) for end in _DASH.split(_BORN.sub("", text))]
    start, end = (each.strip() for each in [*ends, ""][:2])
    if re.fullmatch("[0-9]{2}", end) and re.fullmatch("[0-9]{4}", start):
        end = f"{int(start[:2]) + (end < start[2:])}{end}"
    if era := re.search(r" (p[rř]\.|b\.? ?c).*", end, re.IGNORECASE):
        start += era[0] * (bool(start) and not re.search("[a-zA-Z]\\.?$", start))
    try:
        birth, death = (_year(each) for each in (start, end))
    except RecordError:
        return None
    return (birth, death) if len(ends) < 3 and (birth or death) else None


def _year(text: str) -> str | None:
    if re.fullmatch(r"\.{4}|\?*|_*", text):
        return None
    if unknown := re.fullmatch(r"([0-9]{0,3})(\.{1,2})(\??)( p[rř].*)?", text):
        digits = (unknown[1] + "X" * len(unknown[2])).zfill(4)
        if len(digits) == 4:
            return "-" * bool(unknown[4]) + digits + unknown[3]
    if day := re.fullmatch(r"[0-9]{1,2}\. ?[0-9]{1,2}\. ?([0-9]{4})|([0-9]{4})\.", text):
        text = day[1] or day[2]
    return read_date(re.sub("(?i)^(cca|approx|kolem|okolo)\\.?", "ca.", text))


def _implausible(birth: str | None, death: str | None) -> str | None:
    born, died = (date and date.years[0] for date in map(split_date, (birth or "", death or "")))
    if is_reversed(birth, death):
        return "the death is before the birth"
    if born and died and died - born > _LONGEST_LIFE and "X" not in f"{birth}{death}":
        return f"the life is longer than {_LONGEST_LIFE} years"
    if max(born or 0, died or 0) > _LATEST_YEAR or (born and 0 < born < 250 and not death):
        return "a year is not plausible"
    return None


def _written(birth: str | None, death: str | None, audit: Audit) -> str | None:
    facts = Description((), birth=birth, death=death)
    person = person_of(replace(facts, living=bool(birth and not death)), audit.profile)
    return life_years(person, Trace(audit.profile))
