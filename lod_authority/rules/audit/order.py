"""Whether a person's name stands in the right order (ZNAČKA 2.3.2, 2.3.4)."""

import re

from lod_authority.model.dates import year_span
from lod_authority.model.marc import Field
from lod_authority.rules import lexicon
from lod_authority.rules.audit.context import Audit, Fault, is_person, with_subfield
from lod_authority.rules.audit.persons import formed, name_and_mark
from lod_authority.rules.persons import known_names
from lod_authority.rules.persons.context import END_OF_MIDDLE_AGES
from lod_authority.rules.persons.words import is_initial

_END_OF_BYNAMES = 1600
_END_OF_RELIGIOUS_BYNAMES = 1800
_SURNAME = re.compile(r"\w+(ová|[sc]k[áý]|[oe]vi[cčć]|ić)")
# Endings of trades, origins and diminutives, which make surnames and hardly any forenames.
_AT_HOME = {
    "sl": re.compile(r"\w{3,}(ar|ec|nik|šek|šak|ič|ač)"),
    "hr": re.compile(r"\w{3,}(ar|ec|ak|ač)"),
    "cs": re.compile(r"\w{3,}(ář|ař|ec|ák|ý)"),
}
_ADJECTIVE_OF_PLACE = re.compile(r"\w+[sšč]k[ia]")
_LATIN = re.compile(r"\w+(us|is|es|anna|ensa)")


def swapped_names(heading: Field, audit: Audit) -> Fault | None:
    name, mark = name_and_mark(heading)
    first, _, last = name.partition(", ")
    if not (is_person(heading) and last and known_names.is_forename(first)):
        return None
    # A forename of the catalogue's language may be a surname elsewhere.
    home = [audit.profile.language]
    native = known_names.forename_genders(first, home) and not known_names.is_surname(first, home)
    at_home = native and (known_names.is_surname(last, home) or _ends_as_surname(last, audit))
    if known_names.is_forename(last) or not (
        at_home or (_is_surname(last) and not _is_listed(first))
    ):
        return None
    mended = with_subfield(heading, 0, f"{last}, {first}{mark}")
    return Fault("surname", "the forename seems to stand in place of the surname", mended)


def inversion(heading: Field, audit: Audit) -> Fault | None:
    name, mark = name_and_mark(heading)
    words = name.split()
    if not is_person(heading) or len(words) < 2 or re.search("[,(]", name):
        return None
    coded_so = heading.indicators[0] == "1"
    if not coded_so and (heading.first("bc") or _may_keep_its_order(words, heading, audit)):
        return None
    surname_last = _is_surname(words[-1]) or words[-1].endswith("ý")
    if known_names.is_forename(words[0]) and (coded_so or surname_last or not audit.coded):
        right, sure = formed(None, name, audit)[0], coded_so or surname_last
    elif _has_surname_first(words, coded_so, audit):
        right, sure = f"{words[0]}, {' '.join(words[1:])}", coded_so or _is_surname(words[0])
    elif coded_so and not heading.first("b"):
        return Fault("surname", "the name is coded as inverted, but has no comma")
    else:
        return None
    if right == name:
        return None
    mended = with_subfield(Field(heading.tag, "1 ", heading.subfields), 0, f"{right}{mark}")
    message = "the name should be entered under the surname, with a comma"
    return Fault("surname", message if sure else f"if it has a surname, {message}", mended)


def _may_keep_its_order(words: list[str], heading: Field, audit: Audit) -> bool:
    """An early author does, and so may anyone whose forename is followed by a byname."""
    year, last = _last_year(heading, audit), words[-1]
    if year is not None and year < _END_OF_BYNAMES:
        return audit.coded or year < END_OF_MIDDLE_AGES or not _is_surname(last)
    if audit.coded or _is_surname(last) or (year or 0) > _END_OF_RELIGIOUS_BYNAMES:
        return False
    between = (part for word in words[1:] for part in re.findall(r"^\w+['’]|^\w+$", word))
    latin = _LATIN.fullmatch(last) and known_names.forename_genders(words[0], ["la"])
    return bool(latin or _ADJECTIVE_OF_PLACE.fullmatch(last)) or any(
        part.islower() and lexicon.key(part) in lexicon.words("byname-links") for part in between
    )


def _has_surname_first(words: list[str], coded_so: bool, audit: Audit) -> bool:
    first, last = words[0], words[-1]
    if not (known_names.is_forename(last) or is_initial(last)):
        return False
    if coded_so or audit.coded:
        return coded_so
    # A string that ends in a forename is as often a title, a cryptonym or a firm.
    if is_initial(first) or not all(word[0].isupper() for word in words):
        return False
    return bool(_is_surname(first) or _ends_as_surname(first, audit) or audit.birth)


def _last_year(heading: Field, audit: Audit) -> int | None:
    if years := re.findall("[0-9]{3,4}", heading.first("d") or ""):
        return int(years[-1])
    stated = year_span(audit.death) or year_span(audit.birth)
    return stated[0] if stated else None


def _is_listed(word: str) -> bool:
    return known_names.is_surname(word, known_names.all_lists())


def _is_surname(word: str) -> bool:
    return _is_listed(word) or bool(_SURNAME.fullmatch(word))


def _ends_as_surname(word: str, audit: Audit) -> bool:
    endings = _AT_HOME.get(audit.profile.language)
    return bool(endings and endings.fullmatch(word))
