"""Choosing an agent's main name, and writing a name for MARC or for the rules."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from lod_authority.formats.agents.agent import Agent, Name, Rank, Tie
from lod_authority.formats.agents.dates import add_date
from lod_authority.formats.agents.terms import table
from lod_authority.formats.tables.columns.capitals import is_particle, without_capitals
from lod_authority.formats.tables.columns.kinds import guessed_kind
from lod_authority.formats.tables.columns.lives import LIFE, read_dates
from lod_authority.formats.tables.columns.names import joined, without_dates
from lod_authority.formats.tables.columns.words import Reading
from lod_authority.model.description import IDENTITIES, RELATED_KINDS
from lod_authority.model.errors import RecordError
from lod_authority.model.marc import Field
from lod_authority.model.text import script_of

_YEARS = re.compile(
    r"(.*?[^\s\d(-]) ((?:\(|(?:[a-zA-Z]{1,13}\.?|[*†]) ?)??-?[0-9]{3,4}\b[^,()]*\)?\.?)"
)
_BRACKETED = re.compile(r"([^\[]+) \[([^\[\]]*[0-9][^\[\]]*)\](?:, (.+))?")
_FULLER = re.compile(r"(.+, .+) (\([^\W\d_][^()]*\),?)")
_INVERTED = re.compile(r"[^,\d()]+, (\w)")
_CLOSING_STOP = re.compile(r"(?<=[0-9]{3})\.$")
_SUBFIELDS = {"numeration": "b", "fuller": "q", "suffix": "c", "title": "c", "dates": "d"}


def main_name(agent: Agent) -> Name:
    """The first of the best rank. One in Latin letters goes before the others."""
    if not agent.names:
        raise RecordError("the record has no name")
    best = min(name.rank for name in agent.names)
    rivals = [name for name in agent.names if name.rank == best]
    if len(rivals) == 1 and best != Rank.VARIANT:
        return rivals[0]
    rivals = [name for name in rivals if script_of(written(name)) == "Latn"] or rivals
    if best == Rank.VARIANT:  # a name of one word is most often a short form
        rivals.sort(key=lambda name: (bool(name.type), " " not in written(name)))
    elif best != Rank.AUTHORIZED:  # of a label in many languages, the form that most of them have
        counts = Counter(map(written, rivals))
        rivals.sort(key=lambda name: -counts[written(name)])
    first = written(rivals[0])
    if best == Rank.VARIANT:
        agent.doubts.append(f"The record has only variant names; “{first}” was taken.")
    elif (count := len({written(name) for name in rivals})) > 1:
        agent.doubts.append(f"Of {count} names that have the same standing, “{first}” was taken.")
    return rivals[0]


def names_within(name: Name) -> Iterator[Name]:
    """The further names that some parts stand for, such as a maiden name with the forenames."""
    forenames = tuple(part for part in name.parts if part[0] == "forename")
    for role, text in name.parts:
        if role in ("former", "married"):
            form = role if role == "former" else None
            yield Name("", Rank.VARIANT, (*forenames, ("surname", text)), type=form)
        elif role in ("nickname", "variant"):
            yield Name(text, Rank.VARIANT, type=role if role == "nickname" else None)


def is_inverted(text: str) -> bool:
    return bool((found := _INVERTED.match(text)) and found[1].isupper())


def kind_by_name(text: str) -> str | None:
    """A guess for a record that does not say what it is of. None if it seems to be no name."""
    if kind := guessed_kind(text, "", False).facts.get("kind"):
        return str(kind) if kind in ("body", "family") else "person"
    bare = without_dates(text).facts["name"]
    words = bare.split()
    in_capitals = 1 < len(words) < 5 and all(w[0].isupper() or is_particle(w) for w in words)
    return "person" if is_inverted(text) or in_capitals or bare != text else None


def kind_of_other(tie: Tie, agent: Agent, own_kind: str) -> str:
    """What a related agent is, which a relation by name alone often leaves to be guessed."""
    if kind := tie.kind or RELATED_KINDS.get(tie.relation):
        return kind
    if tie.relation in ("predecessor", "successor", *IDENTITIES):
        return own_kind
    if tie.name == tie.address:
        return "topic"  # an address does not show a kind, and a topic can be anything
    kind = kind_by_name(tie.name or "") or "body"
    if not (tie.id or is_inverted(tie.name or "")):
        agent.doubts.append(f"The related “{tie.name}” was taken for a {kind}.")
    return kind


def written(name: Name) -> str:
    return name.text or name_field(name, "1", "person").text


def name_field(name: Name, block: str, kind: str) -> Field:
    """The name in MARC's 1XX, 4XX or 5XX. Its text stays as it is, and is only cut up."""
    tag, indicators = table("words", "fields")[kind]
    if name.field:
        return Field(block + name.field.tag[1:], name.field.indicators, name.field.subfields)
    if not name.text:
        subfields = _of_parts(name)
    elif kind == "person":
        subfields = _of_text(name.text)
    else:
        subfields = [("a", name.text)]
    if kind == "person" and ", " not in subfields[0][1]:
        indicators = "0 "
    return Field(block + tag, indicators, tuple(subfields))


