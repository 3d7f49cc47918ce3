"""A heading as a cataloguer types it: as plain text, or as a MARC 21 field."""

import re

from lod_authority.model.errors import RecordError
from lod_authority.model.marc import Field
from lod_authority.model.text import UNWRITABLE, tidy

_LONGEST = 1000
_CODED = re.compile(r"(?:([0-9]{3}) ?([0-9#_\\]{1,2})? ?)?(\$a.*)")
_MISTYPED = re.compile(r"[0-9]{3} ?[0-9#_\\]{0,2} ?\$")
_CODED_LIKE = "a coded heading looks like “100 1# $aKos, Ana,$d1950-”"
_PERSON = re.compile(r"(?P<a>.*?,) (?P<d>[^,]*[0-9]{2}[^,]*)")
_TAGS = ("100", "110", "111", "130", "151")


def typed_field(text: str, like: Field) -> Field:
    """What the text does not say of the tag and the indicators is taken from `like`."""
    text = tidy(text)
    if UNWRITABLE.search(text) or len(text) > _LONGEST or not any(map(str.isalnum, text)):
        raise RecordError(f"a heading is printable text of up to {_LONGEST} characters")
    tag, indicators = like.tag, like.indicators
    if coded := _CODED.fullmatch(text):
        tag = coded[1] or tag
        subfields = [(part[:1], part[1:].strip()) for part in re.split(r"\$", coded[3])[1:]]
        if tag not in _TAGS or not all(re.fullmatch("[a-z]", c) and v for c, v in subfields):
            raise RecordError(_CODED_LIKE)
    elif _MISTYPED.match(text):
        raise RecordError(_CODED_LIKE)
    elif tag == "100" and (dated := _PERSON.fullmatch(text)):
        subfields = list(dated.groupdict().items())
    else:
        subfields = [("a", text)]
    if coded and coded[2]:
        indicators = re.sub("[^0-9]", " ", coded[2]).ljust(2)
    elif tag == "100" and indicators[:1] != "3":
        indicators = "1 " if ", " in subfields[0][1] else "0 "
    return Field(tag, indicators, tuple(subfields))
