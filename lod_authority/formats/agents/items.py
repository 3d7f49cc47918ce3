"""From an agent to what every reader yields.

An authorized form makes a MARC 21 record, whose heading is published as established. Any other
name makes a description, from which the rules form the heading.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from lod_authority.formats.agents.agent import DATES, Agent, Name, Rank
from lod_authority.formats.agents.as_description import description_of
from lod_authority.formats.agents.as_marc import fields_of, marc_record
from lod_authority.formats.agents.names import (
    kind_by_name,
    main_name,
    name_field,
    names_within,
    written,
)
from lod_authority.formats.agents.relations import settled
from lod_authority.formats.agents.terms import meaning
from lod_authority.formats.item import Item, Piece
from lod_authority.formats.marc.marc21.notes import without_addresses
from lod_authority.formats.marc.syntax.items import record_item
from lod_authority.formats.tables.columns.codes import read_country
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.limits import LARGEST_RECORD
from lod_authority.model.marc import MarcRecord

_HOUSE_NUMBER = re.compile(r"(?<![\d.-])\b[0-9]{1,3}[a-z]?\b(?![.-])")
_MOST_LISTED = 40
# German catalogues put a byname or a rank in angle brackets.
_UNFIT_FOR_RULES = {
    "person": re.compile(r"\w <[^<>]+>"),
    "body": re.compile(r"\w <[^<>]+>|\)$|\s(?:[0-9]+|[IVX]+\.)(?!\w)"),
}


class _Read(NamedTuple):
    position: int
    agent: Agent

    def unread(self) -> None:
        """Its file has been parsed already."""

    def read(self) -> Item:
        agent = self.agent
        content: dict[str, Any] | MarcRecord | RecordError
        try:
            content = _content(agent)
        except RecordError as error:
            content = error
        if isinstance(content, MarcRecord):
            content = record_item(self.position, content, LARGEST_RECORD).content
        notes, doubts = (tuple(dict.fromkeys(each)) for each in (agent.notes, agent.doubts))
        return Item(self.position, "record", content, agent.id, notes, doubts)


class Broken(NamedTuple):
    """A record that could not be read."""

    cause: str
    id: str | None = None


def pieces_of(
    records: Iterable[Agent | Broken], if_none: str, others: Iterable[str] = ()
) -> Iterator[Piece]:
    """What was not read is told once for the whole file, with its last record.

    `others` names what the file has beside its records.
    """
    unread = Counter(others)
    last: Item | _Read | None = None
    for position, record in enumerate(records, 1):
        if last:
            yield last
        if isinstance(record, Broken):
            last = Item(position, "record", RecordError(record.cause), record.id)
        else:
            unread.update(dict.fromkeys(record.unread, 1))
            last = _Read(position, record)
    if not last:
        raise InputError(if_none)
    if unread:
        listed = [f"{term} ({count:,})" for term, count in unread.most_common(_MOST_LISTED)]
        listed += [f"{len(unread) - _MOST_LISTED:,} more"] * (len(unread) > _MOST_LISTED)
        note = f"left out in this file, each with its number of records: {', '.join(listed)}"
        last = last.read()
        last = last._replace(notes=(*last.notes, note))
    yield last


def _content(agent: Agent) -> dict[str, Any] | MarcRecord:
    if agent.status != "n":
        return marc_record(agent, [])
    name = main_name(agent)
    agent.names += [other for each in agent.names for other in names_within(each)]
    kind = agent.kind or _guessed_kind(agent, written(name))
    if kind == "topic":
        return marc_record(agent, [name_field(name, "1", kind)])
    _tidy_facts(agent)
    agent.ties = list(settled(agent.ties, kind))
    if name.rank == Rank.AUTHORIZED or kind in ("place", "work") or _is_kept(agent, name, kind):
        return marc_record(agent, list(fields_of(agent, name, kind)))
    return description_of(agent, name, kind)


def _is_kept(agent: Agent, name: Name, kind: str) -> bool:
    """The rules would take another catalogue's qualifier, or a street's number, for the name."""
    if (pattern := _UNFIT_FOR_RULES.get(kind)) and pattern.search(name.text):
        agent.doubts.append(
            f"“{name.text}” has a qualifier or a number, so it was kept as it is written."
        )
        return True
    return False


def _guessed_kind(agent: Agent, text: str) -> str:
    if not (kind := "person" if agent.all("gender") else kind_by_name(text)):
        kind = "person" if agent.all("birth") or agent.all("death") else "topic"
    if kind == "topic":
        agent.notes.append(f"nothing shows that “{text}” is a name, so it was skipped as a topic")
    else:
        agent.doubts.append(f"The record does not say what “{text}” is; it was taken for a {kind}.")
    return kind


def _tidy_facts(agent: Agent) -> None:
    """Codes take their usual form, and no text keeps an address."""
    facts, agent.facts = agent.facts, []
    for key, text in facts:
        if key == "gender":
            if not (gender := meaning("words", "genders", text)):
                agent.notes.append(f"gender: “{text}” is not female or male; it was left out")
            agent.add(key, None if gender == "unknown" else gender)
        elif key == "country":
            reading = read_country(text)
            agent.notes += filter(None, [reading.note])
            agent.doubts += filter(None, [reading.doubt])
            agent.add(key, reading.facts.get(key))
        elif key == "residence" and _HOUSE_NUMBER.search(text):
            agent.notes.append("a residence with a house number is private, and was left out")
        elif key in (*DATES, "url", "image"):
            agent.add(key, text)
        elif key != "note" or ("history", text) not in facts:
            agent.add(key, without_addresses(text, agent.private))
