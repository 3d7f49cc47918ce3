"""What is printed around a body's name, and is no part of it (ZNAČKA 3.2.1; AACR2R 24.1, 24.5).

Each reading takes one kind of thing away and keeps what it says as a fact. Whatever is left that
no name would hold is flagged.
"""

import re

from msgspec.structs import replace

from lod_authority import gazetteer
from lod_authority.model.description import Form
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import naming, places, towns
from lod_authority.rules.bodies.capitals import in_ordinary_case
from lod_authority.rules.bodies.context import Body, offer_name, opening_capital
from lod_authority.rules.language.inflection import keys_of, words_of
from lod_authority.rules.language.nominative import nominative
from lod_authority.rules.language.vocabulary import CLASSES
from lod_authority.rules.trace import Trace

_LIST_MARK = re.compile(r"(?:[-–—•*·]|[(\[]?[0-9]{1,4}\.?[)\]]|[a-z]\)|[0-9]{1,3}\.? [-–]) +(?=\S)")
_NUMBER = re.compile(r"([0-9]{1,4})\. ?(?=[^\W\d_]|[0-9]{1,3}(?:\.|[a-z]{2}) )")
_QUOTED = re.compile(r"[\"„“»«']([^\"„“”»«]+)[\"“”«»']")
_LOOSE_END = re.compile(r"(?:[ ,;:/–—-]+|(?<=[^\W\d_]{6})\.)$")
_BRACKETS = re.compile(r" ?[(\[]([^()\[\]]+)[)\]]")
_SET_OFF = re.compile(r", | [-–—] ")
_YEARS = re.compile(r"([0-9]{4}) ?[-–] ?([0-9]{4})? ?")
_CLOSING_YEAR = re.compile(r"(?<=[^\W\d_]{2}), (?:1[5-9]|20)[0-9]{2}$")
_POSTCODE = re.compile(r"(?:[A-Z]{1,2}-)?[0-9]{3} ?[0-9]{1,2} ")
_STREET = re.compile(r"\D+ [0-9]{1,4}(?:/[0-9]{1,4})? ?[a-z]?")
_STRAY = re.compile(
    r"[()\[\]{}<>|;_*]|https?:|www\.|\S@\S|\b[0-9]{4,5} [A-ZČŠŽ]"
    r"|(?<![0-9]) [-–—/] | [-–—/] (?![0-9])"
)
_STATE_UNIVERSITY = re.compile(r"University of ([A-Za-z ]+)|([A-Za-z ]+) State University")
_MOST_NUMBERED = 3  # a town or a university seldom has more of one kind


def set_apart(body: Body, trace: Trace) -> Body:
    """The name alone, in ordinary letters and in the nominative."""
    if not (plain := _is_plain(body.text)):
        body = _without_list_number(_without_marks(body), trace)
    body = _without_imprint(in_ordinary_case(body, trace), trace)
    if body.facts.kind == "body" and not (plain or _is_plain(body.text)):
        for reading in (_without_brackets, _without_status, _without_address, _without_acronym):
            body = reading(body, trace)
        body = _without_status(body, trace)
    elif body.facts.kind == "meeting" and not (plain or body.facts.category):
        body = _without_brackets(body, trace)
    if body.facts.kind == "body" and not (body.head or body.facts.category):
        body = _in_nominative(body, trace)
    return body if body.found == body.text else replace(body, found=body.text)


def doubt_leftovers(body: Body, trace: Trace) -> None:
    """For the name as it enters the heading. A title, which has a `category`, may hold anything."""
    text = body.text
    if _is_plain(text):
        return
    unpaired = text.count("(") != text.count(")")
    if (unpaired or not body.facts.category) and (stray := _STRAY.search(text)):
        rest = text[stray.start() :].strip()
        trace.doubt(f"No rule explains “{rest}” in the name; take it out if it is no part of it.")
        if words_of(text[: stray.start()]):
            offer_name(body, body.found.partition(rest)[0].strip(" ,"), trace)
    elif body.facts.kind == "body" and (term := naming.legal_form_within(body)):
        trace.doubt(f"“{term}” stays, since it does not end the name; check what follows it.")


