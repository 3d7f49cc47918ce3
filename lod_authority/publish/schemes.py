"""The graphs of what records refer to: their schemes, and the rules of a profile."""

from lod_authority.headings.profiles import resolve_profile
from lod_authority.rdf.graph import rule_node, scheme_node
from lod_authority.rdf.nodes import Node
from lod_authority.rules.profile import Profile, profile_names
from lod_authority.store.reader import Store


def schemes_of(store: Store) -> list[str]:
    """Those that records are in, and those whose rules they may cite."""
    used = store.schemes()
    profiles = filter(None, (_profile(store, scheme) for scheme in used))
    return sorted({*used, *(cited.profile for each in profiles for cited in each.cite.values())})


def scheme_graph(store: Store, scheme: str) -> list[Node]:
    """The scheme first and then, if it is a profile's, each of its rules."""
    base, profile = store.base_uri(), _profile(store, scheme)
    if not profile:
        return [scheme_node(base, scheme, f"Headings established by {scheme}")]
    rules = (
        rule_node(base, scheme, rule, profile.source, text)
        for rule, text in profile.sections.items()
    )
    return [scheme_node(base, scheme, profile.title), *rules]


def scheme_title(store: Store, scheme: str) -> str | None:
    """None for an agency's."""
    profile = _profile(store, scheme)
    return profile.title if profile else None


def _profile(store: Store, scheme: str) -> Profile | None:
    known = scheme in profile_names() or store.definition(scheme)
    return resolve_profile(scheme, store) if known else None
