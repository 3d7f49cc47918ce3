"""Files that a person can hand to Wikidata's tools. We never write to an outside service."""

import csv
import re
from collections.abc import Iterable, Iterator
from typing import TextIO

from lod_authority.matcher.store_pool import GROUPS, stored_bearer
from lod_authority.model.dates import exact_year
from lod_authority.model.entity import Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import as_compared, as_registered, read_identifier, source_id
from lod_authority.model.wikidata import PROPERTIES
from lod_authority.rdf.nodes import record_iri
from lod_authority.store.reader import DEFAULT_BASE_URI, Published, Store

_HEADER = ("id", "name", "desc", "url", "type", "q", "born", "died", *PROPERTIES.values())
_TYPES = {
    "person": "Q5",
    "family": "Q8436",
    "body": "Q43229",  # organization
}
_PLAIN_DATE = re.compile("[0-9]{4}(-[0-9]{2}){0,2}")


def write_quickstatements(store: Store, records: Iterable[Published], output: TextIO) -> None:
    """A statement for each number of a linked record that its item lacked when last seen."""
    for entity in (each.entity for each in records):
        if not (item := _item(store, entity)):
            continue
        if not (theirs := store.judgements.numbers_of("wikidata", item)):
            continue
        judged = store.judgements.of(entity.id, "wikidata")
        if not any((j.value, j.verdict, j.hold) == (item, "accepted", None) for j in judged):
            continue  # the record states the item, and the item does not fit it
        base = store.base_uri()
        source = "" if base == DEFAULT_BASE_URI else f'\tS854\t"{record_iri(base, entity.id)}"'
        held = {name for name, _ in theirs.valid}
        for registry, value in _numbers(store, entity):
            number = as_compared(registry, value)
            # Another library's number that differs from the item's is more often out of date.
            is_ours = number[1] == source_id(number[0], store.origin(entity.id)[1])
            is_new = number not in (*theirs.valid, *theirs.deprecated)
            if is_new and (is_ours or number[0] not in held):
                output.write(f'{item}\t{PROPERTIES[registry]}\t"{value}"{source}\n')


def write_mixnmatch(store: Store, records: Iterable[Published], output: TextIO) -> None:
    """A catalogue of all but works, with tabs between its columns."""
    writer = csv.writer(output, delimiter="\t", lineterminator="\n")
    writer.writerow(_HEADER)
    writer.writerows(
        _entry(store, each.entity) for each in records if GROUPS[each.entity.kind] != "work"
    )


def _entry(store: Store, entity: Entity) -> list[str | None]:
    facts = store.entity(entity.person) if entity.person else entity
    is_person = GROUPS[entity.kind] == "person"
    about = [fact.value for fact in facts.facts if fact.name in ("occupation", "category")]
    numbers = {} if store.has_secret(entity.id) else dict(reversed([*_numbers(store, entity)]))
    return [
        entity.id,
        _natural(entity.name) if is_person else entity.name,
        " ".join("; ".join([entity.heading.text, *about[:3]]).split()),
        record_iri(store.base_uri(), entity.id),
        _TYPES.get(entity.kind),
        _item(store, entity),
        *(_date(date) if is_person else None for date in facts.dates),
        *map(numbers.get, PROPERTIES),
    ]


def _item(store: Store, entity: Entity) -> str | None:
    """A link that could give a secret form away is not spread further, though it is accepted."""
    items = entity.numbers("wikidata")
    return items[0] if len(items) == 1 and not store.has_secret(entity.id) else None


def _numbers(store: Store, entity: Entity) -> Iterator[tuple[str, str]]:
    """The record's own number at its agency is among them."""
    for registry, value in (as_registered(*n) for n in stored_bearer(store, entity).identifiers):
        if registry in PROPERTIES:
            try:
                yield registry, read_identifier(registry, value)
            except RecordError:
                continue


def _natural(name: str) -> str:
    """Wikidata's labels are not inverted. A title or a numeral after the comma stays behind."""
    entry, *rest = name.split(", ")
    if not rest or rest[0].islower() or re.fullmatch(r"[IVX]+\.?", rest[0]):
        return name
    return ", ".join([f"{re.sub(r' [(].*', '', rest[0])} {entry}", *rest[1:]])


def _date(edtf: str | None) -> str | None:
    return edtf if edtf and exact_year(edtf) and _PLAIN_DATE.fullmatch(edtf) else None
