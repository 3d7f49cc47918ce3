"""The graphs of what records refer to: their schemes, and the rules of a profile."""

from lod_authority.rdf.graph import rule_node, scheme_node
from lod_authority.rdf.nodes import Node
from lod_authority.rules.profile import load_profile, profile_names


def scheme_graph(base: str, scheme: str) -> list[Node]:
    """The scheme first and then, if it is a profile's, each of its rules."""
    if scheme not in profile_names():
        return [scheme_node(base, scheme, f"Headings established by {scheme}")]
    profile = load_profile(scheme)
    rules = (
        rule_node(base, scheme, rule, profile.source, text)
        for rule, text in profile.sections.items()
    )
    return [scheme_node(base, scheme, profile.title), *rules]
