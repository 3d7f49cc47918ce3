"""Words that describe a meeting without naming it (ZNAČKA 3.6.2)."""

import re
from itertools import islice

from lod_authority.rules.bodies import places
from lod_authority.rules.bodies.context import Body
from lod_authority.rules.language import numbers
from lod_authority.rules.language.inflection import Word

REASONS = {
    "general": "only a general word stands for the meeting",
    "place": "only a general word and a place stand for the meeting",
    "theme": "the theme is not joined in grammar to the word for the meeting",
    "organiser": "only a general word and its organisers stand for the meeting",
}
_GATHERINGS = ("meeting", "committee", "legislature")
_GROUPS = ("group", "groupe", "gruppe", "gruppo", "grupo", "grupa", "skupina")  # of experts
# The end of a sentence, and not of an ordinal or an abbreviation.
_BREAK = re.compile(r"(?<=[^\W\d_]{4})(?<![IVXL]{4})[.?!] (?=[A-ZČŠŽÀ-Þ0-9])|\s?: | [–—] ")
_MARKS = frozenset(".?!:–—")
_ORGANISER = re.compile(
    "organi[sz]|sponsor|pokrovit|okrilj|izvedb|sodelov|z[aá][sš]tit|po[rř][aá]d|auspic|veranstalt"
)


def what_lacks(body: Body) -> str | None:
    """None if the words name the meeting, and else the key of the reason why they do not."""
    if _MARKS.isdisjoint(body.text) or not _BREAK.search(body.text):
        return _lack(body)
    parts = [body.named(part) for part in _BREAK.split(body.text)]
    about_meeting = [part for part in parts if _has_meeting_word(part)]
    return "theme" if about_meeting and all(map(_lack, about_meeting)) else None


def _lack(body: Body) -> str | None:
    words, lists = body.words, body.lists
    held = next((term for term in lists.terms(words, ("held",)) if term.span.start), None)
    rest = list(words[: held.span.start] if held else words)
    found = filter(None, (places.find_place(place, body) for place in body.facts.place))
    # A place that agrees with the noun, as a Latin adjective does, is part of a name.
    where = [
        span
        for span, form in found
        if body.linked(span, "of", "at") != span
        or lists.is_link(words[span.start - 1].key)
        or form.name.startswith(words[span.start].text)
    ]
    if len(rest) == 2 and rest[1].text.isdigit():
        return None  # a word and its year
    distinctive = (
        word
        for at, word in enumerate(rest)
        if not (is_generic(word, body) or is_date_word(word, body) or any(at in s for s in where))
    )
    telling = list(islice(distinctive, 1 if where or body.language == "en" else 3))
    # What follows “in” with a capital is a place, even where none is stated. English capitalises
    # themes too.
    at = (
        rest.index(telling[0])
        if 0 < len(telling) < 3 and not where and body.language != "en"
        else 0
    )
    if at and lists.has(rest[at - 1].key, "at") and telling[0].text[0].isupper():
        telling, where = [], [range(at, len(rest))]
    if telling or not _has_meeting_word(body):
        return None
    if held and _ORGANISER.search(body.quote(held.span).lower()):
        return "organiser"
    return "place" if held or where else "general"


def _has_meeting_word(body: Body) -> bool:
    words, lists = body.words, body.lists
    return any(lists.terms(words, _GATHERINGS)) or any(
        word.key in _GROUPS or lists.has_form(word.key, "meeting") for word in words
    )


def is_generic(word: Word, body: Body) -> bool:
    lists = body.lists
    if lists.is_link(word.key) or numbers.read_figures(word.text):
        return True
    if lists.has_form(word.key, "general", "frequency", "meeting", "proceedings"):
        return True
    if word.key in _GROUPS:
        return True
    terms = lists.terms([word], _GATHERINGS)
    return any(
        not t.compound or lists.has_form(t.compound.removesuffix("s"), "general") for t in terms
    )


def is_date_word(word: Word, body: Body) -> bool:
    return word.text.isdigit() or body.lists.has_form(word.key, "months")