def _is_plain(text: str) -> bool:
    """Letters and spaces alone, as most names are."""
    return text.replace(" ", "").isalpha()


def _without_marks(body: Body) -> Body:
    """Without a bullet, quotation marks around it all, and punctuation that leads nowhere."""
    text = body.text
    if mark := _LIST_MARK.match(text):
        text = text[mark.end() :]
    if quoted := _QUOTED.fullmatch(text):
        text = quoted[1]
    return (
        body.named(_LOOSE_END.sub("", text))
        if text != body.text or text[-1:] in ",;:/–—-."
        else body
    )


def _without_imprint(body: Body, trace: Trace) -> Body:
    """The words by which a title page says who issued the book, and the year that closes them."""
    if body.facts.kind != "body" or body.facts.category:
        return body
    closes_with_year = body.text[-1:].isdigit()
    for search in (_imprint_words().match, *[_CLOSING_YEAR.search] * closes_with_year):
        if found := search(body.text):
            printed = found[0].strip(" ,")
            trace.doubt(f"“{printed}” was taken for part of an imprint, and left out.")
            rest = body.text[: found.start()] + body.text[found.end() :]
            body = body.named(opening_capital(rest))
    return body


@lexicon.derived
def _imprint_words() -> re.Pattern[str]:
    verb = "|".join(map(str.strip, lexicon.table("seats")["issued"].split(",")))
    verbs = rf"(?:{verb})(?:(?:,| in| i| a| and| und) (?:{verb}))*"
    return re.compile(rf"^(?:(?:{verbs}:?|©|\(c\))(?: [0-9]{{4}})? )+(?=[^\W\d_]{{2}})", re.I)


def _without_list_number(body: Body, trace: Trace) -> Body:
    """An ordinal is followed by a small letter, unless the language or the typist capitalises."""
    number = _NUMBER.match(body.text)
    if not number or (rest := body.named(body.text[number.end() :])).text[0].islower():
        return body
    value, facts = int(number[1]), body.facts
    if facts.kind == "meeting":
        twice = re.match(r"(?:[0-9]+(?:\.|[a-z]{2})|[IVXL]+\.?) ", rest.text)
        if not twice and facts.number in (None, value):
            return body
    elif facts.kind == "body" and _may_be_numbered(rest, value):
        trace.doubt(f"“{value}.” was taken for part of the name; take it out if it numbers a list.")
        offer_name(body, rest.text, trace)
        return body
    trace.cite("body", f"“{value}.” numbers a list, and is no part of the name")
    trace.doubt(f"“{value}.” was taken for the number of a list, and left out.")
    offer_name(body, f"{value}. {rest.text[0].lower()}{rest.text[1:]}", trace)
    return rest


def _may_be_numbered(body: Body, value: int) -> bool:
    if body.text[0].isdigit() or body.kind == "military":
        return body.kind == "military"
    numbered = towns.listed_phrases("numbered")
    return value <= _MOST_NUMBERED and any((word.key,) in numbered for word in body.words[:2])


def _without_brackets(body: Body, trace: Trace) -> Body:
    """An acronym, or the qualifiers of a name that is typed as a heading."""
    for match in reversed(list(_BRACKETS.finditer(body.text))):
        before, inside, after = body.text[: match.start()], match[1], body.text[match.end() :]
        rest = body.named(before + after)
        if rest is body or not before:
            continue
        if not after and _abbreviates(before, inside):
            body = _with_acronym(body.named(inside), before, trace)
        elif _abbreviates(inside, rest.text):
            body = _with_acronym(rest, inside, trace)
        elif not after and (qualified := _with_qualifiers(rest, inside)):
            trace.cite("body", f"“({inside})” qualifies the name, and is no part of it")
            body = qualified
        elif _looks_like_acronym(inside) and not _country(inside, body):
            trace.doubt(f"“{inside}” was taken for an acronym of the name, and left out.")
            body = _with_acronym(rest, inside, trace)
    return body


