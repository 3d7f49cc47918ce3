"""A store before its first build, and the settings that its builds remember."""

from collections.abc import Sequence
from pathlib import Path

from lod_authority.curation.endings import changing
from lod_authority.headings.profiles import resolve_profile
from lod_authority.ingest.options import checked_base_uri, chosen_profiles, set_base_uri
from lod_authority.model.errors import InputError
from lod_authority.publish.publication import publish
from lod_authority.rules.profile import DEFAULT_PROFILE, Profile, profile_names
from lod_authority.store.database import FILE_NAME
from lod_authority.store.reader import Store
from lod_authority.store.transactions import writing


def make_store(folder: Path) -> None:
    """An empty one, unless there is one."""
    if not (folder / FILE_NAME).exists():
        with writing(folder, create=True) as writer:
            publish(writer)


def profiles_for(store: Store, record_id: str | None = None) -> list[Profile]:
    """Those under which a record's headings are formed; or else those for new records."""
    own = [concept.scheme for concept in store.entity(record_id).concepts] if record_id else []
    return [resolve_profile(name, store) for name in own or store.profiles() or [DEFAULT_PROFILE]]


def profiles_on_offer(store: Store) -> list[Profile]:
    """The store's own come first."""
    names = dict.fromkeys((*(store.profiles() or [DEFAULT_PROFILE]), *profile_names()))
    return [resolve_profile(name, store) for name in names]


def set_up(folder: Path, profiles: Sequence[str], base_uri: str) -> None:
    """As `--profile` and `--base-uri` do. A stored heading stays until its row is built again."""
    with changing(folder, "settings", ", ".join((*profiles, base_uri))) as (writer, _):
        known = {each.name for each in profiles_on_offer(writer.store)}
        if not profiles or not known.issuperset(profiles):  # any other would be taken for a path
            raise InputError("choose at least one of the cataloguing codes")
        chosen_profiles(profiles, writer)
        set_base_uri(checked_base_uri(base_uri) if base_uri else None, writer)
