"""Language tags."""

import re
from functools import cache

_TAG = re.compile(r"[a-z]{2,3}(?:-[a-z0-9]{2,8})*", re.IGNORECASE | re.ASCII)
# MARC codes that ISO 639-2 has withdrawn, and that old records still carry.
_OBSOLETE = {"scr": "hr", "scc": "sr", "mol": "ro"}


@cache
def language_tag(code: str) -> str | None:
    """The BCP 47 tag for a tag or a MARC code (`cze` is `cs`); None if it is neither."""
    code = code.replace("_", "-")
    if not _TAG.fullmatch(code):
        return None
    language, *rest = code.lower().split("-")
    if len(language) == 3:
        language = _OBSOLETE.get(language) or _shortest_code(language)
    cased = [{2: part.upper(), 4: part.title()}.get(len(part), part) for part in rest]
    return "-".join([language, *cased])


def primary_language(tag: str | None) -> str | None:
    return tag.partition("-")[0] if tag else None


@cache
def marc_language(tag: str | None) -> str:
    """The three letters by which MARC knows a language: `cs` is `cze`."""
    import pycountry

    code = primary_language(tag) or ""
    found = pycountry.languages.get(**{"alpha_2" if len(code) == 2 else "alpha_3": code})
    return str(getattr(found, "bibliographic", getattr(found, "alpha_3", "und")))


def _shortest_code(code: str) -> str:
    import pycountry  # slow to import, and two-letter codes do without it

    found = pycountry.languages.get(bibliographic=code) or pycountry.languages.get(alpha_3=code)
    return getattr(found, "alpha_2", code)
