"""A live record as it is shown: put together from its rows, which needs no database."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from lod_authority.model.entity import INVERSES, Entity, Link, Target, decode_entity
from lod_authority.model.judgement import Accepted
from lod_authority.store.rows import Row

_IDENTITIES = ("alternate-identity", "real-identity")
Judged = tuple[list[Accepted], set[tuple[str, str]]]  # the links accepted, and those rejected


class Published(NamedTuple):
    """A live record: its entity, and where the entity's links lead."""

    entity: Entity
    targets: dict[int, Target]
    created: str
    modified: str


class Stored(NamedTuple):
    id: str
    entity: str
    created: str
    modified: str
    outward: Sequence[Row]  # for each link: whether it is hidden, and its target's four fields
    inward: Sequence[Row]  # for each link that leads here: its relation, and the same four
    judged: Judged | None

    @property
    def identities(self) -> list[str]:
        """The ids of the person's further identities."""
        ends = (*self.outward, *self.inward)
        return list(dict.fromkeys(id_ for _, id_, _, _, person in ends if person == self.id))

    def published(self) -> Published:
        """With its links less the secret ones, and the inverse of each that leads to it."""
        entity = decode_entity(self.entity)
        if self.judged:
            entity = _with_judgements(entity, *self.judged)
        if not (entity.links or self.inward):
            return Published(entity, {}, self.created, self.modified)
        links: dict[Link, Target | None] = {}
        for link, (hidden, *target) in zip(entity.links, self.outward, strict=True):
            if target[0] or not hidden:
                links[link] = Target(*target) if target[0] else None
        stated: dict[str, list[str]] = {}  # the relations to each target
        for link, found in links.items():
            if found:
                stated.setdefault(found.id, []).append(link.relation)
        for relation, *other in self.inward:
            source, inverse = Target(*other), INVERSES.get(relation) or relation
            same = _IDENTITIES if inverse in _IDENTITIES else (inverse,)
            answered = any(
                own in same or inverse == "associated" for own in stated.get(source.id, ())
            )
            if not answered:
                links[Link(inverse, source.kind, source.id, source.heading)] = source
        targets = {position: target for position, target in enumerate(links.values()) if target}
        return Published(replace(entity, links=tuple(links)), targets, self.created, self.modified)


def standing_alone(entity: Entity) -> Published:
    """As it is shown if no link finds its record, none is hidden, and nothing is judged."""
    links = tuple(dict.fromkeys(entity.links))
    return Published(replace(entity, links=links) if links else entity, {}, "", "")


def _with_judgements(
    entity: Entity, accepted: list[Accepted], rejected: set[tuple[str, str]]
) -> Entity:
    stated = [each for each in entity.identifiers if each not in rejected]
    # A number that the record has come to state takes the place of the matcher's.
    added = tuple(
        link
        for link in accepted
        if (link.registry, link.value) not in stated
        and (link.score is None or link.registry == "uri" or link.registry not in dict(stated))
    )
    identifiers = (*stated, *((link.registry, link.value) for link in added))
    return replace(entity, identifiers=identifiers, accepted=added)
