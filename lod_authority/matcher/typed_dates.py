"""The life dates in a name as people type it: “Kosovel, Srečko (1904–1926)”."""

import re
from contextlib import suppress

from msgspec.structs import replace

from lod_authority.matcher.personal_names import WITH_TITLE
from lod_authority.model.bearer import Bearer
from lod_authority.model.dates import read_date
from lod_authority.model.errors import RecordError

_YEAR = r"(?:(?:ca?|circa|ok|oko|asi|approximately)\.? ?)?[0-9]{3,4}\??"
_ERA = r"(?: ?(?:b\.? ?c\.?|p[rř]\.? ?(?:n\.? ?(?:št|l|e)|kr)\.?))"
_START, _END = r"(?:^|(?<=[ ,(]))", r"(?= *(?:[),.]|$))"
_UNKNOWN = "[0-9.?X]{0,5}"
_LIFE = re.compile(
    rf"{_START}(?:(?P<birth>{_YEAR})|{_UNKNOWN}) ?[-–—] ?(?:(?P<death>{_YEAR})|{_UNKNOWN})"
    rf"{_END}(?!{_ERA})",
    re.IGNORECASE,
)
_BORN = re.compile(rf"{_START}(?:b\.|born|nar\.|r\.|roj\.|rođ\.|geb\.|\*) ?({_YEAR}){_END}")
_DIED = re.compile(rf"{_START}(?:d\.|died|zemř\.|u\.|umrl|umro|gest\.|†) ?({_YEAR}){_END}")
_WHOLE_YEAR = re.compile(r"(?<![0-9])(?:1[0-9]|20)[0-9]{2}(?![0-9])")
_CENTURY = re.compile(r"\b([1-9]|1[0-9]|2[01])(?:st|nd|rd|th|\.) ?(?:cent|st\b|stol|Jh|Jahrh)")
_ACTIVE = re.compile(r"\b(?:fl\.|active|činn[ýá]|deloval|djelovao|um )", re.IGNORECASE)


def life_dates(text: str) -> tuple[str | None, str | None]:
    """Years of activity are not taken for them, nor those of a work's author."""
    if _ACTIVE.search(text) or WITH_TITLE.search(text):
        return None, None
    for life in _LIFE.finditer(text):
        if life["birth"] or life["death"]:
            return _date(life["birth"]), _date(life["death"])
    born, died = _BORN.search(text), _DIED.search(text)
    return _date(born and born[1]), _date(died and died[1])


def with_typed_dates(bearer: Bearer) -> Bearer:
    """The bearer with the years that stand in the name, if none are given apart from it."""
    if bearer.birth or bearer.death or not bearer.names or bearer.group not in (None, "person"):
        return bearer
    text = bearer.names[0]
    birth, death = life_dates(text)
    if birth or death or WITH_TITLE.search(text) or re.search(f"[0-9]{_ERA}", text, re.IGNORECASE):
        return replace(bearer, birth=birth, death=death)
    years = _WHOLE_YEAR.findall(text)
    if century := _CENTURY.search(text):
        return replace(bearer, alive=f"{int(century[1]) - 1:02}XX")
    if len(years) == 1 and not _ACTIVE.search(text):
        return replace(bearer, alive=years[0])
    return replace(bearer, alive=f"{years[0]}/{years[-1]}") if years else bearer


def loose_date(value: object, last: bool = False) -> str | None:
    """A date as a cell may hold it: a number, EDTF, a timestamp, 9. 7. 1877, or words with a year.

    Of two years it is the first, or else the `last`.
    """
    if isinstance(value, bool) or value in (None, ""):
        return None
    text = re.sub(r"\.0$|T[0-9:.]+(Z|[+-][0-9:]+)?$", "", str(value).strip().lstrip("+"))
    if re.fullmatch("-[0-9]{1,3}", text):
        text = f"-{text[1:]:0>4}"
    elif day := re.fullmatch(r"([0-9]{1,2})\. ?([0-9]{1,2})\. ?([0-9]{4})\.?", text):
        text = f"{day[3]}-{day[2]:0>2}-{day[1]:0>2}"
    elif re.fullmatch("[12][0-9]{3}[01][0-9][0-3][0-9]", text):
        text = f"{text[:4]}-{text[4:6]}-{text[6:]}"
    if not _date(text) and (years := _WHOLE_YEAR.findall(text)):
        return str(years[-last])
    return read_date(text)


def _date(text: str | None) -> str | None:
    with suppress(RecordError):
        return read_date(text) if text else None
    return None
