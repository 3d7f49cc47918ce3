"""Reading a name as it is printed into its parts (ZNAČKA 2.3.1.1).

A list number, dates, other names and whatever follows a comma are taken off here, so that the rules
of a profile see the name alone. What cannot be explained is left out with a review note.
"""

import re

from msgspec.structs import replace

from lod_authority.model.description import Form
from lod_authority.rules import lexicon
from lod_authority.rules.persons import dignities, known_names, titles
from lod_authority.rules.persons.asides import read_brackets, read_marked_name, with_dates
from lod_authority.rules.persons.commas import read_commas
from lod_authority.rules.persons.context import Name, Person
from lod_authority.rules.persons.name_index import bearers
from lod_authority.rules.persons.printed_dates import UNMARKED_START, life_dates
from lod_authority.rules.persons.words import is_suffix
from lod_authority.rules.trace import Trace

_LIST_NUMBER = re.compile(
    r"""(?: [(\[\#]? \d{1,4} (?:\.\d{1,3})* [a-z]? (?: \.\) | [.):\]] | \ [-–—] ) \ ?  # 1. 2) 3 -
          | \(? (?: [a-zčšž] | [IVX]{1,4}\.? ) \) \ ?                                 # a) IV)
          | [-–—•·*] \                                                                # a bullet
          | (?: \#?\d{1,4} | [IVX]{2,4}\. ) \ (?=\S+\ \S)          # but not the 50 of 50 Cent
        ) (?=[^\W\d_]|['’„"])""",
    re.VERBOSE,
)
# Whole words, and initials before the last of them. P. may stand for pater.
_PLAIN = re.compile(r"(?:(?:[^\W\d_]{2,}|[A-OQ-Z]\.) )*[^\W\d_]{2,}")
_RUN_TOGETHER = re.compile(r"(?<=[^\W\d_]\.)(?=([^\W\d_]{3}))")
_HALF_SPACED_HYPHEN = re.compile(r"(?<=\w{3})(?:- | -)(?=[A-ZÀ-ÞČĆĐŘŠŽ])")
_IN_QUOTES = re.compile(r'^["„“»]([^"„“”»«]+)["“”«]$')
_ELLIPSIS = re.compile(r"(?<=[^\W\d]) (?:\.\.\.|…)(?= |$)")
_MOST_DATES = 4  # places at which they may begin


def read_parts(form: Form, person: Person, trace: Trace) -> Name:
    plain = _is_plain(form.name)
    name = Name(form, form.name, form.uses, form.surname, form.nickname, is_plain=plain)
    if plain or name.stands_as_written or form.type in ("initials", "acronym"):
        return name
    steps = (_tidied, read_brackets, _closing_dates, read_marked_name, read_commas)
    for step in (*steps, dignities.leading_dignity):
        read = step(name, person, trace)
        name = read if read is name or any(map(str.isalnum, read.text)) else name
    return name


def without_list_number(text: str, trace: Trace) -> str:
    if not (number := _LIST_NUMBER.match(text)):
        return text
    trace.cite("no-element", f"the list number “{number[0].strip()}” is left out")
    if number[0][0] in "IVX" and ")" not in number[0]:
        trace.doubt(f"“{number[0].strip()}” was taken for a list number, and not a ruler's.")
    return text[number.end() :]


def _is_plain(text: str) -> bool:
    """The short way for most names."""
    if not text.istitle():
        return False
    words = text.lower().split()
    whole_words = text.replace(" ", "").isalpha() and min(map(len, words)) > 1
    if not (whole_words or _PLAIN.fullmatch(text)):
        return False
    credited = words[2:] and titles.credit_length(text.split())
    return not credited and _telling_words().isdisjoint(words)


@lexicon.derived
def _telling_words() -> frozenset[str]:
    lists = (
        *("honorifics", "honorifics-without-stop", "offices", "ranks", "suffixes"),
        "titles-that-are-names",
    )
    listed = (entry.split()[-1] for name in lists for entry in lexicon.words(name))
    return dignities.dignity_words().union(listed)


def _tidied(name: Name, person: Person, trace: Trace) -> Name:
    """Without a list's number and closing mark, and with the space that dr.Ana spares."""
    text = without_list_number(name.text, trace)
    if quoted := _IN_QUOTES.match(text):
        text = quoted[1]
    if "." in text or "…" in text:
        text = _RUN_TOGETHER.sub(lambda gap: " " * gap[1].istitle(), _ELLIPSIS.sub("", text))
    if "-" in text:
        text = _HALF_SPACED_HYPHEN.sub("-", text)
    text = text.strip("† ").rstrip(",;:*/ ")
    before, _, last = text.rpartition(" ")
    if before and last.endswith(".") and _is_whole_word(last, inverted="," in before):
        text = text.removesuffix(".")
    return replace(name, text=text)


def _is_whole_word(dotted: str, inverted: bool) -> bool:
    """Whether a closing full stop ends the line, and no abbreviation."""
    word = dotted.removesuffix(".")
    if len(word) < 3 or not word.istitle() or titles.is_degree(dotted) or is_suffix(dotted):
        return False
    return known_names.is_forename(word) if inverted else len(word) > 4 or any(bearers(word))


def _closing_dates(name: Name, person: Person, trace: Trace) -> Name:
    """The lone year of a Master of 1515, with no comma before it, is part of his name."""
    for gap in list(UNMARKED_START.finditer(name.text))[:_MOST_DATES]:
        rest, printed = name.text[: gap.start()], name.text[gap.end() :]
        if (dates := life_dates(printed)) and ("year" not in dates or rest.endswith(",")):
            return with_dates(replace(name, text=rest.rstrip(",-–— ")), dates, printed, trace)
    return name
