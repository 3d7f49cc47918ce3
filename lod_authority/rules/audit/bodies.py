"""The names in the heading of a body, a meeting or a work."""

import re

from msgspec.structs import replace

from lod_authority.model.description import Description, Form
from lod_authority.model.marc import Field
from lod_authority.model.qualifiers import split_qualifiers, without_closing_mark
from lod_authority.rules.audit.context import Audit, Fault, name_of, with_subfield, with_subfields
from lod_authority.rules.bodies import context, naming, numerals, places, towns
from lod_authority.rules.bodies.context import Body, field_of
from lod_authority.rules.bodies.headings import body_identity
from lod_authority.rules.bodies.jurisdictions import jurisdiction, looks_like_jurisdiction
from lod_authority.rules.bodies.subordination import ORGANS
from lod_authority.rules.bodies.superiors import shorten
from lod_authority.rules.language.countries import country_by_noun, is_region, nouns
from lod_authority.rules.language.inflection import find, keys_of, words_of
from lod_authority.rules.language.vocabulary import guess_language
from lod_authority.rules.trace import Trace

# Articles that are no other word in the catalogues' languages, by their language.
_ARTICLES = {
    **dict.fromkeys(("The", "An"), "en"),
    **dict.fromkeys(("Der", "Die", "Das"), "de"),
    **dict.fromkeys(("Le", "La", "Les", "L'", "L’"), "fr"),
    **dict.fromkeys(("Il", "Gli"), "it"),
    **dict.fromkeys(("El", "Los", "Las"), "es"),
    "Het": "nl",
}
_ROMANCE = ("fr", "it", "es")
# A full stop outside brackets that ends no abbreviation, and what follows it.
_SUBHEADING = re.compile(
    r"(?:(?<=\))|(?<=[^\W\d_]{5})|(?<=[A-ZČ]{2}))"
    r"(?:\. |\.(?=[A-ZČŠŽÚ][a-zěř]))(?![^()]*\))(.+)"
)


def body_of(name: str, audit: Audit) -> Body:
    language = guess_language(words_of(name), (audit.profile.language,))
    form = Form(name, language)
    body = context.body_of(Description((form,), kind="body"), form, audit.profile, language, name)
    return replace(body, found=name)


def _elements(heading: Field, codes: str) -> list[tuple[int, str, str]]:
    """The position and the name of each element, and what follows the name in its subfield."""
    found = []
    for at, code, text in name_of(heading):
        name = split_qualifiers(without_closing_mark(text))[0]
        if code in codes and words_of(name):
            found.append((at, name, text[len(name) :]))
    return found


def article(heading: Field, audit: Audit) -> Fault | None:
    omitted_from_titles = "every-article" in audit.profile.body["name"]
    names = _elements(heading, "ab") if heading.tag in ("110", "111") else []
    if omitted_from_titles:
        titles = "at" if heading.tag == "130" else "t"
        subfields = enumerate(heading.subfields)
        names += [
            (at, text, "") for at, (code, text) in subfields if code in titles and words_of(text)
        ]
    for at, name, rest in names:
        first = words_of(name)[0].text
        if first not in _ARTICLES or (at == 0 and heading.indicators[0] == "1"):
            continue
        body, trace = body_of(name, audit), Trace(audit.profile)
        romance = _ARTICLES[first] in _ROMANCE and body.language in _ROMANCE
        if _ARTICLES[first] in _ROMANCE and body.language == "en" and body.head:
            continue  # an English name that begins with a place
        body = body if romance else body.in_language(_ARTICLES[first])
        rule = next((rule for rule in audit.profile.body["name"] if rule.endswith("article")), None)
        right = naming.RULES[rule](body, trace).text if rule else name
        # La Scala and Los Angeles are names; a title or a meeting's theme has no noun to go by.
        if right != name and not (
            heading.tag == "110"
            and heading.subfields[at][0] != "t"
            and trace.doubts
            and _ARTICLES[first] != "de"
        ):
            mended = with_subfield(heading, at, right + rest)
            if heading.tag == "130":
                mended = Field(heading.tag, " 0", mended.subfields)
            return Fault("article", f"the initial article “{first}” is left out", mended)
    return None


