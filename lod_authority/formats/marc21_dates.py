"""The dates of a MARC 21 authority record: 046, or else the years in a person's heading."""

import re

from lod_authority.model.dates import is_reversed, read_date, split_date
from lod_authority.model.entity import Fact, Kind
from lod_authority.model.errors import RecordError
from lod_authority.model.marc import Field, MarcRecord

_YEAR = r"(?:(?:ca\.|asi|approximately) )?[0-9]{3,4}\??"
_LIFE = re.compile(rf"({_YEAR})? ?- ?({_YEAR})?[.,]?")


def dates_of(record: MarcRecord, heading: Field, kind: Kind, faults: list[str]) -> list[Fact]:
    personal = kind in ("person", "fictional")
    names, codes = (("birth", "death"), "fg") if personal else (("start", "end"), "qr")
    if kind in ("work", "expression"):
        codes = "kl"
    start, end = (_coded(record, code, faults) for code in codes)
    if personal and (life := _LIFE.fullmatch(heading.first("d") or "")):
        start = start or (life[1] and read_date(life[1]))
        end = end or (life[2] and read_date(life[2]))
    facts = []
    if is_reversed(start, end):
        faults.append(
            f"the {names[1]} ({end}) is before the {names[0]} ({start}); both were left out"
        )
    else:
        facts += [Fact(name, date) for name, date in zip(names, (start, end), strict=True) if date]

    since, until = (_coded(record, code, faults) for code in "st")
    if is_reversed(since, until):
        faults.append(
            f"the period in 046 ends ({until}) before it begins ({since}); it was left out"
        )
    elif since or until:
        facts.append(
            Fact("active", f"{since or ''}/{until or ''}" if since != until else f"{since}")
        )
    return facts


def coded_life(record: MarcRecord) -> tuple[str | None, str | None]:
    """The birth and the death in 046 alone."""
    return _coded(record, "f", []), _coded(record, "g", [])


def _coded(record: MarcRecord, code: str, faults: list[str]) -> str | None:
    dates = []
    for text in record.values("046", code):
        try:
            dates.append(_edtf(text))
        except RecordError:
            faults.append(f"046 ${code} “{text}” is not a date, and was left out")
    return dates[0] if dates else None


def _edtf(text: str) -> str:
    """046 holds EDTF of several ages, or ISO 8601 without hyphens."""
    text = text.strip(" ,;")
    if text.startswith("[") and text.endswith("]"):
        choices = re.split(r"\s*(,|\.\.)\s*", text[1:-1])
        if not any(choices[::2]):
            raise RecordError(text)
        return (
            f"[{''.join(part if part in ('', ',', '..') else _single(part) for part in choices)}]"
        )
    return _single(text)


def _single(text: str) -> str:
    text = re.sub("[ux]", "X", text).replace("?~", "%")
    if re.fullmatch("-?[0-9]{2}", text):
        text += "XX"  # a century
    elif re.fullmatch("[0-9]{3}", text):
        text = "0" + text
    elif re.fullmatch("[0-9]{6}|[0-9]{8}", text):
        text = "-".join(filter(None, (text[:4], text[4:6], text[6:])))
    if not split_date(text):
        raise RecordError(text)
    return text
