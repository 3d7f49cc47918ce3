"""Rows that add a variant or a relation to a record. They are taken after all other rows."""

import json
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from msgspec import structs

from lod_authority.formats.tables.columns.findings import Manner
from lod_authority.formats.tables.columns.row import Row
from lod_authority.formats.tables.columns.supplements import OTHER, RECORD
from lod_authority.headings.guesses import guesses_of
from lod_authority.ingest.batches import refuse_slips
from lod_authority.ingest.columns import Data, forms_of
from lod_authority.ingest.edits import place_among_edits
from lod_authority.ingest.placement import Placed, Site, Target
from lod_authority.ingest.updates import drafted, settings_of, update
from lod_authority.model.dates import exact_year
from lod_authority.model.errors import RecordError
from lod_authority.model.parse import listed
from lod_authority.model.text import folded_case
from lod_authority.store.keys import kind_group
from lod_authority.store.rows import Record

_Words = tuple[str, ...]
_NAMED = 5  # of the records that a cell fits, in a message


class _Typed(NamedTuple):
    """A name as it would be stored if its cell had stood in the record's own row."""

    spellings: frozenset[_Words]
    years: tuple[int | None, ...]

    @classmethod
    def of(cls, cell: str) -> "_Typed":
        read: Data = {}
        with suppress(RecordError):
            read = Row([("name", cell)], Manner()).description()
        names = (cell, str(read.get("name", cell)))
        years = tuple(exact_year(read.get(key)) for key in ("birth", "death"))
        return cls(frozenset(map(_words, names)), years)

    def fits_dates(self, record: Record) -> bool:
        own = map(exact_year, record.entity.dates if record.entity else (None, None))
        return all(year in (None, other) for year, other in zip(self.years, own, strict=True))


class Supplements:
    """The rules may have made another heading of a name, so it is also sought as it was typed."""

    def __init__(self, rows: Iterable[Data], site: Site) -> None:
        self._site = site
        cells = {row[key] for row in rows for key in (RECORD, OTHER) if key in row}
        self._typed = {cell: _Typed.of(cell) for cell in cells if not self._with_id(cell)}
        self._bearers: dict[_Words, list[str]] = {
            words: [] for each in self._typed.values() for words in each.spellings
        }
        stored = site.writer.touched.descriptions(of_all=True) if self._bearers else ()
        for record_id, original in stored:
            forms = (form for form in forms_of(json.loads(original)) if not form.get("secret"))
            for words in {_words(str(form.get("name"))) for form in forms} & self._bearers.keys():
                self._bearers[words].append(record_id)

    def add(self, row: Data, site: Site) -> Placed:
        """Raises `RecordError` if the row cannot be added, and then nothing is changed."""
        refuse_slips(row)
        writer, notes = site.writer, list[str]()
        named = self._record(row[RECORD], notes)
        record = writer.get(named.person) if named.person else named
        if not record or record.format != "description":
            raise RecordError(
                f"“{row[RECORD]}” is {named.id}, which has no description to add to; "
                "change it in the file that it came from"
            )
        settings = settings_of(record, writer)
        if not settings.id_prefix and record.id.startswith(site.settings.id_prefix):
            settings = replace(settings, id_prefix=site.settings.id_prefix)
        # What a cataloguer has removed at the desk is still in the row that is kept with the edit.
        edit = writer.store.edits.of(record.id)
        before = json.loads(edit.row if edit else record.original)
        data = _with_variants(before, row["variants"])
        if OTHER in row:
            other = self._record(row[OTHER], notes)
            link = _link(row["relation"], named, other, settings.id_prefix)
            if link not in (related := listed(data.get("related"))):
                data = data | {"related": [*related, link]}
        if data == before:
            return Placed("unchanged", record.id, tuple(notes))
        claim = writer.claim_on(record.id) or site.claim
        site = replace(site, settings=settings, columns=None, claim=claim)
        draft = structs.replace(drafted(data, settings, guesses_of(record.entity)), id=record.id)
        placed = edit and place_among_edits(draft, replace(site, claim=None))
        placed = placed or update(Target(draft, record.id, record), site)
        return placed._replace(notes=(*notes, *placed.notes))

    def _with_id(self, cell: str) -> Record | None:
        writer = self._site.writer
        ids = map(writer.store.current, (self._site.settings.id_prefix + cell, cell))
        return next((writer.get(each) for each in ids if each), None)

    def _record(self, cell: str, notes: list[str]) -> Record:
        if record := self._with_id(cell):
            return record
        writer, typed = self._site.writer, self._typed.get(cell) or _Typed.of(cell)
        ids = {each for words in typed.spellings for each in self._bearers.get(words, ())}
        bearers = [each for each in map(writer.get, ids) if each and typed.fits_dates(each)]
        headed = filter(None, map(writer.get, set(writer.with_any_heading(cell))))
        found = [each for each in headed if each.live] or bearers
        found = [each for each in found if each.format == "description"] or found
        if not found:
            raise RecordError(
                f"no record has the name or id “{cell}”; build this file together with the one "
                "that describes it, or after that one"
            )
        if found[1:]:
            raise RecordError(f"“{cell}” fits each of {_ids(found)}; put the id in that cell")
        main = found[0].person or found[0].id
        if others := [each for each in bearers if each.id != main]:
            notes.append(
                f"“{cell}” was taken for the heading of {found[0].id}, though it is also the name "
                f"of {_ids(others)}; an id in that cell would settle it"
            )
        return found[0]


def _with_variants(data: Data, added: list[Data]) -> Data:
    """A name that the record has already is not added, though it may become secret."""
    for variant in added:
        variants = forms_of({"forms": data.get("variants")})
        same = [each for each in variants if each.get("name") == variant.get("name")]
        if same and variant.get("secret"):
            data = data | {"variants": [v | variant if v in same else v for v in variants]}
        elif not same and (variant.get("secret") or variant.get("name") != data.get("name")):
            data = data | {"variants": [*variants, variant]}
    return data


def _link(relation: Data, record: Record, other: Record, prefix: str) -> Data:
    if record.id == other.id:
        raise RecordError(f"both of its names are those of {record.id}")
    if not other.id.startswith(prefix):
        raise RecordError(f"{other.id} lacks the prefix “{prefix}”, so {record.id} cannot name it")
    kinds = {kind_group(each.entity.kind) for each in (record, other) if each.entity}
    if relation["relation"] in ("part", "part-of") and "person" in kinds:
        relation = relation | {"relation": "associated"}  # a subordinate is no part of a superior
    return relation | {"id": other.id.removeprefix(prefix)}


def _words(name: str) -> _Words:
    return tuple(sorted(folded_case(name).split()))


def _ids(records: list[Record]) -> str:
    return ", ".join(sorted(each.id for each in records)[:_NAMED]) + ", …" * (len(records) > _NAMED)
