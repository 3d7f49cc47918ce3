"""Leaders that are blank, trimmed or missing, made whole from what the fields show."""

import re

from lod_authority.model.marc import MarcRecord

_SOUND = re.compile("[0-9 ]{5}[a-z ][a-z].{17}").fullmatch
# What is left of a leader whose blanks were trimmed, or squeezed into one.
_TRIMMED = re.compile(
    r"\s*[0-9]{0,5}\s*([a-z])([a-z])\s*([a-z]{0,3}?)\s*22\s*[0-9]{0,5}"
    r"\s*(3?[a-z]{0,2})\s*(450?0?)\s*"
).fullmatch
_IN_PLACE = re.compile("[0-9 ]{5}[a-z][a-z]").match
_GENERAL_DATA = re.compile("[0-9 ]{8}.{4}").match  # UNIMARC's 100 $a begins with a date
_NAMES = ("100", "110", "111", "130", "151")
_OF_BOOKS = ("245", "250", "260", "264", "300")  # in MARC 21
NO_TYPE = "the leader is missing or gives no type of record, so the type was told from the fields"


def with_leader(record: MarcRecord) -> tuple[MarcRecord, str | None]:
    """The record with a whole leader, and a warning if its type had to be inferred."""
    leader, note = record.leader, None
    if not _SOUND(leader):
        leader = _untrimmed(re.sub(r"[#^\\_*-]", " ", leader))
    if not leader[6].isalpha():
        status = leader[5] if leader[5].isalpha() else "n"
        if _has_unimarc_fields(record):
            leader = f"00000{status}{_unimarc_type(record)}   2200000   450 "
        else:
            # With no leader, it is not known whether the headings are punctuated.
            policy = leader[18] if leader.strip() else "u"
            leader = f"00000{status}{_marc21_type(record)}  a2200000n{policy} 4500"
        note = NO_TYPE
    elif leader[6] == "z" and leader[20:] == "4500" and _has_general_data(record):
        # Koha gives a new record the leader of MARC 21, whatever its fields are in.
        leader = f"{leader[:6]}x{leader[7:20]}450 "
    return record if leader == record.leader else MarcRecord(leader, record.fields), note


def _untrimmed(leader: str) -> str:
    if len(leader) != 24 and (found := _TRIMMED(leader)) and leader[10:12] != "22":
        status, kind, codes, level, entry_map = found.groups()
        codes = codes.ljust(3) if kind not in "xyz" else codes.rjust(3)
        return f"00000{status}{kind}{codes}2200000{level:3}{entry_map:4}"
    if not _IN_PLACE(leader) and re.match("[acdnsx][xyz] ", leader):
        leader = f"00000{leader}"
    return leader.ljust(24)[:24]


def _has_general_data(record: MarcRecord) -> bool:
    general = next(record.tagged("100"), None)
    coded = dict(general.subfields).get("a", "") if general else ""
    return bool(_GENERAL_DATA(coded)) and any(record.tagged("2"))


def _has_unimarc_fields(record: MarcRecord) -> bool:
    if _has_general_data(record):
        return True
    has_name = any(record.values(tag, "a") for tag in _NAMES)
    return not has_name and any(field.tag not in _OF_BOOKS for field in record.tagged("2"))


def _unimarc_type(record: MarcRecord) -> str:
    """An authority has one kind of 2XX. A book has a title, whose first indicator is set."""
    tags = {field.tag for field in record.tagged("2")}
    has_title = any(field.indicators[:1] in ("0", "1") for field in record.tagged("200"))
    return "x" if any(record.tagged("152")) or (len(tags) == 1 and not has_title) else "a"


def _marc21_type(record: MarcRecord) -> str:
    if any(record.tagged("245")):
        return "a"
    return "u" if any(record.tagged("852")) and not any(record.tagged("1")) else "z"
