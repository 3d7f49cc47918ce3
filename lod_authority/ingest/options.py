"""Checking the options of a build, and finding those that a store remembers."""

import re
from collections.abc import Sequence
from os import PathLike

from lod_authority.headings.profiles import resolve_profile
from lod_authority.model.errors import InputError
from lod_authority.rules.profile import DEFAULT_PROFILE, Profile
from lod_authority.store.writer import Writer
from lod_authority.work.arguments import StrPath

_BASE_URI = re.compile(
    r"https?://(?:[\w.-]+|\[[0-9a-f:]+\])(?::[0-9]+)?(?:/(?:[\w.~!$&'()*+,;=:@-]|%[0-9A-F]{2})+)*",
    re.ASCII | re.IGNORECASE,
)


def chosen_profiles(asked: Sequence[StrPath], writer: Writer) -> list[Profile]:
    """Those asked for; or else those of the last build, so that a forgotten flag does no harm."""
    asked = [asked] if isinstance(asked, str | PathLike) else asked
    names = asked or writer.store.profiles() or [DEFAULT_PROFILE]
    profiles = list(dict.fromkeys(resolve_profile(name, writer.store) for name in names))
    if len({profile.name for profile in profiles}) < len(profiles):
        raise InputError("two of the profiles have the same name")
    if asked:
        writer.set_profiles({profile.name: profile.definition for profile in profiles})
    return profiles


def check_id_options(source: str | None, id_prefix: str) -> None:
    if not re.fullmatch(r"[\w.:~-]{0,50}", id_prefix):
        raise InputError("an id prefix is made of letters, digits and . : ~ _ -")
    if source is not None and not (source.strip() and source.isprintable()):
        raise InputError("the name of a source must be printable text")


def checked_base_uri(base_uri: str) -> str:
    if not _BASE_URI.fullmatch(base_uri := base_uri.rstrip("/")):
        raise InputError(
            f"the base URI “{base_uri}” must look like https://example.org or https://example.org/names"
        )
    return base_uri
