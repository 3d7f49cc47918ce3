"""Whether a draft may have the id that it asks for. docs/store.md states the rules."""

import json
from collections.abc import Iterator
from itertools import islice, product

import msgspec

from lod_authority.ingest.identity import sameness
from lod_authority.ingest.identity.by_name import agreeing, identify_by_name
from lod_authority.ingest.identity.ended_records import is_outlasted, skip_closed, transaction_time
from lod_authority.ingest.identity.identities import check_owner
from lod_authority.ingest.identity.repeated_rows import combined
from lod_authority.ingest.new_secrets import bearers_of
from lod_authority.ingest.placement import LAST_TURN, PREFIX_ADVICE, Placed, Site, Target, mint
from lod_authority.ingest.updates import described_as
from lod_authority.model.dates import exact_year
from lod_authority.model.draft import Draft
from lod_authority.model.entity import Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import check_id
from lod_authority.model.likeness import gaps, has_same_name
from lod_authority.model.marc import MarcRecord
from lod_authority.model.parse import parse_description
from lod_authority.secrecy.stored_secrets import ALIAS, bears, secret_keys, stored_secrets
from lod_authority.store.rows import UNDONE, Record
from lod_authority.store.writer import Writer

_MOST_RIVALS = 20


def identify(draft: Draft, site: Site) -> Target | Placed | None:
    """Where a draft is to be stored, or what became of one that is not to be.

    None means that it waits for a later turn, since later rows could change its place.
    Raises `RecordError` if the draft may not have its id.
    """
    if draft.unpublishable:
        return _wholly_secret(draft, site)
    record_id = draft.id or _id_of_a_form(draft, site)
    if not record_id:
        return identify_by_name(draft, site)
    old, notes = _stored(draft, check_id(record_id), site)
    if not old:
        return Target(draft, record_id, None)
    if old.person and _may_be_split_off(old, draft):
        is_given_up = site.writer.touched.is_written(old.id) or old.ending == UNDONE
        if not old.live and (is_given_up or site.settings.replace):
            note = f"the id was that of an identity of {old.person}, and is now a record of its own"
            return Target(draft, old.id, old, (note,))
        if site.turn < LAST_TURN:
            return None  # its bearer's row may yet give it up
    check_owner(old, draft, replacing=site.settings.replace)
    if old.is_closed:
        return skip_closed(draft, old, site)
    if old.original == draft.original:
        return Target(draft, old.id, old, notes)
    found = _over_other_content(draft, old, site)
    return found and found._replace(notes=(*notes, *found.notes))


def _stored(draft: Draft, record_id: str, site: Site) -> tuple[Record | None, tuple[str, ...]]:
    old = site.writer.get(record_id)
    notes: tuple[str, ...] = ()
    if not old and (twin := site.zeros.meant_by(draft, record_id)):
        note = (
            f"the id {record_id} was taken for {twin.id}, from which it differs only in leading "
            "zeros; format the column of ids as text"
        )
        old, notes = twin, (note,)
    if old and old.format == ALIAS and old.person:
        old = site.writer.get(old.person)
    return old, notes


def _may_be_split_off(identity: Record, draft: Draft) -> bool:
    old, is_own = (
        identity.entity,
        (identity.source, identity.format) == (draft.source, draft.format),
    )
    if not (old and is_own) or identity.is_closed:
        return False
    return any(has_same_name(old, new) for new in draft.entities)


def _over_other_content(draft: Draft, old: Record, site: Site) -> Target | Placed | None:
    writer, replacing = site.writer, site.settings.replace
    stored_at = transaction_time(old.format, old.original) if old.ending != UNDONE else ""
    made_at = transaction_time(draft.format, draft.original)
    if made_at and made_at < stored_at and not replacing:
        return Placed(
            "skipped", old.id, ("the store has a later version of it (005), which stays",)
        )
    if not replacing and is_outlasted(draft, old, writer):
        note = "the store has a later deletion of it, which stays; --replace would bring it back"
        return Placed("skipped", old.id, (note,))
    earlier, claim = writer.claim_on(old.id), site.claim
    if earlier and claim and earlier.file == claim.file and draft.entities and made_at <= stored_at:
        is_repeated = old.entity and sameness.is_repeated(old.entity, draft.entities[0])
        if draft.format == "description" and is_repeated and not site.only_adds:
            return combined(draft, old, earlier, site)
        if not site.only_adds:
            raise RecordError(f"{earlier.label} of this file has the same id and other content")
    notes: tuple[str, ...] = ()
    if not replacing:
        is_row = old.format == draft.format == "description" and old.live and draft.entities
        if is_row and not _is_best_fit(draft, old, site):
            return None
        if old.live and draft.entities and _is_numbered_locally(draft, old):
            _check_not_renumbered(draft, old, site)
        notes = check_entity(old, draft, writer)
    if draft.entities and not old.live and old.ending != UNDONE:
        notes += ("the record had been withdrawn, and is now published again",)
    return Target(draft, old.id, old, notes)


def _is_best_fit(draft: Draft, old: Record, site: Site) -> bool:
    """Raises `RecordError` if the row is rather another record's. False until that is known."""
    writer, new, ours = site.writer, draft.entities[0], old.entity
    original = json.dumps(described_as(draft, old, site), ensure_ascii=False, sort_keys=True)
    if not ours or original == old.original:
        return True
    group = [ours, *(each.entity for each in writer.identities_of(old.id) if each.entity)]
    is_named = any(sameness.shares_name(each, one) for each in group for one in draft.entities)
    disagrees = not is_named or any(gaps(ours, new)) or sameness.has_clashing_identifier(ours, new)
    for other in _rivals(draft, original, site):
        if other.id == old.id or other.source != draft.source or not other.entity:
            continue
        is_equal = other.original == original
        if not disagrees and not is_equal and _evidence(other.entity, new) <= _evidence(ours, new):
            continue
        if not disagrees and site.turn < LAST_TURN:
            return False
        # With a row of its own, the other is a namesake that this record is growing like.
        if disagrees or not writer.claim_on(other.id):
            raise _renumbered(ours, other.entity)
    return True


