"""A result or a report with its messages in another language."""

import dataclasses
from typing import Any, TypeVar

from lod_authority.messages.translation import translated

Result = TypeVar("Result")
_MESSAGES = {"effect", "review", "message", "evidence", "doubt"}  # the fields that hold them


def in_language(result: Result, language: str) -> Result:
    """A copy of the same type. It is for showing only, since all else compares the English."""
    copy: Result = result if language == "en" else _copy(result, language, False)
    return copy


def _copy(value: Any, language: str, is_message: bool) -> Any:
    if isinstance(value, str):
        return translated(value, language) if is_message else value
    if dataclasses.is_dataclass(value):
        names = [field.name for field in dataclasses.fields(value)]
    elif not (names := getattr(value, "_fields", [])):
        if isinstance(value, (list, tuple)):
            return type(value)(_copy(each, language, is_message) for each in value)
        return value
    kind: Any = type(value)
    return kind(
        **{name: _copy(getattr(value, name), language, name in _MESSAGES) for name in names}
    )
