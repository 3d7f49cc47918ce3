"""Finding the parts of a heading that comes as one string."""

import re

from lod_authority.model.marc import Field
from lod_authority.model.qualifiers import has_own_stop, split_qualifiers, without_closing_mark
from lod_authority.rules import lexicon
from lod_authority.rules.audit.bodies import body_of
from lod_authority.rules.audit.coding import is_jurisdiction
from lod_authority.rules.audit.context import Audit, Usage
from lod_authority.rules.bodies.naming import without_legal_form
from lod_authority.rules.language.inflection import Words, words_of
from lod_authority.rules.language.vocabulary import CLASSES, UNITS, vocabulary
from lod_authority.rules.persons import known_names, titles
from lod_authority.rules.persons.words import is_numeral, is_prefix
from lod_authority.rules.profile import Profile
from lod_authority.rules.works.bible import scripture

_OCCASION = re.compile(r"(.+) (\([^()]*[0-9][^()]*\))")
_NUMBERED = re.compile(r"\((?:[0-9IVXL]{1,6}\w{0,2}\.?(?: ?[:;,]|\)$)|[0-9]{4}(?:-[0-9]+)? ?[:;,])")


def parse_heading(text: str, kind: str | None, profile: Profile) -> Field:
    """The punctuation stays where it is, so that the checks can see it."""
    audit = Audit(profile, Usage(), coded=False)
    kind = kind or _guess_kind(text, audit)
    if kind == "person":
        return _person(text)
    if kind in ("work", "family"):
        return (
            Field("130", " 0", (("a", text),))
            if kind == "work"
            else Field("100", "3 ", (("a", text),))
        )
    name, occasion = text, []
    if kind == "meeting" and (match := _OCCASION.fullmatch(text)):
        name = match[1]
        occasion = [(_code(part), part) for part in re.split(r"(?<=[:;]) ?", match[2])]
        if all(code == "c" for code, _ in occasion):
            name, occasion = text, []
    first, *rest = _elements(name)
    subfields = (("a", first), *(("b", each) for each in rest), *occasion)
    tag = "111" if kind == "meeting" and not rest else "110"
    direct = Field(tag, "2 ", subfields)
    governs = kind == "jurisdiction" or (tag == "110" and _begins_with_jurisdiction(direct, audit))
    return Field(tag, "1 ", subfields) if governs else direct


def _begins_with_jurisdiction(heading: Field, audit: Audit) -> bool:
    name, added = split_qualifiers(without_closing_mark(heading.subfields[0][1]))
    lists = vocabulary(audit.profile.language)
    units = (each for each in added if each.islower() and any(lists.terms(words_of(each), UNITS)))
    if any(units) and not body_of(name, audit).head:
        return True
    return bool(heading.first("b") and is_jurisdiction(name, added, heading, audit))


def _guess_kind(text: str, audit: Audit) -> str:
    body = body_of(text.partition(" (")[0], audit)
    words, lists = body.words, body.lists
    if _NUMBERED.search(text) and not re.match(r"[^ ]+, ", text):
        return "meeting"
    # After a comma, S.A. is as likely a person's initials.
    if (firm := without_legal_form(body)) and not re.fullmatch(r"([A-Z]\.? ?)+", firm[1]):
        return "body"
    if len(words) > 1 and words[-1].text.lower() in lexicon.words("firms") and ", " not in text:
        return "body"
    name = words_of(text.partition(", ")[0])
    meeting = any(lists.terms(name, ("meeting",))) and not lists.head(name)
    # A prefix may spell a word for a meeting, as the den of Van den Berg does in Czech.
    if meeting and any(word.text.islower() and not is_prefix(word.text) for word in name):
        return "meeting"
    if re.match(r"(\S+ ){0,2}\S+, ", text) and " (" not in text.partition(", ")[0]:
        return "person"
    if _is_forename_and_surname(text, words):
        return "person"
    if any(lists.terms(words, ("meeting",))) and not lists.head(words):
        return "meeting"
    corporate = any(lists.terms(words, (*CLASSES, *UNITS, "state"))) or len(_elements(text)) > 1
    if corporate or re.search(r" \([^0-9]", text):
        return "body"
    phrase = any(word.text.islower() for word in words)
    return "work" if phrase and (found := scripture(text, (), None)) and found.exact else "person"


def _is_forename_and_surname(text: str, words: Words) -> bool:
    """Many surnames are also words for an office or a body: Kralj, Župan, Church."""
    if not 1 < len(words) < 4 or "(" in text or not all(word.text.istitle() for word in words):
        return False
    forenames = [word for word in words if known_names.is_forename(word.text)]
    others = [word.text for word in words if word not in forenames]
    return bool(forenames) and all(
        known_names.is_surname(word, known_names.all_lists()) for word in others
    )


def _person(text: str) -> Field:
    first, *parts = re.split(r"(?<=,) (?=\S)", text)
    # Forenames follow the first comma, unless a title or a year does.
    inverted = bool(parts) and parts[0][0].isupper() and not re.search("[0-9]{3}", parts[0][:6])
    inverted = inverted or (bool(parts) and _has_titles_before_a_forename(parts[0].rstrip(",")))
    inverted = inverted and not any(map(is_numeral, first.rstrip(",").split()[-1:]))
    if inverted or (parts and lexicon.key(parts[0].split()[0]) in lexicon.words("honorifics")):
        first += f" {parts.pop(0)}"
    added = [("d" if re.search(r"[0-9]|\.\.", part) else "c", part) for part in parts]
    return Field("100", f"{int(inverted)} ", (("a", first), *added))


def _has_titles_before_a_forename(text: str) -> bool:
    name, dropped, _ = titles.without_titles(text.split(), 1)
    return bool(name) and any(map(titles.is_degree, dropped)) and titles.opens_a_name(name[0])


def _elements(text: str) -> list[str]:
    elements, start = [], 0
    for stop in re.finditer(r"\. (?=[^a-zčšž(])(?![^()]*\))", text):
        before = text[start : stop.start() + 1]
        if not has_own_stop(before) or re.search(r", [0-9IVX]+\.$", before):
            elements.append(before)
            start = stop.end()
    return [*elements, text[start:]]


def _code(part: str) -> str:
    bare = part.strip("() :;")
    if re.search("[0-9]{4}", bare):
        return "d"
    return "n" if re.fullmatch(r"[0-9]{1,3}\w{0,2}\.?|[IVXL]+\.?", bare) else "c"