def _with_qualifiers(body: Body, inside: str) -> Body | None:
    """With what each qualifier states, unless one is not understood or is stated otherwise."""
    meeting, country = body.facts.kind == "meeting", None
    for part in re.split(r" ?[:;] ", inside):
        facts, years = body.facts, _YEARS.fullmatch(part)
        if meeting and re.fullmatch(r"[0-9]{1,3}\.?", part):
            body = body.knowing(number=facts.number or int(part.rstrip(".")))
        elif meeting and re.fullmatch("[0-9]{4}", part):
            body = body.knowing(date=facts.date or part)
        elif years:
            body = body.knowing(start=years[1], end=years[2], namesake=facts.namesake or 1)
        elif (
            part.islower()
            and part[0].isalpha()
            and (not body.head or country)
            and not facts.category
        ):
            body = body.knowing(category={"": part})
        elif not meeting and (country := _country(part, body)):
            body = body.knowing(scope="national", country=country, namesake=facts.namesake or 1)
        elif seated := _seated(body, part.split(", ")):
            body = seated if meeting else seated.knowing(namesake=facts.namesake or 1)
        else:
            return None
    if country and not body.head and (body.facts.category or towns.town_called(body.text, body)):
        return body.knowing(kind="jurisdiction", scope="local", namesake=0)
    return body


def _without_status(body: Body, trace: Trace) -> Body:
    """Honours, and words such as “in liquidation” (AACR2R 24.5B)."""
    if not (match := _statuses().search(body.text)) or not match.start():
        return body
    trace.cite("honours", f"“{match[0].strip(' ,-–')}” is no part of the name")
    return body.named(body.text[: match.start()] + body.text[match.end() :])


@lexicon.derived
def _statuses() -> re.Pattern[str]:
    table = lexicon.table("seats")
    honours, states = (
        "|".join(map(str.strip, table[key].split(","))) for key in ("honours", "statuses")
    )
    return re.compile(
        rf"(?:,| [-–]) (?:{honours}) [^,]+|(?:,| [-–])? [\"„]?(?:{states})[\"“]?$", re.I
    )


def _without_address(body: Body, trace: Trace) -> Body:
    """A town that a comma, a dash or a legal form sets off, with its street and its country."""
    text = body.text
    cuts = [(mark.start(), mark.end()) for mark in _SET_OFF.finditer(text)][-3:]
    if (term := naming.legal_form_within(body)) and text[
        (end := text.rfind(term) + len(term))
    ] == " ":
        cuts = sorted([*cuts, (end, end + 1)])
    for start, end in cuts:
        rest, parts = body.named(text[:start]), text[end:].split(", ")
        streets = [part for part in parts if _STREET.fullmatch(part) and parts[1:]]
        named = [_POSTCODE.sub("", part) for part in parts if part not in streets]
        # What follows a preposition goes on with the name.
        unfinished = rest.lists.has(rest.text.rpartition(" ")[2], "links")
        if rest is body or unfinished or not named or _has_campuses(rest):
            continue
        if not (seated := _seated(rest, named) or _seated_in_a_village(rest, named, trace)):
            continue
        trace.cite("body", f"“{text[end:]}” says where the body is, and is no part of its name")
        if seated.kind == "university" and body.profile.follows("place-only-if-needed"):
            trace.doubt(f"If “{named[0]}” tells one campus from the others, give “namesake”.")
            trace.alternative({"namesake": True})
        if streets:
            trace.doubt(f"“{streets[0]}” was taken for an address, and left out.")
        return seated
    return body


def _has_campuses(body: Body) -> bool:
    """Each campus of an American state's university has its town as part of its name."""
    found = _STATE_UNIVERSITY.fullmatch(body.text)
    state = found and (found[1] or found[2])
    return bool(state and gazetteer.is_area(state, "US") and not _country(state, body))


