"""Finding a profile: a bundled one, a library's own file, or one that a store has kept."""

from pathlib import Path
from typing import Protocol

from lod_authority.model.errors import InputError
from lod_authority.rules.profile import Profile, bundled_profile, profile_names
from lod_authority.work.arguments import StrPath


class Definitions(Protocol):
    def definition(self, profile: str) -> str | None: ...


def resolve_profile(name: StrPath, store: Definitions | None = None) -> Profile:
    if name in profile_names():
        return bundled_profile(str(name))
    from lod_authority.rules.local import local_profile  # it imports every rule and check

    path = Path(name)
    if path.suffix.lower() != ".toml":
        kept = store.definition(str(name)) if store else None
        return local_profile(str(name), kept) if kept else bundled_profile(str(name))
    try:
        return local_profile(path.stem, path.read_text("utf-8-sig"))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except UnicodeError:
        raise InputError(f"{path}: is not UTF-8") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
