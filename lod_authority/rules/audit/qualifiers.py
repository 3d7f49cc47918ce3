"""The qualifiers of a body, a place or a meeting: their language, order and punctuation."""

import re

from lod_authority.model.marc import Field
from lod_authority.model.qualifiers import split_qualifiers, without_closing_mark
from lod_authority.rules import lexicon
from lod_authority.rules.audit.context import Audit, Fault, Usage, name_of, with_subfield
from lod_authority.rules.bodies import places
from lod_authority.rules.language import countries

Problem = tuple[str, str, str | None]  # the finding, the message, and the right form
_BRACKETS = re.compile(r"(.+) \(([^()]*)\)([.,]?)")
_YEARS = re.compile(r"([0-9]{4}) ?[-–—] ?([0-9]{4})? ?")


def learn(heading: Field, usage: Usage) -> None:
    """Note the places and the categories in a heading's qualifiers."""
    for _, code, text in name_of(heading) if heading.tag != "100" else ():
        found = (
            [text.strip("() :;")]
            if code == "c"
            else split_qualifiers(without_closing_mark(text))[1]
        )
        for qualifier in found:
            place, comma, larger = qualifier.partition(", ")
            if comma:
                usage.places.setdefault(place, set()).add(larger)
            elif qualifier.islower():
                usage.categories.add(qualifier)


def qualifiers(heading: Field, audit: Audit) -> Fault | None:
    for at, code, text in name_of(heading) if heading.tag != "100" else ():
        if code in "abek":
            if ") (" in text and heading.tag != "111":
                separator = audit.profile.style.between_qualifiers
                mended = with_subfield(heading, at, text.replace(") (", separator))
                return Fault("qualifier-punctuation", "qualifiers share one bracket", mended)
            match = _BRACKETS.fullmatch(text)
            fault = _in_brackets(heading, at, match, audit) if match else _bare(heading, at, audit)
            if fault:
                return fault
    return None


def _in_brackets(heading: Field, at: int, match: re.Match[str], audit: Audit) -> Fault | None:
    name, inside, mark = match.groups()
    separator = audit.profile.style.between_qualifiers
    parts = [part.strip() for part in re.split(r"[:;]", inside)]

    def written(parts: list[str]) -> Field:
        joined = separator.join(_period(part, audit) for part in parts).replace("  ", " ")
        return with_subfield(heading, at, f"{name} ({joined}){mark}")

    for number, part in enumerate(parts):
        if problem := _qualifier(part, audit, needs_country=heading.tag != "130"):
            finding, message, right = problem
            mended = written([*parts[:number], right, *parts[number + 1 :]]) if right else None
            return Fault(finding, message, mended)
    of_a_place = heading.tag == "151" or (heading.indicators[0] == "1" and at == 0)
    ordered = _in_order(parts, of_a_place, audit) if heading.tag != "130" else parts
    if ordered != parts:
        finding = "unit-qualifier" if of_a_place else "qualifier-order"
        return Fault(finding, "the qualifiers are in the wrong order", written(ordered))
    if written(parts) == heading:
        return None
    if len(parts) == 1:
        return Fault("period", "the years are not written as the code has them", written(parts))
    message = f"qualifiers are set apart by “{separator}”"
    return Fault("qualifier-punctuation", message, written(parts))


def _in_order(parts: list[str], of_a_place: bool, audit: Audit) -> list[str]:
    """A place's country comes first; a body's category where the profile has it; years last."""
    order = [
        rule for rule in audit.profile.body["qualifiers"] if rule in ("category", "geographic")
    ]
    category_first = not of_a_place and order[:1] == ["category"]
    if not any(part[:1].islower() or ", " in part or _is_country(part, audit) for part in parts):
        return parts  # a head of state's years stand before the name
    return sorted(parts, key=lambda p: (p[:1].isdigit(), p[:1].islower() != category_first))


