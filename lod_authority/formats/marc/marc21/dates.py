"""The dates of a MARC 21 authority record: 046, or else the years in a person's heading."""

import re

from lod_authority.model.dates import is_reversed, read_date, split_date
from lod_authority.model.entity import Fact, Kind
from lod_authority.model.errors import RecordError
from lod_authority.model.marc import Field, MarcRecord

_YEAR = r"(?:(?:ca\.|asi|approximately) )?[0-9]{3,4}\??"
# Spanish and Polish headings have the years in brackets, and Croatian ones a full stop after each.
_LIFE = re.compile(rf"\(?(?:({_YEAR})\.?)? ?[-–] ?({_YEAR})?\.? ?\)?[.,]?")

# The dates that need no closer look, which are nearly all.
_PLAIN = re.compile("[0-9]{4}(?:-(?:0[1-9]|1[0-2])(?:-(?:0[1-9]|1[0-9]|2[0-8]))?)?").fullmatch


def dates_of(record: MarcRecord, heading: Field, kind: Kind, faults: list[str]) -> list[Fact]:
    personal = kind in ("person", "fictional")
    names, codes = (("birth", "death"), "fg") if personal else (("start", "end"), "qr")
    if kind in ("work", "expression"):
        codes = "kl"
    coded = _coded(record, codes + "st", faults)
    start, end = coded.get(codes[0]), coded.get(codes[1])
    if personal and not (start and end) and (life := _LIFE.fullmatch(heading.first("d") or "")):
        start = start or (life[1] and _year(life[1]))
        end = end or (life[2] and _year(life[2]))
    facts = []
    if _is_reversed(start, end):
        faults.append(
            f"the {names[1]} ({end}) is before the {names[0]} ({start}); both were left out"
        )
    else:
        facts += [Fact(name, date) for name, date in zip(names, (start, end), strict=True) if date]

    since, until = coded.get("s"), coded.get("t")
    if _is_reversed(since, until):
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
    coded = _coded(record, "fg", [])
    return coded.get("f"), coded.get("g")


def _coded(record: MarcRecord, codes: str, faults: list[str]) -> dict[str, str]:
    """The first sound date in each of these subfields."""
    dates: dict[str, str] = {}
    for field in record.tagged("046"):
        for code, value in field.subfields:
            if code in codes and (text := value.strip()):
                try:
                    dates.setdefault(code, text if _PLAIN(text) else _edtf(text))
                except RecordError:
                    faults.append(f"046 ${code} “{text}” is not a date, and was left out")
    return dates


def _year(text: str) -> str:
    return text if _PLAIN(text) else read_date(text)


def _is_reversed(start: str | None, end: str | None) -> bool:
    if not start or not end or (_PLAIN(start) and _PLAIN(end) and start <= end):
        return False
    return is_reversed(start, end)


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
    text = text.replace("u", "X").replace("x", "X").replace("?~", "%")
    if re.fullmatch("-?[0-9]{2}", text):
        text += "XX"  # a century
    elif re.fullmatch("[0-9]{3}", text):
        text = "0" + text
    elif re.fullmatch("[0-9]{6}|[0-9]{8}", text):
        text = "-".join(filter(None, (text[:4], text[4:6], text[6:])))
    if not (_PLAIN(text) or split_date(text)):
        raise RecordError(text)
    return text
