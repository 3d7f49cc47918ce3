"""Where a draft goes, what became of it, and the ids that we mint there."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Literal, NamedTuple

from lod_authority.headings.drafts import Settings
from lod_authority.model.draft import Draft
from lod_authority.model.entity import Entity
from lod_authority.model.text import short_hash
from lod_authority.store.rows import Record
from lod_authority.store.writer import Claim, Writer

Outcome = Literal["created", "updated", "unchanged", "withdrawn", "skipped"]
PREFIX_ADVICE = "give this file's ids a prefix with --id-prefix"


@dataclass(frozen=True, slots=True)
class Site:
    """The store that a draft goes to, and where in the build it comes from."""

    writer: Writer
    settings: Settings
    claim: Claim


class Target(NamedTuple):
    """The id that a draft is to be stored under, and the record that has it now."""

    draft: Draft
    id: str
    old: Record | None
    notes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()  # what was guessed in identifying it


class Placed(NamedTuple):
    """What became of a draft."""

    outcome: Outcome
    id: str
    notes: tuple[str, ...] = ()
    entities: Sequence[Entity] = ()
    doubts: tuple[str, ...] = ()  # guesses in placing it


def mint(entity: Entity, site: Site, taken: Collection[str] = ()) -> str:
    """From what is public alone, so that a table gives the same ids in any store."""
    seed = (entity.kind, entity.name, entity.fact("birth") or "", entity.fact("death") or "")
    ids = (
        f"{site.settings.id_prefix}a{short_hash(*seed, str(attempt))[:9]}" for attempt in count()
    )
    return next(id_ for id_ in ids if id_ not in taken and site.writer.store.is_live(id_) is None)
