"""The views of the graph, for those who expect one vocabulary alone.

Each is a function from the nodes that `graph.py` gives to other nodes, so there is one mapping.
Start below, with the list of views, and then read `skos.py`.
"""

from collections.abc import Callable
from typing import NamedTuple

from lod_authority.model.errors import InputError
from lod_authority.rdf.nodes import Node
from lod_authority.rdf.views import mads, schema_org, skos

FULL = "full"


class View(NamedTuple):
    name: str
    title: str
    # From the document of a record or a scheme, and the base URI. The first node stays first.
    of: Callable[[list[Node], str], list[Node]]
    namespace: str | None = None  # of its vocabulary, by which a client may ask for it too

    @property
    def iri(self) -> str:
        return f"https://w3id.org/lod-authority/profile/{self.name}"


VIEWS = {
    view.name: view
    for view in (
        View(FULL, "The full graph: IFLA LRM, RDA, SKOS and SKOS-XL", lambda nodes, base: nodes),
        View("skos", "Plain SKOS", skos.view, "http://www.w3.org/2004/02/skos/core#"),
        View("schema", "schema.org", schema_org.view, "https://schema.org/"),
        View("mads", "MADS/RDF", mads.view, "http://www.loc.gov/mads/rdf/v1#"),
    )
}


def view_called(name: str) -> View:
    if name not in VIEWS:
        raise InputError(f"there is no view “{name}”; choose from {', '.join(VIEWS)}")
    return VIEWS[name]
