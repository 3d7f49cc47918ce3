"""How facets are shown: their values in the reader's language, and the links that choose them."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from flask import request

from lod_authority.gazetteer import town_by_id
from lod_authority.lookup.facets import Selection, Tally
from lod_authority.model.entity import Entity, Fact
from lod_authority.publish.facets import keys_of, occupation
from lod_authority.vocabularies import country_term, meanings
from lod_authority.web.pages.filters import label, when
from lod_authority.web.pages.language import language


def described(tallies: Mapping[str, Tally], selection: Selection) -> dict[str, Any]:
    """As the JSON of a search has them."""
    return {
        name: {
            "complete": complete,
            "values": [
                {
                    "value": value,
                    "label": value_label(name, value),
                    "count": count,
                    "selected": value in selection.chosen.get(name, ()),
                }
                for value, count in counts.items()
            ],
        }
        for name, (counts, complete) in tallies.items()
    }


def value_label(name: str, value: str) -> str:
    if name == "century":
        return "–".join(when(f"{y:0{4 + (y < 0)}}") for y in (int(value), int(value) + 99))
    if name in ("kind", "gender", "linked", "occupation"):
        text = value if name == "occupation" else label(value, "kinds" if name == "kind" else name)
        return text[:1].upper() + text[1:]
    if value.isdecimal():
        town = town_by_id(int(value))
        return f"{town.name} ({value_label('country', town.country)})" if town else value
    term = country_term(value)
    return term.label(language()) if term else value


def toggled(selection: Selection, name: str, value: str) -> str:
    """The address of the first page of this search, with a value chosen or given up."""
    chosen = selection.chosen.get(name, ())
    values = [each for each in chosen if each != value] if value in chosen else [*chosen, value]
    return _address((name, "page"), [(name, each) for each in values])


def as_download(suffix: str) -> str:
    return _address(("page", "limit", "format", "redirect", "lang"), [("format", suffix)])


def searches_from(bearer: Entity) -> dict[Fact, str]:
    """For the facts of a record's page, the queries that find the records that share them."""
    keys = {
        f: ("occupation", occupation(f.value))
        for f in bearer.facts
        if f.name == "occupation" and not f.is_bare
    }
    for meaning in meanings(bearer):
        # A region or a village that we do not know would lead to its whole country.
        if meaning.fact.name == "country" or (meaning.term and meaning.country):
            keys[meaning.fact] = next(keys_of(meaning))
    return {fact: urlencode([key]) for fact, key in keys.items()}


def _address(without: tuple[str, ...], added: list[tuple[str, str]]) -> str:
    kept = [(k, v) for k, v in request.args.items(multi=True) if v and k not in without]
    # Giving up the last choice must not lead away to a record whose heading was typed.
    stay = [("redirect", "no")] * (not added and "q" in dict(kept) and "redirect" not in dict(kept))
    return f"{request.script_root}/search?{urlencode([*kept, *added, *stay])}"
