"""Writing a whole store as RDF."""

from collections.abc import Iterator
from os import PathLike
from pathlib import Path
from typing import TextIO

from lod_authority.api.aliases import Progress, StrPath
from lod_authority.api.output import replacing
from lod_authority.api.schemes import scheme_graph
from lod_authority.model.errors import InputError
from lod_authority.rdf.graph import entity_graph
from lod_authority.rdf.nodes import Node
from lod_authority.rdf.writers import WRITERS
from lod_authority.store.reader import Store, reading

EXPORT_FORMATS = ("nt", "ttl", "jsonld")


def export(
    store: StrPath,
    output: StrPath | TextIO,
    *,
    format: str = "nt",
    progress: Progress | None = None,
) -> int:
    """Write every live record to a file or a text stream, and return their number."""
    if format not in EXPORT_FORMATS:
        raise InputError(f"there is no format “{format}”; choose from {', '.join(EXPORT_FORMATS)}")
    if isinstance(output, str | PathLike):
        with replacing(Path(output)) as stream:
            return export(store, stream, format=format, progress=progress)
    with reading(Path(store)) as opened:
        nodes = (node for graph in store_graphs(opened, progress) for node in graph)
        output.writelines(WRITERS[format](nodes))
        return opened.count()


def store_graphs(store: Store, progress: Progress | None) -> Iterator[list[Node]]:
    """The graph of each scheme, then that of each live record in the order of the ids."""
    base, total = store.base_uri(), store.count()
    for scheme in store.schemes():
        yield scheme_graph(base, scheme)
    for done, (entity, targets) in enumerate(store.all_published(), 1):
        yield entity_graph(entity, base, targets)
        if progress and (done % 250 == 0 or done == total):
            progress(done, total)
