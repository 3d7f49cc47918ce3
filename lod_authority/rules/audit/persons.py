"""The name in a person's heading: its prefixes, and what does not belong in it."""

import re
from dataclasses import replace
from itertools import pairwise

from lod_authority.model.description import Description, Form
from lod_authority.model.marc import Field
from lod_authority.rules import lexicon
from lod_authority.rules.audit.context import (
    Audit,
    Fault,
    is_person,
    name_of,
    with_subfield,
    with_subfields,
)
from lod_authority.rules.persons.context import Name, person_of
from lod_authority.rules.persons.dignities import dignity_words
from lod_authority.rules.persons.headings import person_identities
from lod_authority.rules.persons.known_names import forename_genders, is_surname
from lod_authority.rules.persons.preparation import spell_out_prefix
from lod_authority.rules.persons.sovereigns import regnal_name
from lod_authority.rules.persons.titles import is_degree
from lod_authority.rules.persons.words import is_initial
from lod_authority.rules.trace import Trace

# Prefixes that follow the forename in their own language, for a record that does not say which.
_TELLING = {"von": "de", "zu": "de", "z": "cs", "ze": "cs"}
_ITALIAN = ("De", "D'", "D’", "Di", "Da", "Del", "Della")
_FIXED = ("Mac", "Mc", "O'", "O’", "Fitz")
# Notes that leave the order sure. A capital on a prefix is the very fault that is looked for.
_NO_DOUBT = re.compile("obligatory|typed with a capital")
_NUMBERED = re.compile(r"([^,]+) ([IVX]+\.?,)")


def name_and_mark(heading: Field) -> tuple[str, str]:
    """$a, and the punctuation that leads on from it."""
    text = heading.subfields[0][1]
    name = re.sub(r",$|(?<=\w{4})\.$", "", text)
    return name, text[len(name) :]


def formed(
    surname: str | None, natural: str, audit: Audit, language: str | None = None
) -> tuple[str, bool]:
    """The name as the rules enter it, and whether they are sure."""
    form = Form(natural, language or audit.language, surname=surname)
    facts = Description(
        (form,), country=None if language else audit.country, language=form.language
    )
    identity = person_identities(facts, Trace(audit.profile))[0]
    doubts = [note for note in identity.review if not _NO_DOUBT.search(note)]
    return identity.heading.field.subfields[0][1].rstrip(","), not doubts


def prefix(heading: Field, audit: Audit) -> Fault | None:
    name, mark = name_and_mark(heading)
    surname, _, forenames = name.partition(", ")
    if not is_person(heading) or not forenames or ", " in forenames:
        return None
    right = _leading_prefix(surname, forenames, audit) or _trailing_prefix(
        surname, forenames, audit
    )
    if right in (None, name):
        return None
    message = f"by national usage the name is entered as “{right}”"
    return Fault("prefix", message, with_subfield(heading, 0, f"{right}{mark}"))


def _leading_prefix(surname: str, forenames: str, audit: Audit) -> str | None:
    first = re.split(r"(?<=['’])| ", surname)[0]
    key = lexicon.key(first)
    if first == surname or not (key in lexicon.words("prefixes") or key in _TELLING):
        return None
    # With a capital, such a prefix is usually part of a surname that came from Italy.
    if first in _ITALIAN and audit.language not in ("fr", "nl", "pt"):
        return None
    natural = f"{forenames} {surname}"
    right, sure = formed(surname, natural, audit)
    if not sure and key in _TELLING and audit.language != "en":
        right, sure = formed(surname, natural, audit, _TELLING[key])
    entry, _, after = right.partition(f", {forenames}")
    if sure and after:
        return f"{entry}, {forenames}{after.lower()}"
    # A heading never begins with a small letter, wherever the prefix belongs.
    return right if first.islower() else None


def _trailing_prefix(surname: str, forenames: str, audit: Audit) -> str | None:
    """A prefix that follows the forenames rightly has no capital, and is never a fixed one."""
    words = forenames.split()
    start = len(words)
    while start > 1 and (
        words[start - 1] in _FIXED or lexicon.key(words[start - 1]) in lexicon.words("prefixes")
    ):
        start -= 1
    given, prefix = " ".join(words[:start]), " ".join(words[start:])
    if prefix in _FIXED:
        return f"{prefix}{surname}, {given}"
    if prefix == prefix.lower() or is_initial(prefix):
        return None
    gap = "" if prefix.endswith(("'", "’")) else " "
    right, sure = formed(surname, f"{forenames}{gap}{surname}", audit)
    if sure and not right.startswith(f"{surname},"):
        return right
    # Van is a forename in Vietnam, and Le, Di and Da are in China.
    forename = audit.language in ("vi", "zh") or audit.country in ("VN", "CN")
    return (
        None
        if forename or prefix in ("Della", "Del", "Di", "Le", "El")
        else f"{surname}, {given} {prefix.lower()}"
    )


