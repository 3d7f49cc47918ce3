"""A draft: the entities that one input record gives, before they have ids in a store."""

from collections.abc import Sequence

import msgspec
from msgspec.structs import replace

from lod_authority.model.entity import Entity, Link

# Up to this many identities of a person each refer to all the others. Beyond it they refer to the
# main one alone, which refers to them all, as they do to a basic heading in MARC 21.
_ALL_LINKED = 20


class Draft(msgspec.Struct, frozen=True, array_like=True):
    id: str | None
    source: str
    format: str
    original: str
    entities: tuple[Entity, ...]  # one for each identity; none if the record is not public
    faults: tuple[str, ...]
    real: tuple[bool, ...] = (True,)  # for each identity: whether it is under the real name
    joint: tuple[Entity, ...] = ()  # the pseudonyms that the person shares with others
    secret_names: tuple[str, ...] = ()  # only for knowing the entity again, and for hiding them
    unpublishable: str | None = None  # why nothing of a description may be public
    number: str | None = None
    cancels: tuple[str, ...] = ()
    ending: str | None = None

    def __reduce__(self) -> tuple[object, ...]:
        """Several times quicker than pickling each of its parts."""
        return _unpacked, (msgspec.msgpack.encode(self),)

    @property
    def all_entities(self) -> tuple[Entity, ...]:
        return (*self.entities, *self.joint)

    @property
    def is_plain(self) -> bool:
        """Whether it gives one record, and has no secret."""
        return len(self.entities) == 1 and not (self.joint or self.secret_names)

    def with_ids(self, ids: Sequence[str], main: str) -> list[Entity]:
        """The entities under these ids. All that is known of the person goes to `main`."""
        if len(ids) == 1:
            return [replace(self.entities[0], id=main)]
        first = self.entities[0]
        identities = [
            Link(
                "real-identity" if real else "alternate-identity",
                entity.kind,
                id_,
                entity.heading.text,
            )
            for entity, id_, real in zip(self.entities, ids, self.real, strict=True)
        ]
        seen = identities if len(ids) <= _ALL_LINKED else [identities[ids.index(main)]]
        return [
            replace(
                entity,
                id=id_,
                person=None if id_ == main else main,
                facts=first.facts if id_ == main else (),
                identifiers=first.identifiers if id_ == main else (),
                links=(
                    *(first.links if id_ == main else ()),
                    *(i for i in (identities if id_ == main else seen) if i.id != id_),
                ),
            )
            for entity, id_ in zip(self.entities, ids, strict=True)
        ]


_DECODER = msgspec.msgpack.Decoder(Draft)


def _unpacked(packed: bytes) -> Draft:
    return _DECODER.decode(packed)
