"""Validating drafts before they are stored."""

from collections.abc import Mapping

from lod_authority.api.drafts import Draft
from lod_authority.rdf.graph import entity_graph
from lod_authority.rdf.shacl import violations
from lod_authority.rdf.writers import ntriples

_BASE = "http://draft.invalid"


def objections(drafts: Mapping[int, Draft]) -> dict[int, str]:
    """Why each of the drafts that break a shape cannot be stored.

    The whole batch is screened at once, and pyshacl has the last word on those that fail.
    """
    graphs = {number: _triples(number, draft) for number, draft in drafts.items()}
    failed = {
        violation.node.partition("#")[0] for violation in violations("".join(graphs.values()))
    }
    found = {}
    for number, graph in graphs.items() if failed else ():
        if any(f"<{record}>" in graph for record in failed) and (
            breaches := violations(graph, "pyshacl")
        ):
            told = (
                f"{each.message} ({each.value})" if each.value else each.message
                for each in breaches
            )
            found[number] = " ".join(dict.fromkeys(told))
    return found


def _triples(number: int, draft: Draft) -> str:
    if not draft.entities:
        return ""
    ids = [f"{number}-{identity}" for identity in range(len(draft.entities))]
    nodes = (
        node for entity in draft.with_ids(ids, ids[0]) for node in entity_graph(entity, _BASE, {})
    )
    return "".join(ntriples(nodes))