def _is_numbered_locally(draft: Draft, old: Record) -> bool:
    """An authorized form from TEI or RDF becomes MARC, but no agency vouches for its id."""
    if not old.format == draft.format == "marc21":
        return False
    record = msgspec.json.decode(draft.original, type=MarcRecord)
    return not (record.control("003") or record.control("005") or record.values("040", "a"))


def _check_not_renumbered(draft: Draft, old: Record, site: Site) -> None:
    ours, new = old.entity, draft.entities[0]
    if not ours or (sameness.shares_name(ours, new) and not any(gaps(ours, new))):
        return
    for other in islice(site.writer.named(new.kind, new.name), _MOST_RIVALS):
        is_rival = other.live and other.id != old.id and other.source == draft.source
        if is_rival and other.entity and sameness.is_same(other.entity, new):
            raise _renumbered(ours, other.entity)


def _renumbered(ours: Entity, other: Entity) -> RecordError:
    return RecordError(
        f"the id {ours.id} belongs to “{ours.heading.text}”, but the row fits "
        f"“{other.heading.text}” ({other.id}) better; check that the ids were not "
        "renumbered, and merge the two or use --replace if it is a correction"
    )


def _rivals(draft: Draft, original: str, site: Site) -> Iterator[Record]:
    yield from (each for each in site.writer.made_from(original, _MOST_RIVALS) if not each.person)
    new = draft.entities[0]
    for other in islice(agreeing(draft, site), _MOST_RIVALS):
        if other.entity and not sameness.contradicts(other.entity, new):
            yield other


def _evidence(old: Entity, new: Entity) -> int:
    return (
        len(gaps(old, new)) + sameness.shares_identifier(old, new) - sameness.contradicts(old, new)
    )


def _wholly_secret(draft: Draft, site: Site) -> Target | Placed:
    """The row has no public name. Its record goes, unless the store keeps another name of it."""
    found = [_stored(draft, draft.id, site)[0]] if draft.id else _bearing(draft, site)
    own = [old for old in found if old and (old.source, old.format) == (draft.source, draft.format)]
    if not draft.id and own and (own[1:] or not _keeps_a_name(draft, own[0], site)):
        raise RecordError(
            f"{draft.unpublishable}; {own[0].id} is still public under that name: "
            "if it is the same, give the row that id to withdraw it"
        )
    if not own or own[0].person:
        raise RecordError(str(draft.unpublishable))
    if own[0].is_closed:
        return skip_closed(draft, own[0], site)
    return Target(draft, own[0].id, own[0])


def _bearing(draft: Draft, site: Site) -> list[Record | None]:
    """The live main records that have one of the row's secret names, in public or not."""
    writer, secrets = site.writer, secret_keys(draft)
    ids = {id_ for key in secrets for id_ in writer.store.keepers_of(key)}
    for name in draft.secret_names:
        ids |= {each.person or each.id for each in writer.named("person", name)}
        for id_ in bearers_of(name, writer):
            group = (writer.get(id_), *writer.identities_of(id_))
            if any(each and each.live and bears(each.entity, secrets) for each in group):
                ids.add(id_)
    return [old for old in map(writer.get, sorted(ids)) if old and old.live]


def _keeps_a_name(draft: Draft, old: Record, site: Site) -> bool:
    """Whether the row only marks one name of a record that has others, and the same birth."""
    born = exact_year(parse_description(json.loads(draft.original)).birth)
    if site.settings.replace or not old.entity or born not in (None, old.entity.year):
        return False
    return not all(form.secret for form in parse_description(described_as(draft, old, site)).forms)


def _id_of_a_form(draft: Draft, site: Site) -> str | None:
    """A description with no id of its own may have one for an identity."""
    writer = site.writer
    for entity in draft.entities:
        if entity.id and (stored := writer.get(entity.id)):
            return stored.person or stored.id
    if draft.entities:
        return draft.entities[0].id
    return writer.made_by(draft.original) or mint(draft.joint[0], site, [draft.joint[0].id])


def check_entity(old: Record, draft: Draft, writer: Writer) -> tuple[str, ...]:
    """An id must go on naming the same entity, for others have linked to it."""
    if not old.entity or not draft.entities:
        return ()
    stored: list[Entity] = [
        old.entity,
        *(r.entity for r in writer.identities_of(old.id) if r.entity),
    ]
    secret_names = stored_secrets(old.format, old.original)
    sides = (
        [sameness.also_named(before, secret_names) for before in stored],
        [sameness.also_named(after, draft.secret_names) for after in draft.entities],
    )
    was, now = old.entity.heading.text, draft.entities[0].heading.text
    trusted = draft.format == "marc21"
    if all(sameness.is_plainly_different(*pair, trusted=trusted) for pair in product(*sides)):
        raise RecordError(
            f"the id {old.id} belongs to “{was}”, and by name or dates “{now}” is another entity; "
            f"{PREFIX_ADVICE}, or use --replace if it is a correction"
        )
    if any(has_same_name(*pair) for pair in product(*sides)):
        return ()
    return (f"the heading has changed from “{was}” to “{now}”; check that it is the same entity",)
