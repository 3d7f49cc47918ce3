"""The whole graph as gzipped files, as it was at one position in the change feed."""

import hashlib
import os
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from lod_authority.publish.graph_text import Rendered
from lod_authority.rdf.compression import Gzip
from lod_authority.store.derived import Product
from lod_authority.store.reader import Store

SYNTAXES = {"nt": "application/n-triples", "ttl": "text/turtle", "jsonl": "application/jsonl"}
_ALWAYS_UP_TO = 100_000  # records


def file_name(syntax: str, position: int | None = None) -> str:
    """Without a position, the name stands for the latest."""
    return f"authority{'' if position is None else f'-{position}'}.{syntax}.gz"


def is_due(store: Store, old: Product | None, exact: bool) -> bool:
    """A large store's dump stands until a tenth of it has changed; the feed has the rest."""
    if not old:
        return True
    behind, size = store.changes.position() - old.position, store.last_row()
    return behind > (0 if exact or size <= _ALWAYS_UP_TO else size // 10)


@contextmanager
def dumping(store: Store, recipe: str) -> Iterator[Callable[[Rendered], None]]:
    """Gives what takes the parts of a new dump."""
    folder, counts = store.derived.new_folder("dump"), Counter[str]()
    folder.mkdir()
    paths = {syntax: folder / file_name(syntax) for syntax in SYNTAXES}
    with ExitStack() as opened:
        files = {s: Gzip(opened.enter_context(path.open("wb")).write) for s, path in paths.items()}

        def take(part: Rendered) -> None:
            counts.update(part.counts)
            for syntax, file in files.items():
                file.add(part.dumped[syntax])

        yield take
        for file in files.values():
            file.end()
    details = {
        "counts": +counts,
        "records": store.count(),
        "files": {syntax: _finished(path) for syntax, path in paths.items()},
    }
    store.derived.add("dump", Product(folder, store.changes.position(), recipe, details))


def _finished(path: Path) -> dict[str, str | int]:
    with path.open("rb+") as file:
        os.fsync(file.fileno())  # the commit that lists it must not reach the disk first
        return {"sha256": hashlib.file_digest(file, "sha256").hexdigest(), "bytes": file.tell()}
