"""Refusing a description that is over the limits, before any rule works on it."""

from collections.abc import Mapping

from lod_authority.model import limits
from lod_authority.model.description import Description
from lod_authority.model.errors import RecordError

_LARGEST_NUMBER = 10**100


def check_data(data: object) -> None:
    """The JSON shape: how long its texts and lists are, and how deep it nests."""
    if isinstance(data, (dict, Mapping)):
        room = limits.LARGEST_RECORD
        for key, value in data.items():
            if isinstance(value, str) and len(value) < limits.LONGEST_NAME:
                continue
            try:
                room = _room_after(value, room, limits.DEEPEST - 1)
            except RecordError as error:
                raise RecordError(f"{key}: {error}") from None


def _room_after(value: object, room: int, levels: int) -> int:
    """How many characters the description may still have."""
    if isinstance(value, str):
        if len(value) > limits.LONGEST_FIELD:
            raise RecordError(f"is longer than {limits.LONGEST_FIELD:,} characters")
        room -= len(value)
    elif isinstance(value, int):
        if abs(value) > _LARGEST_NUMBER:
            raise RecordError("the number has more than 100 digits")
    elif isinstance(value, (list, dict, tuple, Mapping)):
        if not levels:
            raise RecordError(f"it nests too deep; the limit is {limits.DEEPEST} levels")
        if len(value) > limits.MOST_MEMBERS:
            raise RecordError(f"has more than {limits.MOST_MEMBERS:,} members")
        for member in value if isinstance(value, (list, tuple)) else value.values():
            if isinstance(member, str) and len(member) < limits.LONGEST_NAME < room:
                room -= len(member) + 1
            else:
                room = _room_after(member, room - 1, levels - 1)
    if room < 0:
        raise RecordError(f"makes the description longer than {limits.LARGEST_RECORD:,} characters")
    return room


def check_names(description: Description) -> None:
    """The rules compare forms with each other and with their setting, so both are bounded."""
    names: list[str] = []
    for each in (description, *[link.description for link in description.related]):
        if not each:
            continue
        names += [form.name for form in each.forms + each.variants]
        if each.place or each.parents or each.co_parents or each.part:
            setting = _setting(each)
            _check(setting, "its superiors, places and parts", *limits.LARGEST_SETTING)
            names += setting
    _check(names, "the description and all within it", *limits.ALL_NAMES)


def _setting(description: Description) -> list[str]:
    names = [*description.part, *[form.name for place in description.place for form in place]]
    for superior in description.parents + description.co_parents:
        names += [form.name for form in superior.forms] + _setting(superior)
    return names


def _check(names: list[str], what: str, most: int, longest: int) -> None:
    if len(names) > most:
        raise RecordError(f"{what} have more than {most:,} names")
    if sum(map(len, names)) > longest:
        raise RecordError(f"{what} have names of more than {longest:,} characters together")
