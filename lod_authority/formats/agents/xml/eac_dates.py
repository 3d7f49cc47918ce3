"""The dates of an agent and of its relations in EAC-CPF."""

import re

from lod_authority.formats.agents.agent import DATES, Agent
from lod_authority.formats.agents.dates import add_bounded, add_date, iso_date, period_of
from lod_authority.formats.agents.terms import meaning, table
from lod_authority.formats.agents.xml.elements import Element, name_of, text_of
from lod_authority.formats.tables.columns.lives import read_dates

_SPAN = re.compile(r"[0-9]{3}.*[-–].*[0-9]{3}|[0-9]{4} ?[-–]$|^[-–] ?[0-9]{4}")


def add_dates(element: Element, agent: Agent) -> None:
    for date in element.iter("{*}date", "{*}fromDate", "{*}toDate", "{*}dateRange"):
        if len(date):
            continue  # a range is read by its ends, unless it is a bare text
        types = [its for each in (date, *date.iterancestors()) if (its := each.get("localType"))]
        said = (meaning("eac", "dates", each) or property_named(each) for each in types)
        key = next((each for each in said if each in DATES), None)
        key = key or meaning("eac", "dates", name_of(date)) or "life-dates"
        standard, text = _standard(date), text_of(date)
        if standard and not (key == "life-dates" and _SPAN.search(text)):
            text = standard
        elif key != "life-dates" and (date.get("notBefore") or date.get("notAfter")):
            add_bounded(agent, key, date.get("notBefore"), date.get("notAfter"))
            continue
        is_unsure = "unsure" in (meaning("eac", "dates", each) for each in types)
        add_date(agent, key, text or date.get("standardDate", ""), is_unsure or _is_unsure(date))
    # A range that is marked as one of activity gives one period.
    if len(ends := agent.all("active")) == 2 and "/" not in "".join(ends):
        agent.facts = [fact for fact in agent.facts if fact[0] != "active"]
        agent.add("active", "/".join(ends))


def _standard(date: Element) -> str | None:
    """Some archives fill a year up to its first or last day, which the words then lack."""
    standard, text = iso_date(date.get("standardDate")), text_of(date)
    if not (standard and text and standard.endswith(("-01-01", "-12-31"))):
        return standard
    if re.search("(?<![0-9])(?:0?1|31)(?![0-9])", text):
        return standard
    year = standard[:-6]
    return str(read_dates("birth", text).facts.get("birth", year)) if year in text else f"{year}~"


def _is_unsure(date: Element) -> bool:
    return date.get("certainty", "certain") not in ("certain", "exact", "")


def period_in(relation: Element) -> str | None:
    def stated(date: Element | None) -> str | None:
        return None if date is None else _standard(date) or text_of(date)

    periods = (
        period_of(stated(each.find("{*}fromDate")), stated(each.find("{*}toDate")))
        if len(each)
        else period_of(stated(each), stated(each))
        for holder in (relation, *relation.iterchildren("{*}dateSet"))
        for each in holder.iterchildren("{*}date", "{*}dateRange")
    )
    return ", ".join(filter(None, periods)) or None


def property_named(local_type: str | None) -> str | None:
    """A local type may be a term of one of the vocabularies that RDF has."""
    key = meaning("rdf", "properties", local_type)
    return key if key in DATES or key in table("words", "marc") else None
