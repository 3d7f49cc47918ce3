"""Finding the stored entity that a row with no id describes. docs/store.md states the rules."""

from collections.abc import Iterator

from lod_authority.ingest.identity import sameness
from lod_authority.ingest.identity.ended_records import ended_alike, ended_with_content, of_ended
from lod_authority.ingest.identity.repeated_rows import combined
from lod_authority.ingest.placement import Placed, Site, Target, mint
from lod_authority.model.draft import Draft
from lod_authority.model.entity import Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.likeness import gaps
from lod_authority.secrecy.kept_secrets import name_words, names_of
from lod_authority.store.rows import Record

_NAMED = 5  # of the records that a row fits, in a message
_EQUAL = "Equal rows with no id and no dates were taken for one; if they are two, give ids."
_ONLY_BEARER = "A list of works gives no dates, and was taken to mean the only bearer of this name."


def identify_by_name(draft: Draft, site: Site) -> Target | Placed | None:
    writer, new = site.writer, draft.entities[0]
    is_dated = sameness.is_dated(new)
    for old in writer.made_from(draft.original):
        if old.source == draft.source and not old.person and not _is_other_row(old, draft, site):
            is_guess = writer.claim_on(old.id) and not (is_dated or new.identifiers)
            return Target(draft, old.id, old, doubts=(_EQUAL,) if is_guess else ())

    ended = ended_with_content(draft, writer)
    if ended and ended.is_closed:
        return of_ended(draft, ended, site)
    namesake, foreign, own = _weigh(draft, site)
    if not (own or foreign):
        if ended := ended or ended_alike(draft, site):
            return of_ended(draft, ended, site)
        return _across_a_secret(draft, site) or _author(draft, site) or _new(draft, namesake, site)
    if foreign and not own:
        note = f"it is in the store as {foreign.id} from the source “{foreign.source}”, which stays"
        return Placed("skipped", foreign.id, (note,))
    if not (site.turn or is_dated or site.only_adds):
        return None  # the record's own row may be yet to come, and this one a namesake's

    old, *others = [old for old in own if writer.claim_on(old.id)] or own
    if others:
        ids = ", ".join(sorted(each.id for each in own)[:_NAMED]) + ", …" * (len(own) > _NAMED)
        raise RecordError(f"the row has no id, and fits each of {ids}; give its id")
    earlier = writer.claim_on(old.id)
    if draft.format == "description" and earlier and not site.only_adds:
        return combined(draft, old, earlier, site)
    is_guess = earlier and not (is_dated or new.identifiers)
    return Target(draft, old.id, old, doubts=(_EQUAL,) if is_guess else ())


def agreeing(draft: Draft, site: Site, unmet: bool = False) -> Iterator[Record]:
    """The records whose kind, name and dates agree with the draft's.

    With `unmet`, undated ones that the build has met may be passed over.
    """
    new, seen = draft.entities[0], set()
    is_spent = site.writer.claim_on if unmet else None
    names = [(each.kind, each.name, False) for each in draft.entities]
    for kind, name, is_secret in (*names, *((new.kind, each, True) for each in draft.secret_names)):
        for old in site.crowds.bearers(kind, name, new, is_spent):
            if old.id in seen or not (old.entity and sameness.is_same(old.entity, new)):
                continue
            # A heading that has become secret is the same record's only if a public name is too.
            if not is_secret or _shares_name(old, draft, site):
                seen.add(old.id)
                yield old


def _shares_name(old: Record, draft: Draft, site: Site) -> bool:
    group = (old, *site.writer.identities_of(old.id))
    new = draft.entities[0]
    return any(each.entity and sameness.shares_name_as_found(each.entity, new) for each in group)