def _of_text(text: str) -> list[tuple[str, str]]:
    """A full stop after the years closes a catalogue's field, and is no part of the heading."""
    rest = []
    if dated := _YEARS.fullmatch(text):
        before, comma, last = text.rpartition(", ")
        begins_here = comma and last[0].islower() and len(before) < len(dated[1])
        text, years = (before + ",", last) if begins_here else dated.groups()
        rest.append(("d", _CLOSING_STOP.sub("", years)))
    if fuller := _FULLER.fullmatch(text):
        return [("a", fuller[1]), ("q", fuller[2]), *rest]
    return [("a", text), *rest]


def _of_parts(name: Name) -> list[tuple[str, str]]:
    """Parts come without punctuation, so it is supplied as MARC 21 has it."""
    forenames = " ".join(filter(None, map(name.part, ("forename", "prefix"))))
    entry = (name.part("surname"), name.part("name"), forenames)
    subfields = [("a", ", ".join(part.rstrip(",") for part in entry if part))]
    for role, code in _SUBFIELDS.items():
        for text in (text.rstrip(",") for its, text in name.parts if its == role):
            if code in "cd":
                subfields[-1] = (subfields[-1][0], subfields[-1][1] + ",")
            subfields.append((code, f"({text.strip('()')})" if code == "q" else text))
    return subfields if subfields[0][1].strip(",") else [("a", " ".join(t for _, t in name.parts))]


def name_form(name: Name, kind: str, agent: Agent | None = None) -> dict[str, Any]:
    """The name as a description gives it to the rules. Its dates and doubts go to `agent`."""
    if kind != "person":
        return {"name": name.text or " ".join(text for _, text in name.parts)}
    if name.part("surname") or name.part("forename"):
        readings = [_in_parts(name)]
    else:
        undated = _undated(name.text or name.part("name") or written(name))
        readings = [undated, without_capitals(undated.facts["name"])]
    facts = {key: value for reading in readings for key, value in reading.facts.items()}
    if agent:
        agent.doubts += [reading.doubt for reading in readings if reading.doubt]
        add_date(agent, "life-dates", name.part("dates"))
        for key in ("birth", "death", "active", "note"):
            agent.add(key, facts.get(key))
    return {key: facts[key] for key in ("name", "surname", "entry") if key in facts}


def _undated(text: str) -> Reading:
    """An index may give dates in brackets, and then a remark: Abbo [945–1004], abbot."""
    if found := _BRACKETED.fullmatch(text):
        life = read_dates(LIFE, found[2])
        if life.facts and not life.note:
            return life._replace(facts={"name": found[1], "note": found[3], **life.facts})
    return without_dates(text)


def _in_parts(name: Name) -> Reading:
    prefix, surname = name.part("prefix"), name.part("surname").rstrip(",")
    forenames = " ".join(filter(None, map(name.part, ("forename", "numeration"))))
    if not surname:
        rest = " ".join(filter(None, (forenames, prefix, name.part("name"), name.part("suffix"))))
        return Reading({"name": rest, "entry": "forename"})
    reading = joined(forenames, surname)
    whole, surname = reading.facts["name"], reading.facts.get("surname", surname)
    forenames = whole.removesuffix(surname).strip()
    if prefix:
        surname = prefix + " " * (prefix[-1] not in "'’-") + surname
        whole = f"{forenames} {surname}".strip()
    elif forenames and whole.endswith(surname):
        whole = f"{surname}, {forenames}"  # so that `check` does not ask for the inversion
    whole += f", {name.part('suffix')}" if name.part("suffix") else ""
    return reading._replace(facts={"name": whole, "surname": surname})
