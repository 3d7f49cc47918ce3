"""Comparing two personal names."""

import math
import re
from collections.abc import Iterator, Sequence

from rapidfuzz.distance import Levenshtein

from lod_authority.matcher.clues import Clue, Rarity, texts
from lod_authority.matcher.personal_names import Reading
from lod_authority.matcher.personal_words import Pair, aligned, without_a_mark
from lod_authority.matcher.religious_names import is_byname
from lod_authority.matcher.spellings import are_said_alike
from lod_authority.matcher.words import Likeness, Word, is_forename, likeness
from lod_authority.model.text import folded_words
from lod_authority.rules.language.transliteration import in_latin_script

_PATRONYMIC = re.compile("..[oe][vw]([iy](c|ch|tch|tsch)|na)$")  # which sources often leave out
_USUAL_LENGTH, _LONGEST = 7, 12  # of a surname, in letters
_MANY = 200  # bearers of a surname, whose spellings would take too long to count


def compare(ours: Reading, theirs: Reading, rarity: Rarity) -> list[Clue]:
    pairs = aligned(ours, theirs)
    sides = ((ours, {pair.ours for pair in pairs}), (theirs, {pair.theirs for pair in pairs}))
    if found := without_a_mark(*sides[0], theirs):
        return [*compare(found[0], theirs, rarity), found[1]]
    if found := without_a_mark(*sides[1], ours):
        return [*compare(ours, found[0], rarity), found[1]]
    clues = [Clue("person"), *_generation(ours, theirs), *_additions(ours, theirs)]
    surnames = [pair for pair in pairs if pair.is_surname]
    forenames = [pair for pair in pairs if not pair.is_surname]
    left = [
        (
            [w for at, w in enumerate(side.surnames) if at not in paired],
            [w for at, w in enumerate(side.forenames, len(side.surnames)) if at not in paired],
        )
        for side, paired in sides
    ]
    clues += _surnames(surnames, ours, theirs)
    if surnames:
        # A word or a generation that the record lacks may be that of a relative.
        covered = len(pairs) == len(ours.words) and ours.generation == theirs.generation
        one, other = ours.words[surnames[0].ours], theirs.words[surnames[0].theirs]
        clues += _bearers(one, other, surnames[0].likeness, covered, rarity)
    clues += _forenames(forenames, ours, theirs, rarity)
    if surnames:
        clues += _left_over("surname", left[0][0], left[1][0])
    if forenames:
        clues += _bynames_left(left[0][1], left[1][1], ours, theirs) or _left_over(
            "forename", left[0][1], left[1][1]
        )
    if any(pair.swapped for pair in pairs) and not any(
        pair.is_surname and not pair.swapped for pair in pairs
    ):
        clues.append(Clue("order", amount=2 if ours.sure and theirs.sure else 1))
    spelt = (any(not each.is_initial for each in side.forenames) for side in (ours, theirs))
    if not forenames and all(spelt):
        clues.append(Clue("forenames-unlike"))
    return [*clues, *_as_a_whole(pairs, ours, theirs), *_initials(ours, theirs)]


def _as_a_whole(pairs: list[Pair], ours: Reading, theirs: Reading) -> Iterator[Clue]:
    left = len(ours.words) + len(theirs.words) - 2 * len(pairs)
    if left > 1 and any(pair.is_surname for pair in pairs):
        yield Clue("fuller-name", amount=left - 1)
    if left or not pairs or bool(ours.generation) != bool(theirs.generation):
        return
    least = min(pair.likeness for pair in pairs)
    if least >= Likeness.RESPELT:
        yield Clue("whole-name")
        yield from [Clue("whole-as-spelt")] * (least == Likeness.SAME)
    elif all(ours.words[p.ours].plain == theirs.words[p.theirs].plain for p in pairs):
        yield Clue("initials-same")
    elif sum(pair.likeness == Likeness.INITIAL for pair in pairs) > 1:
        yield Clue("initials-whole")


def _initials(ours: Reading, theirs: Reading) -> Iterator[Clue]:
    """Where initials are all that both have, one may drop some, but not change or reorder them."""
    if not (ours.forenames[1:] and theirs.forenames[1:]):
        return
    short, long = sorted((ours.forenames, theirs.forenames), key=len)
    if all(each.is_initial for each in (*short, *long)):
        rest = iter(long)
        if not all(any(likeness(one, other, True) for other in rest) for one in short):
            yield Clue("initials-differ", (texts(ours.forenames), texts(theirs.forenames)))


def _surnames(pairs: list[Pair], ours: Reading, theirs: Reading) -> Iterator[Clue]:
    if not pairs:
        yield Clue("surname-none")
        return
    best, *further = pairs
    one, other = ours.words[best.ours], theirs.words[best.theirs]
    yield Clue(f"surname-{best.likeness.name.lower()}", (one.text, other.text))
    if best.likeness < Likeness.SAME and _begin_otherwise(one, other, best.likeness):
        yield Clue("surname-begins-otherwise")
    if best.likeness < Likeness.SAME:
        yield Clue("surname-long", amount=min(len(one.plain), _LONGEST) - _USUAL_LENGTH)
    if best.likeness == Likeness.NEAR:
        if are_said_alike(one, other):
            yield Clue("surname-said-alike", (one.text, other.text))
        yield Clue(
            "surname-changed", amount=Levenshtein.normalized_distance(one.plain, other.plain)
        )
    yield from (Clue("surname-further", (ours.words[pair.ours].text,)) for pair in further)
    if (ours.sure and all(p.ours for p in pairs)) or (theirs.sure and all(p.theirs for p in pairs)):
        yield Clue("surname-second")
    elif len(theirs.surnames) > len(pairs) >= len(ours.surnames):
        yield Clue("surname-continued")


