"""What a secret form asks of the store, beyond being left out of its own description."""

import json
from collections.abc import Iterator

from msgspec.structs import replace

from lod_authority.model.draft import Draft
from lod_authority.model.entity import Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.likeness import has_same_name
from lod_authority.model.parse import parse_description
from lod_authority.rules.language.transliteration import in_latin_script
from lod_authority.store.keys import secret_key
from lod_authority.store.rows import Record
from lod_authority.store.writer import Claim, Writer

ALIAS = "alias"  # the format of a description's id that may no longer be a URI


def secret_keys(draft: Draft) -> set[str]:
    return {secret_key(in_latin_script(name)) for name in draft.secret_names}


def stored_secrets(format_: str, original: str) -> tuple[str, ...]:
    return parse_description(json.loads(original)).secret_names if format_ == "description" else ()


def _public_keys(entity: Entity | None) -> set[str]:
    return {secret_key(in_latin_script(name.text)) for name in entity.names} if entity else set()


def bears(entity: Entity | None, secrets: set[str]) -> bool:
    return bool(secrets) and not secrets.isdisjoint(_public_keys(entity))


def check_still_secret(draft: Draft, old: Record, writer: Writer) -> None:
    """An old copy of a table must not undo a secret."""
    stored = writer.store.secrets(old.id)
    if any(bears(each, stored) for each in draft.all_entities):
        raise RecordError(
            f"it would publish a form that is secret in the stored record {old.id}; "
            "mark it secret, or use --replace if it no longer is"
        )


def retire_if_telling(draft: Draft, old: Record, writer: Writer, claim: Claim) -> Record:
    """The person's main record, which is another one once its own heading has become secret.

    Those who link to it mean the secret name, so its URI must not come to mean another.
    """
    secrets = secret_keys(draft)
    if not (old.live and old.entity and draft.entities and bears(old.entity, secrets)):
        return old
    others = writer.identities_of(old.id)
    heirs = [each for each in others if each.live and not bears(each.entity, secrets)]
    if not heirs or any(has_same_name(old.entity, each) for each in draft.entities):
        return old
    main = heirs[0].id
    writer.put(old._replace(live=False, entity=None, person=main, format=ALIAS), old, claim)
    writer.set_secrets(old.id, ())
    for other in others:
        person = None if other.id == main else main
        entity = other.entity and replace(other.entity, person=person)
        writer.put(other._replace(person=person, entity=entity), other, claim)
    return writer.get(main) or old


def elsewhere_public(draft: Draft, main: str, writer: Writer) -> Iterator[str]:
    """A note for each other record that publishes a name which this one hides, or the reverse."""
    for entity in draft.all_entities[:1]:
        for name in draft.secret_names:
            for other in writer.named(entity.kind, name):
                yield (
                    f"the record {other.id} publishes a name that is secret here; "
                    "if it is the same entity, give this row that id"
                )
    for key in {key for entity in draft.entities for key in _public_keys(entity)}:
        for keeper in writer.store.keepers_of(key):
            if keeper != main:
                yield f"it publishes a name that is secret in {keeper}; check that it is another's"
