"""The seat that a name shows where the description states none (ZNAČKA 3.5.1.3)."""

from lod_authority import gazetteer
from lod_authority.model.description import in_order
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import places, reach, towns
from lod_authority.rules.bodies.context import Body
from lod_authority.rules.language import countries
from lod_authority.rules.language.inflection import Word, is_form_of, place_nouns, stems
from lod_authority.rules.language.nominative import declines, place_in_nominative
from lod_authority.rules.persons.known_names import is_forename
from lod_authority.rules.trace import Trace

# Inhabitants. A smaller place's name is as often a word that a body is named by: Lipa, Sava.
_VILLAGE = 1500
_ROMANCE = ("fr", "it", "es", "pt")
_SPARING_CAPITALS = ("fr", "it")  # there, as in the languages that we decline, one shows a name


def with_seat(body: Body, trace: Trace, abroad: bool = False) -> Body:
    """With the place that closes its name as its seat. A mission's is `abroad`."""
    if body.facts.place or (body.facts.category and not body.head):
        return body
    proper = closing_name(body)
    if not (found := towns.closing_town(body, anywhere=abroad)):
        return _with_unknown_place(body, proper, trace) if proper else body
    town, span = found
    if span.start > 1 and is_part_of_a_place(body, span):
        whole = proper if proper and proper.start < span.start else range(span.start - 1, span.stop)
        if body.words[whole.start].text[0].isupper() and not abroad:
            return _with_unknown_place(body, whole, trace)
    seated = body.seated(town.name, None if abroad else town.country)
    if abroad or not places.take_closing_place(seated, trace.aside()).place_taken:
        return seated
    before = body.words[span.start - 1]
    # The rulebook keeps “of” and its town in English names, but for a university's.
    of_a_town = body.language == "en" and before.key == "of" and body.kind != "university"
    after_name = span.start > 1 and before.text.istitle() and town.population < towns.CITY
    surname = after_name and is_forename(before.text)
    linked = body.lists.has(before.key, "at", "of")
    # In the Romance languages a seat follows “of”, and a bare town is rather a brand.
    known_kind = (body.head and body.language not in _ROMANCE) or reach.is_of_a_village(body)
    brand = not (linked or known_kind)
    if (
        of_a_town
        or (surname and town.population < _VILLAGE)
        or (brand and town.population < towns.TOWN)
    ):
        _ask_for_seat(body, span, town.name, trace)
        return body
    small = town.population < _VILLAGE and not (linked or reach.is_of_a_village(body))
    if small or surname or not town.sure:
        if body.facts.category:
            return body
        trace.doubt(f"The town of {town.name} was taken for the seat; “place” settles it.")
        _offer_whole_name(body, trace)
    return seated


def with_seat_of_university(body: Body, trace: Trace) -> Body:
    """A faculty that stands alone needs a seat, and most are in the town of their university."""
    seated = (level.facts for level in reversed(body.above) if level.facts.place)
    above = next(seated, None)
    if body.facts.place:
        return body
    if not (place := above.place if above else body.seat_below):
        if body.above:
            trace.doubt(f"“{body.text}” stands without its university, and so needs its “place”.")
        return body
    if not (above and places.same_place(place, body.seat_below)):
        town = in_order(place[0])[0].name
        trace.doubt(f"“{body.text}” was taken to be in {town}; its own “place” settles it.")
    return body.knowing(place=place, country=body.likely_country)


def closing_name(body: Body) -> range | None:
    """The proper name that ends a body's, unless it is a person's, a country's or an acronym."""
    words, lists, head = body.words, body.lists, body.head
    first = head.span.stop if head else 1
    start = len(words)
    for at in range(len(words) - 1, max(first, 1, len(words) - 2 * towns.LONGEST_NAME) - 1, -1):
        word = words[at]
        if word.text.istitle() or (word.text[0].isupper() and not word.text.isupper()):
            start = at
        elif not (_is_place_noun(word) or _links_a_place(body, at)):
            break
    if body.language and not (declines(body.language) or body.language in _SPARING_CAPITALS):
        after = (at + 1 for at in range(start - 1, len(words)) if lists.has(words[at].key, "at"))
        # One word after the noun for a body is as likely a town there: Stadtarchiv Xanten.
        lone = head and head.span.stop == start == len(words) - 1 and head.kind != "business"
        start = start if lone else next(after, len(words))
    elif len(words) - start > 1 and _names_a_person(body, start):
        start += 2
    while start < len(words) and not words[start].text[0].isupper():
        start += 1
    span = range(start, len(words))
    return span if span and not _is_larger_than_a_town(body, span) else None


