"""The search protocol that both services speak."""

import re
from urllib.parse import quote, urlencode

from lod_authority.linking.sources.documents import (
    Element,
    children,
    descendants,
    parse,
    text_at,
    texts,
)
from lod_authority.model.errors import RecordError
from lod_authority.model.text import UNWRITABLE, tidy

PAGE = 10  # hits are whole records, of up to a megabyte each
_NO_ERROR = "info:srw/diagnostic/1/0"
_PAST_THE_END = "info:srw/diagnostic/1/61"


def has_words(name: str) -> bool:
    return any(map(str.isalnum, name))


def query_string(clause: str, term: str, **more: str) -> str:
    """The parameters of a search; `clause` is an index and a relation."""
    escaped = re.sub(r'["\\*?^]', r"\\\g<0>", tidy(UNWRITABLE.sub(" ", term)))
    parameters = {"query": f'{clause} "{escaped}"', "maximumRecords": str(PAGE), **more}
    return urlencode(parameters, quote_via=quote)


def read_hits(body: bytes | None) -> tuple[list[Element], int]:
    """The `recordData` of each hit, and the number of all hits."""
    if body is None:
        raise RecordError("there is no search service at that address")
    root = parse(body)
    response = next(iter(descendants(root, "searchRetrieveResponse")), root)
    total = text_at(response, "numberOfRecords")
    _check_diagnostics(response, (_NO_ERROR, _PAST_THE_END) if total == "0" else (_NO_ERROR,))
    if not re.fullmatch("[0-9]{1,12}", total):
        raise RecordError("it is not the result of a search")
    hits = children(response, "records", "record", "recordData")
    if int(total) and not hits:
        raise RecordError(f"it counts {total} hits but holds none")
    return hits, max(int(total), len(hits))


def _check_diagnostics(response: Element, harmless: tuple[str, ...]) -> None:
    wrapped = children(response, "diagnostics", "diagnostic")
    for each in (*children(response, "diagnostics"), *wrapped):
        cause = texts(each, "message") + texts(each, "uri")
        if cause and cause[-1] not in harmless:
            raise RecordError(f"it reports the error {', '.join(cause)[:200]!r}")
