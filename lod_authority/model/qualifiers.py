"""Taking the punctuation of a heading apart."""

import re

_QUALIFIED = re.compile(r"(.+?) \(((?:[^()]|\([^()]*\))*)\)")
_ABBREVIATIONS = """
aj akc al atd bros chr co corp čs dept dr etc evang fr inc ing itd jr kr ltd ml mons mr mrs mt n př
pr prof sec sen sl spol sr st ste stol sv št th tzv ul zv
""".split()  # noqa: SIM905
# A full stop that ends an initial, an ordinal or an abbreviation is part of the name.
_OWN_STOP = re.compile(
    rf"(?:(?:^|[\s.(-])(?:[^\W\d_]|[0-9]{{1,3}}|[IVXLC]+|(?i:{'|'.join(_ABBREVIATIONS)}))"
    r"|\.\w{0,4})\.$"
)


def split_qualifiers(text: str) -> tuple[str, list[str]]:
    """A name, and what stands in the brackets that close it."""
    match = _QUALIFIED.fullmatch(text)
    return (match[1], re.split(r" ?[:;] ", match[2])) if match else (text, [])


def has_own_stop(text: str) -> bool:
    return bool(_OWN_STOP.search(text))


def without_closing_mark(text: str) -> str:
    """Without the comma or the full stop that only leads to the next subfield."""
    text = text.rstrip(" ,")
    return text if has_own_stop(text) else text.removesuffix(".")
