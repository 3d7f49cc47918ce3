"""The sources that `--source` can name, and where each is to be asked."""

from collections.abc import Mapping
from typing import NamedTuple

from lod_authority.linking.sources.fetching import checked_endpoint
from lod_authority.linking.sources.isni import Isni
from lod_authority.linking.sources.reconciliation import ReconciliationService
from lod_authority.linking.sources.source import Source
from lod_authority.linking.sources.viaf import Viaf
from lod_authority.linking.sources.wikidata import Wikidata
from lod_authority.model.errors import InputError
from lod_authority.model.identifiers import is_space

# In the order in which `all` asks them, so that scarce requests are spent on what is left.
SOURCES: dict[str, type[Source]] = {"wikidata": Wikidata, "viaf": Viaf, "isni": Isni}


class Choice(NamedTuple):
    client: type[Source]
    endpoint: str


def chosen(source: str, endpoint: str | Mapping[str, str] | None) -> list[Choice]:
    if is_space(source):
        if endpoint is not None:
            raise InputError("--source is the service's address already; leave --endpoint out")
        return [Choice(ReconciliationService, checked_endpoint(source, whole=True))]
    if source not in (*SOURCES, "all"):
        raise InputError(
            f"there is no source “{source}”; choose from {', '.join(SOURCES)} and all, "
            "or give the URL of a Reconciliation Service"
        )
    names = list(SOURCES) if source == "all" else [source]
    given = {source: endpoint} if isinstance(endpoint, str) else endpoint or {}
    if set(given) - set(names):
        raise InputError(
            f"give each address as --endpoint NAME=URL, where NAME is {' or '.join(names)}"
        )
    return [
        Choice(SOURCES[name], checked_endpoint(given.get(name, SOURCES[name].endpoint), whole=True))
        for name in names
    ]
