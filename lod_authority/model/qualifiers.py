"""Taking the punctuation of a heading apart."""

import re

_QUALIFIED = re.compile(r"(.+?) \(((?:[^()]|\([^()]*\))*)\)")
# A full stop that ends an initial, an ordinal or a short abbreviation is part of the name.
_OWN_STOP = re.compile(r"(?:(?:^|[\s.(-])(?:[^\W\d_]{1,3}|[0-9]{1,3}|[IVXLC]+)|\.)\.$")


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
