"""Inverting a name at its surname: prefixes, and references (ZNAČKA 2.3.2.1 b, 2.3.2.2 b)."""

from lod_authority.model.text import capitalise
from lod_authority.rules import lexicon
from lod_authority.rules.persons.context import Entry
from lod_authority.rules.persons.surnames import Pieces
from lod_authority.rules.persons.usage import Usage
from lod_authority.rules.persons.words import Piece, join
from lod_authority.rules.trace import Trace


def enter_under_surname(pieces: Pieces, start: int, usage: Usage, trace: Trace) -> Entry:
    """The entry for a name whose surname, with any prefixes, runs from `start` to the end."""
    stem = next(at for at in range(start, len(pieces)) if pieces[at].role == "name")
    front = _first_that_stays(pieces, start, stem, usage, trace)
    if front > start:
        moved = join(pieces[start:front])
        trace.cite("prefix", f"the prefix “{moved}” follows the forename ({usage.label} usage)")
    if front < stem:
        kept = join(pieces[front:stem])
        if pieces[front].role == "fixed":
            trace.cite("fixed-prefix", f"the fixed prefix “{kept}” stays in front")
        else:
            trace.cite("prefix", f"the prefix “{kept}” stays in front ({usage.label} usage)")
    element = capitalise(join(pieces[front : stem + 1])).rstrip("-")
    if stem + 1 < len(pieces):
        trace.cite("double-surname", f"the double surname is entered under “{element}”")
    else:
        trace.cite("surname", f"the surname “{element}” is the entry element")
    references = [
        rotate(pieces, at)
        for at in range(start, len(pieces))
        if at != front and _is_looked_for(pieces, at, stem)
    ]
    return Entry(rotate(pieces, front), element, inverted=front > 0, references=tuple(references))


def rotate(pieces: Pieces, at: int) -> str:
    """The name filed under the piece at this index."""
    return capitalise(", ".join(filter(None, [join(pieces[at:]), join(pieces[:at])])))


def _first_that_stays(pieces: Pieces, start: int, stem: int, usage: Usage, trace: Trace) -> int:
    for at in range(start, stem):
        piece = pieces[at]
        if piece.role == "fixed" or (piece.text.endswith("-") and piece.key not in usage.follows):
            return at
        carried = usage.prefixes_move_together and at > start
        if not carried and not _follows(piece, usage, trace):
            return at
    return stem


def _follows(prefix: Piece, usage: Usage, trace: Trace) -> bool:
    for listed in (prefix.key, "*"):
        if listed in usage.follows or listed in usage.stays:
            return listed in usage.follows
    trace.doubt(
        f"No national usage was found for the prefix “{prefix.text}”, so its letter case decided; "
        "check it, and give the person's country."
    )
    return prefix.text.islower()


def _is_looked_for(pieces: Pieces, at: int, stem: int) -> bool:
    """Whether a reader might look under this piece, so that it needs a reference."""
    piece = pieces[at]
    if piece.key == "und" or not piece.text[0].isalpha():
        return False
    if pieces[at - 1].key in lexicon.words("no-reference-after"):
        return False
    return at <= stem or not piece.text[0].islower()
