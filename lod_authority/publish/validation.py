"""Checking a store or any RDF file against the shapes."""

from collections.abc import Iterator
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path

from lod_authority.formats.packing import unpacked
from lod_authority.model.errors import InputError
from lod_authority.publish.documents import store_documents
from lod_authority.rdf.nodes import Node, is_shared
from lod_authority.rdf.reading import as_ntriples, read_rdf
from lod_authority.rdf.resources import expand
from lod_authority.rdf.shacl import Violation, engine_name, focus_nodes, violations
from lod_authority.rdf.views import FULL, view_called
from lod_authority.rdf.writers import ntriples
from lod_authority.store.reader import reading
from lod_authority.work.arguments import Progress, StrPath
from lod_authority.work.workers import batched

_BATCH = 250


@dataclass(frozen=True, slots=True)
class ValidationReport:
    nodes: int  # how many the shapes applied to; never 0
    violations: tuple[Violation, ...]
    engine: str

    @property
    def conforms(self) -> bool:
        return not self.violations


def validate_file(path: StrPath, *, engine: str = "auto", view: str = FULL) -> ValidationReport:
    """Raises `InputError` if the file is not RDF, or holds nothing that the shapes apply to."""
    view_called(view)
    try:
        # Read whole before unpacking, since a pipe cannot be searched.
        graph = read_rdf(unpacked(BytesIO(Path(path).read_bytes())).read(), Path(path))
        text = as_ntriples(graph)
    except (OSError, InputError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', None) or error}") from None
    nodes = len(focus_nodes(((str(s), str(p), str(o)) for s, p, o in graph), view))
    if not nodes:
        raise InputError(
            f"{path}: 0 nodes checked. None of its {len(graph)} triples is about a SKOS concept "
            "or an LRM entity; check its namespaces, and --view"
            if view == FULL
            else f"{path}: 0 nodes checked. None of its {len(graph)} triples is of the view {view}"
        )
    try:
        return ValidationReport(
            nodes, tuple(violations(text, engine, view)), engine_name(engine, view)
        )
    except RecursionError:
        raise InputError(f"{path}: its classes or blank nodes nest too deep") from None


def validate_store(
    store: StrPath, *, engine: str = "auto", progress: Progress | None = None, view: str = FULL
) -> ValidationReport:
    """Raises `InputError` if the store has no live record."""
    nodes, viewed = 0, view_called(view).of
    found: list[Violation] = []
    shared: set[str] = set()  # such as a town, which many records describe and which counts once
    with reading(Path(store)) as opened:
        base = opened.base_uri()
        graphs = (viewed(each, base) for each in store_documents(opened, progress))
        for batch in batched(graphs, _BATCH):
            # A person with several identities is in several records, and is counted in its own.
            own = {graph[0].iri for graph in batch}
            subjects = [node for graph in batch for node in graph]
            checked = focus_nodes(_statements(subjects), view)
            nodes += sum(iri.partition("#")[0] in own for iri in checked)
            shared.update(iri for iri in checked if is_shared(iri, base))
            found += violations("".join(ntriples(subjects)), engine, view)
    if not nodes:
        raise InputError(f"0 nodes checked: the store {store} has no live record")
    return ValidationReport(nodes + len(shared), tuple(found), engine_name(engine, view))


def _statements(nodes: list[Node]) -> Iterator[tuple[str, str, str]]:
    for node in nodes:
        for name in node.types:
            yield node.iri, expand("rdf:type"), expand(name)
        for predicate, value in node.statements:
            yield node.iri, expand(predicate), value if isinstance(value, str) else value.text
