"""Finding where the surname begins in a name in natural order (ZNAČKA 2.3.2)."""

import re

from lod_authority.model.text import fold
from lod_authority.rules import lexicon
from lod_authority.rules.persons import known_names
from lod_authority.rules.persons.name_index import bearers
from lod_authority.rules.persons.readings import Bearer, are_usual_together, is_patronymic, weighed
from lod_authority.rules.persons.usage import Usage, usage_for
from lod_authority.rules.persons.words import Element, Pieces, elements_of, is_initial, join
from lod_authority.rules.trace import Trace

# A reading with a smaller chance is flagged.
_SURE, _SURE_OF_A_FORENAME, _SURE_OF_A_FOREIGNER = 0.95, 0.85, 0.975


def surname_start(pieces: Pieces, bearer: Bearer, trace: Trace) -> int:
    """The index of the surname's first piece, a prefix included."""
    if len(pieces) == 2 and pieces[1].starts_word and pieces[0].role == "name":
        return 1
    if bearer.usage.compound == "last" or len(pieces) < 3:
        elements = elements_of(pieces, bearer.usage)
        _account_for_middle_names(pieces, elements, bearer.usage, bearer.gender, trace)
        return elements[-1].start
    best, *others = weighed(pieces, bearer)
    links = [each.text for each in pieces[2:-1] if each.role == "name" and _may_join(each.text)]
    for link in links[:1]:
        trace.doubt(f"In “{join(pieces)}”, “{link}” was taken to join two surnames; check it.")
        trace.alternative({"surname": pieces[-1].text})
    if others and best.chance < _sure_from(pieces, best.start, others[0].start, bearer):
        rival = others[0].start
        word = join(pieces[min(best.start, rival) : max(best.start, rival)])
        if best.start < rival:
            taken = "the first part of a double surname"
        else:
            taken = "a patronymic" if is_patronymic(word, bearer) else "a forename"
        trace.doubt(f"In “{join(pieces)}”, “{word}” was taken for {taken}; if not, give “surname”.")
    # The last word is offered too, for a foreigner whom the usage does not fit.
    for start in (*(other.start for other in others), len(pieces) - 1):
        if start != best.start and pieces[start].starts_word:
            trace.alternative({"surname": join(pieces[start:])})
    return best.start


def _sure_from(pieces: Pieces, best: int, rival: int, bearer: Bearer) -> float:
    """A listed forename needs less proof, and a foreigner more: the usage may not apply."""
    lists, word = bearer.usage.lists, pieces[rival].text
    if lexicon.key(pieces[min(best, rival)].text) in usage_for(None, "ar").prefixes:
        return 1.0  # Ben or Abu may be a forename, a surname or the prefix of one
    if rival < best and known_names.forename_genders(word, lists):
        usual = bearer.usage.unknown == "surname" and bearers(word).surname & set(lists)
        return _SURE if usual else _SURE_OF_A_FORENAME
    if rival < best and lists and are_usual_together(pieces[0].text, word, bearer.gender):
        return _SURE_OF_A_FORENAME  # Karl Wilhelm, in whatever country
    foreign = bearer.usage.letters and bearers(pieces[0].text).forename().isdisjoint(lists)
    return _SURE_OF_A_FOREIGNER if foreign else _SURE


def maiden_name_start(pieces: Pieces, usage: Usage, gender: str | None) -> int | None:
    """Where a surname stands before the entry element, and so needs a reference."""
    if usage.compound != "last" or usage.patronymics or len(pieces) < 3:
        return None
    elements = elements_of(pieces, usage)
    if len(elements) < 3 or (gender != "female" and not usage.bound_to_previous):
        return None
    word = pieces[elements[-2].stop - 1].text
    return None if is_initial(word) or _fits_as_forename(word, gender) else elements[-2].start


def _may_join(word: str) -> bool:
    return word in lexicon.words("conjunctions")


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
    trace.alternative({"surname": join(pieces[elements[-2].start :])})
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
