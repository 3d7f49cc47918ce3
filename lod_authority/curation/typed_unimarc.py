"""A heading that a cataloguer has typed as a COMARC or UNIMARC field."""

import re

from lod_authority.formats.marc.unimarc.names import access_point, unimarc_tables
from lod_authority.model.errors import RecordError
from lod_authority.model.marc import Field
from lod_authority.model.text import tidy

_CODED = re.compile(r"(2[0-9]{2}) ?([0-9#_\\]{0,2}) ?\$(.*)")
_NAMES = ("200", "210", "215", "220", "230")


def typed_as_marc21(text: str, language: str) -> str:
    """Any other text stays as it is. The catalogue's language decides the punctuation."""
    if not (coded := _CODED.fullmatch(tidy(text))):
        return text
    subfields = tuple((part[:1], part[1:].strip()) for part in coded[3].split("$"))
    is_whole = all(re.fullmatch("[a-z]", code) and value.strip(" ,") for code, value in subfields)
    if not (is_whole and coded[1] in _NAMES and subfields[0][0] == "a"):
        raise RecordError("a coded heading looks like “200 #1 $aKos$bAna$f1950-”")
    # One indicator is the second, since a blank first one is lost among the spaces.
    indicators = re.sub("[^0-9]", " ", coded[2]).rjust(2)
    between = " : " if language in unimarc_tables()["colon_languages"] else " ; "
    return access_point(Field(coded[1], indicators, subfields), "1", between).coded
