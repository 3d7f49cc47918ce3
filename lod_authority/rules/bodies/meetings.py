"""Meetings, exhibitions and fairs (ZNAČKA 3.6, 3.8.5; AACR2R 24.7, 24.8)."""

import re

from msgspec.structs import replace

from lod_authority.model.dates import Date, dates_in
from lod_authority.model.heading import NoHeadingError
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import naming, parts, places, qualifiers, unnamed, venues
from lod_authority.rules.bodies.context import Body, Element, Level, opening_capital
from lod_authority.rules.bodies.superiors import shorten
from lod_authority.rules.language import numbers
from lod_authority.rules.language.nominative import declines, nominative
from lod_authority.rules.language.vocabulary import vocabulary
from lod_authority.rules.trace import Trace

_YEAR = re.compile(r"1[5-9][0-9]{2}|20[0-9]{2}")


def name_of_meeting(body: Body, trace: Trace) -> Body:
    """Without its occasion, which becomes facts. A title with a `category` has only a number."""
    if _is_title(body):
        return body
    body = without_occasion(_without_proceedings(body, trace), trace, reading=True)
    body = _without_edition(_without_number(body, trace), trace)
    return _without_frequency(body, trace) if body.profile.follows("no-frequency") else body


def meeting(body: Body, trace: Trace) -> Level:
    """For a name that `name_of_meeting` has prepared."""
    found = body.found
    body, under = _placed(body, found, trace)
    parts.doubt_leftovers(body, trace)
    for rule in body.profile.body["name"]:
        if rule.endswith("article") and not under:
            body = naming.RULES[rule](body, trace)
    position = qualifiers.Position(under, "meeting")
    added = (qualifiers.category(body, position, trace), qualifiers.years(body, position, trace))
    name = body.text if found.startswith(body.text[:3]) else opening_capital(body.text)
    element = Element(
        name, tuple(filter(None, added)), _occasion(body, trace), "b" if under else "e"
    )
    trace.cite("meeting", f"the meeting is entered as “{name}”")
    elements = (*(under.elements if under else ()), element)
    governmental = bool(under and under.governmental)
    return Level(body.facts, "meeting", elements, (found, name), trace, governmental)


def _placed(body: Body, found: str, trace: Trace) -> tuple[Body, Level | None]:
    """A meeting stands under its own name, under its body's, or has no heading at all."""
    name = shorten(body, body.above)
    lack = None if _is_title(body) else unnamed.what_lacks(name.body)
    if body.above and lack != "organiser" and lack != "theme" and (lack or name.in_full):
        under = body.above[-1] if lack or not name.superior else name.superior
        trace.adopt(under.trace)
        for finding, words in name.dropped:
            trace.cite(finding, f"{words} is left out")
        reason = "does not identify it" if lack else "holds that of the body"
        trace.cite("meeting-of-body", f"the name {reason}, so it is a subheading")
        if not lack:
            trace.doubt(f"If “{found}” identifies the meeting by itself, leave out “parents”.")
            trace.alternative({"parents": None})
        return name.body, under
    series = lack in ("general", "place") and body.facts.number and body.words[1:]
    if series and body.profile.follows("numbered-is-named"):
        trace.doubt(
            f"“{found}” was taken for a name, since the meeting is one of a counted series."
        )
    elif lack:
        trace.cite(f"unnamed-{lack}", f"{unnamed.REASONS[lack]}, so it has no name")
        trace.cite("unnamed", "no name is made up for a meeting that has none")
        # A counted series is likely to go by these words, and the Czech file often takes them.
        likely = body.facts.number or (body.words[1:] and body.profile.follows("numbered-is-named"))
        if lack in ("place", "theme") or (lack == "general" and likely):
            trace.doubt(f"“{found}” was taken to describe a meeting, and not to name one.")
        raise NoHeadingError(trace.cited(), trace.review())
    return body, None


def _is_title(body: Body) -> bool:
    """Whether the name is a theme or a title, in which a year or a town is not the occasion."""
    if not body.facts.category:
        return False
    year, numbered = (body.facts.date or "")[:4], re.match(r"[0-9IVX]+\. ", body.text)
    dated = year and body.text.endswith(f" {year}") and body.words[2:] and _names_a_meeting(body)
    return not (dated or (numbered and (_names_a_meeting(body) or "ročník" in body.text)))


def _without_proceedings(body: Body, trace: Trace) -> Body:
    """The title of a meeting's papers holds its name, often in the genitive."""
    words, lists = body.words, body.lists
    start = 0
    while start < len(words) - 1 and (
        lists.has_form(words[start].key, "proceedings")
        or (start and lists.is_link(words[start].key))
    ):
        start += 1
    if not start or not any(lists.terms(words[:start], ("proceedings",))):
        return body
    rest = body.without(range(start))
    number = re.match(r"[0-9IVXL]+\. ", rest.text)
    opening, name = (number[0], rest.text[number.end() :]) if number else ("", rest.text)
    if declines(body.language) and (name := nominative(name, lists, ("meeting",)) or ""):
        rest = rest.named(opening + name)
        trace.doubt("The meeting's name was put in the nominative; check its endings.")
    if not _names_a_meeting(rest) or (declines(body.language) and not name):
        if any(lists.has_form(word.key, "meeting") for word in rest.words):
            trace.doubt(f"“{body.text}” seems to name a meeting's papers; give its own name.")
        return body
    trace.cite("meeting", f"{body.quote(range(start))} names the papers, and not the meeting")
    return rest


