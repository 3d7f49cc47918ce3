"""Reading and comparing the names of rulers and popes, of which every word is translated."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from lod_authority.matcher.clues import Clue, texts
from lod_authority.matcher.knowledge import listed, table
from lod_authority.matcher.personal_names import TOKEN, WITH_TITLE, Reading
from lod_authority.matcher.places import country_of
from lod_authority.matcher.words import Likeness, Word, is_forename, likeness, word
from lod_authority.rules import lexicon
from lod_authority.rules.language.countries import nation_in
from lod_authority.rules.language.inflection import words_of
from lod_authority.rules.persons.sovereigns import papal_name, regnal_name

_NUMERAL = re.compile(r"(?=[IVX])X{0,3}(IX|IV|V?I{0,3})")
# A comma before the number: Ferdinand, II. A lone letter with only a full stop is an initial.
_SET_OFF = re.compile(r"^([^,]+),(?= (?:[IVX]{2,}\b|[IVX]$|[IVX]\.?, [^\W\d]))")
_PARTS = re.compile("[,(]")


class Ruler(NamedTuple):
    forenames: tuple[Word, ...]
    numeral: str
    ranks: frozenset[str]
    realms: frozenset[str]  # as they are listed, or else a country's code, or else the word
    addition: str  # the words of the ranks and realms


@lru_cache(1 << 14)
def ruler(name: str) -> Ruler | None:
    """None unless a regnal number follows the forenames, or a rank is set off from them."""
    if not name.strip() or WITH_TITLE.search(name):
        return None
    entry, *parts = _PARTS.split(_SET_OFF.sub(r"\1", name))
    words = list(map(word, TOKEN.findall(regnal_name(entry, "keep") if entry.strip() else "")))
    # Before the forenames may stand a rank, and adjectives in small letters.
    start = next((i for i, w in enumerate(words) if not (_is_rank(w) or w.text.islower())), 0)
    end = next((i for i, w in enumerate(words) if _NUMERAL.fullmatch(w.text)), len(words))
    later = [word(token) for part in parts for token in TOKEN.findall(part)]
    added = [w for w in (*words[:start], *words[end + 1 :], *later) if not w.plain[:1].isdigit()]
    numeral = words[end].text if end < len(words) else ""
    ranks = frozenset(_meanings("ranks")[each.plain] for each in added if _is_rank(each))
    if not (0 < end - start < 5 and (ranks or numeral)) or _is_rank(words[start]):
        return None
    if any(each.is_initial and each.text.isupper() for each in words[end + 1 : end + 2]):
        return None  # the I of “Master I.F.P.” is an initial too
    others = (w for w in added if not (_is_rank(w) or w.plain in listed("body", "empty")))
    realms = frozenset(_realm(each) for each in others if each.plain not in listed("ruler", "idle"))
    return Ruler(tuple(words[start:end]), numeral, ranks, realms, texts(added))


def without_house(name: str) -> Ruler | None:
    """A ruler who may be entered under a house, as under a surname: Wettin, August II., König."""
    found = map(ruler, (name, name.partition(", ")[2]))
    return next((each for each in found if each and is_forename(each.forenames[0])), None)


def by_forenames(one: Ruler) -> Reading:
    """As a file has it that enters a ruler under the first forename, and gives no title."""
    return Reading(one.forenames[:1], one.forenames[1:], True, one.numeral)


def compare(ours: Ruler, theirs: Ruler) -> list[Clue] | None:
    """None if they have not the same forenames, and so are best compared as any other names."""
    if len(ours.forenames) != len(theirs.forenames) or not all(
        map(_are_one_name, ours.forenames, theirs.forenames)
    ):
        return None
    one, other = texts(ours.forenames), texts(theirs.forenames)
    clues = [Clue("ruler")]
    clues += [Clue("forename-same", (one,)) if one == other else Clue("ruler-name", (one, other))]
    if ours.numeral and theirs.numeral:
        same = ours.numeral == theirs.numeral
        numerals = (ours.numeral, theirs.numeral)
        clues.append(Clue("generation-same" if same else "generation-differs", numerals))
    elif ours.numeral or theirs.numeral:
        clues.append(Clue("generation-lacking", (ours.numeral or theirs.numeral,)))
    additions = (ours.addition, theirs.addition)
    # There is one line of popes and one of emperors, but only the realm tells two kings apart.
    one_line = ours.ranks & theirs.ranks & {"pope", "emperor", "empress"}
    if "pope" in one_line or ours.realms & theirs.realms:
        rivals = ours.ranks and theirs.ranks and not ours.ranks & theirs.ranks
        clues.append(Clue("addition-differs" if rivals else "realm-same", additions))
    elif (ours.realms and theirs.realms) or (
        ours.ranks and theirs.ranks and not ours.ranks & theirs.ranks
    ):
        clues.append(Clue("realm-differs", additions))
    elif one_line:
        clues.append(Clue("realm-same", additions, 0.5))
    return clues


def papal_forms(one: Word) -> list[Word]:
    """A pope's name in the languages that the rule core has it in."""
    latin = papal_name(one.text)
    forms = lexicon.table("words")["papal-names"].get(latin)
    return list(map(word, (latin, *forms.split()))) if forms else []


def words_for(ranks: frozenset[str]) -> list[Word]:
    return [word(plain) for plain, rank in _meanings("ranks").items() if rank in ranks]


def _are_one_name(one: Word, other: Word) -> bool:
    if one.is_initial or other.is_initial:
        return False
    alike = likeness(one, other, True) >= Likeness.TRANSLATED
    return alike or papal_name(one.text) == papal_name(other.text)


def _is_rank(one: Word) -> bool:
    return one.plain in _meanings("ranks")


def _realm(one: Word) -> str:
    listed_as = (realm for stem, realm in _meanings("realms").items() if one.plain.startswith(stem))
    known = next(listed_as, None) or country_of(one.text) or nation_in(words_of(one.text))
    return known or one.plain


@cache
def _meanings(section: str) -> dict[str, str]:
    lines = table("words")["ruler"][section]
    return {word(each).plain: meaning for meaning, line in lines.items() for each in line.split()}
