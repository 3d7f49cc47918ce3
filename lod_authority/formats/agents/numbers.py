"""The registries of an agent's identifiers."""

import re
from collections.abc import Iterator

from lod_authority.formats.agents.agent import Agent, is_address
from lod_authority.formats.agents.terms import meaning
from lod_authority.model.identifiers import registry_of

_MARKED = re.compile(r"\(([\w-]+)\) ?|(\w[\w ]*): ?(?!//)|([A-Za-z]+)-")
_BETWEEN = re.compile(r" ?\| ?|[;,] |[;,](?=https?://)")
# One number may be written in groups, as an ISNI or an LCCN is, but these are then short.
_WHOLE = re.compile(r"https?://\S+|(?=.*[0-9])\S{5,}")


def numbers_of(agent: Agent) -> Iterator[tuple[str, str]]:
    """Each identifier with its registry, which is `uri` for an address that is in none."""
    for source, stated in dict.fromkeys(agent.numbers):
        if meaning("words", "private-numbers", source):
            agent.notes.append(f"the number of the type “{source}” is private, and was left out")
            continue
        for value in [stated] if stated.isalnum() else _several(stated):
            if is_address(value):
                yield registry_of(value) or "uri", value
            elif "@" not in value and (number := _number(source, value, agent)):
                yield number


def _several(text: str) -> Iterator[str]:
    """The numbers in an element that is meant for one."""
    for part in [text] if is_address(text) and text.count("://") == 1 else _BETWEEN.split(text):
        words = part.split() if is_address(part.partition(" ")[0]) else re.split("[;, ]+", part)
        yield from words if all(map(_WHOLE.fullmatch, words)) else filter(None, [part])


def _number(source: str, value: str, agent: Agent) -> tuple[str, str] | None:
    """None for what only repeats the record's id."""
    marked = _MARKED.match(value)
    label, bare = (
        (marked[marked.lastindex or 0], value[marked.end() :]) if marked else (None, value)
    )
    if meaning("words", "private-numbers", label):
        agent.notes.append(f"the number of the type “{label}” is private, and was left out")
        return None
    if (registry := meaning("words", "registries", label)) and registry != "local":
        return registry, bare
    registry = meaning("words", "registries", source) or source or "local"
    own = (agent.id, (agent.id or "").rpartition(":")[2])
    is_own = value in own or bare.partition("#")[0] in own
    return None if is_own and registry == "local" else (registry, value)
