"""Forming one heading."""

from collections.abc import Mapping
from dataclasses import replace

from lod_authority.headings.profiles import resolve_profile
from lod_authority.model.heading import HeadingResult
from lod_authority.model.parse import parse_description
from lod_authority.model.text import capitalise
from lod_authority.rules.core import heading_result
from lod_authority.rules.language.transliteration import in_latin_script
from lod_authority.rules.profile import DEFAULT_PROFILE, Profile, profile_names
from lod_authority.secrecy.public_part import public_part
from lod_authority.work.arguments import StrPath


def form_heading(
    description: str | Mapping[str, object], *, profile: StrPath = DEFAULT_PROFILE
) -> HeadingResult:
    """Form the heading for a name, or for a description in its JSON shape.

    Raises `RecordError` for a faulty description and `InputError` for an unknown profile.
    """
    return heading_under(resolve_profile(profile), description)


def heading_under(rules: Profile, description: str | Mapping[str, object]) -> HeadingResult:
    parsed = parse_description(
        {"name": description} if isinstance(description, str) else description
    )
    result = heading_result(public_part(parsed, in_latin_script), rules)
    if not parsed.left_out:
        return result
    return replace(result, review=(*result.review, *(f"{capitalise(n)}." for n in parsed.left_out)))


def profiles() -> tuple[str, ...]:
    """The names of the cataloguing codes that headings can be formed under."""
    return profile_names()
