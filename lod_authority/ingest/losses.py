"""What a change has taken away from the stored records, or moved, in words for its report."""

import json
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

import msgspec

from lod_authority.ingest.columns import values_in
from lod_authority.model.entity import FORMER, Entity, decode_entity
from lod_authority.model.marc import MarcRecord
from lod_authority.secrecy.kept_secrets import KeptSecrets
from lod_authority.store.touched import Revision
from lod_authority.store.writer import Writer

_LONGEST = 300  # characters of a value that are quoted
Quote = Callable[[str], str]


class Loss(NamedTuple):
    record: str
    kind: Literal["removed", "moved"]
    message: str


def losses(writer: Writer) -> Iterator[Loss]:
    """After the follow-up, so that only what has changed in the end is told."""
    secrets = KeptSecrets(writer)
    for revision in writer.touched.revisions():
        keeper = writer.store.main_record(revision.id)

        def quoted(text: str, keeper: str = keeper) -> str:
            """A report is passed around, so it repeats no secret."""
            is_gone = not writer.store.is_live(keeper) and secrets.of(keeper)
            if is_gone or secrets.near(text):
                return "(not repeated here)"
            return f"“{text[:_LONGEST]}{'…' * (len(text) > _LONGEST)}”"

        old = decode_entity(revision.old_entity)
        if not revision.entity:
            heir = writer.store.current(revision.id)
            fate = f"now leads to {heir}" if heir else "now answers 410"
            yield Loss(revision.id, "moved", f"the URI of {quoted(old.heading.text)} {fate}")
            continue
        new = decode_entity(revision.entity)
        for message in _headings(old, new, quoted):
            yield Loss(revision.id, "moved", message)
        if removed := list(dict.fromkeys(_values(revision, old, new, quoted))):
            yield Loss(revision.id, "removed", "; ".join(removed))


def _headings(old: Entity, new: Entity, quoted: Quote) -> Iterator[str]:
    was, now = ({each.scheme: each for each in entity.concepts} for entity in (old, new))
    if old.heading.text != new.heading.text:
        yield f"the heading {quoted(old.heading.text)} is now {quoted(new.heading.text)}"
    if new.person and new.person != old.person:
        yield f"it is now an identity of {new.person}"
    for scheme, concept in was.items():
        before, after = concept.heading.text, now.get(scheme)
        if concept.ruling == "set" and not (after and after.ruling == "set"):
            cause = "is given up" if after else "is dropped until that profile is built again"
            yield f"the heading {quoted(before)}, set by hand under {scheme}, {cause}"
        elif concept is not old.concepts[0] and after and after.heading.text != before:
            yield f"under {scheme}, {quoted(before)} is now {quoted(after.heading.text)}"
        elif concept is not old.concepts[0] and not after:
            yield f"its heading under {scheme}, {quoted(before)}, is dropped with that profile"


def _values(revision: Revision, old: Entity, new: Entity, quoted: Quote) -> Iterator[str]:
    before = _stated(revision.old_format, revision.old_original) if not revision.old_person else []
    after = _stated(revision.format, revision.original) if before else []
    stays, names = set(after), {value for _, value in after}
    had, said = set(before), set()
    added = {label: value for label, value in after if (label, value) not in had}
    for label, value in before:
        if (label, value) in stays or (label in ("name", "forms") and value in names):
            continue
        said.add(value)
        if label.startswith("secret of "):
            yield "a form is no longer marked secret"
        elif " of " in label:  # a detail of a name, which goes without saying if the name does
            detail, _, name = label.partition(" of ")
            if name in names:
                yield f"{detail} {quoted(value)} of {quoted(name)}"
        else:
            yield f"{label} {quoted(value)}" + (
                f", now {quoted(added[label])}" if label in added else ""
            )
    if (
        revision.format == revision.old_format == "marc21"
        and revision.old_original != revision.original
    ):
        return
    # What the description still says, or never said, but the record no longer shows.
    shown = {value for _, value in _shown(new)}
    for label, value in _shown(old):
        if value not in shown and value not in said:
            yield f"{label} {quoted(value)}"


def _stated(format_: str, original: str) -> list[tuple[str, str]]:
    if format_ == "description":
        return list(values_in(json.loads(original)))
    if format_ != "marc21":
        return []
    fields = msgspec.json.decode(original, type=MarcRecord).fields
    return [(f"field {field.tag}", field.text) for field in fields if field.subfields]


def _shown(entity: Entity) -> Iterator[tuple[str, str]]:
    yield from ((fact.name, fact.value) for fact in entity.facts)
    yield from entity.identifiers
    yield from (("form", nomen.text) for nomen in entity.names)
    for concept in entity.concepts:
        yield from ((FORMER, each.text) for each in concept.variants if each.context == FORMER)
