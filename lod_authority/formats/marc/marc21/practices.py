"""Headings as some agencies code them, recoded as the rest of the reader expects them.

The store keeps a record as it came. This is applied each time that the record is read.
"""

import re

from lod_authority.formats.marc.marc21.names import heading_text
from lod_authority.formats.marc.marc21.punctuation import punctuated
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.model.text import script_of

_HEADINGS = frozenset(("100", "110", "111", "130", "151"))
_UNPUNCTUATED = ("c", "n", "u")  # leader/18: omitted, omitted (not ISBD), and not known
_YEARS = re.compile(r"[0-9]{3,4}[a-z?]? ?(?:[-/] ?(?:[0-9]{3,4}[a-z?]?)?)?\.?")
_RISM = "DE-633"  # in others' files a bare 551 may well refer to a record of theirs
_ISSN = re.compile(r"[0-9]{4}-[0-9]{3}[0-9X][ ;.]*")


def in_common_practice(record: MarcRecord) -> MarcRecord:
    """With one punctuated heading, and with only subject subdivisions in $v, $x and $y."""
    headings = _headings(record)
    if len(headings) == 1 and headings[0].tag == "110":
        record = _with_plain_references(record, headings[0])
    unpunctuated = record.leader[18:19] in _UNPUNCTUATED
    if not unpunctuated and len(headings) < 2 and not any(f.first("vxy") for f in headings):
        return record
    parallel = headings[1:] if _are_parallel(headings) else []
    fields = []
    for field in record.fields:
        tag = (field.first("6") or "")[:3] if field.tag == "880" else field.tag
        if tag[:1] in ("1", "4", "5", "7") and field.subfields:
            name = _without_false_subdivisions(Field(tag, field.indicators, field.subfields))
            name = punctuated(name) if unpunctuated else name
            tag = f"4{tag[1:]}" if any(field is each for each in parallel) else field.tag
            field = Field(tag, field.indicators, name.subfields)
        fields.append(field)
    if headings and (years := _years_of_activity(headings[0])):
        start, dash, end = re.sub("[a-z .]", "", years).replace("/", "-").partition("-")
        period = (("s", start), ("t", end if dash else start))
        fields.append(Field("046", "  ", period))
    return MarcRecord(record.leader, tuple(fields), record.unimarc)


def guesses(record: MarcRecord) -> tuple[str, ...]:
    """What `in_common_practice` has to guess of this record."""
    headings = _headings(record)
    if _are_parallel(headings):
        scripts = [script_of(heading_text(field)) for field in headings]
        if scripts.count(scripts[0]) > 1:
            return (f"It has several {headings[0].tag} in one script; the first is the heading.",)
    if headings and (years := _years_of_activity(headings[0])):
        return (f"“{years}” in 100 $y was taken for years of activity, not for a subdivision.",)
    return ()


def _headings(record: MarcRecord) -> list[Field]:
    return [field for field in record.fields if field.tag in _HEADINGS]


def _are_parallel(headings: list[Field]) -> bool:
    """Catalogues in several scripts or languages repeat the 1XX."""
    return len(headings) > 1 and len({field.tag for field in headings}) == 1


def _with_plain_references(record: MarcRecord, heading: Field) -> MarcRecord:
    """RISM has a body's seat in a bare 551, and has related bodies in 710."""
    if not any(record.tagged("551")) and not any(record.tagged("710")):
        return record
    seats = [seat.strip("(): ") for seat in heading.values("c")]
    script, is_rism = script_of(heading_text(heading)), record.control("003") == _RISM

    def recoded(field: Field) -> Field:
        if (
            field.tag == "551"
            and not field.first("wi4")
            and (is_rism or heading_text(field) in seats)
        ):
            return Field("551", field.indicators, (*field.subfields, ("4", "orta")))
        # An equivalent heading says which file it is from, or is in another script.
        if field.tag == "710" and field.indicators[1:] == " " and not field.first("1245w"):
            is_own = all(number.isdigit() for number in field.values("0"))
            if is_own and script_of(heading_text(field)) == script:
                return Field("510", field.indicators, field.subfields)
        return field

    return MarcRecord(record.leader, tuple(map(recoded, record.fields)), record.unimarc)


def _years_of_activity(field: Field) -> str | None:
    """RISM has them in $y. As a subdivision, a period would follow a topic and not the name."""
    years = field.first("y") if field.tag[1:] == "00" else None
    return years if years and _YEARS.fullmatch(years) and not field.first("tvxz") else None


def _without_false_subdivisions(field: Field) -> Field:
    """A series that was copied from a bibliographic record has its ISSN in $x and volume in $v."""
    is_active = _years_of_activity(field)
    kept: list[tuple[str, str]] = []
    for code, value in field.subfields:
        if code == "x" and kept and _ISSN.fullmatch(value):
            kept[-1] = (kept[-1][0], kept[-1][1].rstrip(", ") + " ;" * (";" in value))
        elif code == "v" and (value.strip(". ").isdigit() or (kept and kept[-1][1][-1:] == ";")):
            kept.append(("n", value))
        elif not (code == "y" and is_active):
            kept.append((code, value))
    return Field(field.tag, field.indicators, tuple(kept))
