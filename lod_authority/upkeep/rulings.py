"""A cataloguer's ruling, laid over what the rules have formed."""

from collections.abc import Mapping

from msgspec.structs import replace

from lod_authority.formats.marc.marc21.names import heading_text
from lod_authority.model.entity import AUTHORIZED, Concept, Entity, Nomen
from lod_authority.model.text import script_of
from lod_authority.store.rulings import Ruling

_REJECTED = "A cataloguer has rejected this heading, and it waits for a correction."
_OUTDATED = "The description has changed since this heading was set by hand."
_ORPHANED = "Under another code, a cataloguer had set this heading by hand."


def with_rulings(entity: Entity, rulings: Mapping[str, Ruling]) -> Entity:
    if not rulings:
        return entity
    return replace(entity, concepts=tuple(ruled(c, rulings.get(c.scheme)) for c in entity.concepts))


def noting_orphans(entity: Entity, rulings: Mapping[str, Ruling]) -> Entity:
    """A newly formed entity goes to review while a heading set by hand has no profile in it."""
    schemes = {concept.scheme for concept in entity.concepts}
    is_due = any(ruling.field and scheme not in schemes for scheme, ruling in rulings.items())
    if not is_due and _ORPHANED not in entity.concepts[0].guesses:
        return entity

    def noted(notes: tuple[str, ...]) -> tuple[str, ...]:
        return (*(note for note in notes if note != _ORPHANED), *[_ORPHANED] * is_due)

    # As a guess, the note outlasts forming the heading again for a namesake.
    concepts = (
        replace(c, review=noted(c.review), guesses=noted(c.guesses)) for c in entity.concepts
    )
    return replace(entity, concepts=tuple(concepts))


def ruled(concept: Concept, ruling: Ruling | None) -> Concept:
    formed = concept.formed or concept
    if ruling and (field := ruling.field):
        text = field.text
        return Concept(
            formed.scheme,
            Nomen(text, AUTHORIZED, formed.heading.language, script_of(text), field=field),
            formed.name,  # by which its row is still known
            heading_text(field, without="cdq").rstrip(",") if field.tag == "100" else text,
            formed.language,
            tuple(variant for variant in formed.variants if variant.text != text),
            review=(_OUTDATED,) * (formed.heading.text != ruling.heading),
            ruling="set",
            formed=formed,
        )
    if not ruling or ruling.name != formed.name or not set(formed.doubts) <= set(ruling.doubts):
        return formed
    if ruling.verdict == "rejected":
        return replace(formed, review=(_REJECTED, *formed.review), ruling="rejected", formed=formed)
    left = tuple(note for note in formed.review if note not in formed.doubts)
    return replace(formed, review=left, ruling="accepted", formed=formed)


def in_doubt(entity: Entity, rejected: bool) -> list[list[Concept]]:
    """The headings to review, or else those to correct. Profiles that agree count as one."""
    groups: dict[tuple[str, tuple[str, ...]], list[Concept]] = {}
    for concept in entity.concepts:
        if concept.doubts and (concept.ruling == "rejected") == rejected:
            groups.setdefault((concept.heading.text, concept.doubts), []).append(concept)
    return list(groups.values())
