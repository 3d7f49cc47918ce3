"""Finding the parts of a heading that comes as one string."""

import re

from lod_authority.model.marc import Field
from lod_authority.model.qualifiers import has_own_stop
from lod_authority.rules import lexicon
from lod_authority.rules.language.inflection import words_of
from lod_authority.rules.language.vocabulary import CLASSES, UNITS, guess_language, vocabulary
from lod_authority.rules.persons.words import is_numeral

_OCCASION = re.compile(r"(.+) (\([^()]*[0-9][^()]*\))")
_NUMBERED = re.compile(r"\((?:[0-9IVXL]{1,6}\w{0,2}\.?(?: ?[:;,]|\)$)|[0-9]{4}(?:-[0-9]+)? ?[:;,])")


def parse_heading(text: str, kind: str | None, language: str) -> Field:
    """The punctuation stays where it is, so that the checks can see it."""
    kind = kind or _guess_kind(text, language)
    if kind == "person":
        return _person(text)
    if kind in ("work", "family"):
        return (
            Field("130", " 0", (("a", text),))
            if kind == "work"
            else Field("100", "3 ", (("a", text),))
        )
    name, occasion = text, []
    if kind == "meeting" and (match := _OCCASION.fullmatch(text)):
        name = match[1]
        occasion = [(_code(part), part) for part in re.split(r"(?<=[:;]) ?", match[2])]
        if all(code == "c" for code, _ in occasion):
            name, occasion = text, []
    first, *rest = _elements(name)
    subfields = (("a", first), *(("b", each) for each in rest), *occasion)
    tag = "111" if kind == "meeting" and not rest else "110"
    return Field(tag, "1 " if kind == "jurisdiction" else "2 ", subfields)


def _guess_kind(text: str, language: str) -> str:
    words = words_of(text.partition(" (")[0])
    lists = vocabulary(guess_language(words, (language,)))
    if _NUMBERED.search(text) and not re.match(r"[^ ]+, ", text):
        return "meeting"
    if re.match(r"(\S+ ){0,2}\S+, ", text) and " (" not in text.partition(", ")[0]:
        return "person"
    if any(lists.terms(words, ("meeting",))) and not lists.head(words):
        return "meeting"
    corporate = any(lists.terms(words, (*CLASSES, *UNITS, "state"))) or len(_elements(text)) > 1
    return "body" if corporate or re.search(r" \([^0-9]", text) else "person"


def _person(text: str) -> Field:
    first, *parts = re.split(r"(?<=,) (?=\S)", text)
    # Forenames follow the first comma, unless a title or a year does.
    inverted = bool(parts) and parts[0][0].isupper() and not re.search("[0-9]{3}", parts[0][:6])
    inverted = inverted and not any(map(is_numeral, first.rstrip(",").split()[-1:]))
    if inverted or (parts and lexicon.key(parts[0].split()[0]) in lexicon.words("honorifics")):
        first += f" {parts.pop(0)}"
    added = [("d" if re.search(r"[0-9]|\.\.", part) else "c", part) for part in parts]
    return Field("100", f"{int(inverted)} ", (("a", first), *added))


def _elements(text: str) -> list[str]:
    elements, start = [], 0
    for stop in re.finditer(r"\. (?=[^a-zčšž(])(?![^()]*\))", text):
        before = text[start : stop.start() + 1]
        if not has_own_stop(before) or re.search(r", [0-9IVX]+\.$", before):
            elements.append(before)
            start = stop.end()
    return [*elements, text[start:]]


def _code(part: str) -> str:
    bare = part.strip("() :;")
    if re.search("[0-9]{4}", bare):
        return "d"
    return "n" if re.fullmatch(r"[0-9]{1,3}\w{0,2}\.?|[IVXL]+\.?", bare) else "c"
