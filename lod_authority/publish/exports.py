"""Writing a whole store as RDF, MARC or a table."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TextIO

from lod_authority.formats.marc.syntax.output import iso2709, marcxml, unimarc_xml
from lod_authority.formats.tables.spreadsheet import write_table
from lod_authority.model.errors import InputError
from lod_authority.model.marc import MarcRecord
from lod_authority.publish.documents import counted, graph_of, store_documents
from lod_authority.publish.giving_back import write_mixnmatch, write_quickstatements
from lod_authority.publish.marc_records import marc21_of, unimarc_of, within_iso2709
from lod_authority.publish.table_rows import header_of, rows_of
from lod_authority.rdf.views import FULL, view_called
from lod_authority.rdf.writers import WRITERS
from lod_authority.store.reader import Published, Store, reading
from lod_authority.work.arguments import Progress, StrPath
from lod_authority.work.output import replacing

# For each MARC format, how a record is made and how it is written.
_MARC: dict[
    str,
    tuple[
        Callable[[Store, Published], MarcRecord], Callable[[Iterable[MarcRecord]], Iterator[str]]
    ],
] = {
    "marcxml": (partial(marc21_of, private=True), marcxml),
    "marc": (partial(within_iso2709, partial(marc21_of, private=True)), iso2709),
    "unimarc": (partial(within_iso2709, unimarc_of), iso2709),
    "unimarcxml": (unimarc_of, unimarc_xml),
}
_FOR_WIKIDATA = {"quickstatements": write_quickstatements, "mixnmatch": write_mixnmatch}
EXPORT_FORMATS = ("nt", "ttl", "jsonld", *_MARC, "csv", *_FOR_WIKIDATA)


def export(
    store: StrPath,
    output: StrPath | TextIO,
    *,
    format: str = "nt",
    progress: Progress | None = None,
    view: str = FULL,
) -> int:
    """Write every live record to a file or a text stream, and return their number.

    `view` is for RDF: `full`, `skos`, `schema` or `mads`.
    """
    if format not in EXPORT_FORMATS:
        raise InputError(f"there is no format “{format}”; choose from {', '.join(EXPORT_FORMATS)}")
    if view_called(view).name != FULL and format not in WRITERS:
        raise InputError(f"a view is for RDF, and the format “{format}” is none")
    if isinstance(output, str | PathLike):
        if format == "unimarc" and Path(output).suffix == ".xml":
            format = "unimarcxml"
        with replacing(Path(output)) as stream:
            return export(store, stream, format=format, progress=progress, view=view)
    with reading(Path(store)) as opened:
        if format in _MARC:
            record_of, write = _MARC[format]
            output.writelines(write(record_of(opened, each) for each in counted(opened, progress)))
        elif format in _FOR_WIKIDATA:
            _FOR_WIKIDATA[format](opened, counted(opened, progress), output)
        elif format == "csv":
            schemes = opened.schemes()
            schemes = schemes if len(schemes) > 1 else []
            rows = rows_of(counted(opened, progress), opened.base_uri(), schemes)
            write_table(header_of(schemes), rows, output)
        else:
            nodes = graph_of(store_documents(opened, progress), opened.base_uri(), view)
            output.writelines(WRITERS[format](nodes))
        return opened.count()
