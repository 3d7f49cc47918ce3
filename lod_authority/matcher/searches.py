"""The searches that find a name in the index: first those for close names, then looser ones."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Protocol, get_args

from lod_authority.matcher import body_names
from lod_authority.matcher.clues import Rarity
from lod_authority.matcher.facts import SLACK
from lod_authority.matcher.personal_names import Reading, readings
from lod_authority.matcher.qualifiers import kind_of
from lod_authority.matcher.rulers import papal_forms, ruler, words_for
from lod_authority.matcher.terms import (
    Search,
    consonants,
    inexact,
    initials,
    of_groups,
    sounds,
    typed,
    year_terms,
)
from lod_authority.matcher.words import Word, is_forename, translations, word
from lod_authority.model.bearer import Bearer, Group

PER_SEARCH = 30  # rows
COMMON = 4  # bearers of a surname, which then says nothing beside another forename
_BEGINNING = 5  # letters of an unknown surname, whose ending may be another
_CROWD = 100  # records with one word
_NO_PERSONS = of_groups(each for each in get_args(Group) if each != "person")
_UNITS = 300
_RAREST = 5  # words of a body's name, which are as good as all and far quicker


class Find(Protocol):
    def __call__(self, search: Search, most: int = PER_SEARCH) -> bool: ...


class Searches:
    """`find` runs one, and says whether it gave all that it found.

    If it did, no narrower search is needed. If not, those keep a common name from crowding out
    the right record. If `strict`, no record is sought that would have nothing but a surname
    in common with the name, unless the surname is rare.
    """

    def __init__(
        self, query: Bearer, name: str, rarity: Rarity, find: Find, strict: bool = False
    ) -> None:
        self._strict = strict
        self._name, self._count, self._find = name, rarity.count, find
        self._years = _years(query)
        self._persons = readings(name) if query.group in ("person", None) else ()
        self._body = body_names.reading(name) if query.group != "person" else None

    def close(self) -> None:
        """For the name itself, and for whatever could rival it."""
        if self._persons and (found := ruler(self._name)):
            names = [
                [*in_any_language(w), *_flat(map(sounds, papal_forms(w)))] for w in found.forenames
            ]
            marks = [word(found.numeral)] if found.numeral else words_for(found.ranks)
            self._find([*names, _flat(map(typed, marks))])
        for reading in self._persons:
            self._close_person(reading)
        if self._body:
            self._close_body(self._body)

    def loose(self) -> None:
        """For slips, initials, and names with a word less."""
        for reading in self._persons:
            self._loose_person(reading)
        if self._body:
            self._loose_body(self._body)

    def _close_person(self, reading: Reading) -> None:
        years, crowded = self._years, False
        # In a name that is not inverted, any word may be the surname.
        spelt = [each for each in reading.words if not each.is_initial]
        possible = spelt[:1] if self._strict else spelt  # a middle word seldom is
        swappable = () if reading.sure else (w for w in possible if not is_forename(w))
        for surname in dict.fromkeys([*reading.surnames, *swappable]):
            others = [each for each in reading.words if each != surname]
            few = self._count(surname) < PER_SEARCH or not others
            hints = self._hints(others) if self._count(surname) >= COMMON else []
            if few and self._find([sounds(surname), *hints]):
                self._find([[consonants(surname)], years or _flat(map(sounds, others))])
                continue
            self._find([[*sounds(surname), consonants(surname)], years])
            forms = _flat(map(in_any_language, others))
            crowded |= not (forms and self._find([sounds(surname), forms]))
        if crowded:
            whole = [initials(w) if w.is_initial else sounds(w) for w in reading.words]
            if not self._find(whole):
                self._find([*whole, years])
                self._find([typed(each, "l") for each in reading.words])
        if reading.generation.isupper():
            self._find(list(map(in_any_language, reading.words)))

    def _loose_person(self, reading: Reading) -> None:
        years, spelt = self._years, [each for each in reading.words if not each.is_initial]
        for surname in reading.surnames if reading.sure else spelt:
            others = [each for each in reading.words if each != surname]
            forms = _flat(map(in_any_language, others))
            if surname in reading.surnames:
                self._loose_surname(surname, others, forms)
            elif is_forename(surname):
                self._find([sounds(surname), forms])
                self._find([sounds(surname), years])
        if len(years) > 2 * SLACK + 1:
            birth, death = years[SLACK], years[-SLACK - 1]
            self._find([_flat(map(sounds, spelt)), [birth], [death]])

    def _loose_surname(self, surname: Word, others: Sequence[Word], forms: Sequence[str]) -> None:
        if forms and self._is_crowded(surname):
            self._find([sounds(surname), _flat(map(_begun, others))])
            return
        if self._count(surname) >= PER_SEARCH:
            self._find([sounds(surname), _flat(map(initials, others))])
        wider = [[consonants(surname)]]
        if surname.plain[_BEGINNING:] and not self._count(surname):
            wider.append([f"w{surname.plain[:_BEGINNING]}*"])
        if not (self._strict and forms):
            wider = [each for each in wider if not self._find([each])]
        if not self._find([inexact(surname), forms]):
            for each in wider:
                self._find([each, forms])

    def _is_crowded(self, one: Word) -> bool:
        """Whether the first few rows of a search for the word, or its like, would be of no use."""
        return self._strict and self._count(one) >= _CROWD

    def _hints(self, forenames: Sequence[Word]) -> Search:
        """What a record must have some of, for its forenames or years to count in its favour."""
        if not (self._strict and forenames):
            return []
        return [_flat([*map(initials, forenames), *map(in_any_language, forenames), self._years])]

    def _close_body(self, reading: body_names.Reading) -> None:
        rarest = self._rarest(reading)
        if len(reading.levels) > 1:
            self._find(list(map(sounds, reading.levels[-1])))
        if self._find([[*sounds(each), consonants(each)] for each in rarest]):
            return
        whole = list(map(sounds, dict.fromkeys(reading.words)))
        # A large body's own units have all its words, and may stand before it.
        if self._find(whole, _UNITS if len(whole) > 1 and not reading.years else PER_SEARCH):
            return
        numbers, places = self._numbers(reading), self._places(reading)
        if numbers or places:
            self._find([*whole, *places, *numbers])
            self._find([*whole, _flat(numbers)])
            self._find([*whole, _flat(places)])

    def _loose_body(self, reading: body_names.Reading) -> None:
        def find(words: Sequence[Word]) -> bool:
            if len(words) == 1 and self._is_crowded(words[0]):
                return False
            # Persons have been sought already, unless a third word made one's name be misread.
            narrow = self._strict and len(words) == 1 and len(reading.words) < 3
            return self._find([*map(sounds, words), *(_NO_PERSONS if narrow else ())])

        known = [each for each in self._rarest(reading) if self._count(each)][:3]
        if not find(known[:1]):
            find(known[:2])
            find([*known[:1], *known[2:]])
        find(known[1:])
        if 1 < len(reading.words) < 4:
            self._find([sounds(word("".join(each.text for each in reading.words)))])
        if reading.occasion:
            # An acronym has no word of the full name, whose country may be in another language.
            towns = [each for each in reading.qualifiers if not kind_of(each)][:1]
            short = (
                reading._replace(qualifiers=tuple(towns)) if len(reading.words) == 1 else reading
            )
            self._find([*self._places(short), *self._numbers(reading)])

    def _numbers(self, reading: body_names.Reading) -> Search:
        """A meeting's year may be in its name on one side, and among its dates on the other."""
        numbers = [[f"n{number}"] for number in sorted(reading.numbers)]
        numbers += ([f"n{year}", f"b{year}"] for year in sorted(reading.years))
        return [*numbers, *([year, f"n{year[1:]}"] for year in self._years[SLACK : SLACK + 1])]

    def _places(self, reading: body_names.Reading) -> Search:
        return [sounds(each) for qualifier in reading.qualifiers for each in qualifier.words]

    def _rarest(self, reading: body_names.Reading) -> list[Word]:
        return sorted(dict.fromkeys(reading.words), key=self._count)[:_RAREST]


def exact_searches(query: Bearer, name: str, rarity: Rarity) -> Iterator[Search]:
    """Without the years too, since our record may have none."""
    for reading in readings(name) if query.group in ("person", None) else ():
        if surname := _flat(sounds(each) for each in reading.surnames if rarity.count(each)):
            forms = _flat(map(in_any_language, reading.forenames))
            yield [surname, _years(query)]
            yield [surname, forms] if forms else [surname]
    if query.group != "person":
        yield list(map(sounds, body_names.indexed(name).words))


@lru_cache(1 << 12)
def in_any_language(forename: Word) -> Sequence[str]:
    if forename.is_initial:
        return initials(forename)
    return [*sounds(forename), *(f"s{sound}" for sound in translations(forename))]


def _begun(forename: Word) -> list[str]:
    """The terms of its bare initial, and of any word with its first three letters."""
    return [f"w{forename.plain[:1]}", f"p{forename.plain[:3]}"]


def _years(query: Bearer) -> list[str]:
    return [*year_terms("b", query.birth, SLACK), *year_terms("d", query.death, SLACK)]


def _flat(groups: Iterable[Sequence[str]]) -> list[str]:
    return list(dict.fromkeys(term for group in groups for term in group))
