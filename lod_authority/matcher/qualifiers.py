"""Comparing the qualifiers of two bodies: their places, and words for their kinds."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache

from lod_authority.matcher.body_names import Qualifier, Reading, terms_for
from lod_authority.matcher.body_words import PLACE_STEM, paired
from lod_authority.matcher.clues import Clue, texts
from lod_authority.matcher.knowledge import table
from lod_authority.matcher.places import are_one_place, lies_in, lies_only_in
from lod_authority.matcher.words import Word, word

Qualifiers = Sequence[Qualifier]
_PARTLY = 0.4


def placed(qualifiers: Qualifiers, words: list[Word]) -> tuple[list[Qualifier], list[Word]]:
    """The qualifiers that stand among the words of the other name, and the words that are left."""
    found = []
    for each in qualifiers:
        pairs, _, rest = paired(each.words, words, stem=PLACE_STEM)
        if words and not pairs and _is_said_by(each, words):
            rest = []
        if len(rest) < len(words):
            found.append(each)
            words = rest
    return found, words


def compare(ours: Reading, theirs: Reading, in_names: Qualifiers) -> Iterator[Clue]:
    """`in_names` are the qualifiers that the other side has in its name."""
    shortened = ours.shortened | theirs.shortened
    same, our_rest, their_rest = _taken(
        ours.qualifiers, theirs.qualifiers, lambda a, b: _are_same(a, b, shortened)
    )
    whole = bool(same) and not (our_rest or their_rest)
    # A band may be named after a town, but a longer name needs no word for its kind.
    telling = min(len(ours.words), len(theirs.words)) > (1 if same else 2)
    telling |= bool(ours.years & theirs.years)
    our_rest, their_rest = (
        [each for each in rest if each not in in_names] for rest in (our_rest, their_rest)
    )
    if telling and not (any(map(kind_of, our_rest)) and any(map(kind_of, their_rest))):
        our_rest, their_rest = ([q for q in r if not kind_of(q)] for r in (our_rest, their_rest))
    within, our_rest, their_rest = _taken(
        our_rest, their_rest, lambda a, b: _holds(a, b, same) or _holds(b, a, same)
    )
    if our_rest and their_rest:
        # Two towns of one country, or two kinds of body in one town, are not one qualifier.
        yield Clue("qualifier-differs", (_texts(ours.qualifiers), _texts(theirs.qualifiers)))
    elif (same or within) and (kinds := [q for q in (*our_rest, *their_rest) if q.text.islower()]):
        yield Clue("qualifier-kind", (_texts(kinds),))  # a town, and its district
    elif same or in_names:
        yield Clue("qualifier-same", (_texts(same or in_names),), 1 if whole else _PARTLY)
    elif within:
        yield Clue("qualifier-within", (_texts(ours.qualifiers), _texts(theirs.qualifiers)))


def kind_of(qualifier: Qualifier) -> str | None:
    """The kind of body that it names, if it is a known word for one."""
    key = " ".join(each.plain for each in qualifier.words)
    return _kinds().get(key) or ("meeting" if key in terms_for("meeting") else None)


def is_a_kind(one: Word) -> bool:
    return one.plain in _kinds()


def in_one_town(ours: Reading, theirs: Reading) -> bool:
    """The first place of a qualifier is the smallest."""
    places = [[q for q in side.qualifiers if not kind_of(q)] for side in (ours, theirs)]
    return all(places) and _are_same(places[0][0], places[1][0], frozenset())


def _is_said_by(qualifier: Qualifier, words: list[Word]) -> bool:
    """Whether the words are its place or its kind, in any language."""
    if kind := kind_of(qualifier):
        return len(words) == 1 and _kinds().get(words[0].plain) == kind
    return are_one_place(qualifier.text, texts(words))


def _taken(
    ours: Qualifiers, theirs: Qualifiers, fit: Callable[[Qualifier, Qualifier], bool]
) -> tuple[list[Qualifier], list[Qualifier], list[Qualifier]]:
    """Those of ours that fit one of theirs, and the rest of each side."""
    fitting = [(one, other) for one in ours for other in theirs if fit(one, other)]
    taken = list(dict.fromkeys(one for one, _ in fitting))
    their_rest = [each for each in theirs if all(each != other for _, other in fitting)]
    return taken, [each for each in ours if each not in taken], their_rest


def _are_same(one: Qualifier, other: Qualifier, shortened: frozenset[str]) -> bool:
    pairs, our_rest, their_rest = paired(one.words, other.words, shortened)
    if pairs and not (our_rest or their_rest):
        return True
    if kind := kind_of(one):
        return kind == kind_of(other)
    begin_alike = bool(pairs) and pairs[0][:2] == (one.words[0], other.words[0])
    return (begin_alike and not (our_rest and their_rest)) or are_one_place(one.text, other.text)


def _holds(area: Qualifier, part: Qualifier, same: Qualifiers) -> bool:
    """Beside a town that is in one country alone, the other name is taken for its region."""
    if lies_in(part.text, area.text):
        return True
    region = not (part.text.islower() or are_one_place(part.text, part.text))
    return region and any(lies_only_in(town.text, area.text) for town in same)


def _texts(qualifiers: Qualifiers) -> str:
    return ", ".join(each.text for each in qualifiers)


@cache
def _kinds() -> dict[str, str]:
    return {
        " ".join(word(each).plain for each in term.split()): kind
        for kind, terms in table("words")["kinds"].items()
        for term in terms.split(",")
    }
