"""Two rows of one build for one entity: the later adds to the earlier and overrules nothing."""

import json
from typing import Any

from lod_authority.headings.drafts import draft_description
from lod_authority.headings.guesses import guesses_of, with_guesses
from lod_authority.ingest.placement import Site, Target
from lod_authority.model.draft import Draft
from lod_authority.model.errors import RecordError
from lod_authority.rdf.screening import objections
from lod_authority.store.rows import Record
from lod_authority.store.writer import Claim


def combined(draft: Draft, old: Record, earlier: Claim, site: Site) -> Target:
    data: dict[str, Any] = json.loads(old.original)
    later: dict[str, Any] = json.loads(draft.original)
    # `secret` is about the row's own `name`, so it cannot be carried over to another.
    if "secret" in later and any(
        data.get(key, later.get(key)) != later.get(key) for key in ("name", "secret")
    ):
        raise RecordError(f"{earlier.label} is the same entity, and differs in “name” or “secret”")
    notes = []
    for key, value in later.items():
        if isinstance(value, list) and isinstance(data.get(key), list):
            data[key] += [member for member in value if member not in data[key]]
        elif data.setdefault(key, value) != value:
            notes.append(
                f"{earlier.label} is the same entity with another “{key}”; this one was left out"
            )
    guesses = guesses_of(old.entity, *draft.entities)
    both = with_guesses(draft_description(data, site.settings), guesses)
    if objection := both.unpublishable or objections({0: both.all_entities}).get(0):
        raise RecordError(f"together with {earlier.label}, which is the same entity: {objection}")
    return Target(both, old.id, old, tuple(notes))