def _seated(body: Body, parts: list[str]) -> Body | None:
    """With the town that these words are, perhaps followed by its state or its country."""
    country = _country(parts[-1], body) if parts[1:] else None
    town, *larger = parts[:-1] if country else parts
    if body.facts.place:
        stated = places.same_place(body.facts.place, ((Form(town),),))
        return body if stated else None
    town = re.sub(r" [0-9]{1,2}$", "", town)  # Praha 6
    known = towns.town_called(town, body.knowing(country=country) if country else body, False)
    if larger and not (known and len(larger) == 1 and places.is_division(larger[0], body)):
        return None
    if not ((known and _is_likely_seat(known, town, body)) or (country and town.istitle())):
        return None
    return body.seated(", ".join([town, *larger]), country or (known and known.country))


def _is_likely_seat(town: towns.Town, typed: str, body: Body) -> bool:
    """A word after a comma may also be a forename, and one with a full stop is a state: Pa."""
    at_home = town.country == (body.likely_country or body.profile.country)
    in_brackets = body.found.endswith((")", "]"))
    a_body = body.head or in_brackets or naming.without_legal_form(body)
    signs = (
        at_home
        + town.sure
        + bool(a_body or body.facts.kind == "meeting")
        + (town.population >= 2 * towns.CITY)
    )
    return signs > 1 and not typed.endswith(".")


def _seated_in_a_village(body: Body, parts: list[str], trace: Trace) -> Body | None:
    """A proper name after a legal form is a seat, even if the gazetteer lacks it."""
    name = body.named(parts[0])
    proper = parts[0][:1].isupper() and not parts[0].isupper() and len(name.words) < 4
    if parts[1:] or body.facts.place or not proper or name.head or _country(parts[0], body):
        return None
    if not naming.without_legal_form(body):
        return None
    trace.doubt(f"“{parts[0]}”, which we know as no town, was taken for the seat; give “place”.")
    return body.seated(parts[0], None)


def _country(text: str, body: Body) -> str | None:
    return places.country_called(text, body) if text[:1].isupper() else None


def _without_acronym(body: Body, trace: Trace) -> Body:
    """One that a dash or a comma sets off, before the name or after it."""
    marks = list(_SET_OFF.finditer(body.text))
    for mark in (*marks[:1], *marks[-1:]):
        one, other = body.text[: mark.start()], body.text[mark.end() :]
        for short, full in ((one, other), (other, one)):
            if _abbreviates(short, full):
                return _with_acronym(body.named(full), short, trace)
    return body


def _with_acronym(body: Body, acronym: str, trace: Trace) -> Body:
    trace.cite("full-name", f"the acronym “{acronym}” leaves the name and becomes a reference")
    year = re.search(" ((?:19|20)[0-9]{2})$", acronym) if body.facts.kind == "meeting" else None
    body = body.knowing(date=body.facts.date or year[1]) if year else body
    return replace(body, acronyms=(*body.acronyms, acronym))


def _looks_like_acronym(text: str) -> bool:
    letters = re.sub(r"[^\w]|[0-9]", "", text)
    capitals = sum(map(str.isupper, letters))
    return 1 < capitals <= 12 and 2 * capitals >= len(letters) and text.count(" ") < 3


def _abbreviates(short: str, full: str) -> bool:
    """Whether its letters stand in the name in their order, and mostly open its words."""
    keys = [key for key in keys_of(full) if key.isalpha()]
    if len(keys) < 2 or not _looks_like_acronym(short) or _looks_like_acronym(full):
        return False
    letters = [letter for letter in "".join(keys_of(short)) if letter.isalpha()]
    text, initials = iter("".join(keys)), {key[0] for key in keys}
    opening = sum(letter in initials for letter in letters)
    first = letters[0] in (keys[0][0], keys[1][0])
    return first and 3 * opening >= 2 * len(letters) and all(letter in text for letter in letters)


def _in_nominative(body: Body, trace: Trace) -> Body:
    """A name that was copied from a sentence: “Dolenjskega muzeja”."""
    text = nominative(body.text, body.lists, CLASSES) if body.words[1:] else None
    oblique = body.words[0].key.endswith(("ega", "oga", "og", "eho", "iho", "e", "y"))
    if not text or text == body.text or not oblique:
        return body
    trace.cite("body", f"“{body.text}” is put in the nominative")
    trace.doubt(f"“{body.text}” was taken for an inflected form of “{text}”; check the endings.")
    return body.named(text)
