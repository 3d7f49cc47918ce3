"""The registries of an agent's identifiers."""

import re
from collections.abc import Iterator

from lod_authority.formats.agents.agent import Agent, is_address
from lod_authority.formats.agents.terms import meaning
from lod_authority.model.identifiers import registry_of


def numbers_of(agent: Agent) -> Iterator[tuple[str, str]]:
    """Each identifier with its registry, which is `uri` for an address that is in none."""
    for source, value in dict.fromkeys(agent.numbers):
        if meaning("words", "private-numbers", source):
            agent.notes.append(f"the number of the type “{source}” is private, and was left out")
        elif is_address(value):
            yield registry_of(value) or "uri", value
        elif "@" not in value:
            marked = re.match(r"\(([\w-]+)\)|(\w+):", value)
            registry = meaning("words", "registries", marked and (marked[1] or marked[2]))
            bare = value[marked.end() :] if marked and registry else value
            yield registry or meaning("words", "registries", source) or source or "local", bare
