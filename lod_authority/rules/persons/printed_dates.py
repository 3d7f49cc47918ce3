"""The years of a life as they are printed after a name."""

import re

from lod_authority.model.dates import read_date
from lod_authority.model.errors import RecordError

_BORN = r"\*|(?:b|born|r|roj|rojen|rojena|rođ|rođen|rođena|nar|narozen|narozena|geb)\b\.?"
_DIED = r"[†+]|(?:d|died|u|um|umr|umrl|umrla|umro|zemř|zemřel|zemřela|gest)\b\.?"
_ACTIVE = r"(?:fl|active|deloval|delovala|djelovao|djelovala|činný|činná)\b\.?"
_MARKED = re.compile(rf"(?:({_BORN})|({_DIED})|({_ACTIVE}))? ?(.*)", re.IGNORECASE)
_DAY = re.compile(r"\b\d\d?\. ?(?:\d\d?\.|[^\W\d]{3,}\.?) ?(?=\d{4})|(?<=\d{4})-\d\d-\d\d\b")
_BETWEEN = re.compile(r" ?[-–—] ?|,? (?=[†+])")
_UNKNOWN = re.compile(r"[ .?]*")
# Where dates may begin that no comma or bracket sets off.
UNMARKED_START = re.compile(rf" (?=(?:{_BORN}|{_DIED}|{_ACTIVE}|ca?\.|ok\.)? ?\d)", re.IGNORECASE)


def life_dates(text: str) -> dict[str, str] | None:
    """`birth`, `death` or `active`; `year` for a lone one. None if the text is no dates."""
    if not re.search(r"\d", text):
        return None
    first, *others = _BETWEEN.split(_DAY.sub("", text.strip()))
    born, died, active, start = _marked(first)
    end = _marked(others[0])[3] if others else ""
    if others[1:] or not (others or born or died or active or re.search(r"\d{3}", start)):
        return None
    if re.search(r"\d{4}$", start) and re.fullmatch(r"\d\d", end):
        end = start[-4:-2] + end  # 1852-99
    try:
        last = _date(end)
        # The era is often printed once, after the second year.
        once = (last or "").startswith("-") and re.search(r"[\d?]$", start)
        dates = [_date(f"{start} BC" if once else start), last]
    except RecordError:
        return None
    if active:
        return {"active": "/".join(filter(None, dates))}
    keys = ("birth", "death") if others or born else ("death",) if died else ("year",)
    return {key: date for key, date in zip(keys, dates, strict=False) if date}


def _marked(text: str) -> tuple[str, ...]:
    found = _MARKED.fullmatch(text)
    return found.groups("") if found else ("", "", "", text)


def _date(text: str) -> str | None:
    if _UNKNOWN.fullmatch(text):
        return None
    if re.fullmatch(r"\d\d\.\.\??", text):
        return text.replace(".", "X")
    return read_date(text.removesuffix(".") if text[-2:-1].isdigit() else text)
