"""The whole graph as gzipped files, as it was at one position in the change feed."""

import gzip
import hashlib
import os
from collections import Counter
from contextlib import ExitStack
from itertools import islice
from pathlib import Path

from lod_authority.api.documents import own_nodes, store_documents
from lod_authority.rdf.census import census
from lod_authority.rdf.writers import json_line, ntriples, turtle, turtle_statements
from lod_authority.store.derived import Product
from lod_authority.store.reader import Store

SYNTAXES = {"nt": "application/n-triples", "ttl": "text/turtle", "jsonl": "application/jsonl"}
_ALWAYS_UP_TO = 100_000  # records
_LEVEL = 4  # quicker than the usual 6, for files that are a little larger


def file_name(syntax: str, position: int | None = None) -> str:
    """Without a position, the name stands for the latest."""
    return f"authority{'' if position is None else f'-{position}'}.{syntax}.gz"


def is_due(store: Store, old: Product | None) -> bool:
    """A large store's dump stands until a tenth of it has changed; the feed has the rest."""
    if not old:
        return True
    behind, size = store.changes.position() - old.position, store.last_row()
    return behind > (0 if size <= _ALWAYS_UP_TO else size // 10)


def write_dump(store: Store, recipe: str) -> None:
    folder, counts = store.derived.new_folder("dump"), Counter[str]()
    folder.mkdir()
    context, documents = f"{store.base_uri()}/context.jsonld", store_documents(store)
    with ExitStack() as files:
        nt, ttl, jsonl = (
            files.enter_context(gzip.GzipFile(folder / file_name(syntax), "wb", _LEVEL, mtime=0))
            for syntax in SYNTAXES
        )
        ttl.write("".join(turtle([])).encode())
        while batch := list(map(own_nodes, islice(documents, 250))):
            nodes = [node for each in batch for node in each]
            lines = "".join(ntriples(nodes))
            counts += census(lines)
            nt.write(lines.encode())
            ttl.write("".join(turtle_statements(nodes)).encode())
            jsonl.write("".join(json_line(each, context) for each in batch).encode())
    details = {
        "counts": counts,
        "records": store.count(),
        "files": {syntax: _finished(folder / file_name(syntax)) for syntax in SYNTAXES},
    }
    store.derived.add("dump", Product(folder, store.changes.position(), recipe, details))


def _finished(path: Path) -> dict[str, str | int]:
    with path.open("rb+") as file:
        os.fsync(file.fileno())  # the commit that lists it must not reach the disk first
        return {"sha256": hashlib.file_digest(file, "sha256").hexdigest(), "bytes": file.tell()}
