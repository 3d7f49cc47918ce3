"""Comparing the names of bodies, and of whatever else is no person."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from lod_authority.gazetteer import certain_town, is_area, towns_called
from lod_authority.matcher import qualifiers
from lod_authority.matcher.body_names import Qualifier, Reading, terms_for
from lod_authority.matcher.body_words import Paired, abbreviates, are_one_word, paired, spelt_out
from lod_authority.matcher.clues import Clue, Rarity, texts
from lod_authority.matcher.knowledge import listed
from lod_authority.matcher.places import are_one_place, is_place
from lod_authority.matcher.words import Likeness, Word
from lod_authority.rules.language.inflection import words_of
from lod_authority.rules.language.vocabulary import CLASSES, guess_language, vocabulary

# How many words of its own a unit needs to be known without its superior. Every state has a
# ministry of education and science, and many a university a department of physics and astronomy.
_OWN_WORDS = dict.fromkeys(("division", "committee", "office", "official", "military"), 3)
_OWN_WORDS |= dict.fromkeys(("ministry", "government", "legislature", "court", "faculty"), 5)
_FEWEST_OWN_WORDS = 2


def compare(ours: Reading, theirs: Reading, rarity: Rarity) -> list[Clue]:
    def weight(words: Sequence[Word]) -> float:
        return sum(-math.log(rarity.share(each)) for each in words)

    if short := _meeting_acronym(ours, theirs) or _meeting_acronym(theirs, ours):
        return [Clue("body"), short, *_numbers(ours, theirs), *qualifiers.compare(ours, theirs, ())]
    (pairs, our_rest, their_rest), in_names = _aligned(ours, theirs)
    shared = [one for one, _, _ in pairs]
    clues = [Clue("body"), *_numbers(ours, theirs)]
    near = [(one.text, other.text) for one, other, alike in pairs if alike < Likeness.RESPELT]
    clues += (Clue("words-near", each) for each in near)
    if shared:
        clues.append(Clue("words-shared", (texts(shared),), math.log(1 + weight(shared))))
    # Letters alone would fit too many names, so the rest of the two must be the same.
    acronym = pairs and (spelt_out(our_rest, their_rest) or spelt_out(their_rest, our_rest))
    if acronym and len(our_rest) + len(their_rest) == 1 + len(acronym[1]):
        clues.append(Clue("acronym", (acronym[0].text, texts(acronym[1]))))
        our_rest, their_rest = [], []
    elif not (our_rest or their_rest or near):
        clues.append(Clue("words-same"))
        # Where one needs a qualifier or a number, the words alone are not enough.
        unqualified = not any(
            side.qualifiers or side.numbers or side.years for side in (ours, theirs)
        )
        clues += [Clue("words-many")] * (len(shared) > 2 and unqualified)
        clues += [Clue("words-turned")] * _are_turned(ours, theirs)
    elif not their_rest and (above := _superior(ours, our_rest, theirs, in_names)):
        clues, our_rest = [*clues, above], []
    elif not our_rest and (above := _superior(theirs, their_rest, ours, in_names)):
        clues, their_rest = [*clues, above], []
    elif _calls_a_town(ours, our_rest, their_rest) or _calls_a_town(theirs, their_rest, our_rest):
        clues.append(Clue("designation-lacking", (texts(our_rest or their_rest),)))
        our_rest, their_rest = [], []
    elif _is_seat(ours, our_rest, theirs, their_rest, rarity):
        clues, our_rest, their_rest = (
            [*clues, Clue("seat-lacking", (texts(our_rest or their_rest),))],
            [],
            [],
        )
    if our_rest or their_rest:
        clues.append(Clue("words-differ" if our_rest and their_rest else "words-extra"))
    shares = []
    for name, side, rest in (("words-ours", ours, our_rest), ("words-theirs", theirs, their_rest)):
        if rest:
            shares.append(weight(rest) / weight(side.words))
            clues.append(Clue(name, (texts(rest),), math.sqrt(shares[-1])))
            unit = side.levels[-1]
            if side.levels[1:] and weight([w for w in unit if w in rest]) > weight(unit) / 2:
                clues.append(Clue("unit-lacking", (texts(unit),)))
    clues += [Clue("words-unlike")] * (len(shares) == 2 and min(shares) >= 1 / 3)
    return [*clues, *qualifiers.compare(ours, theirs, in_names)] if pairs else clues


def _aligned(ours: Reading, theirs: Reading) -> tuple[Paired, list[Qualifier]]:
    """The words, and the qualifiers of one name that are words of the other."""
    pairs, our_rest, their_rest = paired(
        ours.words, theirs.words, ours.shortened | theirs.shortened
    )
    if are_one_word(our_rest, their_rest) or (
        pairs and our_rest and their_rest and are_one_place(texts(our_rest), texts(their_rest))
    ):
        pairs += ((one, one, Likeness.RESPELT) for one in our_rest)
        our_rest, their_rest = [], []
    if not pairs:
        return Paired(pairs, our_rest, their_rest), []
    placed, their_rest = qualifiers.placed(ours.qualifiers, their_rest)
    also_placed, our_rest = qualifiers.placed(theirs.qualifiers, our_rest)
    if ours.occasion and ours.occasion == theirs.occasion and len(pairs) > 1:
        # One catalogue calls a meeting by its theme, and another "International Conference on" it.
        rests = [_without_meeting(rest) for rest in (our_rest, their_rest)]
        if not (our_rest and their_rest and rests == [[], []]):
            our_rest, their_rest = rests
    return Paired(pairs, our_rest, their_rest), [*placed, *also_placed]


def _meeting_acronym(short: Reading, long: Reading) -> Clue | None:
    """An acronym may stand for a whole name where the year and the town agree."""
    if not (short.occasion and short.occasion == long.occasion and len(short.words) == 1):
        return None
    acronym = short.words[0]
    if (
        acronym.plain[2:]
        and abbreviates(acronym.text, long.unit)
        and qualifiers.in_one_town(short, long)
    ):
        return Clue("acronym", (acronym.text, long.unit))
    return None


def _calls_a_town(side: Reading, rest: list[Word], other_rest: list[Word]) -> bool:
    """Whether it only adds "City of" to a town. Québec and Luxembourg are more than their towns."""
    if other_rest or len(rest) != 1 or rest[0].plain not in listed("body", "town"):
        return False
    place = texts(side.words[side.words.index(rest[0]) + 1 :])
    return bool(place and towns_called(place)) and not is_area(place)


def _without_meeting(words: list[Word]) -> list[Word]:
    if terms_for("meeting").isdisjoint(each.plain for each in words):
        return words
    return [each for each in words if each.plain not in terms_for("meeting", "general")]


def _are_turned(ours: Reading, theirs: Reading) -> bool:
    """Slovenska matica is not Matica slovenská, but a palace of Pena is Pena Palace."""
    plain = all(len(side.levels) == 1 and len(side.unit.split()) == 2 for side in (ours, theirs))
    if not (plain and len(ours.words) == len(theirs.words) == 2):
        return False
    if any(qualifiers.is_a_kind(each) or certain_town(each.text) for each in ours.words) and (
        {each.plain for each in ours.words} == {each.plain for each in theirs.words}
    ):
        return False  # either may stand first: Radio Maribor, Maribor Radio
    return not paired(ours.words[:1], theirs.words[:1]).pairs and bool(
        paired(ours.words[:1], theirs.words[1:]).pairs
    )


def _superior(
    side: Reading, rest: list[Word], other: Reading, in_names: Sequence[Qualifier]
) -> Clue | None:
    """What it means if the other name lacks nothing but words of the superiors."""
    *superiors, unit = side.levels
    if not (superiors and rest) or paired(unit, other.words).our_rest:
        return None
    own, needed = _own_words(side.unit)
    known = in_names or len(other.words) > len(unit) or any(set(s) <= set(unit) for s in superiors)
    # A place that only the other name has may be that of a namesake under another superior.
    needed += bool(other.qualifiers and not side.qualifiers)
    if own >= (1 if known else needed):
        return Clue("superior-lacking", (texts(rest),))
    return Clue("superior-needed", (side.unit,))


def _is_seat(
    ours: Reading, our_rest: list[Word], theirs: Reading, their_rest: list[Word], rarity: Rarity
) -> bool:
    """Whether one name only adds a town to another that a large file has nothing like.

    Where the file has more of that name, or is too small to tell, the town may mark a branch.
    """
    longer, rest, shorter = (ours, our_rest, theirs) if our_rest else (theirs, their_rest, ours)
    if (our_rest and their_rest) or not rest or tuple(rest) != longer.words[-len(rest) :]:
        return False
    if not rarity.is_telling or shorter.qualifiers or len(shorter.words) < 2:
        return False
    return min(map(rarity.count, shorter.words)) <= 1 and bool(certain_town(texts(rest)))


@lru_cache(1 << 12)
def _own_words(unit: str) -> tuple[int, int]:
    """How many words say more than the unit's kind, a place counting twice; and how many must."""
    words = words_of(unit)
    lists = vocabulary(guess_language(words, ()))
    head = lists.head(words)
    own = [
        each
        for each in words
        if each.key[2:]
        and not (lists.is_link(each.key) or lists.has_form(each.key, "general"))
        and not lists.has(each.key, "meeting", *CLASSES)
    ]
    needed = _OWN_WORDS.get(head.kind if head else "", _FEWEST_OWN_WORDS)
    return len(own) + any(is_place(each.text) for each in own), needed


def _numbers(ours: Reading, theirs: Reading) -> Iterator[Clue]:
    for one, other in ((ours.numbers, theirs.numbers), (ours.years, theirs.years)):
        if one and other and (one <= other or other <= one):
            yield Clue("number-same", (min(one & other),))
        elif one and other:
            yield Clue("number-differs", (min(one - other), min(other - one)))
        elif one or other:
            yield Clue("number-lacking", (min(one or other),))
