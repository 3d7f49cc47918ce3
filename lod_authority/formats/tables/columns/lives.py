"""The dates of a life in a cell. Years of activity are never taken for those of birth and death."""

import re
from functools import lru_cache, partial

from lod_authority.formats.tables.columns.dates import NEAR, one_date, tagged
from lod_authority.formats.tables.columns.words import REMEMBERED, Reading, left_out
from lod_authority.model.dates import is_reversed, read_period, split_date, year_span
from lod_authority.model.description import SLAVIC_IN
from lod_authority.model.errors import RecordError

LIFE = "life-dates"
ENDS = {"birth": "start", "death": "end"}
_LONGEST = 200
_MARKS = {"BORN": "birth", "DIED": "death", "ACTIVE": "active"}
_CLAUSES = re.compile(r"[,;]|(?=BORN|DIED|ACTIVE)")
_NO_DATE = re.compile(r"0+(?:[-./]0+)*|9999(?:-.*)?")  # what databases write for none
_SHOWN_AS_NUMBER = re.compile(r"[12][,. ][0-9]{3}(?:0*[eE]\+?0?3|[.,]0+)?")  # 1,957
_OPEN = re.compile(r"(?:[ .?x]|UNKNOWN)*")
_PLAIN = re.compile(r"(?:([A-Za-z]+), )?([12][0-9]{3}) ?[-–] ?([12][0-9]{3})")
_YEAR = r"(?:ca?\. )?[0-9]{4}(?:/[0-9]+)?\??"
_BETWEEN_PLACES = re.compile(rf"(?:\D+, )?([^\d,]+?) ({_YEAR} ?[-–] ?{_YEAR}) (\D+)")
_IN = f"(?:{'|'.join(SLAVIC_IN)})"
_WITH_PLACE = (
    # Slavic languages decline the place after their word for “in”, which therefore stays with it.
    re.compile(rf"(?P<date>.*\d{{3}}(?:[.?]| ?r\.)?),? (?P<place>{_IN} [^\d()]{{3,}})"),
    re.compile(rf"(?P<place>{_IN} [^\d(),]{{3,}}?),? (?P<date>\d.*\d{{3}}.*)"),
    re.compile(r"(?P<date>.*\d{3}[.?]?),? (?:in|at|zu|te|à|a|en|em) (?P<place>[^\d()]{3,})"),
    re.compile(r"(?:in|at|zu|te|à) (?P<place>[^\d(),]{3,}?),? (?:am|on|op|le) (?P<date>.*\d{3}.*)"),
    re.compile(r"(?P<date>.*\d{3}(?:[.?]| ?r\.)?)(?:, | \(| )(?P<place>[^\d()]{3,})\)?"),
    re.compile(r"(?P<place>[^\d()]{3,}), (?P<date>.*\d{3}.*)"),
)
_WITH_REMARK = re.compile(r"(.*\d{3}.*) \(((?:[^\d()]|\d(?!\d\d))+)\)")
_WITH_WORDS = re.compile(r"(.*\d{3}(?:[.?]| ?r\.)?)[,;]? (?!r\.)([^\W\d]\D{2,})")
_WORD = re.compile(r"(?<![\w])[^\W\dA-Z_]+\b")


@lru_cache(REMEMBERED)
def read_dates(key: str, cell: str, day_first: bool | None = None) -> Reading:
    """`key` is that of the column: `birth`, `death`, `active` or `life-dates`."""
    if key == LIFE and (plain := _PLAIN.fullmatch(cell)) and _is_plain(*plain.groups()):
        return Reading({"birth": plain[2], "death": plain[3]})
    cell = re.sub(r"^(-?[0-9]+)[.,]0$|^\+(?=[0-9]{4}-..-..T)", r"\1", cell)
    cell = cell.removesuffix("T00:00:00Z")  # so that the sign of a year is not taken for a dash
    if key in ("death", "active"):
        cell = re.sub(r"^r\. ?", "", cell)  # here it is Czech for “in the year”, and not “born”
    if _SHOWN_AS_NUMBER.fullmatch(cell):
        cell = re.sub("[^0-9]", "", cell)[:4]
    if _NO_DATE.fullmatch(cell):
        return Reading()
    if key != LIFE and (edtf := _as_edtf(key, cell)):
        return Reading({key: edtf})
    if key in ("birth", "death") and re.fullmatch("[-−][1-9][0-9]{0,2}", cell):
        doubt = f"The year “{cell}” was taken for {cell[1:]} BC."
        return read_dates(key, f"{cell[1:]} BC")._replace(doubt=doubt)
    if len(cell) > _LONGEST:
        return left_out(key, cell, "is not a date")
    if (remark := _WITH_REMARK.fullmatch(cell)) and tagged(remark[2], None).islower():
        return _without(remark[2], read_dates(key, remark[1], day_first), key)
    if (
        key in ENDS
        and (remark := _WITH_WORDS.fullmatch(cell))
        and tagged(remark[2], None).islower()
    ):
        return _without(remark[2], read_dates(key, remark[1], day_first), key)
    text = tagged(_between_places(cell) if key == LIFE else cell, day_first)
    if not re.search("[0-9]", text):
        # Museums keep the nationality with the dates, and often have nothing else.
        says_nothing = key == LIFE or _OPEN.fullmatch(text.replace("-", ""))
        return Reading() if says_nothing else left_out(key, cell, "is not a date")
    return _Life(cell).read(key, text)


