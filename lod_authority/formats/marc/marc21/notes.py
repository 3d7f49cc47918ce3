"""The public notes of a MARC 21 authority record, without the addresses that they may repeat."""

import re
from collections.abc import Iterable, Iterator

from lod_authority.formats.marc.marc21.names import public_text
from lod_authority.model.entity import Fact
from lod_authority.model.marc import Field, MarcRecord

_NOTES = {
    **dict.fromkeys(("360", "663", "664", "666", "680"), "note"),
    **dict.fromkeys(("665", "678"), "history"),
    "670": "source",
    "677": "definition",
    "682": "change",
}
_EMAIL = re.compile(r"(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+")
_WITHHELD = "[address withheld]"


def notes_of(record: MarcRecord, heading: str, language: str | None) -> Iterator[Fact]:
    addresses = []
    if has_address := any(record.tagged("371")):
        stated = map(public_text, record.values("371", "am"))
        addresses = sorted((text for text in stated if text not in heading), key=len, reverse=True)
    for field in record.fields:
        if field.tag not in _NOTES:
            continue
        # 670 $b quotes what the source said, and so the address, often in another spelling.
        note = _text(field, "au" if field.tag == "670" and has_address else "abitu")
        if note:
            yield Fact(_NOTES[field.tag], without_addresses(note, addresses), language)


def without_addresses(text: str, addresses: Iterable[str]) -> str:
    """Without these addresses, which should come longest first, and without any e-mail address."""
    for address in addresses:
        words = r"\s+".join(map(re.escape, address.split()))
        text = re.sub(rf"(?<!\w){words}(?!\w)", _WITHHELD, text, flags=re.IGNORECASE)
    return _EMAIL.sub(_WITHHELD, text) if "@" in text else text


def _text(field: Field, codes: str) -> str:
    text = ""
    for code, value in field.subfields:
        if code in codes and (part := public_text(value)):
            if not text:
                text = part
                continue
            # Czech records leave the colon before what was found to the display.
            lacks_colon = (
                field.tag == "670" and code == "b" and text[-1:].isalnum() and part[0] != "("
            )
            text += (": " if lacks_colon else " ") + part
    return text