def omissions(heading: Field, audit: Audit) -> Fault | None:
    """Legal forms, and whatever else the profile's rules change in a name."""
    if heading.tag != "110":
        return None
    for at, name, rest in _elements(heading, "ab"):
        body = body_of(name, audit)
        for rule in audit.profile.body["name"]:
            trace = Trace(audit.profile)
            if rule.endswith("article") or (right := naming.RULES[rule](body, trace).text) == name:
                continue
            finding = "official-latin" if rule == "religious-order" else rule
            return Fault(finding, trace.steps[0].effect, with_subfield(heading, at, right + rest))
        # A word for what the body is does the work for which a legal form would be kept.
        if (
            rest.startswith(" (")
            and rest[2:3].islower()
            and (bare := naming.without_legal_form(body))
        ):
            message = f"the legal form “{bare[1]}” is left out"
            return Fault("legal-form", message, with_subfield(heading, at, bare[0].text + rest))
    return None


def ordinals(heading: Field, audit: Audit) -> Fault | None:
    if heading.tag != "110":
        return None
    for at, name, rest in _elements(heading, "ab"):
        body, trace = body_of(name, audit), Trace(audit.profile)
        if audit.profile.follows("numbers-in-words"):
            finding, right = "numeral", numerals.spell_out(body, trace).text
        elif at and audit.profile.follows("ordinal-last"):
            finding, right = "ordinal-last", numerals.ordinal_last(body, trace).text
            rest = rest.removeprefix(".") if right.endswith(".") else rest
            if bare := re.search(r", ([0-9]{1,3}|[IVX]+)$", name):
                message = f"the ordinal “{bare[1]}” lacks its full stop"
                return Fault(
                    finding, message, with_subfield(heading, at, f"{name}.{rest.lstrip('.')}")
                )
        else:
            continue
        if right != name:
            return Fault(finding, trace.steps[0].effect, with_subfield(heading, at, right + rest))
    return None


def repeated_place(heading: Field, audit: Audit) -> Fault | None:
    """A place stands in the name or in the qualifier, and not in both (ZNAČKA 3.5.1, 3.5.1.3)."""
    if heading.tag != "110" or not audit.profile.follows("closing-place"):
        return None
    for at, name, rest in _elements(heading, "ab"):
        added = split_qualifiers(without_closing_mark(name + rest))[1]
        if not added or not added[0][:1].isupper() or (at == 0 and heading.indicators[0] == "1"):
            continue
        place, body = (Form(added[0]),), body_of(name, audit)
        body = replace(body, facts=replace(body.facts, place=(place,)))
        # Under another of its names the place rightly stands twice (3.5.1.5).
        translated = places.find_place(place, body) and not find(keys_of(added[0]), body.words)
        if translated or not (places.is_in_name(place, body) or _is_national(body, added)):
            continue
        shorter = places.take_closing_place(body, Trace(audit.profile))
        if shorter.place_taken and not country_by_noun(added[0], body.language or "en"):
            message = f"the place “{added[0]}” leaves the name, since it is the qualifier"
            return Fault("closing-place", message, with_subfield(heading, at, shorter.text + rest))
        others = audit.profile.style.between_qualifiers.join(added[1:])
        right = name + f" ({others})" * bool(others) + rest.rpartition(")")[2]
        shown = f"the place “{added[0]}”" if places.is_in_name(place, body) else "the country"
        message = f"the name already shows {shown}"
        return Fault("place", message, with_subfield(heading, at, right))
    return None


def _is_national(body: Body, added: list[str]) -> bool:
    """Whether a name ends with the country of the town that qualifies it."""
    town = None if added[1:] else towns.town_called(added[0], body)
    names = nouns(town.country, body.language) if town and town.sure else ()
    return any((span := find(n, body.words)) and span.stop == len(body.words) > 1 for n in names)


