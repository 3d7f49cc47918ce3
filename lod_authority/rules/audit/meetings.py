"""A meeting's number, date and place."""

import re

from msgspec.structs import replace

from lod_authority.model.marc import Field
from lod_authority.rules.audit.bodies import body_of
from lod_authority.rules.audit.context import Audit, Fault, name_of, with_subfield, with_subfields
from lod_authority.rules.audit.qualifiers import place_fault
from lod_authority.rules.bodies import places
from lod_authority.rules.bodies.context import Body, opening_capital
from lod_authority.rules.bodies.meetings import without_occasion
from lod_authority.rules.bodies.unnamed import is_generic
from lod_authority.rules.language import numbers
from lod_authority.rules.language.inflection import keys_of
from lod_authority.rules.trace import Trace

Parts = list[tuple[str, str]]
_ORDER = "ndc"
_DATE = re.compile(r"[0-9]{4}(-[0-9]{4}|-[01][0-9](-[0-3][0-9])?| \w+( [0-9]+\.)?)?")
_IN_NAME = re.compile(
    r"(.+) \(((?:[0-9]{1,3}\.? ?[:;] ?)?[0-9]{4} ?[:;] ?[^()]+|[0-9]{1,3}\.? ?[:;] ?[0-9]{4})\)"
)


def _occasion(heading: Field) -> tuple[int, Parts]:
    """Where the number, date and place begin, and each of them without its punctuation."""
    own = list(name_of(heading))
    if heading.tag not in ("110", "111") or any(code == "k" for _, code, _ in own):
        return len(own), []
    start = len(own)
    while start > 1 and own[start - 1][1] in _ORDER:
        start -= 1
    parts = [(code, re.sub(r"^\(|\s*[:;,]$|\)\.?$", "", text)) for _, code, text in own[start:]]
    return start, parts


def _rebuilt(heading: Field, start: int, parts: Parts, audit: Audit) -> Field:
    size = len(list(name_of(heading)))
    separator = audit.profile.style.between_qualifiers.rstrip()
    written = []
    for at, (code, text) in enumerate(parts):
        following = parts[at + 1][0] if parts[at + 1 :] else None
        # Records under RDA set several places apart by a semicolon.
        end = ")" if not following else ";" if code == following == "c" else separator
        written.append((code, "(" * (at == 0) + text + end))
    rest = list(heading.subfields[size:])
    if written and rest and rest[0][0] == "t":
        written[-1] = (written[-1][0], written[-1][1] + ".")
    return with_subfields(heading, [*heading.subfields[:start], *written, *rest])


def wrong_field(heading: Field, audit: Audit) -> Fault | None:
    start, parts = _occasion(heading)
    if heading.tag != "110" or not parts or start > 1:
        return None
    mended = Field("111", "2 ", heading.subfields)
    return Fault("subfield", "a meeting under its own name belongs in field 111", mended)


def uncoded_occasion(heading: Field, audit: Audit) -> Fault | None:
    start, parts = _occasion(heading)
    inside = _IN_NAME.fullmatch(heading.subfields[start - 1][1])
    if heading.tag != "111" or parts or not (inside and audit.coded):
        return None
    found = re.split(r" ?[:;] ?", inside[2])
    codes = "dcc" if re.match("[0-9]{4}", found[0]) else "ndc"
    shorter = with_subfield(heading, start - 1, inside[1])
    mended = _rebuilt(shorter, start, list(zip(codes, found, strict=False)), audit)
    return Fault("subfield", "the number, date and place belong in $n, $d and $c", mended)


def printed_occasion(heading: Field, audit: Audit) -> Fault | None:
    """A place, and any date, that still follow the name as they were printed."""
    start, parts = _occasion(heading)
    name, stated = heading.subfields[start - 1][1], dict(parts)
    if (heading.tag != "111" and not parts) or ", " not in name or "(" in name or "c" in stated:
        return None
    body, trace = body_of(name, audit), Trace(audit.profile)
    shorter = without_occasion(replace(body, facts=replace(body.facts, kind="meeting")), trace)
    if not shorter.place_taken:
        return None
    what = "what seems to be the place" if trace.doubts else "the place"
    found = {"d": shorter.facts.date, "c": places.place_qualifier(shorter, trace)} | stated
    ordered = [(code, text) for code in _ORDER if (text := found.get(code))]
    mended = _rebuilt(with_subfield(heading, start - 1, shorter.text), start, ordered, audit)
    return Fault("meeting-omission", f"{what} leaves the name and becomes a qualifier", mended)


