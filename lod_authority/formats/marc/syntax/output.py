"""MARC records of any dialect, written as XML or as ISO 2709."""

import re
from collections.abc import Iterable, Iterator
from xml.sax.saxutils import escape, quoteattr

from lod_authority.model.errors import InputError
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.model.text import UNWRITABLE

NAMESPACE = "http://www.loc.gov/MARC21/slim"
_MARCXCHANGE = "info:lc/xmlns/marcxchange-v2"
_CODE = re.compile(r"[!-?A-{}~]").fullmatch  # of a subfield, as MARCXML's schema has it
_INDICATORS = re.compile("[0-9a-z ]{2}").fullmatch
_LONGEST_FIELD, _LONGEST_RECORD = 9_999, 99_999
_SEPARATORS = str.maketrans("", "", "\x1d\x1e\x1f")


def well_formed(record: MarcRecord) -> MarcRecord:
    """As other systems demand it, whatever liberties its own system took: control fields first."""
    fields = filter(None, map(_well_formed, record.fields))
    leader = re.sub("[^0-9A-Za-z]", " ", record.leader).ljust(24)
    entry_map = "4500" if leader[6] == "z" else "450 "
    return MarcRecord(
        f"00000{leader[5:10]}2200000{leader[17:20]}{entry_map}",
        tuple(sorted(fields, key=lambda field: field.data is None)),
    )


def _well_formed(field: Field) -> Field | None:
    """Only 001 to 009 are control fields, so Aleph's FMT gets a subfield."""
    if field.tag in ("000", "LDR") or not (len(field.tag) == 3 and field.tag.isalnum()):
        return None
    if field.tag.startswith("00"):
        data = field.text if field.data is None else field.data
        return Field(field.tag, data=data) if data else None
    subfields = (("a", field.data),) if field.data else field.subfields
    indicators = field.indicators
    if not _INDICATORS(indicators):
        indicators = re.sub("[^0-9a-z]", " ", indicators).ljust(2)[:2]
    coded = tuple((code if _CODE(code) else "?", value) for code, value in subfields)
    return Field(field.tag, indicators, coded) if coded else None


def marcxml(records: Iterable[MarcRecord]) -> Iterator[str]:
    return _collection(NAMESPACE, map(record_element, records))


def unimarc_xml(records: Iterable[MarcRecord]) -> Iterator[str]:
    """As MarcXchange, since the schema of MARCXML allows only MARC 21's leader."""
    attributes = ' format="UNIMARC" type="Authority"'
    return _collection(_MARCXCHANGE, (record_element(each, attributes) for each in records))


def _collection(namespace: str, elements: Iterable[str]) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield f'<collection xmlns="{namespace}">\n'
    yield from elements
    yield "</collection>\n"


def record_element(record: MarcRecord, attributes: str = "") -> str:
    fields = "".join(f"  {_element(field)}\n" for field in record.fields)
    leader = _text(record.leader.ljust(24)[:24])
    return f"<record{attributes}>\n  <leader>{leader}</leader>\n{fields}</record>\n"


def _element(field: Field) -> str:
    if field.data is not None:
        return f"<controlfield tag={_attribute(field.tag)}>{_text(field.data)}</controlfield>"
    first, second = tuple(field.indicators.ljust(2)[:2])
    subfields = "".join(
        f"<subfield code={_attribute(code)}>{_text(value)}</subfield>"
        for code, value in field.subfields
    )
    attributes = f"tag={_attribute(field.tag)} ind1={_attribute(first)} ind2={_attribute(second)}"
    return f"<datafield {attributes}>{subfields}</datafield>"


def _text(text: str) -> str:
    return escape(UNWRITABLE.sub("", text), {"\r": "&#13;"})


def _attribute(text: str) -> str:
    return quoteattr(UNWRITABLE.sub(" ", text))


def iso2709(records: Iterable[MarcRecord]) -> Iterator[str]:
    """As text whose lengths are those of its UTF-8.

    pymarc is not used here: it overwrites leader/09, which in UNIMARC is the type of entity,
    and writes a broken directory for a field or a record that is too long.
    """
    for record in records:
        fields = [_iso_field(field) for field in record.fields]
        sizes = [len(field.encode()) for field in fields]
        directory, start = "", 0
        for field, size in zip(record.fields, sizes, strict=True):
            directory += f"{_ascii(field.tag, 3)}{size:04}{start:05}"
            start += size
        base = 24 + len(directory) + 1
        if not _fits(sizes):
            raise InputError(
                f"the record {record.control('001')} is too long for ISO 2709; export it as XML"
            )
        leader = _ascii(record.leader, 24)
        leader = f"{base + start + 1:05}{leader[5:10]}22{base:05}{leader[17:20]}45{leader[22:]}"
        yield f"{leader}{directory}\x1e{''.join(fields)}\x1d"


def fits_iso2709(record: MarcRecord) -> bool:
    return _fits([len(_iso_field(field).encode()) for field in record.fields])


def _fits(sizes: list[int]) -> bool:
    """Besides its fields a record has a leader, a directory and two terminators."""
    return max(sizes) <= _LONGEST_FIELD and 26 + 12 * len(sizes) + sum(sizes) <= _LONGEST_RECORD


def _iso_field(field: Field) -> str:
    if field.data is not None:
        return field.data.translate(_SEPARATORS) + "\x1e"
    subfields = (
        f"\x1f{_ascii(c, 1)}{value.translate(_SEPARATORS)}" for c, value in field.subfields
    )
    return f"{_ascii(field.indicators, 2)}{''.join(subfields)}\x1e"


def _ascii(text: str, size: int) -> str:
    return "".join(c if " " <= c <= "~" else " " for c in text).ljust(size)[:size]
