"""Uniform titles that the code prescribes."""

from lod_authority.model.marc import Field
from lod_authority.model.qualifiers import without_closing_mark
from lod_authority.rules.audit.context import Audit, Fault
from lod_authority.rules.works.bible import scripture
from lod_authority.rules.works.headings import title_field


def bible(heading: Field, audit: Audit) -> Fault | None:
    """The Bible and its parts are entered in Latin (ZNAČKA 4.4)."""
    if heading.tag != "130" or "work" not in audit.profile.covers:
        return None
    named = ". ".join(map(without_closing_mark, heading.values("anp")))
    title, *parts = named.split(". ") if not named[:1].isdigit() else [named]
    found = title and title != "Biblia" and scripture(title, parts, audit.language)
    if not found or not found.exact:
        return None
    right = title_field(["Biblia", *found.parts], "la")
    # A language or a version that follows would need its own punctuation.
    whole = all(code in "anp" for code, _ in heading.subfields)
    message = f"the Bible and its parts are entered in Latin: “{right.text}”"
    return Fault("bible", message, right if whole else None)