def without_occasion(body: Body, trace: Trace, reading: bool = False) -> Body:
    """The date and the place leave the end of the name, in whatever order they stand there.

    With `reading`, a town that no comma sets off is taken for the place too.
    """
    while True:
        shorter = _without_days(_without_date(_without_closing_edition(body, trace), trace), trace)
        shorter = venues.without_printed_place(shorter, trace)
        bare = shorter.profile.follows("closing-place")
        guesses = trace.aside()
        seated = venues.with_closing_town(shorter, guesses) if reading else shorter
        placeless = places.take_closing_place(seated, trace.aside(), bare)
        # If the place is all that tells a meeting, it stays to show why that is no name.
        shortened = placeless is not seated and _names_a_meeting(placeless)
        shortened = shortened and not (shorter.text == body.text and _ends_its_theme(body))
        if shortened and (body.above or not unnamed.what_lacks(placeless)):
            trace.adopt(guesses)
            trace.cite("meeting-omission", f"the place is taken out of “{shorter.text}”")
            shorter = placeless
        if shorter.text == body.text:
            return shorter
        body = shorter


def _ends_its_theme(body: Body) -> bool:
    """AACR2R 24.7A omits no place, so a stated one stays in a theme: “o hudbě v Brně”."""
    if body.profile.follows("closing-place") or not body.facts.place or ", " in body.text:
        return False
    words, lists = body.words, body.lists
    if body.place_taken or any(lists.terms(words, ("held",))):
        return False
    return any(word.text.lower() in lexicon.words("theme-links") for word in words)


def _without_date(body: Body, trace: Trace) -> Body:
    words = body.words
    start = len(words)
    while start and unnamed.is_date_word(words[start - 1], body):
        start -= 1
    if 1 < start < len(words) and body.text[: words[start - 1].start].endswith(", "):
        start -= body.lists.is_link(words[start - 1].key)  # “, on 2-4 July”
    span = range(start, len(words))
    if not any(_YEAR.fullmatch(word.text) for word in words[start:]):
        span = range(1 if _YEAR.fullmatch(words[0].text) and words[1:] else 0)
    if not (years := [words[at].text for at in span if _YEAR.fullmatch(words[at].text)]):
        return body
    stated, rest = [date.year for date in dates_in(body.facts.date or "")], body.without(span)
    if rest is body or (stated and years[-1] not in stated) or (not stated and len(years) > 1):
        return body
    # The year is an inseparable part of a name that says nothing else, or that leads up to it.
    if not _names_a_meeting(rest) or (span.start and body.lists.is_link(words[span.start - 1].key)):
        return body
    trace.cite("meeting-omission", f"the date {body.quote(span)} is taken out of the name")
    return replace(rest, facts=replace(rest.facts, date=rest.facts.date or years[0]))


def _without_days(body: Body, trace: Trace) -> Body:
    """The days and the month, where the place stood between them and the year."""
    name, comma, days = body.text.rpartition(", ")
    if not (comma and body.facts.date):
        return body
    words = body.named(days).words
    dated = all(unnamed.is_date_word(word, body) for word in words)
    if not dated or len({word.text.isdigit() for word in words}) < 2 or _YEAR.search(days):
        return body
    trace.cite("meeting-omission", f"the date “{days}” is taken out of the name")
    return body.named(name)


def _without_closing_edition(body: Body, trace: Trace) -> Body:
    words = body.words
    if len(words) < 3 or words[-1].text.lower() not in lexicon.words("editions"):
        return body
    figures = numbers.read_figures(words[-2].text)
    if not figures or body.facts.number not in (None, figures[0]):
        return body
    span = range(len(words) - 2, len(words))
    trace.cite("meeting-omission", f"the number {body.quote(span)} is taken out of the name")
    return replace(body.without(span), facts=replace(body.facts, number=figures[0]))


def _without_edition(body: Body, trace: Trace) -> Body:
    """A word such as “ročník” leaves with the number, and what depended on it is the name."""
    words, lists = body.words, body.lists
    start = int(len(words) > 2 and lists.has(words[0].key, "articles"))
    if not body.facts.number or words[start].text.lower() not in lexicon.words("editions"):
        return body
    end, in_genitive = start + 1, declines(body.language) and words[start].key != "edition"
    links = vocabulary("en") if declines(body.language) else lists
    while end < len(words) - 1 and not in_genitive and links.is_link(words[end].key):
        end += 1
    if (rest := body.without(range(end))) is body:
        return body
    trace.cite("meeting-omission", f"“{words[start].text}” leaves the name with the number")
    if in_genitive:
        rest = rest.named(opening_capital(nominative(rest.text, lists, ("meeting",)) or rest.text))
        trace.doubt(f"Check that “{rest.text}” is the meeting's name in the nominative.")
    return rest


