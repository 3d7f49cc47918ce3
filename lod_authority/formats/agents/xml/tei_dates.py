"""A date in TEI: in the attributes of an element or of the `date` within it, or else in words."""

import re
from collections.abc import Iterator

from lod_authority.formats.agents.agent import Agent
from lod_authority.formats.agents.dates import add_bounded, add_date, iso_date
from lod_authority.formats.agents.terms import meaning
from lod_authority.formats.agents.xml.elements import Element, name_of, text_of
from lod_authority.formats.agents.xml.tei_names import is_wording, role_of

_DATING = ("when", "notBefore", "notAfter", "from", "to")
_OUR_YEARS = re.compile("julian|gregorian", re.IGNORECASE)  # calendars that count years as we do


def add_dating(element: Element, key: str, agent: Agent) -> None:
    inner = _inner_date(element, agent)
    holders = [element] if inner is None else [element, inner]
    values = {name: value for each in holders[::-1] for name, value in _dating(each)}
    if not values and (custom := dict(_dating(holders[-1], ("custom",)))):
        if _OUR_YEARS.search(holders[-1].get("datingMethod", "julian")):
            values, date = custom, next(iter(custom.values()))
            agent.doubts.append(f"“{date}” may be in another calendar, and was taken as it stands.")
        else:
            agent.unread.append(f"{name_of(element)} [custom]")
    unsure = any(each.get("cert") in ("low", "medium", "unknown") for each in holders)
    earliest = values.get("notBefore") or values.get("from")
    latest = values.get("notAfter") or values.get("to")
    text = text_of(element, _is_of_date) if inner is None else text_of(inner)
    if holders[-1].get("type") == "century" and text.isdigit():
        text += "th century"
    if key == "life-dates" and re.search("[0-9]", text):
        # Some registers add a sorting date in angle brackets.
        add_date(agent, key, re.sub("<[^<>]*>", "", text))
    elif when := iso_date(values.get("when")):
        add_date(agent, key, when, unsure)
    elif key == "life-dates":
        add_date(agent, "birth", earliest or "", unsure)
        add_date(agent, "death", latest or "", unsure)
    elif earliest or latest:
        add_bounded(agent, key, earliest, latest)
    else:
        add_date(agent, key, text.strip(" ,.;") or values.get("when", ""), unsure)


def ends_of(element: Element) -> tuple[str | None, str | None]:
    """When a relation began and ended."""
    dates = dict(_dating(element))
    start, end = (
        next(filter(None, map(dates.get, (*keys, "when"))), None)
        for keys in (("from", "notBefore"), ("to", "notAfter"))
    )
    return start, end


def is_dated(element: Element) -> bool:
    return any(_dating(element))


def _inner_date(element: Element, agent: Agent) -> Element | None:
    """The day of a baptism or a burial counts only where there is no other, and as a guess."""
    dates = list(element.iterdescendants("{*}date"))
    own = [each for each in dates if meaning("tei", "types", each.get("type")) != "rite"]
    if dates and not own:
        agent.doubts.append(f"The {dates[0].get('type')} was taken for the {name_of(element)}.")
    taken = next(iter(own or dates), None)
    agent.unread += [f"{name_of(element)}/date [a further one]"] if dates[1:] else []
    return taken


def _is_of_date(element: Element) -> bool:
    return role_of(element) not in ("place", "typed") and is_wording(element)


def _dating(element: Element, systems: tuple[str, ...] = ("", "iso")) -> Iterator[tuple[str, str]]:
    for key, value in element.attrib.items():
        name, _, system = str(key).partition("-")
        # The W3C's dates have no year 0, so their -0043 is 43 BC, which is -0042 in ISO 8601.
        if system != "iso" and (year := re.match("-([0-9]{4})", str(value))):
            value = f"{1 - int(year[1]):05}".removeprefix("0") + str(value)[5:]
        if name in _DATING and system in systems:
            yield name, str(value)
