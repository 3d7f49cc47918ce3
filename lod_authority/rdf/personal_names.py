"""The surname and the forename of a person, where the heading tells them apart."""

import re

from lod_authority.model.marc import Field

_FINAL_STOP = re.compile(r"(?<=[^\W\d_]{3})\.$")  # that of an initial or of “Th.” stays


def name_parts(heading: Field) -> tuple[str | None, str | None]:
    """Only a name that is entered under a surname has them: `Beethoven, Ludwig van`."""
    name = (heading.first("a") or "").rstrip(", ")
    surname, comma, rest = name.partition(",")
    entry = heading.indicators[:1]
    # Many systems leave the indicator blank in a name that is plainly inverted.
    if entry == "0" or not (comma or entry in ("1", "2")):
        return None, None
    if not comma:
        # A name of several words may be a phrase, or a whole name that is written surname first.
        return (None if " " in name else _FINAL_STOP.sub("", name) or None), None
    words = _FINAL_STOP.sub("", rest.partition(",")[0].partition("(")[0].strip()).split()
    while words and words[-1].islower():  # a prefix of the surname, such as “van”
        words.pop()
    return surname.strip() or None, " ".join(words) or None