def _begin_otherwise(one: Word, other: Word, alike: Likeness) -> bool:
    """A transliteration may well change the first letter: Герцен, Herzen."""
    if one.plain[:1] == other.plain[:1]:
        return False
    return alike == Likeness.NEAR or all(in_latin_script(w.text) == w.text for w in (one, other))


def _bearers(
    one: Word, other: Word, alike: Likeness, covered: bool, rarity: Rarity
) -> Iterator[Clue]:
    """The more of a family a file has, the likelier is a namesake whom it lacks."""
    bearers = max(rarity.count(one), rarity.count(other), 1)
    yield Clue("surname-common", amount=math.log(bearers))
    if is_forename(other):  # and so most of those who were counted have another surname
        yield Clue("surname-a-forename", amount=math.log(bearers))
    if alike == Likeness.SAME and 1 < bearers < _MANY:
        fuller = one if len(one.spellings) >= len(other.spellings) else other  # Müller, Mueller
        spelt = min(max(rarity.count_spelt(fuller), 1), bearers)
        yield Clue("surname-spelling-rare", amount=math.log(bearers / spelt))
    if rarity.is_telling and covered and bearers == 1:
        yield Clue("surname-lone")
    if rarity.is_telling and alike == Likeness.NEAR and not rarity.count(one):
        yield Clue("surname-unknown")


def _forenames(pairs: list[Pair], ours: Reading, theirs: Reading, rarity: Rarity) -> Iterator[Clue]:
    if not pairs:
        having = bool(ours.forenames) + bool(theirs.forenames)
        yield Clue(("single-name", "forename-lacking", "forename-none")[having])
        return
    for further, pair in enumerate(sorted(pairs, key=lambda pair: pair.is_saint)):
        one, other = ours.words[pair.ours], theirs.words[pair.theirs]
        about, spelt = (one.text, other.text), pair.likeness > Likeness.INITIAL
        if further and pair.is_saint:
            yield Clue("byname-same", about)
            continue
        if further:
            yield Clue("forename-further" if spelt else "initial-further", about)
            continue
        yield Clue(f"forename-{pair.likeness.name.lower()}", about)
        if spelt:
            yield Clue("forename-rare", (), -math.log(max(rarity.share(one), rarity.share(other))))
            yield Clue("forename-widespread", amount=_spread(other, rarity))
    sides = ((ours, {p.ours for p in pairs}), (theirs, {p.theirs for p in pairs}))
    skipped = [
        side.forenames[0] for side, at in sides if side.forenames and len(side.surnames) not in at
    ]
    if skipped and not any(pair.swapped for pair in pairs):
        # An initial before the name in use is often no name at all, but P. for a priest.
        yield Clue("initial-first" if all(w.is_initial for w in skipped) else "forename-second")


def _spread(forename: Word, rarity: Rarity) -> float:
    """How much commoner it is in all its languages than in this form, as a logarithm."""
    ratio = (rarity.count_translated(forename) + 1) / (rarity.count(forename) + 1)
    return math.log(max(ratio, 1))


def _left_over(part: str, ours: Sequence[Word], theirs: Sequence[Word]) -> Iterator[Clue]:
    if ours and theirs and all(side[0].plain[:1].isdigit() for side in (ours, theirs)):
        yield Clue("number-differs", (ours[0].text, theirs[0].text))  # a master of a century
    elif ours and theirs:
        yield Clue(f"{part}-differs", (texts(ours), texts(theirs)))
    elif (
        part == "forename" and (rest := [*ours, *theirs]) and all(each.is_initial for each in rest)
    ):
        yield Clue("initial-lacking", (texts(rest),))
    elif not all(part == "forename" and _PATRONYMIC.search(w.plain) for w in (*ours, *theirs)):
        yield Clue(f"{part}-{'ours' if ours else 'theirs'}", (texts(ours or theirs),))


def _bynames_left(
    our_rest: Sequence[Word], their_rest: Sequence[Word], ours: Reading, theirs: Reading
) -> list[Clue]:
    """That of a patron saint makes one forename with his: Johann Nepomuk, Franz Xaver."""
    rest, side = (our_rest, ours) if our_rest else (their_rest, theirs)
    if rest and not (our_rest and their_rest) and all(is_byname(w, side.forenames) for w in rest):
        return [Clue("byname-lacking", (texts(rest),))]
    return []


def _generation(ours: Reading, theirs: Reading) -> Iterator[Clue]:
    one, other = ours.generation, theirs.generation
    if one and one == other:
        yield Clue("generation-same", (one,))
    elif one and other and one.isupper() == other.isupper():
        yield Clue("generation-differs", (one, other))
    elif bool(one) != bool(other):
        yield Clue("generation-lacking", (one or other,))


def _additions(ours: Reading, theirs: Reading) -> Iterator[Clue]:
    if not (ours.addition and theirs.addition):
        return
    one, other = (set(folded_words(side.addition)) for side in (ours, theirs))
    if one and other:
        same = one <= other or other <= one
        # Only the realm tells one Henry IV from another.
        differs = "realm-differs" if ours.generation.isupper() else "addition-differs"
        yield Clue("addition-same" if same else differs, (ours.addition, theirs.addition))