def omissions(heading: Field, audit: Audit) -> Fault | None:
    """A number or a year that is still in the name."""
    start, parts = _occasion(heading)
    body = body_of(heading.subfields[start - 1][1], audit)
    if (heading.tag != "111" and not parts) or len(body.words) < 2:
        return None
    if numbered := _opening_number(body):
        what, (number, name) = "number", numbered
        part = ("n", audit.profile.style.meeting_number.format(number))
    elif (dated := _closing_year(body)) and dict(parts).get("d", dated[0]) == dated[0]:
        what, part, name = "year", ("d", dated[0]), dated[1]
    else:
        return None
    others = (each for each in parts if each[0] != part[0])
    ordered = sorted([part, *others], key=lambda each: _ORDER.index(each[0]))
    mended = _rebuilt(with_subfield(heading, start - 1, name), start, ordered, audit)
    return Fault("meeting-omission", f"the {what} leaves the name and becomes a qualifier", mended)


def _opening_number(body: Body) -> tuple[int, str] | None:
    first, *rest = words = body.words
    figures = numbers.read_figures(first.text)
    shaped = figures and figures[1] and len(first.text) > 1 and not body.lists.is_link(first.key)
    if figures and (shaped or body.text[first.end] == "."):
        number, size = figures[0], 1
    else:
        number, size = numbers.read_ordinal(keys_of(body.text), body.language) or (0, 0)
        if not number or size >= len(rest) or not is_generic(words[size], body):
            return None
    if re.match("stol|cent|jahrh", words[size].key):
        return None  # the theme is a century
    return number, opening_capital(body.text[words[size].start :])


def _closing_year(body: Body) -> tuple[str, str] | None:
    match = re.fullmatch(r"(.+?),? ((?:1[89]|20)[0-9]{2})", body.text)
    separable = any(body.lists.terms(body.words, ("meeting",)))
    if match and separable and not body.lists.is_link(body.words[-2].key):
        return match[2], match[1]
    return None


def occasion(heading: Field, audit: Audit) -> Fault | None:
    start, parts = _occasion(heading)
    if not parts:
        return None
    for at, (code, text) in enumerate(parts):
        if problem := _part(code, text, audit):
            finding, message, right = problem
            if not right:
                return Fault(finding, message)
            parts[at] = right
            return Fault(finding, message, _rebuilt(heading, start, parts, audit))
    ordered = sorted(parts, key=lambda part: _ORDER.index(part[0]))
    mended = _rebuilt(heading, start, ordered, audit)
    if ordered != parts:
        return Fault("meeting-order", "the order is number, date, place", mended)
    several_places = [code for code, _ in parts].count("c") > 1
    if mended.text.count("(") != mended.text.count(")"):
        return Fault("punctuation", "a bracket has no partner")
    if mended == heading or (several_places and mended.text == heading.text.replace(" ;", ";")):
        return None
    separator = audit.profile.style.between_qualifiers
    message = f"the number, date and place stand in one bracket, set apart by “{separator}”"
    return Fault("meeting-punctuation", message, mended)


def _part(code: str, text: str, audit: Audit) -> tuple[str, str, tuple[str, str] | None] | None:
    if code != "d" and re.fullmatch("[0-9]{4}", text):
        return "subfield", f"the year {text} belongs in $d", ("d", text)
    if code == "c":
        problem = place_fault(text, audit, needs_country=True)
        return problem and (problem[0], problem[1], (code, problem[2]) if problem[2] else None)
    if code == "d":
        if _DATE.fullmatch(text):
            return None
        years = list(dict.fromkeys(re.findall("[0-9]{4}", text)))
        right = (code, "-".join(years[:2])) if years else None
        return "meeting-date", f"the date “{text}” is given as the year", right
    figures = numbers.read_figures(re.sub(r"\.?( .*)?$", "", text, count=1))
    spelt = (numbers.read_ordinal(keys_of(text), code) for code in (audit.profile.language, "en"))
    number = figures or next(filter(None, spelt), None)
    written = audit.profile.style.meeting_number.format(number[0]) if number else None
    if written == text or re.fullmatch(r"[0-9]+\.?-[0-9]+\.?", text):
        return None
    message = f"the number “{text}” is written “{written}”" if written else f"“{text}” is no number"
    return "meeting-number", message, (code, written) if written else None
