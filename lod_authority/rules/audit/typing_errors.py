"""Faults of spacing, brackets and letters, which any heading can have."""

import re

from lod_authority.model.marc import Field
from lod_authority.model.qualifiers import has_own_stop
from lod_authority.model.text import capitalise, script_of
from lod_authority.rules.audit.context import Audit, Fault, with_subfield, with_subfields
from lod_authority.rules.language.scripts import to_latin
from lod_authority.rules.trace import Trace

# What is wrong, what it should be, and why.
_SLIPS = (
    (r"^\s+|\s+$", "", "a space at the edge of a subfield"),
    (r"\s{2,}|[^\S ]", " ", "a doubled or an odd space"),
    (r" ,", ",", "a space before a comma"),
    (r"(?<=\w) \.(?= |$)", ".", "a space before a full stop"),
    (r",(?=[^\W\d_])", ", ", "no space after a comma"),
    (r",[,.](?!\.)|(?<!\w)\.,$", ",", "doubled punctuation"),
    (r"(?<=[^.\d])\.\.$", ".", "a doubled full stop"),
    (r"\( ", "(", "a space after an opening bracket"),
    (r"(?<!-) \)", ")", "a space before a closing bracket"),
    (r"(?<=[\w.]{3})\((?=[^()]{3,}\)?[.,]?$)", " (", "no space before a bracket"),
    (r"(?<= )\[([^][]+)\](?=[.,]?$)", r"(\1)", "square brackets round a qualifier"),
    (r"(?<= )<([^<>]+)>(?=[.,]?$)", r"(\1)", "angle brackets round a qualifier"),
)
_GARBLED = re.compile("[ÃÄÅ][\u0080-\u00bf\u0152-\u02dc\u2013-\u2122]|\ufffd|&(amp|quot|#[0-9]+);")


def spacing(heading: Field, audit: Audit) -> Fault | None:
    for at, (code, text) in enumerate(heading.subfields):
        if not text.strip():
            return Fault("punctuation", f"${code} is empty", with_subfield(heading, at, ""))
        for slip, right, what in _SLIPS:
            if (mended := re.sub(slip, right, text)) != text:
                return Fault(
                    "punctuation", f"the heading has {what}", with_subfield(heading, at, mended)
                )
    return None


def brackets(heading: Field, audit: Audit) -> Fault | None:
    missing = heading.text.count("(") - heading.text.count(")")
    # The brackets round a meeting's number, date and place are checked with those.
    if not missing or (heading.tag != "100" and heading.first("ndc") and not heading.first("t")):
        return None
    unclosed = [at for at, (_, t) in enumerate(heading.subfields) if t.count("(") > t.count(")")]
    mended = None
    if missing == 1:
        text = heading.subfields[unclosed[-1]][1]
        mended = with_subfield(heading, unclosed[-1], re.sub(r"([.,]?)$", r")\1", text, count=1))
    return Fault("punctuation", "a bracket has no partner", mended)


def closing_mark(heading: Field, audit: Audit) -> Fault | None:
    """An authority heading ends with no punctuation but its own."""
    *rest, (code, text) = heading.subfields
    mended = text.rstrip(" ,;:/")
    if mended.endswith(".") and not has_own_stop(mended):
        mended = mended[:-1]
    if mended in (text, ""):
        return None
    fixed = with_subfields(heading, [*rest, (code, mended)])
    return Fault(
        "punctuation", f"the heading ends with a stray “{text[len(mended) :].strip()}”", fixed
    )


def letters(heading: Field, audit: Audit) -> Fault | None:
    if garbled := _GARBLED.search(heading.text):
        return Fault("script", f"“{garbled[0]}” is a letter that was garbled in a conversion")
    if script_of(heading.text) not in ("Cyrl", "Grek"):
        return None
    trace = Trace(audit.profile)
    latin = [
        (c, to_latin(t, audit.language, audit.country, trace).text) for c, t in heading.subfields
    ]
    sure = not any("mixes" in doubt for doubt in trace.doubts)
    return Fault(
        "script",
        "the heading is not in Latin script",
        with_subfields(heading, latin) if sure else None,
    )


def capitals(heading: Field, audit: Audit) -> Fault | None:
    """Capitals are for print; a heading is stored in ordinary letter case."""
    name = heading.subfields[0][1].partition(" (")[0]
    if heading.tag == "100":
        entry, comma, _ = name.rstrip(",").partition(", ")
        if comma and entry.isupper() and len(re.sub(r"\W", "", entry)) > 2:
            mended = re.sub(
                r"[^\W\d_]{3,}", lambda word: word[0].capitalize(), heading.subfields[0][1]
            )
            return Fault(
                "letter-case", "the name is in capitals", with_subfield(heading, 0, mended)
            )
        if (
            comma
            and entry.islower()
            and " " not in entry
            and not name.islower()
            and entry.isalpha()
        ):
            text = heading.subfields[0][1]
            mended = text[0].upper() + text[1:]
            return Fault(
                "letter-case", "the surname has no capital", with_subfield(heading, 0, mended)
            )
    elif name.isupper() and len(re.findall(r"[^\W\d_]{5,}", name)) > 1:
        return Fault("letter-case", "the name is in capitals")
    elif re.match(r"[^\W\d_]{2,} ", name) and name.split()[0].islower():
        mended = capitalise(heading.subfields[0][1])
        return Fault("letter-case", "the name has no capital", with_subfield(heading, 0, mended))
    return None
