"""A place of birth or death that was given after a Slavic word for “in”: v Celju."""

from lod_authority import gazetteer
from lod_authority.model.description import SLAVIC_IN, Description, Form
from lod_authority.rules.bodies.context import body_of
from lod_authority.rules.bodies.towns import CITY, Town, closing_town
from lod_authority.rules.profile import Profile

# Inhabitants. A smaller place may only be the namesake of a village that the gazetteer lacks.
_KNOWN = 2000


def life_place(text: str | None, facts: Description, profile: Profile) -> str | None:
    """The town in the nominative if it is beyond doubt, and otherwise the words as they stand."""
    if not text or not (spoken := SLAVIC_IN.get(text.partition(" ")[0])):
        return text
    language, *countries = spoken
    if name := _name(_town(text, language, facts.country, profile)):
        return name
    # A small town is known only at home, which may be any country that has this word for “in”.
    towns = (_town(text, language, each, profile) for each in countries if not facts.country)
    known = [town for town in towns if town and town.population >= _KNOWN]
    is_one = len({(town.name, town.country) for town in known}) == 1
    return known[0].name if is_one and any(town.sure for town in known) else text


def _town(text: str, language: str, country: str | None, profile: Profile) -> Town | None:
    body = body_of(Description((), country=country), Form(text), profile, language, text)
    town, span = closing_town(body, anywhere=True) or (None, None)
    return town if span and span.start == 1 else None


def _name(town: Town | None) -> str | None:
    if not town or town.population < _KNOWN:
        return None
    if town.sure:
        return town.name
    # A city's only rivals are its own names in other languages: “v Praze” fits Praha and Praga.
    city = gazetteer.certain_town(town.name, town.country) if town.population >= 4 * CITY else None
    return city.name if city else None