def abbreviated_prefix(heading: Field, audit: Audit) -> Fault | None:
    name, mark = name_and_mark(heading)
    if not is_person(heading) or "spell-out-prefix" not in audit.profile.person["preparation"]:
        return None
    person = person_of(Description(()), audit.profile)
    right = spell_out_prefix(Name(Form(name), f"~ {name}"), person, person.trace()).text[2:]
    if right == name:
        return None
    mended = with_subfield(heading, 0, right + mark)
    return Fault("spell-out-prefix", "an abbreviated prefix is written in full", mended)


def degrees(heading: Field, audit: Audit) -> Fault | None:
    if not is_person(heading) or ", " not in heading.subfields[0][1]:
        return None
    for at, code, text in name_of(heading):
        words = text.split() if code in "ac" else []
        found = [w for w in words if _is_degree(w.rstrip(","), code == "a" and w != words[-1])]
        if found and code == "a":
            found += [w for w, after in pairwise(words) if after in found and _leads_to_degree(w)]
        if found and (code == "a" or len(found) == len(words)):
            rest = " ".join(word for word in words if word not in found).rstrip(",")
            mended = with_subfield(heading, at, rest and rest + "," * text.endswith(","))
            shown = " ".join(word for word in words if word in found).rstrip(",")
            return Fault("drop-honorifics", f"“{shown}” is no part of a heading", mended)
    return None


def _is_degree(word: str, by_shape: bool) -> bool:
    """An addition may rightly abbreviate a calling, and any heading may end in a full stop."""
    if "." not in word or len(word) < 3 or lexicon.key(word) in dignity_words():
        return False
    return is_degree(word) if by_shape else lexicon.key(word) in lexicon.words("honorifics")


def _leads_to_degree(word: str) -> bool:
    return word == "et" or word in lexicon.words("offices")


def feminine_ending(heading: Field, audit: Audit) -> Fault | None:
    """A Slovene woman's surname has none (ZNAČKA 2.3.2.1 a2)."""
    name, mark = name_and_mark(heading)
    surname, _, forenames = name.partition(", ")
    if not (is_person(heading) and forenames and surname.endswith(("ova", "eva"))):
        return None
    profile = audit.profile
    if "masculine-form" not in profile.person["surname"]:
        return None
    native = forename_genders(forenames.split()[0], [profile.language]) == {"female"}
    if audit.country != profile.country and (audit.country or not native):
        return None
    right = formed(surname, f"{forenames} {surname}", replace(audit, country=profile.country))[0]
    base = right.partition(", ")[0]
    # Without a country, only a Slovene surname or the Slovene -jeva shows that she is no foreigner.
    slovene = audit.country or is_surname(base, [profile.language]) or surname.endswith("rjeva")
    if base == surname or not slovene:
        return None
    message = f"a Slovene surname has no feminine ending, so this is probably “{base}”"
    return Fault("masculine-form", message, with_subfield(heading, 0, f"{right}{mark}"))


def initials(heading: Field, audit: Audit) -> Fault | None:
    """Each initial has its full stop, and a space before the next."""
    text = heading.subfields[0][1]
    surname, comma, forenames = text.partition(", ")
    if not is_person(heading) or not comma:
        return None
    right = re.sub(r"(?<=\b[A-ZČŘŠŽ]\.)(?=[A-ZČŘŠŽ])", " ", forenames)
    right = re.sub(r"(?<![\w'’-])([A-HJ-UWYZČŘŠŽ])(?=[ ,]|$)", r"\1.", right)
    if right == forenames:
        return None
    mended = with_subfield(heading, 0, f"{surname}, {right}")
    return Fault("punctuation", "initials have a full stop and a space", mended)


def additions(heading: Field, audit: Audit) -> Fault | None:
    """A ruler's number, and the brackets of a fuller form."""
    if not is_person(heading):
        return None
    for at, code, text in name_of(heading):
        bare = text.removesuffix(",")
        if code == "b" or (code == "a" and not audit.coded and ", " not in bare):
            stop = audit.profile.style.regnal_stop
            right = regnal_name(f"~ {bare}", stop)[2:] if code == "b" else regnal_name(bare, stop)
            if right != bare:
                mended = with_subfield(heading, at, right + text[len(bare) :])
                return Fault("ruler", f"the number in “{bare}” is written “{right}”", mended)
        if code == "a" and audit.coded and (numbered := _NUMBERED.fullmatch(text)):
            parts = [("a", numbered[1]), ("b", numbered[2]), *heading.subfields[1:]]
            return Fault(
                "subfield", "a ruler's number belongs in $b", with_subfields(heading, parts)
            )
        if code == "q" and not bare.rstrip(".").startswith("("):
            mended = with_subfield(heading, at, f"({bare}){text[len(bare) :]}")
            return Fault("punctuation", "a fuller form stands in brackets", mended)
    return None
