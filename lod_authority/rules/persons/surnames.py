"""Finding where the surname begins in a name in natural order (ZNAČKA 2.3.2)."""

import re
from collections.abc import Sequence
from typing import TypeAlias

from lod_authority.model.text import fold
from lod_authority.rules import lexicon
from lod_authority.rules.persons import known_names
from lod_authority.rules.persons.usage import Usage
from lod_authority.rules.persons.words import Piece, is_initial, join
from lod_authority.rules.trace import Trace

Pieces = Sequence[Piece]
Element: TypeAlias = "slice[int, int, None]"


def surname_start(pieces: Pieces, usage: Usage, gender: str | None, trace: Trace) -> int:
    """The index of the surname's first piece, a prefix included."""
    elements = _elements(pieces, usage)
    if usage.compound == "last":
        _account_for_middle_names(pieces, elements, usage, gender, trace)
        return elements[-1].start
    for number, element in enumerate(elements[1:-1], 1):
        after = pieces[elements[number + 1].start]
        if after.role == "conjunction":
            return element.start
        if pieces[element.start].role != "name":
            if not (
                usage.two_surnames
                and _is_devotional(pieces[element], len(elements) - number - 1, trace)
            ):
                return element.start
        elif _is_first_surname(join(pieces[element]), pieces, after, usage, gender, trace):
            return element.start
    if len(elements) > 2 and (link := join(pieces[elements[-2]])) in lexicon.words("conjunctions"):
        trace.doubt(f"In “{join(pieces)}”, “{link}” may join two surnames; if so, give “surname”.")
    return elements[-1].start


def maiden_name_start(pieces: Pieces, usage: Usage, gender: str | None) -> int | None:
    """Where a surname stands before the entry element, and so needs a reference."""
    elements = _elements(pieces, usage)
    if usage.compound != "last" or usage.patronymics or len(elements) < 3:
        return None
    if gender != "female" and not usage.bound_to_previous:
        return None
    word = pieces[elements[-2].stop - 1].text
    return None if is_initial(word) or _fits_as_forename(word, gender) else elements[-2].start


def _elements(pieces: Pieces, usage: Usage) -> list[Element]:
    """The words of a name, each with the prefixes before it."""
    starts = [
        at
        for at, piece in enumerate(pieces)
        if at == 0 or (piece.starts_word and pieces[at - 1].role == "name")
    ]
    starts = [at for number, at in enumerate(starts) if number < 2 or not _bound(pieces, at, usage)]
    return [slice(*ends) for ends in zip(starts, [*starts[1:], len(pieces)], strict=True)]


def _bound(pieces: Pieces, at: int, usage: Usage) -> bool:
    """Whether a word only completes the surname before it."""
    pairs = (lexicon.key(join(pieces[at - 1 : at + size])) for size in (1, 2))
    return pieces[at].key in usage.bound_to_previous or any(p in usage.fixed_pairs for p in pairs)


def _is_devotional(element: Pieces, following: int, trace: Trace) -> bool:
    """Whether “del Pilar” or the like continues the forename."""
    if element[0].role != "prefix" or element[-1].key not in lexicon.words("devotional"):
        return False
    if following > 1 or not known_names.is_surname(element[-1].text, ["es"]):
        return True
    trace.doubt(f"“{join(element)}” was taken for the first surname; it may end the forename.")
    return False


def _is_first_surname(
    word: str, pieces: Pieces, after: Piece, usage: Usage, gender: str | None, trace: Trace
) -> bool:
    """Whether a middle word opens a double surname, or is one more forename."""

    def guess(surname: bool) -> bool:
        taken = "the first part of a double surname" if surname else "a forename or patronymic"
        trace.doubt(f"In “{join(pieces)}”, “{word}” was taken for {taken}; if not, give “surname”.")
        trace.alternative({"surname": join(pieces[pieces.index(after) - (not surname) :])})
        return surname

    if is_initial(word) or word.startswith("(") or word.islower():
        return False
    if lexicon.key(word) in lexicon.words("saint-bynames") and gender != "female":
        return False
    lists = usage.lists or known_names.all_lists()
    genders = known_names.forename_genders(word, lists)
    listed = any(known_names.is_surname(part, lists) for part in word.split("-"))
    if genders and gender == "female" and gender not in genders:
        return guess(listed or not usage.two_surnames)  # but María José is a woman's forename
    # Where middle words are mostly forenames, a family name may serve as one.
    surname_is_usual = usage.unknown == "surname" or gender == "female" or after.role != "name"
    if genders:
        return guess(usage.two_surnames) if listed and surname_is_usual else False
    if usage.maybe_patronymic and re.search(usage.maybe_patronymic, word) and gender != "female":
        # A patronymic stands before a surname; a first surname often stands before a byname.
        return guess(not _has_surname_ending(after.text, usage) and usage.name != "unknown")
    if known_names.is_forename(word):
        foreign_before_prefix = (
            after.role == "prefix"
            and gender not in known_names.forename_genders(word, known_names.all_lists())
        )
        return guess(listed) if listed or usage.two_surnames or foreign_before_prefix else False
    if listed or _has_surname_ending(word, usage):
        return surname_is_usual or guess(True)
    if gender == "female" and usage.female_endings and not word.endswith(usage.female_endings):
        return guess(True)
    before_prefix = after.role == "prefix" and not known_names.resembles_forename(word, lists)
    return guess(usage.unknown == "surname" or before_prefix)


def _has_surname_ending(word: str, usage: Usage) -> bool:
    return bool(usage.endings and re.search(usage.endings, word.lower()))


def _fits_as_forename(word: str, gender: str | None) -> bool:
    genders = known_names.forename_genders(word, known_names.all_lists())
    return gender in genders if gender else bool(genders)


def _account_for_middle_names(
    pieces: Pieces, elements: list[Element], usage: Usage, gender: str | None, trace: Trace
) -> None:
    if len(elements) < 3:
        return
    word = join(pieces[elements[-2]])
    either = usage.doubt_middle_names and known_names.is_surname(word, usage.lists)
    if is_initial(word) or (_fits_as_forename(word, gender) and not either):
        return
    if usage.patronymics:
        trace.cite("middle-name", f"the patronymic “{word}” stays with the forename")
        if not re.search("([oei]v|i|y)(c|ch|tch|na|a)?$|i[cn]h?n?a?$", fold(word)):
            trace.doubt(f"In “{join(pieces)}”, “{word}” was taken for a patronymic.")
        return
    finding = "married-name" if gender == "female" else "middle-name"
    trace.cite(finding, f"“{word}” stays with the forenames, as {usage.label} usage has it")
    if usage.doubt_middle_names or pieces[elements[-2].start].role != "name":
        trace.doubt(
            f"In “{join(pieces)}”, “{word}” was taken for a middle name; "
            "if it is part of a double surname, give “surname”."
        )
