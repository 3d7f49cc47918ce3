"""The surname and the forename of a person, where the heading tells them apart."""

from lod_authority.model.marc import Field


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
        return (None if " " in name else _unstopped(name) or None), None
    words = _unstopped(rest.partition(",")[0].partition("(")[0].strip()).split()
    while words and words[-1].islower():  # a prefix of the surname, such as “van”
        words.pop()
    return surname.strip() or None, " ".join(words) or None


def _unstopped(text: str) -> str:
    """Without the full stop that ends a field. That of an initial or of “Th.” stays."""
    return text[:-1] if text.endswith(".") and len(text) > 3 and text[-4:-1].isalpha() else text