def in_nominative(body: Body, span: range) -> str:
    """The likeliest name of a place that the gazetteer lacks."""
    text = body.text[body.words[span.start].start : body.words[span.stop - 1].end]
    after_in = body.lists.has(body.words[span.start - 1].key, "at")
    return place_in_nominative(text, body.language) if after_in else text


def _with_unknown_place(body: Body, span: range, trace: Trace) -> Body:
    if body.facts.category or _names_persons(body, span):
        return body
    name = in_nominative(body, span)
    if not (reach.is_of_a_village(body) or body.kind == "court"):
        _ask_for_seat(body, span, name, trace)
        return body
    trace.doubt(f"“{name}”, which we know as no town, was taken for the seat; “place” settles it.")
    _offer_whole_name(body, trace)
    return body.seated(name, None)


def _names_persons(body: Body, span: range) -> bool:
    """Whether the words name whom the body is called after: sv. Martina, bratov Polančičev."""
    before, first = body.words[span.start - 1], body.words[span.start]
    titled = (before.key,) in towns.listed_phrases("titles")
    partners = "&" in body.text[before.end :]
    return titled or partners or first.key.endswith(("ega", "oga", "eho"))


def _offer_whole_name(body: Body, trace: Trace) -> None:
    """A body whose `category` is stated has no doubtful seat read from its name."""
    if head := body.head:
        trace.alternative({"category": body.words[head.span.stop - 1].text.lower()})


def _ask_for_seat(body: Body, span: range, name: str, trace: Trace) -> None:
    trace.doubt(f"If {body.quote(span)} is the body's seat it leaves the name; give “place”.")
    trace.alternative({"place": name})


def _is_place_noun(word: Word) -> bool:
    return any(is_form_of(word.key, noun) for noun in place_nouns() if noun[0] == word.key[0])


def _links_a_place(body: Body, at: int) -> bool:
    """Whether the word stands within a name such as Šmarje pri Kopru."""
    words = body.words
    if not body.lists.is_link(words[at].key) or words[at].text in lexicon.words("conjunctions"):
        return False
    before = words[at - 1].text
    return at + 1 < len(words) and (before.istitle() or before in lexicon.words("place-nouns"))


def is_part_of_a_place(body: Body, town: range) -> bool:
    """Dolnja Bistrica is not Bistrica, and Šmarje pri Kopru is not Koper."""
    before = body.words[town.start - 1]
    near = _links_a_place(body, town.start - 1) and not body.lists.has(before.key, "at")
    joined = body.text[before.end : body.words[town.start].start] == "-"
    adjective = (before.key,) in towns.listed_phrases("place-adjectives")
    return (near and declines(body.language)) or joined or adjective


def _names_a_person(body: Body, at: int) -> bool:
    word = body.words[at]
    opens_a_place = (word.key,) in towns.listed_phrases("place-adjectives")
    return not opens_a_place and body.words[at + 1].text[0].isupper() and is_a_forename(word)


def is_a_forename(word: Word) -> bool:
    """In any case: Ivana, Franceta, Petra, Zofke."""
    text = word.text.title()
    roots = {text[: len(stem)] for stem in stems(word.key)} | {text.removesuffix("ta")}
    forms = (
        form
        for root in roots
        for form in (root, root + "a", root + "o", root + "e", f"{root[:-1]}e{root[-1:]}")
    )
    return any(map(is_forename, forms))


def _is_larger_than_a_town(body: Body, span: range) -> bool:
    words = body.words[span.start :]
    text, country = body.text[words[0].start :], body.likely_country or body.profile.country
    names = (text, place_in_nominative(text, body.language))
    return (
        countries.is_mentioned(country, words[-1:], body.language)
        or any(gazetteer.is_area(name) and not gazetteer.certain_town(name) for name in names)
        or any(countries.named_in(words, body.language))
    )
