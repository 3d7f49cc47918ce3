"""The dates of a MARC 21 authority record: 046, the GND's 548, or a person's heading."""

import re

from lod_authority.formats.marc.marc21.names import fact_named, public_text
from lod_authority.formats.tables.columns.lives import LIFE, read_dates
from lod_authority.model.dates import is_reversed, split_date
from lod_authority.model.entity import Fact, Kind
from lod_authority.model.errors import RecordError
from lod_authority.model.marc import Field, MarcRecord

# Spanish and Polish headings have the years in brackets, and Croatian ones a full stop after each.
_PLAIN_LIFE = re.compile(r"\(?(?:([0-9]{4})\.?)? ?[-–] ?([0-9]{4})?\.? ?\)?[.,]?").fullmatch
_EITHER = re.compile(r"(?<![0-9])([0-9]{3,4}) (?:or|nebo|ali|ili|oder|ou) ([0-9]{3,4})(?![0-9])")
# What headings write in their own way, and the same as a person would type it in a table.
_AS_TYPED = tuple(
    (re.compile(pattern), typed)
    for pattern, typed in (
        (r"\[[^]0-9]*\]|[,;:]$", ""),  # [from old catalog]
        (r"(?<![^\W\d])v([0-9]+)", r"\1 BC"),  # the GND's v630
        (r"([0-9]{3,4}) ([^\W\d]{3,}\.?) ([0-9]{1,2})(?![0-9])\.?", r"\3 \2 \1"),  # 1862 May 4
        (r"(?:^|(?<=[-–]))([0-9]{3,4}) ([^\W\d]{3,}\.?)(?=[-–]|$)", r"\2 \1"),  # 1862 May
        (r"[0-9]{0,2} ?\blistopad\b", ""),  # October in Croatian, but November in Czech
        (r"(?i)(?:XX\.){1,2}(?=[0-9]{4})", ""),  # the GND's XX.XX.1843
        (r"\.{4}", ""),
    )
)
# The dates that need no closer look, which are nearly all.
_PLAIN = re.compile("[0-9]{4}(?:-(?:0[1-9]|1[0-2])(?:-(?:0[1-9]|1[0-9]|2[0-8]))?)?").fullmatch


def dates_of(record: MarcRecord, heading: Field, kind: Kind, faults: list[str]) -> list[Fact]:
    personal = kind in ("person", "fictional")
    names, codes = (("birth", "death"), "fg") if personal else (("start", "end"), "qr")
    if kind in ("work", "expression"):
        codes = "kl"
    coded = _coded(record, codes + "st", faults)
    written = _in_548(record, faults)
    if personal and not (codes[0] in coded and codes[1] in coded) and (text := heading.first("d")):
        is_known = coded or written
        written = _in_words(text, LIFE, "100 $d", [] if is_known else faults) | written
    start = coded.get(codes[0]) or written.get("birth")
    end = coded.get(codes[1]) or written.get("death")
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
    elif "active" in written:
        facts.append(Fact("active", written["active"]))
    return facts


def _in_548(record: MarcRecord, faults: list[str]) -> dict[str, str]:
    """The GND gives the years and the exact dates apart, so the longer date is taken."""
    dates: dict[str, str] = {}
    for field in record.tagged("548"):
        name, text = fact_named(field), field.first("a")
        if text and name in ("life", "existence", "event", "active"):
            if name in ("existence", "event") and "-" not in text:
                text += "-"
            found = _in_words(text, "active" if name == "active" else LIFE, "548", faults)
            dates |= {key: d for key, d in found.items() if len(d) > len(dates.get(key, ""))}
    return dates


def _in_words(text: str, key: str, place: str, faults: list[str]) -> dict[str, str]:
    """`birth`, `death` and `active`. A year alone could be any of them, and so is none."""
    if key == LIFE and (plain := _PLAIN_LIFE(text)):
        ends = zip(("birth", "death"), plain.groups(), strict=True)
        return {name: year for name, year in ends if year}
    typed = text = public_text(text)
    for pattern, replacement in _AS_TYPED:
        typed = pattern.sub(replacement, typed)
    choices = {first.zfill(4): other.zfill(4) for first, other in _EITHER.findall(typed)}
    reading = read_dates(key, _EITHER.sub(r"\1", typed).strip(), True)
    is_lone = reading.doubt and not re.search("[-–]", typed)
    dates = {} if is_lone else dict(reading.facts)
    if "active" in dates and "/" not in dates["active"] and typed.rstrip(". ").endswith("-"):
        dates["active"] += "/"
    if reading.note or (not dates and re.search("[0-9]", text)):
        lost = "a part of it was" if dates else "it was"
        faults.append(f"{place} “{text[:100]}” is no clear date; {lost} not published as one")
    return {
        name: f"[{date},{choices[date]}]" if date in choices and name != "active" else date
        for name, date in dates.items()
    }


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