def _without(remark: str, reading: Reading, key: str) -> Reading:
    note = left_out(key, remark, "is not a date").note
    return reading._replace(note="; ".join(filter(None, (reading.note, note))))


def without_places(key: str, cell: str) -> tuple[str, dict[str, str]]:
    """Dates may have their places beside them: `Dunaj, 1874`, `1863 Passau – 1928 München`."""
    if key in ENDS:
        date, place = _without_place(cell)
        return date, {f"{key}_place": place} if place else {}
    if key == LIFE and cell[-1:].isalpha() and len(halves := re.split(" [-–] ", cell)) == 2:
        (birth, here), (death, there) = map(_without_place, halves)
        if here and there and cell[0].isdigit():
            return f"{birth} - {death}", {"birth_place": here, "death_place": there}
    return cell, {}


def _without_place(cell: str) -> tuple[str, str | None]:
    if len(cell) <= _LONGEST:
        for pattern in _WITH_PLACE:
            found = pattern.fullmatch(cell)
            name = re.sub(f"^{_IN} ", "", found["place"]) if found else ""
            # After “in” only a whole name can be a month: “v Št. Vidu” is none.
            is_place = found and name != found["place"] and " " in name
            if found and name[0].isupper() and (is_place or not _is_date_word(name.split()[0])):
                return found["date"], found["place"]
    return cell, None


def read_existence(key: str, cell: str, day_first: bool | None, padded: bool = False) -> Reading:
    """`start` and `end` are read as birth and death are."""
    read = partial(read_padded, is_end=key == "end") if padded else read_dates
    reading = read({"start": "birth", "end": "death"}[key], cell, day_first)
    facts = {ENDS.get(name, name): date for name, date in reading.facts.items()}
    note = reading.note and f"{key}:{reading.note.partition(':')[2]}"
    return Reading(facts, note, reading.doubt)


def read_padded(key: str, cell: str, day_first: bool | None, is_end: bool = False) -> Reading:
    """For a table that writes a year alone as its first day, or as its last if it ends a span."""
    reading = read_dates(key, cell, day_first)
    days = ("-01-01", "-12-31") if is_end else ("-01-01",)
    if not (date := reading.facts.get(key, "")).endswith(days):
        return reading
    facts = {**reading.facts, key: date[:-6]}
    return reading._replace(facts=facts, doubt=f"“{cell}” was taken for the year alone.")


def _between_places(cell: str) -> str:
    """Museums put the places of birth and death on either side: Zundert 1853–1890 Auvers."""
    found = _BETWEEN_PLACES.fullmatch(cell)
    if not found or not (found[1][0].isupper() and found[3][0].isupper()):
        return cell
    around = tagged(cell.replace(found[2], " "), None)
    return cell if re.search("BORN|DIED|ACTIVE|BOUND|BC", around) else found[2]


def _is_plain(nationality: str | None, birth: str, death: str) -> bool:
    """Most cells are, and so are spared the long way."""
    return birth <= death and not (nationality and _is_date_word(nationality))


@lru_cache(REMEMBERED)
def _is_date_word(word: str) -> bool:
    return not tagged(word, None).islower()


def _as_edtf(key: str, cell: str) -> str | None:
    if split_date(cell.upper()):
        return cell.upper()
    try:
        return read_period(cell) if key == "active" else None
    except RecordError:
        return None


