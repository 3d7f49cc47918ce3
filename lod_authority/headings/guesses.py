"""What a reader guessed stays with the record, and waits for review as the rules' guesses do."""

from collections.abc import Sequence

from msgspec.structs import replace

from lod_authority.model.draft import Draft
from lod_authority.model.entity import Concept, Entity
from lod_authority.rules.language.transliteration import in_latin_script
from lod_authority.secrecy.past import secrets_in
from lod_authority.secrecy.public_part import public_texts


def with_guesses(draft: Draft, guesses: Sequence[str]) -> Draft:
    if not (guesses and draft.entities):
        return draft
    # Review notes are published, and a reader's notes quote the input.
    if draft.format == "description" and (secrets := secrets_in(draft.original)):
        guesses = public_texts(guesses, (*secrets, *draft.secret_names), in_latin_script)
    first, *others = draft.entities
    concepts = tuple(_guessed(concept, guesses) for concept in first.concepts)
    return replace(draft, entities=(replace(first, concepts=concepts), *others))


def guesses_of(*entities: Entity | None) -> list[str]:
    concepts = (each.concepts[0] for each in entities if each)
    return [guess for concept in concepts for guess in (concept.formed or concept).guesses]


def keeping_guesses(formed_again: Concept, before: Concept) -> Concept:
    """The stored description, from which a heading is formed again, no longer shows them."""
    return _guessed(formed_again, (before.formed or before).guesses)


def _guessed(concept: Concept, guesses: Sequence[str]) -> Concept:
    own = tuple(dict.fromkeys(guesses))
    return replace(concept, review=tuple(dict.fromkeys((*concept.review, *own))), guesses=own)
