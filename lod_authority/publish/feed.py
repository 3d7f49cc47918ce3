"""Telling the change feed of whatever now reads differently, and of nothing else."""

import hashlib
import json
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import msgspec

from lod_authority.model.dates import year_span
from lod_authority.model.entity import Entity
from lod_authority.publish.facets import facets_of
from lod_authority.publish.schemes import scheme_graph, schemes_of
from lod_authority.rdf.terms import EDITION
from lod_authority.store.changes import Activity
from lod_authority.store.listing import Entry
from lod_authority.store.published import Stored
from lod_authority.store.reader import Published, Store
from lod_authority.store.rows import Row
from lod_authority.store.writer import Writer
from lod_authority.upkeep.rulings import in_doubt
from lod_authority.work.workers import Workers, batched

_BATCH = 500


def announce(writer: Writer, workers: Workers) -> list[int]:
    """Gives the rows that read as before, and have other facets through their bearer."""
    store = writer.store
    position = store.changes.position()
    first_load = not position
    _announce_schemes(writer, first_load)
    new: Activity = "Add" if first_load else "Create"
    revised: list[int] = []
    read = (_read(store, *each) for each in writer.touched.stirred())
    entries = chain.from_iterable(workers.map(_entries, batched(read, _BATCH)))
    stirred = (_news(store, *each, new, revised) for each in entries)
    for batch in batched(filter(None, stirred), 1000):
        writer.touched.add_news(batch)
        store.changes.date([record_id for _, record_id, *_ in batch], writer.now)
    writer.touched.tell_news(new, writer.now)
    if not first_load and store.setting("mapping") != EDITION:
        # Every record has other triples under another mapping, though none was modified.
        store.changes.announce_again(position, writer.now)
        writer.remember("remapped", writer.now)
    writer.remember("mapping", EDITION)
    return revised


class _Stirred(NamedTuple):
    """A record that may read differently, with all that its entry is made from."""

    row: int
    id: str
    format: str
    original: str
    stored: Stored | None  # None unless it is live
    identities: tuple[Stored, ...]
    person: Entity | None


def _read(
    store: Store, row: int, id_: str, format_: str, original: str, of: str | None
) -> _Stirred:
    stored = store.stored(id_)
    identities = tuple(filter(None, map(store.stored, stored.identities))) if stored else ()
    person = store.entity(of) if stored and of else None
    return _Stirred(row, id_, format_, original, stored, identities, person)


def _entries(records: list[_Stirred]) -> list[tuple[int, str, str, Entry | None]]:
    def entry(each: _Stirred, stored: Stored) -> Entry:
        identities = [identity.published() for identity in each.identities]
        return entry_of(stored.published(), each.original, identities, each.person)

    return [(*each[:3], entry(each, each.stored) if each.stored else None) for each in records]


def _news(
    store: Store,
    row: int,
    record_id: str,
    format_: str,
    entry: Entry | None,
    new: Activity,
    revised: list[int],
) -> Row | None:
    before = store.listing.entry(row)
    activity: Activity
    if entry:
        activity = "Update" if before and before.live else new
    elif before or format_ == "marc21":  # the id of a secret description is nobody's business
        heir = store.current(record_id)
        shown = _digest(heir, store.successors(record_id))
        entry = Entry(shown, False, before.kind if before else None)
        activity = "Deprecate" if heir else "Delete"
    else:
        return None
    if before and before.shown == entry.shown:
        if entry.facets and entry.facets != before.facets:
            store.facets.note([(entry.facets, row)])
            revised.append(row)
        return None
    return row, record_id, activity, *entry


def entry_of(
    published: Published,
    original: str,
    identities: Sequence[Published] = (),
    person: Entity | None = None,
) -> Entry:
    """`original` is the digest of the input, which is public in part, as MARCXML."""
    entity = published.entity
    start, end = map(year_span, (person or entity).dates)
    records = [(each.entity, each.targets) for each in (published, *identities)]
    return Entry(
        _digest(records, original, start, end),
        True,
        entity.kind,
        entity.concepts[0].language,
        start[0] if start else None,
        end[1] if end else None,
        len(entity.name.split()),
        len(in_doubt(entity, rejected=False)),
        len(in_doubt(entity, rejected=True)),
        facets_of(entity, person),
    )


def _announce_schemes(writer: Writer, first_load: bool) -> None:
    """Those of the first load go without saying: its records lead to them."""
    store = writer.store
    before = json.loads(store.setting("schemes") or "{}")
    after = {name: _digest(scheme_graph(store, name)) for name in schemes_of(store)}
    for name in () if first_load else sorted({*before, *after}):
        if before.get(name) != after.get(name):
            known: Activity = "Update" if name in after else "Delete"
            store.changes.add_all([(name, known if name in before else "Create")], writer.now, True)
    writer.remember("schemes", json.dumps(after))


def _digest(*parts: object) -> str:
    return hashlib.sha256(msgspec.json.encode(parts)).hexdigest()[:16]