def _clauses(key: str, text: str) -> list[tuple[str, str]]:
    """Each stretch with a date, and what it is a date of: `born Germany, 1950` is of birth."""
    if last := re.fullmatch(r"([^A-Z]*(?:ABOUT[^A-Z]*)*)(BORN|DIED|ACTIVE)[ .]*", text):
        text = f"{last[2]} {last[1]}"
    clauses, meaning = [], key
    for clause in map(str.strip, _CLAUSES.split(text)):
        mark = next((mark for mark in _MARKS if clause.startswith(mark)), "")
        meaning = _MARKS.get(mark, meaning)
        if re.search("[0-9]", clause):
            clause = clause.removeprefix(mark)
            if mark:  # “born Germany 1900 - 1980”, “died 1911 Brno”
                start, dash, end = clause.partition("-")
                clause = _WORD.sub("", start) + dash + end
            clauses.append((meaning, clause))
            meaning = meaning if meaning == "active" else key
    return clauses


class _Life:
    def __init__(self, cell: str) -> None:
        self._cell = cell
        self._facts: dict[str, str] = {}
        self._active: list[str] = []
        self._doubt: str | None = None
        self._unread = False
        self._is_torn = False  # it has two dates for one thing

    def read(self, key: str, text: str) -> Reading:
        for meaning, clause in _clauses(key, text.replace("EITHER", "")):
            self._clause(meaning, clause)
        if is_reversed(self._facts.get("birth"), self._facts.get("death")):
            return left_out(key, self._cell, "ends before it begins")
        if self._active:
            in_order = sorted(self._active, key=lambda date: year_span(date) or (0, 0))
            ends = dict.fromkeys((in_order[0], in_order[-1]))
            self._facts["active"] = "/".join(ends)
            self._unread |= is_reversed(in_order[0], in_order[-1])
        # A small number among what cannot be read is a day, an age or anything but a year.
        is_scrap = self._unread and any(date.startswith("00") for date in self._facts.values())
        if not self._facts or self._is_torn or is_scrap:
            return left_out(key, self._cell, "is not a date")
        note = None
        if self._unread:
            note = f"{key}: a part of “{self._cell}” is not a date; that part was left out"
        elif "EITHER" in text:
            note = f"{key}: “{self._cell}” does not show which is the month; the year was kept"
        return Reading(self._facts, note, self._doubt)

    def _clause(self, meaning: str, clause: str) -> None:
        if _WORD.search(clause.partition("-")[0].replace("x", "")):
            self._unread = True  # “elected 1900-1904” is no life
            return
        if meaning == "active" and not re.search("-|BOUND", clause):
            clause = re.sub("OR|/", "-", clause, count=1)  # either way it spans both
        first, dash, last = (part.strip() for part in clause.partition("-"))
        if "CENTURY" in last and re.fullmatch(r"(?:ABOUT )?\d\d?[ .]*", first):
            first += " CENTURY"
        if re.search(r"(?<![\d_])\d{4}$", first) and re.fullmatch(r"\d\d", last):
            last = first[-4:-2] + last  # 1852-99
        elif re.search(r"\d{4}", first) and re.fullmatch(r"\d{3}[?.]", last):
            last = f"{last[:3]}x"
        # Whoever is known by a century alone was not born in all of it.
        if meaning == "active" or (meaning == LIFE and "CENTURY" in first):
            self._take("active", first, "BC" in last)
            self._take("active", last)
        elif not dash or (meaning == "death" and not last):
            self._take(meaning, first)
        elif "CENTURY" in first:
            self._unread = True  # a death in the “7th-6th century” is no whole life
        elif meaning != LIFE and _are_near(first, last):
            self._take(meaning, f"{first}/{last}")
        else:
            self._take("birth", first, "BC" in last)
            self._take("death", last)

    def _take(self, meaning: str, text: str, before_christ: bool = False) -> None:
        if _OPEN.fullmatch(text):
            return
        date = one_date(text, before_christ)
        if date and meaning == "active":
            self._active += filter(None, date)
            return
        if not date or (date.other and abs(int(date.other) - _year(date.edtf)) > NEAR):
            self._unread = True
            return
        edtf = date.edtf
        if date.other:
            edtf += "" if edtf.endswith(("~", "?")) else "?"
            self._doubt = f"Of two years in “{self._cell}” the first was taken, as uncertain."
        if meaning == LIFE:
            meaning = "birth"
            self._doubt = f"The lone date in “{self._cell}” was taken for that of birth."
        self._is_torn |= self._facts.setdefault(meaning, edtf) != edtf


def _are_near(first: str, last: str) -> bool:
    one, other = one_date(first), one_date(last)
    return bool(one and other and abs(_year(one.edtf) - _year(other.edtf)) <= NEAR)


def _year(edtf: str) -> int:
    return (year_span(edtf) or (0, 0))[0]
