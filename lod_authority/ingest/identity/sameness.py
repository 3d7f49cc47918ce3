"""Whether two descriptions of an entity can be of the same one."""

from msgspec.structs import replace

from lod_authority.model.entity import Entity, Nomen
from lod_authority.model.identifiers import REGISTRIES
from lod_authority.model.likeness import DATES, gaps, has_same_name, shares_word
from lod_authority.store.keys import kind_group

_GENERATION = 20  # years: more than any correction, but for a mistyped digit


def is_same(old: Entity, new: Entity) -> bool:
    """For a row with no id, whose kind and name agree with `old`: do its dates and identifiers?"""
    if has_clashing_identifier(old, new):
        return False
    if not is_dated(old) and not is_dated(new):
        return shares_name(old, new)
    apart = gaps(old, new)
    return bool(apart) and not any(apart)


def is_dated(entity: Entity) -> bool:
    return any(entity.fact(name) for name in DATES)


def shares_identifier(old: Entity, new: Entity) -> bool:
    return any(ours & theirs for ours, theirs in _identifiers(old, new))


def has_clashing_identifier(old: Entity, new: Entity) -> bool:
    return any(ours and theirs and not ours & theirs for ours, theirs in _identifiers(old, new))


def shares_name(old: Entity, new: Entity) -> bool:
    return old.name == new.name or shares_name_as_found(old, new)


def contradicts(old: Entity, new: Entity) -> bool:
    """Where no dates tell, another country, gender or occupation shows another entity."""
    stated = (
        [{fact.value.casefold() for fact in each.facts if fact.name == name} for each in (old, new)]
        for name in ("country", "gender", "occupation")
    )
    return any(ours and theirs and not ours & theirs for ours, theirs in stated)


def shares_name_as_found(old: Entity, new: Entity) -> bool:
    return bool({name.text for name in old.names} & {name.text for name in new.names})


def is_repeated(old: Entity, new: Entity) -> bool:
    """For two rows with one id in one file: are they of one entity?"""
    return (old.kind, old.name) == (new.kind, new.name) and not any(gaps(old, new))


def is_plainly_different(old: Entity, new: Entity, trusted: bool) -> bool:
    """For a record with the id of `old`: is this another entity, rather than a correction?

    An agency is `trusted` to keep its numbers. Unrelated tables all count from 1.
    """
    if kind_group(old.kind) != kind_group(new.kind):
        return not has_same_name(old, new)
    if shares_identifier(old, new):
        return False
    apart = gaps(old, new)
    if apart and min(apart) >= _GENERATION:
        return True
    dates_agree = bool(apart) and not any(apart)
    if trusted:
        return not (has_same_name(old, new) or shares_word(old, new) or dates_agree)
    return not (has_same_name(old, new) or (shares_word(old, new) and dates_agree))


def also_named(entity: Entity, names: tuple[str, ...]) -> Entity:
    """The entity with names that count in a comparison, though they are not published."""
    return replace(entity, names=(*entity.names, *(Nomen(name, "") for name in names)))


def _identifiers(old: Entity, new: Entity) -> list[tuple[set[str], set[str]]]:
    stated = {registry for registry, _ in new.identifiers if registry in REGISTRIES}
    return [(set(old.numbers(each)), set(new.numbers(each))) for each in stated]
