"""Setting a heading by hand, and laying any ruling over a stored record."""

from collections.abc import Mapping

from msgspec.structs import replace

from lod_authority.formats.marc.marc21.typed_field import typed_field
from lod_authority.model.entity import Concept, Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.marc import Field
from lod_authority.model.secret_marks import refuse_slip
from lod_authority.rdf.screening import objections
from lod_authority.rules.language.transliteration import in_latin_script
from lod_authority.secrecy.kept_secrets import KeptSecrets, name_words, names_of, words_of
from lod_authority.secrecy.past import Secrets, secrets_in
from lod_authority.secrecy.public_part import public_texts
from lod_authority.store.keys import heading_key
from lod_authority.store.rows import Record
from lod_authority.store.rulings import Ruling
from lod_authority.store.writer import Writer
from lod_authority.upkeep.namesakes import formed_alone
from lod_authority.upkeep.rulings import with_rulings

_TAGS_OF_ONE_KIND = (("100",), ("110", "111", "151"), ("130",))


def set_heading(record_id: str, schemes: list[str], text: str, judge: str, writer: Writer) -> None:
    """With no text, the heading goes back to the rules."""
    record, entity = formed_record(record_id, writer)
    concepts = [concept for concept in entity.concepts if concept.scheme in schemes]
    if not concepts or not (like := concepts[0].heading.field):
        raise RecordError(f"{record_id} has no heading under that code")
    if not text.strip():
        rule(record_id, dict.fromkeys(each.scheme for each in concepts), writer)
        return
    field = like if text == like.text else typed_field(text, like)
    if entity.kind != "work" and not any(
        {field.tag, like.tag} <= set(t) for t in _TAGS_OF_ONE_KIND
    ):
        raise RecordError(f"the heading of a {entity.kind} has the tag {like.tag}, not {field.tag}")
    _check_secrets(field.text, record, entity, writer)
    if others := set(writer.store.with_heading(heading_key(entity.kind, field.text))) - {record.id}:
        raise RecordError(f"the record {min(others)} has this heading; add what tells them apart")
    rule(record_id, {c.scheme: setting(field, record, c, judge, writer) for c in concepts}, writer)


def setting(field: Field, record: Record, concept: Concept, judge: str, writer: Writer) -> Ruling:
    alone = formed_alone(record, concept, writer)
    return Ruling("set", judge, writer.now, alone.name, alone.heading.text, field=field)


def rule(record_id: str, rulings: Mapping[str, Ruling | None], writer: Writer) -> None:
    record, entity = formed_record(record_id, writer)
    for scheme, ruling in rulings.items():
        writer.store.rulings.put(record_id, scheme, ruling)
    concepts = (
        formed_alone(record, each, writer) if each.scheme in rulings else each
        for each in entity.concepts
    )
    entity = replace(entity, concepts=tuple(concepts))
    entity = with_rulings(entity, writer.store.rulings.of(record_id))
    if objection := objections({0: [entity]}).get(0):
        raise RecordError(objection)
    writer.put(record._replace(entity=entity), record, None)


def formed_record(record_id: str, writer: Writer) -> tuple[Record, Entity]:
    record = writer.get(record_id)
    if not (record and record.live and record.entity):
        raise RecordError(f"the store has no live record “{record_id}”")
    if record.format == "marc21":
        raise RecordError("an imported heading is changed in its own catalogue, and built again")
    return record, record.entity


def _check_secrets(text: str, record: Record, entity: Entity, writer: Writer) -> None:
    """A heading is held to the record's own secrets as a note is, and to others' as a row is."""
    refuse_slip(text)
    own, names = secrets_in(record.original), names_of([entity])
    shown = {word for name in names for word in name_words(name)}
    new = " ".join(word for word in words_of(text) if word not in shown)
    hidden = [" ".join(set(key.split()) - shown) for key in own]
    known, after = ([name_words(name) for name in each] for each in (names, (*names, text)))
    others = (
        (kept.is_tied_by(after) and not kept.is_tied_by(known))
        or (kept.is_borne_by(after) and not kept.is_borne_by(known))
        for kept in KeptSecrets(writer).near(text)
    )
    is_telling = not public_texts([new], hidden, in_latin_script)
    if is_telling or Secrets(own).shown_in([text]) or any(others):
        raise RecordError("this heading would publish a form that is secret")
