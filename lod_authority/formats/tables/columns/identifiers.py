"""Outside identifiers in a cell, and what spreadsheets do to long numbers."""

import re
from contextlib import suppress

from lod_authority.formats.tables.columns.words import Reading, left_out
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import REGISTRIES, read_identifier, registry_of

_KEPT_DIGITS = 15  # by a spreadsheet; it writes zeros for the rest
_SCIENTIFIC = re.compile(r"([0-9])(?:[.,]([0-9]+))?E\+?([0-9]{1,3})", re.IGNORECASE)
_BETWEEN = re.compile(r"[|;\n]|,(?![0-9]+E|0$)|\s(?=https?:|[a-z]+:\S|Q[0-9])", re.IGNORECASE)
_ADVICE = "format the column as text and enter it again"


def read_identifiers(key: str, cell: str) -> list[Reading]:
    """`key` is a registry, or `identifiers` for a cell whose members name their own."""
    if re.fullmatch(r"[0-9]{1,3}(?:([,. ])[0-9]{3})(?:\1[0-9]{3})*", cell):
        cell = re.sub("[,. ]", "", cell)  # a number shown with its thousands set apart
    members = (member.strip() for member in _BETWEEN.split(cell))
    # What ends in a colon is a label, as in “Permalink: http://…”.
    return [_member(key, member) for member in members if member and not member.endswith(":")]


def has_identifier(key: str, cell: str) -> bool:
    """Whether any member is well formed, or was so before a spreadsheet rounded it."""
    for reading in read_identifiers(key, cell):
        for registry, (number,) in reading.facts.items():
            with suppress(RecordError):
                return bool(read_identifier(registry, number))
    return is_rounded(cell)


def is_rounded(cell: str) -> bool:
    """Whether a number is in a spreadsheet's short notation, which has lost digits."""
    return "E+" in cell.upper() and bool(_SCIENTIFIC.fullmatch(cell))


def _member(key: str, text: str) -> Reading:
    registry = key if key in REGISTRIES else _registry_of(text)
    if not registry:
        return left_out(key, text, "is not marked as the number of a registry that we know")
    number = text if "/F/" in text else _whole(re.sub(r"(?<=\w)/?[#?].*|[.,]0$", "", text))
    if registry == "idref" and re.fullmatch("[0-9]{8}", number):
        number = f"0{number}"  # a spreadsheet drops the zero with which most begin
    long = re.search(rf"[0-9]{{{_KEPT_DIGITS}}}0+/?$", number) if registry == "viaf" else None
    digits = re.sub("[^0-9]", "", number)
    if _SCIENTIFIC.fullmatch(number) or (long and not digits[_KEPT_DIGITS:].strip("0")):
        cause = f"{registry}: “{text}” has been rounded by a spreadsheet and was left out"
        return Reading(note=f"{cause}; {_ADVICE}")
    if registry == "isni" and re.fullmatch("[1-9][0-9]{6,11}", number):
        with suppress(RecordError):
            whole = read_identifier(registry, number.zfill(16))
            doubt = f"The ISNI “{text}” had lost its leading zeros, and was read as {whole}."
            return Reading({registry: [whole]}, doubt=doubt)
    return Reading({registry: [number]})


def _registry_of(text: str) -> str | None:
    if registry := registry_of(text):
        return registry
    named = (
        registry for registry in REGISTRIES if re.search(rf"\b{registry}(?![a-z])", text.lower())
    )
    return next(named, "wikidata" if re.fullmatch("(?:wd:)?Q[0-9]+", text) else None)


def _whole(number: str) -> str:
    """4.9129099E+07 still has every digit."""
    found = _SCIENTIFIC.fullmatch(number)
    if found and len(found[2] or "") == int(found[3]) < _KEPT_DIGITS:
        return found[1] + (found[2] or "")
    return number
