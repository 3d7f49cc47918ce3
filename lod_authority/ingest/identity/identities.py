"""Which id each identity of a person has, and whether a stored id is a draft's to take."""

from collections.abc import Callable

from lod_authority.ingest.placement import PREFIX_ADVICE, Site, mint
from lod_authority.model.draft import Draft
from lod_authority.model.entity import Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import check_id
from lod_authority.model.likeness import has_same_name
from lod_authority.secrecy.past import secrets_in
from lod_authority.store.rows import UNDONE, Record

# How an identity is known again, the surest way first.
_RECOGNISERS: tuple[Callable[[Entity, Entity], bool], ...] = (
    lambda old, new: old.name == new.name,
    lambda old, new: bool({n.context for n in old.names} & {n.context for n in new.names} - {None}),
    has_same_name,
)


def identity_ids(draft: Draft, main: str, stored: dict[str, Record], site: Site) -> list[str]:
    """An identity keeps its id when it is respelt, or another becomes the most used."""
    if len(draft.entities) == 1:
        return [main]
    rejoined = _split_off(draft, main, site) if stored else []
    ids = [entity.id for entity in draft.entities]
    free = {id_: record.entity for id_, record in stored.items() if record.entity}
    for id_ in ids:
        free.pop(id_, None)
    for recognises in _RECOGNISERS:
        for at, new in enumerate(draft.entities):
            if not ids[at]:
                ids[at] = next((id_ for id_, old in free.items() if recognises(old, new)), "")
                free.pop(ids[at], None)
    if main not in ids:
        unstored = [at for at, id_ in enumerate(ids) if id_ not in stored]
        ids[ids.index("") if "" in ids else (unstored or [0])[0]] = main
    taken = set(ids)
    for at, entity in enumerate(draft.entities):
        ids[at] = ids[at] or mint(entity, site, taken)
        taken.add(ids[at])
        if ids[at] != main and (other := site.writer.get(check_id(ids[at]))):
            if _is_own_row(other, entity, site):
                stored[other.id] = other
            check_owner(other, draft, other.person if other.id in stored else main)
    if len(set(ids)) < len(ids):
        raise RecordError("two identities of the person have the same id")
    for id_ in rejoined:
        site.writer.store.rulings.set_split(main, id_, stands=False)
    return ids


def _split_off(draft: Draft, main: str, site: Site) -> list[str]:
    """The records that were split from this person, and that only `--replace` joins to it again."""
    others = filter(None, map(site.writer.get, site.writer.store.rulings.split_from(main)))
    names = {entity.name for entity in draft.entities}
    found = [old.id for old in others if old.live and old.entity and old.entity.name in names]
    if found and not site.settings.replace:
        raise RecordError(
            f"one of its names was split off as {found[0]}; take that name out of the row, "
            "or use --replace if the two are one person after all"
        )
    return found


def check_owner(
    old: Record, draft: Draft, person: str | None = None, replacing: bool = False
) -> None:
    if old.ending == UNDONE and not secrets_in(old.original):
        return  # the mistake that was taken back may have been its source
    if old.source != draft.source:
        raise RecordError(f"the id {old.id} belongs to the source “{old.source}”; {PREFIX_ADVICE}")
    if old.is_closed and person:
        raise RecordError(f"the id {old.id} was {old.ending}, and is not used again")
    if old.format == "marc21" and draft.format != "marc21" and not replacing:
        raise RecordError(
            f"the id {old.id} is a MARC record's, which a row may not replace; {PREFIX_ADVICE}, "
            "or use --replace to keep it as a row from now on"
        )
    if old.format != "marc21" and draft.format == "marc21" and not replacing:
        raise RecordError(
            f"the id {old.id} is a row's, which a MARC record may not replace; if this is an "
            "older or edited export, change the table instead, or use --replace to keep it as "
            "a MARC record from now on"
        )
    if old.person != person:
        advice = (
            f"; if it is another person, run “split {old.id}”" if old.entity and not person else ""
        )
        raise RecordError(
            f"the id {old.id} belongs to an identity of {old.person or 'another person'}{advice}"
        )


def _is_own_row(other: Record, identity: Entity, site: Site) -> bool:
    """Whether a stored person turns out to be this identity of another."""
    alone = not (
        other.person
        or other.is_closed
        or site.writer.identities_of(other.id)
        or site.writer.claim_on(other.id)
    )
    return alone and bool(other.entity and has_same_name(other.entity, identity))