def _names_a_meeting(body: Body) -> bool:
    words = [word for word in body.words if not numbers.read_figures(word.text)]
    return any(body.lists.terms(words, ("meeting",))) and (len(words) > 1 or len(body.text) > 5)


def _without_number(body: Body, trace: Trace) -> Body:
    found = _opening_number(body, trace) or _closing_number(body)
    if not found or body.facts.number not in (None, found[0]):
        return body
    number, span = found
    shorter = body.without(span)
    if shorter is body:
        return body
    trace.cite("meeting-omission", f"the number {body.quote(span)} is taken out of the name")
    return replace(shorter, facts=replace(body.facts, number=number))


def _opening_number(body: Body, trace: Trace) -> tuple[int, range] | None:
    words, lists = body.words, body.lists
    for at in range(min(1 + lists.has(words[0].key, "articles"), len(words) - 1)):
        if figures := numbers.read_figures(words[at].text):
            stop = body.text[words[at].end :].startswith(".")
            ordinal = figures[1] and not lists.is_link(words[at].key)  # Ve is Czech for “in”
            if ordinal or stop or unnamed.is_generic(words[at + 1], body):
                return figures[0], range(at, at + 1)
        elif lists.has(words[at].key, "articles"):
            continue  # the ordinals of a language take long to spell out
        elif spelt := numbers.read_ordinal(tuple(w.key for w in words[at:]), body.language):
            number, size = spelt
            span, after = range(at, at + size), words[at + size : at + size + 1]
            # The first three are ordinary words too (the Third World), and so is any in a title.
            ambiguous = not body.facts.number and (number < 4 or not _names_a_meeting(body))
            if ambiguous and after and not unnamed.is_generic(after[0], body):
                trace.doubt(f"{body.quote(span)} was taken for the meeting's number.")
            return number, span
    return None


def _closing_number(body: Body) -> tuple[int, range] | None:
    words = body.words
    number = numbers.roman_value(words[-1].text)
    # After a preposition or a third word it is more often a ruler's number.
    if number and (body.facts.number or len(words) < 4) and words[-1].text not in "LC":
        return number, range(len(words) - 1, len(words))
    return None


def _without_frequency(body: Body, trace: Trace) -> Body:
    words = body.words
    at = int(body.lists.has(words[0].key, "articles") and len(words) > 1)
    rest = body.without(range(at, at + 1))
    if not body.lists.has_form(words[at].key, "frequency") or not _names_a_meeting(rest):
        return body
    trace.cite("meeting-omission", f"the frequency “{words[at].text}” is taken out of the name")
    trace.doubt(f"The code omits “{words[at].text}”, but newer records often keep it; check it.")
    return rest


def _occasion(body: Body, trace: Trace) -> tuple[tuple[str, str], ...]:
    facts, added = body.facts, []
    if facts.number:
        added.append(("n", body.profile.style.meeting_number.format(facts.number)))
        trace.cite("meeting-number", f"the number {facts.number} is added")
    if date := _date(body, trace):
        added.append(("d", date))
        trace.cite("meeting-date", f"the date {date} is added")
    if facts.place and _shows_place(body):
        trace.cite("meeting-place", "the name already shows the place")
    elif facts.place:
        added.append(("c", places.place_qualifier(body, trace)))
        trace.cite("meeting-place", f"the place “{added[-1][1]}” is added")
    return tuple(added)


def _shows_place(body: Body) -> bool:
    """The Czech national file omits the place only where it is the name: Jiráskův Hronov."""
    if body.place_taken or not all(places.is_in_name(each, body) for each in body.facts.place):
        return False
    if not body.profile.follows("place-with-country"):
        return True
    return len(body.words) < 3 and not (body.facts.category or _names_a_meeting(body))


def _date(body: Body, trace: Trace) -> str | None:
    """The year or years; for a namesake the month, and then the day."""
    facts = body.facts
    dates = dates_in(facts.date or "")
    if not dates:
        return None
    first, last = dates[0], dates[-1]
    if facts.namesake and first.month and first.year == last.year and not facts.start:
        return _exact(first, facts.namesake > 1, body, trace)
    short = first.year[2:]
    years = (first.year, short, f"'{short}", f"’{short}")
    if any(word.text in years for word in body.words[1:]) and not _is_title(body):
        trace.cite("meeting-date", "the name already shows the year")
        return None
    return "-".join(dict.fromkeys(date.year.lstrip("0") for date in (first, last)))


def _exact(date: Date, with_day: bool, body: Body, trace: Trace) -> str:
    month, day = date.month or 1, date.day if with_day else None
    if not body.profile.follows("months-in-words"):
        return f"{date.year}-{month:02}" + (f"-{day:02}" if day else "")
    trace.doubt("The rulebook prints no pattern for a meeting's month; check it.")
    name = vocabulary(body.profile.language).written["months"][month - 1]
    return f"{date.year} {name}" + (f" {day}." if day else "")