def _weigh(draft: Draft, site: Site) -> tuple[Record | None, Record | None, list[Record]]:
    """A record that agrees with the row; one of another source that it is; and those of its own."""
    namesake = foreign = None
    own: list[Record] = []
    is_dated = sameness.is_dated(draft.entities[0])
    for old in agreeing(draft, site, unmet=not site.only_adds):
        namesake = namesake or old
        if _is_other_row(old, draft, site) or not (is_dated or _may_join_undated(old, draft, site)):
            continue
        if not _is_own(old, draft):
            foreign = foreign or old
        elif len(own := [*own, old]) > _NAMED:
            break
    return namesake, foreign, own


def _new(draft: Draft, namesake: Record | None, site: Site) -> Target:
    new = draft.entities[0]
    alike = (
        "dates, but differs in an unused column" if sameness.is_dated(new) else "no dates either"
    )
    note = f"{namesake.id} has the same name and {alike}; they were kept apart" if namesake else ""
    return Target(draft, mint(new, site), None, (note,) if note else ())


def _across_a_secret(draft: Draft, site: Site) -> Target | None:
    """The record that has both the row's public name and the name that one of the two hides.

    Two names are evidence enough, so only one side needs to have dates.
    """
    writer, new = site.writer, draft.entities[0]
    texts = names_of(draft.all_entities)
    names = [name_words(text) for text in texts] if draft.secret_names or site.secrets else []
    found = [
        writer.get(kept.keeper)
        for kept in site.secrets.near(" ".join(texts))
        if kept.is_borne_by(names) and kept.is_tied_by(names)
    ]
    hidden = set(map(name_words, draft.secret_names))
    for name in (new.name, *draft.secret_names) if hidden else ():
        for record in writer.named(new.kind, name):
            old = writer.get(record.person) if record.person else record
            if old and _shares_name(old, draft, site) and hidden & _all_names(old, site):
                found.append(old)
    fitting = {
        old.id: old
        for old in found
        if old and old.live and old.entity and _is_own(old, draft)
        if not (any(gaps(old.entity, new)) or writer.claim_on(old.id))
    }
    return Target(draft, *fitting.popitem()) if len(fitting) == 1 else None


def _all_names(old: Record, site: Site) -> set[frozenset[str]]:
    group = (old, *site.writer.identities_of(old.id))
    public = names_of(each.entity for each in group if each.entity)
    return {*map(name_words, public), *(kept.words for kept in site.secrets.of(old.id))}


def _author(draft: Draft, site: Site) -> Target | None:
    """A list of works that gives no dates means the stored author, if there is only one."""
    new = draft.entities[0]
    if not site.only_adds or sameness.is_dated(new):
        return None
    old = site.writer.only_bearer(new.kind, new.name)
    if not (old and old.entity and _is_own(old, draft)) or _is_another(old.entity, new):
        return None
    return Target(draft, old.id, old, doubts=(_ONLY_BEARER,))


def _is_another(old: Entity, new: Entity) -> bool:
    return sameness.contradicts(old, new) or sameness.has_clashing_identifier(old, new)


def _is_other_row(old: Record, draft: Draft, site: Site) -> bool:
    """An unused column may be all that tells two rows apart, unless they are surely of one life."""
    earlier, claim, new = site.writer.claim_on(old.id), site.claim, draft.entities[0]
    if not (earlier and claim) or earlier.file != claim.file or earlier.rest == claim.rest:
        return False
    if not old.entity or sameness.shares_identifier(old.entity, new):
        return False
    birth, death = new.dates
    has_day = (birth or "").count("-") >= 2
    return not (old.entity.dates == new.dates and birth and (death or has_day))


def _is_own(old: Record, draft: Draft) -> bool:
    return (old.source, old.format) == (draft.source, draft.format)


def _may_join_undated(old: Record, draft: Draft, site: Site) -> bool:
    """A name alone joins a row neither to another's record nor to another row of this build.

    In a list of works it does the second, since an author has many rows there.
    """
    if old.entity and sameness.shares_identifier(old.entity, draft.entities[0]):
        return True
    another = old.entity and sameness.contradicts(old.entity, draft.entities[0])
    is_free = site.only_adds or not site.writer.claim_on(old.id)
    return _is_own(old, draft) and not another and is_free
