"""A line of one of VIAF's dumps: a cluster as XML or as triples, or a link."""

import re

from lod_authority.linking.sources.values import coded_identifier, linked_identifier
from lod_authority.linking.sources.viaf_rdf import line_triples, read_triples
from lod_authority.linking.sources.viaf_records import read_cluster
from lod_authority.model.bearer import Bearer
from lod_authority.model.errors import InputError, RecordError

_LINK = re.compile(r"https?://viaf\.org/viaf/([1-9][0-9]{0,21})/?\s+([\w-]+([|@])([^\x00-\x1f]+))")
_LEADING_ID = re.compile(r"[0-9]+\s+")
_TRIPLES = re.compile(r"<https?://|_:")


def read_line(line: str) -> Bearer | None:
    """None for an abandoned cluster."""
    if leading := _LEADING_ID.match(line):
        line = line[leading.end() :]
    if link := _LINK.fullmatch(line):
        found = coded_identifier(link[2]) if link[3] == "|" else linked_identifier(link[4])
        return Bearer(link[1], identifiers=(found,) if found else ())
    if _TRIPLES.match(line):
        triples = list(line_triples(line))
        if len(triples) == 1 and not leading:
            raise InputError(
                "has a single triple. VIAF's N-Triples dump is not grouped by cluster and cannot "
                "be read; use the file that ends in clusters.xml.gz"
            )
        return read_triples(triples)
    if not line.startswith("<"):
        raise RecordError("it is neither a cluster nor a link")
    record = read_cluster(line.encode())
    return record if isinstance(record, Bearer) else None