def _bare(heading: Field, at: int, audit: Audit) -> Fault | None:
    """A qualifier that has lost its brackets."""
    text = heading.subfields[at][1]
    bare, categories = without_closing_mark(text), audit.usage.categories
    set_off = re.fullmatch(r"(.+?)(?:, | [-–] )((?:[^,]+, )?([^,]+))", bare)
    run_on = re.fullmatch(r"((?:[A-Z]\S* )*[A-Z]\S*) (\S+ \S+)", bare)
    if set_off and (set_off[2] in categories or _is_country(set_off[3], audit)):
        name, qualifier = set_off.group(1, 2)
    elif run_on and run_on[2] in categories and not run_on[1].endswith(("á", "ý", "é", "í")):
        name, qualifier = run_on.groups()
    else:
        return None
    mended = with_subfield(heading, at, f"{name} ({qualifier}){text[len(bare) :]}")
    return Fault("qualifier-punctuation", f"the qualifier “{qualifier}” stands in brackets", mended)


def _period(part: str, audit: Audit) -> str:
    if not (years := _YEARS.fullmatch(part)):
        return part
    return (
        f"{years[1]}-{years[2]}" if years[2] else audit.profile.style.open_period.format(years[1])
    )


def _qualifier(part: str, audit: Audit, needs_country: bool) -> Problem | None:
    translations = lexicon.table("words")["categories"].get(part.lower(), {})
    if (own := translations.get(audit.profile.language, part)) != part:
        return "category", f"the qualifier “{part}” is written “{own}”", own
    if part[:1].isupper() and part.lower() in audit.usage.categories:
        return "category", f"the qualifier “{part}” has no capital", part.lower()
    return place_fault(part, audit, needs_country)


def place_fault(text: str, audit: Audit, needs_country: bool) -> Problem | None:
    """What is wrong with a place as a qualifier."""
    profile = audit.profile
    *smaller, last = text.split(", ")
    if not profile.follows("places-in-own-language"):
        own = places.town_names(text).get("")
        if own and own != text and places.town_names(text).get(profile.language) == text:
            return "place-language", f"the place is named in its own language, “{own}”", own
        return None
    if smaller and _is_country(smaller[0], audit) and last in audit.usage.places:
        right = ", ".join([last, *reversed(smaller)])
        return "place", "the place stands before its country", right
    if (country := _country_of(last, audit)) and not _is_country(last, audit):
        name = _name_of(country, audit)
        return "place-language", f"the country is called “{name}”", ", ".join([*smaller, name])
    first = smaller[0] if smaller else last
    if smaller and (known := places.town_names(first).get(profile.language, first)) != first:
        return "place-language", f"the place is called “{known}”", text.replace(first, known, 1)
    own = places.town_names(first).get("", first)
    if smaller and own != first and places.town_country(first) == profile.country:
        return "place-language", f"the place is called “{own}”", text.replace(first, own, 1)
    if needs_country and not smaller and not country and profile.follows("place-with-country"):
        larger = audit.usage.places.get(last, set())
        if town := places.town_country(last):
            larger = {_name_of(town, audit)}
        if larger:
            whole = f"{last}, {min(larger)}" if len(larger) == 1 else None
            return "place", f"the place “{last}” is followed by its country", whole
    return None


def _is_country(name: str, audit: Audit) -> bool:
    """Whether it is a country's name as the catalogue has it."""
    country = _country_of(name, audit)
    return bool(country) and name == _name_of(country or "", audit)


def _name_of(country: str, audit: Audit) -> str:
    profile = audit.profile
    language = profile.language if profile.follows("places-in-own-language") else None
    return profile.countries.get(country) or countries.country_name(country, language) or country


def _country_of(name: str, audit: Audit) -> str | None:
    listed = (
        code for code, own in audit.profile.countries.items() if own == name and len(code) == 2
    )
    return next(listed, None) or countries.country_by_noun(name, audit.profile.language)
