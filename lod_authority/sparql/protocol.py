"""What passes between the pool and a worker: a line of JSON each way, and then the result."""

from typing import Literal, NamedTuple

from lod_authority.model.errors import InputError

Reason = Literal[
    "syntax", "update", "service", "length", "nesting", "time", "memory", "rows", "size",
    "format", "busy", "storage", "engine", "outside",
]  # fmt: skip
TABLE_FORMATS = ("json", "xml", "csv", "tsv")
GRAPH_FORMATS = ("ttl", "jsonld", "nt", "rdf")
READ_ONLY = "The store is read-only: updates are refused."
MEGABYTE = 1 << 20
QUERY_PASSWORD = "LOD_AUTHORITY_SPARQL_PASSWORD"  # the variable that has it


class QueryError(InputError):
    """A query that was refused or stopped. `reason` is one word for why."""

    def __init__(self, reason: Reason, message: str) -> None:
        super().__init__(message)
        self.reason = reason


class Limits(NamedTuple):
    seconds: float
    memory: int  # megabytes
    rows: int
    size: int  # of a result, in megabytes
    length: int  # of a query, in characters


class Census(NamedTuple):
    """How many triples of a snapshot have each class, and each property. Empty if not known."""

    classes: dict[str, int]
    properties: dict[str, int]


class Job(NamedTuple):
    query: str
    base: str
    prefixes: dict[str, str]
    # For SELECT and ASK, and for CONSTRUCT and DESCRIBE. None if the client takes none of ours.
    table_format: str | None
    graph_format: str | None
    census: Census | None = None


class Outside(NamedTuple):
    """A graph on an outside server, in place of a snapshot's folder."""

    url: str
    graph: str
    user: str
    # What the mark of its last push must say.
    store: str = ""
    base: str = ""


class Answer(NamedTuple):
    format: str
    body: bytes
