"""Checking the options of a build, and finding those that a store remembers."""

import re
from collections.abc import Sequence
from os import PathLike

from lod_authority.headings.profiles import resolve_profile
from lod_authority.model.errors import InputError
from lod_authority.rules.profile import DEFAULT_PROFILE, Profile
from lod_authority.store.writer import Writer
from lod_authority.work.arguments import StrPath
from lod_authority.work.reports import Problem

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


def set_base_uri(base_uri: str | None, writer: Writer) -> list[Problem]:
    """Gives a line for the report if that changes the URIs of stored records."""
    store, before = writer.store, writer.store.base_uri()
    if base_uri:
        writer.remember("base_uri", base_uri)
    if writer.is_new or store.base_uri() == before:
        return []
    # By these, an export from before the change is still known as the store's own.
    former = {before, *(store.setting("former_base_uris") or "").split()}
    writer.remember("former_base_uris", " ".join(sorted(former)))
    message = (
        f"the base URI changes from {before} to {base_uri}, and with it the URI of all "
        f"{store.count():,} records; redirect the old ones, or take it back with “undo”"
    )
    return [Problem(str(store.folder), "every record", message, 0, None)]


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
