"""Where a draft goes, what became of it, and the ids that we mint there."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Literal, NamedTuple, Self

from lod_authority.headings.drafts import Settings
from lod_authority.ingest.columns import Columns
from lod_authority.ingest.identity.crowds import Crowds
from lod_authority.ingest.identity.renumbering import Zeros
from lod_authority.model.draft import Draft
from lod_authority.model.entity import Entity
from lod_authority.model.text import short_hash
from lod_authority.secrecy.kept_secrets import KeptSecrets
from lod_authority.store.rows import Record
from lod_authority.store.writer import Claim, Writer

Outcome = Literal["created", "updated", "unchanged", "withdrawn", "skipped"]
PREFIX_ADVICE = "give this file's ids a prefix with --id-prefix"
LAST_TURN = 2


@dataclass(frozen=True, slots=True)
class Site:
    """The store that a draft goes to, and where in the build it comes from."""

    writer: Writer
    settings: Settings
    crowds: Crowds
    secrets: KeptSecrets
    zeros: Zeros
    claim: Claim | None = None
    columns: Columns | None = None  # of its table; None where a record is always given whole
    turn: int = 0  # a row whose record cannot be told yet waits for the next turn

    @classmethod
    def of(cls, writer: Writer, settings: Settings) -> Self:
        zeros = Zeros(writer, settings.id_prefix)
        return cls(writer, settings, Crowds(writer), KeptSecrets(writer), zeros)

    @classmethod
    def without_a_file(cls, writer: Writer) -> Self:
        """For `redescribe`, which takes the settings from the record."""
        return cls.of(writer, Settings((), None, "", False))

    @property
    def only_adds(self) -> bool:
        return bool(self.columns and self.columns.only_add)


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
    for attempt in count(site.crowds.attempts.get(seed, 0)):
        id_ = f"{site.settings.id_prefix}a{short_hash(*seed, str(attempt))[:9]}"
        if site.writer.store.is_live(id_) is not None:
            site.crowds.attempts[seed] = attempt
        elif id_ not in taken:
            break
    return id_
