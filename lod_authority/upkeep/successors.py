"""Whom a deleted MARC record names as its successors. Their own 010 $z is the store's matter."""

from collections.abc import Iterator

from lod_authority.formats.marc.marc21.authority import agency_of
from lod_authority.formats.marc.marc21.names import heading_text, kind_of, linked_ids, public_text
from lod_authority.matcher.personal_names import TOKEN
from lod_authority.matcher.terms import typed
from lod_authority.matcher.words import word
from lod_authority.model.entity import Kind
from lod_authority.model.marc import MarcRecord
from lod_authority.model.text import folded_case
from lod_authority.store.keys import heading_key, kind_group
from lod_authority.store.name_index import NameIndex
from lod_authority.store.writer import Writer

_MOST_READ = 1000


def name_successors(writer: Writer, id_prefix: str) -> None:
    for record_id in writer.touched.deleted():
        record = None if writer.store.is_live(record_id) else writer.store.original(record_id)
        source, _ = writer.store.origin(record_id)
        writer.set_successors(
            record_id, _named(record, source, id_prefix, writer) if record else ()
        )


def _named(record: MarcRecord, source: str, id_prefix: str, writer: Writer) -> list[str]:
    """By number in 682 $0, or else by heading in 682 $a, or else by a see reference."""
    agency = agency_of(record) or ""
    if numbers := [id_ for field in record.tagged("682") for id_ in linked_ids(field, agency)]:
        return [id_prefix + number for number in numbers]
    heading = next(record.tagged("1"), None)
    kind = kind_of(heading) if heading else "person"

    def within_source(ids: list[str]) -> list[str]:
        return [id_ for id_ in ids if writer.store.origin(id_)[0] == source]

    keys = (heading_key(kind, public_text(text)) for text in record.values("682", "a"))
    fitting = (within_source(writer.store.with_heading(key)) for key in keys)
    named = [ids[0] for ids in fitting if len(ids) == 1]
    # By leader/05, a heading that was split or replaced is a 4XX in each of its successors.
    if named or not heading or record.leader[5:6] not in ("s", "x"):
        return named
    return within_source(list(_referring_from(heading_text(heading), kind, writer)))


def _referring_from(text: str, kind: Kind, writer: Writer) -> Iterator[str]:
    terms = [typed(word(token)) for token in TOKEN.findall(text)]
    for row in NameIndex(writer.db).find(terms, _MOST_READ):
        other = writer.get(writer.store.id_at(row))
        if other and other.entity and kind_group(other.entity.kind) == kind_group(kind):
            variants = (folded_case(each.text) for each in other.entity.concepts[0].variants)
            if folded_case(text) in variants:
                yield other.id
