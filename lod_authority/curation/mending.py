"""Mending what a build has left: an identity that is another person, or a wrong former heading."""

import json
from dataclasses import replace

from lod_authority.curation.endings import changing, known_record, live_record
from lod_authority.ingest.columns import forms_of, with_forms
from lod_authority.ingest.placement import Site, Target
from lod_authority.ingest.records import store_draft
from lod_authority.ingest.updates import drafted, redescribe, settings_of
from lod_authority.model.entity import FORMER, MERGED
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.text import tidy
from lod_authority.store.writer import Writer
from lod_authority.work.arguments import StrPath


def split(store: StrPath, id: str) -> list[str]:
    """Make a further identity of a person a record of its own, under the URI that it has.

    Returns a sentence for each thing to look at. `InputError` means that nothing was changed.
    """
    with changing(store, "split", id) as (writer, notes):
        try:
            notes += split_within(writer, id)
        except RecordError as error:
            raise InputError(f"{id} cannot be split off: {error}") from None
    return notes


def split_within(writer: Writer, id: str) -> list[str]:
    identity = known_record(id, writer)
    if identity.is_closed:
        raise RecordError(f"it was {identity.ending}, which “restore” undoes")
    if not (identity.person and identity.entity):
        others = ", ".join(each.id for each in writer.identities_of(identity.id) if each.live)
        raise RecordError("it is no further identity" + f"; its own are {others}" * bool(others))
    bearer = known_record(identity.person, writer)
    names = {name.text for name in identity.entity.names}
    settings, site = settings_of(bearer, writer), Site.without_a_file(writer)
    forms = [
        {key: value for key, value in form.items() if key != "id"}
        for form in forms_of(json.loads(identity.original))
        if tidy(form["name"]) in names and not form.get("secret")
    ]
    if identity.live:
        data = json.loads(bearer.original)
        left = [form for form in forms_of(data) if tidy(form["name"]) not in names]
        redescribe(bearer, with_forms(data, left), site, guarded=False)
    own = drafted({"forms": forms}, settings)
    if (dropped := known_record(identity.id, writer)).live or len(own.entities) != 1:
        raise RecordError("its forms do not make one identity of their own")
    store_draft(Target(own, identity.id, dropped), replace(site, settings=settings))
    return [
        f"the dates and other facts stay with {bearer.id}; "
        f"take the name out of its row, and give it a row with the id {identity.id}"
    ]


def drop_former_heading(store: StrPath, id: str, heading: str) -> list[str]:
    """Remove a variant that was once the record's heading, or that of one merged into it."""
    with changing(store, "drop-former", f"a former heading of {id}") as (writer, notes):
        drop_former_within(writer, id, heading)
    return notes


def drop_former_within(writer: Writer, id: str, heading: str) -> None:
    record, _ = live_record(id, writer)
    concepts = writer.store.entity(record.id).concepts
    formers = {v.text for c in concepts for v in c.variants if v.context in (FORMER, MERGED)}
    if tidy(heading) not in formers:
        has = ", ".join(f"“{each}”" for each in sorted(formers)) or "none"
        raise InputError(f"“{heading}” is no former heading of {record.id}, which has {has}")
    writer.store.history.drop(record.id, tidy(heading))
    writer.touch(record.id)
