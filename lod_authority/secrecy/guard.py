"""A secret belongs to the store, so it holds against every later row and MARC record."""

import re
from collections.abc import Iterator
from typing import Protocol

import msgspec

from lod_authority.model.draft import Draft
from lod_authority.model.entity import Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.marc import MarcRecord
from lod_authority.secrecy.kept_secrets import Kept, KeptSecrets, name_words, names_of
from lod_authority.secrecy.stored_secrets import bears, secret_keys
from lod_authority.store.rows import Record
from lod_authority.store.writer import Writer


class Site(Protocol):
    """The store that a draft goes to, with the secrets that it keeps."""

    @property
    def writer(self) -> Writer: ...
    @property
    def secrets(self) -> KeptSecrets: ...


def check_own_secrets(row: Draft, whole: Draft, old: Record, site: Site) -> None:
    """An old copy of a table must not undo a secret. `whole` is the row over the stored record."""
    stored = site.writer.store.secrets(old.id)
    if not stored:
        return
    before, after = (
        {word for name in names_of(entities) for word in name_words(name)}
        for entities in (_published(old, site), whole.all_entities)
    )
    # A row that marks the secret itself may show its surname on purpose.
    adds_surname = not stored <= secret_keys(row) and any(
        kept.surname in after - before for kept in site.secrets.of(old.id)
    )
    if adds_surname or any(bears(each, stored) for each in row.all_entities):
        raise RecordError(
            f"it would publish a form that is secret in the stored record {old.id}; "
            "mark it secret, or use --replace if it no longer is"
        )
    if whole.unpublishable and not row.unpublishable:
        raise RecordError(f"with the secret forms of {old.id}: {whole.unpublishable}")


def check_others_secrets(draft: Draft, own: str, old: Record | None, site: Site) -> None:
    """What the record has published all along was dealt with when the secret was new."""
    if not (old and old.live and old.original == draft.original):
        check_new_disclosures(draft, own, old, site)


def check_new_disclosures(draft: Draft, own: str, old: Record | None, site: Site) -> None:
    """Even of the same input, a later reader may publish more than the earlier one did."""
    if not (draft.all_entities and site.secrets):
        return
    before = _published(old, site) if old and old.live else []
    known = _disclosing(before, old, own, site) if old and before else set()
    if new := _disclosing(list(draft.all_entities), draft, own, site) - known:
        raise RecordError(
            f"it publishes a name that is secret in {min(new)[0]}; mark it secret, or if it is "
            "another's, give dates that show it or build it alone with --replace"
        )


def _disclosing(
    entities: list[Entity], given: Draft | Record, own: str, site: Site
) -> set[tuple[str, str, bool]]:
    """Each secret by its keeper and name, and whether it is tied to the keeper's public name."""
    names = [name_words(name) for name in names_of(entities)]
    found = {
        (kept.keeper, kept.name, kept.is_tied_by(names))
        for kept in site.secrets.disclosed_by(entities, own)
    }
    # A row's note can be held back, but an id cannot, and a MARC record is published as it came.
    first = entities[0]
    texts = [" ".join(re.findall(r"[^\W\d_]+", own))]
    texts += (text for entity in entities for text in _additions(entity))
    mentions = (site.secrets.mentioned_in(text, first, own) for text in texts)
    found |= {(kept.keeper, kept.name, True) for kept in mentions if kept}
    if given.format == "marc21":
        told = told_by_marc(first, given.original, own, site)
        found |= {(kept.keeper, kept.name, True) for kept in told}
    return found


def told_by_marc(entity: Entity, original: str, own: str, site: Site) -> Iterator[Kept]:
    """The secrets that a MARC record gives away by its notes, references or identifiers."""
    secrets = site.secrets
    doubled = secrets.duplicated_by(entity)
    yield from (kept for kept in doubled if kept.shares_identifier(entity))
    if not secrets.near(original):
        return
    record = msgspec.json.decode(original, type=MarcRecord)
    references = (field.text for tag in "57" for field in record.tagged(tag))
    # A reference with years or a number may be to a namesake, unless the bearer's record makes it.
    texts = [text for text in references if doubled or not re.search(r"\d", text)]
    texts += (fact.value for fact in entity.facts)
    yield from filter(None, (secrets.mentioned_in(text, entity, own) for text in texts))


def _additions(entity: Entity) -> Iterator[str]:
    """What stands beside a person's name, such as “husband of …”."""
    if entity.kind == "person":
        yield from (each.heading.text.removeprefix(each.name) for each in entity.concepts)
        yield from (nomen.text.partition("(")[2] for nomen in entity.names)


def _published(record: Record, site: Site) -> list[Entity]:
    group = (record, *(each for each in site.writer.identities_of(record.id) if each.live))
    joint = (
        site.writer.get(link.id)
        for link in (record.entity.links if record.entity else ())
        if link.id and link.kind == "joint-pseudonym"
    )
    return [each.entity for each in (*group, *joint) if each and each.entity]
