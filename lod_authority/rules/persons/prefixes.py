"""Inverting a name at its surname: prefixes, and references (ZNAČKA 2.3.2.1 b, 2.3.2.2 b)."""

from msgspec.structs import replace

from lod_authority.model.text import capitalise
from lod_authority.rules import lexicon
from lod_authority.rules.persons.context import Entry
from lod_authority.rules.persons.usage import Usage
from lod_authority.rules.persons.words import Piece, Pieces, join
from lod_authority.rules.trace import Trace


def enter_under_surname(pieces: Pieces, start: int, usage: Usage, trace: Trace) -> Entry:
    """The entry for a name whose surname, with any prefixes, runs from `start` to the end."""
    if start and start == len(pieces) - 1:  # the short way, for one word with no prefix
        surname = capitalise(pieces[start].text)
        element = surname.rstrip("-")
        trace.cite("surname", f"the surname “{element}” is the entry element")
        return Entry(f"{surname}, {join(pieces[:start])}", element, True)
    stem = next(at for at in range(start, len(pieces)) if pieces[at].role == "name")
    front = _first_that_stays(pieces, start, stem, usage, trace)
    if front > start:
        moved = join(pieces[start:front])
        if moved[0].isupper() and start:
            trace.doubt(
                f"“{moved}” was put after the forenames, though it is typed with a capital."
            )
            natural = {"name": join(pieces), "surname": join(pieces[start:])}
            trace.alternative(natural | {"entry": "as-written"})
            small = (replace(each, text=each.text.lower()) for each in pieces[start:front])
            pieces = [*pieces[:start], *small, *pieces[front:]]
        trace.cite("prefix", f"the prefix “{moved}” follows the forename ({usage.label} usage)")
    if front < stem:
        kept = join(pieces[front:stem])
        if pieces[front].role == "fixed":
            trace.cite("fixed-prefix", f"the fixed prefix “{kept}” stays in front")
        else:
            trace.cite("prefix", f"the prefix “{kept}” stays in front ({usage.label} usage)")
            if kept.islower() and usage.letters:
                trace.doubt(
                    f"The prefix “{kept}” is foreign to {usage.label} usage; "
                    "if the person is too, give the country of origin."
                )
                trace.alternative({"country": None, "language": None})
    element = capitalise(join(pieces[front : stem + 1])).rstrip("-")
    # A word of kinship, as Filho is, belongs to the surname but is no second one.
    end = len(pieces) - (stem + 1 < len(pieces) and pieces[-1].key in usage.bound_to_previous)
    if stem + 1 < end:
        trace.cite("double-surname", f"the double surname is entered under “{element}”")
    else:
        trace.cite("surname", f"the surname “{element}” is the entry element")
    references = [
        rotate(pieces, at)
        for at in range(start, end)
        if at != front and _is_looked_for(pieces, at, stem)
    ]
    return Entry(rotate(pieces, front), element, inverted=front > 0, references=tuple(references))


def rotate(pieces: Pieces, at: int) -> str:
    """The name filed under the piece at this index."""
    front, rest = join(pieces[at:]), join(pieces[:at])
    return capitalise(f"{front}, {rest}" if front and rest else front or rest)


def _first_that_stays(pieces: Pieces, start: int, stem: int, usage: Usage, trace: Trace) -> int:
    for at in range(start, stem):
        piece = pieces[at]
        if piece.role == "fixed" or _is_hyphenated_to_stay(piece, usage):
            return at
        carried = usage.prefixes_move_together and at > start
        if not carried and not _follows(piece, usage, trace):
            return at
    return stem


def _is_hyphenated_to_stay(prefix: Piece, usage: Usage) -> bool:
    """La-Rosa and El-Sayed are one word each. A small al- may follow, and 's- is a genitive."""
    follows = prefix.key in usage.follows and prefix.text.islower()
    return prefix.text.endswith("-") and not follows and prefix.key[0] != "'"


def _follows(prefix: Piece, usage: Usage, trace: Trace) -> bool:
    for listed in (prefix.key, "*"):
        if listed in usage.follows or listed in usage.stays:
            return listed in usage.follows
    if prefix.text[0].isupper() and prefix.key.endswith("'"):
        return False  # whoever writes D' or Dell' with a capital is filed under it
    trace.doubt(
        f"No national usage was found for the prefix “{prefix.text}”, so its letter case decided; "
        "check it, and give the person's country."
    )
    follows = prefix.text.islower()
    for language in lexicon.table("usages")["prefix-languages"]["stays" if follows else "follows"]:
        trace.alternative({"language": language})
    return follows


def _is_looked_for(pieces: Pieces, at: int, stem: int) -> bool:
    """Whether a reader might look under this piece, so that it needs a reference."""
    piece = pieces[at]
    if piece.key == "und" or not piece.text[0].isalpha():
        return False
    if pieces[at - 1].key in lexicon.words("no-reference-after"):
        return False
    return at <= stem or not piece.text[0].islower()
