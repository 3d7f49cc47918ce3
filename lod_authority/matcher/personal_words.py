"""Pairing the words of two personal names."""

from typing import NamedTuple

from lod_authority.matcher.clues import Clue
from lod_authority.matcher.personal_names import Reading
from lod_authority.matcher.religious_names import begin_with_a_title, saints_in
from lod_authority.matcher.spellings import are_said_alike
from lod_authority.matcher.words import Likeness, likeness


class Pair(NamedTuple):
    likeness: Likeness
    is_surname: bool
    swapped: bool  # it is the surname of one name, and a forename of the other
    ours: int  # positions in `Reading.words`
    theirs: int
    is_saint: bool  # both are the byname of one patron saint


def aligned(ours: Reading, theirs: Reading) -> list[Pair]:
    """Each word with its likest partner, in any order. The name that shows its surname decides."""
    regnal = ours.generation.isupper() and theirs.generation.isupper()  # all forenames, in truth
    saints = saints_in(ours.forenames) if ours.forenames[1:] and theirs.forenames[1:] else {}
    our_words, their_words = list(enumerate(ours.words)), list(enumerate(theirs.words))
    possible = []
    # Most candidates have the very surname, which then needs no other partner tried.
    if (
        ours.surnames
        and theirs.surnames
        and ours.surnames[0].spellings & theirs.surnames[0].spellings
    ):
        possible.append(Pair(Likeness.SAME, True, False, 0, 0, False))
        del our_words[0], their_words[0]
    for i, one in our_words:
        saint = saints and saints.get(one)
        for j, other in their_words:
            our_role, their_role = i < len(ours.surnames), j < len(theirs.surnames)
            is_surname = our_role if ours.sure and not theirs.sure else their_role
            swapped = our_role != their_role
            alike = likeness(one, other, not is_surname)
            if regnal and likeness(one, other, True) == Likeness.TRANSLATED:
                alike = Likeness.RESPELT
            is_saint = bool(saint) and saint == saints_in(theirs.forenames).get(other)
            if is_saint or (
                alike == Likeness.NEAR and not is_surname and are_said_alike(one, other)
            ):
                alike = max(alike, Likeness.RESPELT)
            if alike > (Likeness.SHORT if swapped else Likeness.NONE):
                possible.append(Pair(alike, is_surname, swapped, i, j, is_saint))
    pairs: list[Pair] = []
    for pair in sorted(possible, key=lambda pair: (-pair.likeness, pair.swapped)):
        if all(pair.ours != other.ours and pair.theirs != other.theirs for other in pairs):
            pairs.append(pair)
    return pairs


def without_a_mark(side: Reading, paired: set[int], other: Reading) -> tuple[Reading, Clue] | None:
    """Without a cleric's title, or the number that a noble house puts between two forenames.

    Either looks like an initial, and is one if the other name has a partner for it.
    """
    forenames, first = side.forenames, len(side.surnames)
    if len(forenames) < 2:
        return None
    if first not in paired and begin_with_a_title(forenames):
        return side._replace(forenames=forenames[1:]), Clue("cleric", (forenames[0].text,))
    spelt = tuple(w for at, w in enumerate(forenames, first) if at in paired and not w.is_initial)
    if other.generation or len(spelt) < 2:
        return None
    if side.generation.isupper() and spelt == forenames:
        return side._replace(generation=""), Clue("numeral-lacking", (side.generation,))
    if forenames[1].text == "I" and first + 1 not in paired and spelt == forenames[::2]:
        return side._replace(forenames=spelt), Clue("numeral-lacking", ("I",))
    return None
