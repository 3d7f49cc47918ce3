"""A line of Wikidata's JSON dump. Only the claims that we need are parsed."""

import re
from collections.abc import Iterator
from typing import Any

import msgspec
from msgspec import Raw, Struct

from lod_authority.linking.sources.values import knowledge
from lod_authority.linking.sources.wikidata_items import Claim, item_bearer
from lod_authority.model.bearer import Bearer
from lod_authority.model.errors import RecordError
from lod_authority.model.wikidata import PROPERTIES


class _Text(Struct):
    value: str


class _Entity(Struct):
    id: str
    type: str
    claims: dict[str, Raw] | tuple[()] = ()  # some dumps write an empty object as an empty list


class _Terms(Struct):
    labels: dict[str, _Text] | tuple[()] = ()
    aliases: dict[str, list[_Text]] | tuple[()] = ()
    descriptions: dict[str, _Text] | tuple[()] = ()


class _Value(Struct):
    value: Any = None


class _Snak(Struct):
    datavalue: _Value = msgspec.field(default_factory=_Value)


class _Statement(Struct):
    mainsnak: _Snak
    rank: str = "normal"


_ENTITY = msgspec.json.Decoder(_Entity)
_TERMS = msgspec.json.Decoder(_Terms)
_STATEMENTS = msgspec.json.Decoder(list[_Statement])


def read_line(line: str) -> Bearer | None:
    """None for all but persons, families, and items that have a registry's number.

    The rest are mostly articles, stars and genes, and far too many to be looked for by name.
    """
    text = line.removesuffix(",")
    try:
        entity = _ENTITY.decode(text)
        if not re.fullmatch("Q[1-9][0-9]*", entity.id):
            return None
        claims = list(_statements(dict(entity.claims)))
        unnamed = item_bearer(entity.id, claims)
        if unnamed.group in ("person", "family") or unnamed.identifiers[1:]:
            return item_bearer(entity.id, [*_terms(_TERMS.decode(text)), *claims])
    except (msgspec.DecodeError, RecursionError) as error:
        raise RecordError(f"it is no entity of Wikidata ({error})") from None
    return None


def _terms(terms: _Terms) -> Iterator[Claim]:
    for language, label in dict(terms.labels).items():
        yield Claim("label", label.value, language)
    aliases = dict(terms.aliases)
    for language in knowledge("wikidata")["languages"]["read"]:
        yield from (Claim("alias", alias.value) for alias in aliases.get(language, ()))
    if description := dict(terms.descriptions).get("en"):
        yield Claim("description", description.value)


def _statements(claims: dict[str, Raw]) -> Iterator[Claim]:
    """Every number with its rank, and of the other claims those of the best rank."""
    known = knowledge("wikidata")
    for prop in claims.keys() & PROPERTIES.values():
        for each in _STATEMENTS.decode(claims[prop]):
            yield Claim(prop, _plain(each)[0], each.rank)
    listed = (*known["dates"].values(), *known["signs"].values(), ["P31"])
    for prop in claims.keys() & {each for props in listed for each in props}:
        statements = _STATEMENTS.decode(claims[prop])
        best = "preferred" if any(each.rank == "preferred" for each in statements) else "normal"
        yield from (Claim(prop, *_plain(each)) for each in statements if each.rank == best)


def _plain(statement: _Statement) -> tuple[str, str]:
    """The value as text, and the precision of a time."""
    match statement.mainsnak.datavalue.value:
        case {"time": time, "precision": precision}:
            return str(time), str(precision)
        case {"id": item}:
            return str(item), ""
        case {"numeric-id": number}:
            return f"Q{number}", ""
        case str(text):
            return text, ""
    return "", ""
