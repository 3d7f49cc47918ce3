"""Telling the change feed of whatever now reads differently, and of nothing else."""

import json

import msgspec

from lod_authority.api.documents import identities_of
from lod_authority.api.rulings import in_doubt
from lod_authority.api.schemes import scheme_graph, schemes_of
from lod_authority.model.dates import year_span
from lod_authority.store.changes import Activity
from lod_authority.store.keys import digest
from lod_authority.store.listing import Entry
from lod_authority.store.reader import Published, Store
from lod_authority.store.writer import Writer


def announce(writer: Writer) -> None:
    store = writer.store
    first_load = not store.changes.position()
    _announce_schemes(writer, first_load)
    for row, record_id, format_, original in writer.touched.stirred():
        before = store.listing.entry(row)
        activity: Activity
        if published := store.published(record_id):
            entry = _entry(store, row, published, original)
            activity = "Add" if first_load else "Update" if before and before.live else "Create"
        elif before or format_ == "marc21":  # the id of a secret description is nobody's business
            heir = store.current(record_id)
            shown = _digest(heir, store.successors(record_id))
            entry = Entry(row, 0, shown, False, before.kind if before else None)
            activity = "Deprecate" if heir else "Delete"
        else:
            continue
        if not before or before.shown != entry.shown:
            change = store.changes.add(record_id, activity, writer.now)
            store.listing.put(entry._replace(change=change))


def _entry(store: Store, row: int, published: Published, original: str) -> Entry:
    entity = published.entity
    start, end = map(year_span, (store.entity(entity.person) if entity.person else entity).dates)
    records = [
        (each.entity, each.targets) for each in (published, *identities_of(store, published))
    ]
    return Entry(
        row,
        0,
        _digest(records, original, start, end),  # the original is public in part, as MARCXML
        True,
        entity.kind,
        entity.concepts[0].language,
        start[0] if start else None,
        end[1] if end else None,
        len(entity.name.split()),
        len(in_doubt(entity, rejected=False)),
        len(in_doubt(entity, rejected=True)),
    )


def _announce_schemes(writer: Writer, first_load: bool) -> None:
    """Those of the first load go without saying: its records lead to them."""
    store = writer.store
    before = json.loads(store.setting("schemes") or "{}")
    after = {name: _digest(scheme_graph(store, name)) for name in schemes_of(store)}
    for name in () if first_load else sorted({*before, *after}):
        if before.get(name) != after.get(name):
            known: Activity = "Update" if name in after else "Delete"
            store.changes.add(name, known if name in before else "Create", writer.now, scheme=True)
    writer.remember("schemes", json.dumps(after))


def _digest(*parts: object) -> str:
    return digest(msgspec.json.encode(parts).decode())[:16]