def printed_name(heading: Field, audit: Audit) -> Fault | None:
    """A name that stands as it was printed, where the rules read a superior or a seat in it."""
    elements = _elements(heading, "a")
    if heading.tag != "110" or not elements or elements[0][0] or elements[0][2].startswith(" ("):
        return None
    _, name, rest = elements[0]
    body = body_of(name, audit)
    if not body.head or len(body.words) < 2:
        return None
    formed = body_identity(replace(body.facts, country=audit.country), Trace(audit.profile))
    right, findings = formed.heading.field, formed.heading.steps
    # Whatever else the rules would change has a check of its own.
    placed = len(right.subfields) > 1 or right.indicators[0] == "1"
    seated = not placed and audit.profile.step("closing-place", "").rule in (
        s.rule for s in findings
    )
    if formed.review or not (placed or seated):
        return None
    *above, (code, last) = right.subfields
    mended = Field("110", right.indicators, (*above, (code, last + rest), *heading.subfields[1:]))
    if seated:
        return Fault("closing-place", "the town leaves the name and becomes a qualifier", mended)
    if right.indicators[0] != "1":
        return Fault("parent-dropped", "the name holds that of its superior", mended)
    if not above:
        return Fault("unit", "a jurisdiction is entered under its geographic name", mended)
    kind = body.kind if body.kind in ORGANS else "organ-division"
    finding = {"government": "ministry", "consulate": "embassy"}.get(kind, kind)
    return Fault(finding, "an organ is entered under its jurisdiction", mended)


def government(heading: Field, audit: Audit) -> Fault | None:
    """The name of the jurisdiction, and the absence of it from the subheadings."""
    elements = _elements(heading, "ab")
    if heading.tag != "110" or not elements:
        return None
    (_, name, rest), *below = elements
    top, trace = body_of(name, audit), Trace(audit.profile)
    alone = top.head is not None and len(top.head.span) == len(top.words)
    if (top.kind == "ministry" or (top.kind == "government" and alone)) and " (" not in rest:
        return Fault("ministry", f"a {top.kind} is entered under its state")
    coded_as_body = audit.coded and heading.indicators[0] != "1" and not below
    if rest.startswith(" (") or coded_as_body or not looks_like_jurisdiction(top):
        return None
    country = None if top.language != audit.profile.language else audit.profile.country
    level = jurisdiction(top, trace)
    if not level.state:
        level = jurisdiction(replace(top, facts=replace(top.facts, country=country)), trace)
    right = field_of(level, audit.profile.style).text
    # A unit that keeps its whole name may be a region, which not every code qualifies.
    region = level.elements[0].name == name and not audit.profile.follows("place-with-country")
    if right != name and not region and name not in audit.profile.countries.values():
        message = f"the jurisdiction is entered as “{right}”"
        return Fault(
            "state" if level.state else "unit", message, with_subfield(heading, 0, right + rest)
        )
    for at, name, rest in below:
        short = shorten(body_of(name, audit), [level])
        if short.jurisdiction and short.body.head:
            message = f"{short.dropped[0][1]} is left out of a subheading"
            return Fault(
                "jurisdiction-dropped", message, with_subfield(heading, at, short.body.text + rest)
            )
    return None


def unqualified_place(heading: Field, audit: Audit) -> Fault | None:
    """Below a state or a region, a place is always followed by its country."""
    name, language = without_closing_mark(heading.subfields[0][1]), audit.profile.language
    if heading.tag != "151" or "(" in name or not audit.profile.follows("place-with-country"):
        return None
    if name in audit.profile.countries.values() or country_by_noun(name, language):
        return None
    if is_region(name, language) and not places.town_country(name):
        return None
    return Fault("unit-qualifier", "the place is not qualified by its country")


def hierarchy(heading: Field, audit: Audit) -> Fault | None:
    """A subheading has its own subfield, and does not repeat its parent."""
    if heading.tag != "110":
        return None
    elements = _elements(heading, "ab")
    for at, code, text in name_of(heading) if audit.coded else ():
        joined = _SUBHEADING.search(text)
        if code in "ab" and joined and body_of(without_closing_mark(joined[1]), audit).head:
            parts = [(code, text[: joined.start()] + "."), ("b", joined[1])]
            mended = with_subfields(
                heading, [*heading.subfields[:at], *parts, *heading.subfields[at + 1 :]]
            )
            return Fault("subfield", f"the subheading “{joined[1]}” belongs in $b", mended)
    for at, name, rest in elements[1:]:
        if name[0].islower() and not name[1:2].isupper():
            mended = with_subfield(heading, at, name[0].upper() + name[1:] + rest)
            return Fault("letter-case", "a subheading begins with a capital", mended)
    return None
