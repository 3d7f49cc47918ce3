"""The name entries of EAC-CPF: their parts, and which of them is the heading."""

import re
from collections.abc import Iterator

from lod_authority.formats.agents.agent import Agent, Name, Rank
from lod_authority.formats.agents.names import is_inverted
from lod_authority.formats.agents.terms import meaning, table
from lod_authority.formats.agents.xml.elements import Element, attribute, text_of
from lod_authority.formats.tables.columns.capitals import is_particle
from lod_authority.formats.tables.columns.names import stands_in
from lod_authority.model.marc import Field

# German archives say after a name, in square brackets, what it is: [Pseudonym], [Vater].
REMARKED = re.compile(r"(.*[\w.)]) \[([^\[\]]{3,60})\]")
_SUBFIELD = re.compile(r"(?:marcfield:)?(?:[147]([0-9]{2}) ?\$?|\$)([a-z])")


def names_in(entry: Element, kind: str | None) -> Iterator[Name]:
    """A set of parallel names has one standing, and its preferred member comes first."""
    members = entry.findall("{*}nameEntry") or [entry]
    for member in sorted(members, key=lambda each: not _is_preferred(each)):
        said = [each for each in (_standing(member), _standing(entry)) if each is not None]
        if name := name_in(member, kind):
            rank = said[0] if said else Rank.VARIANT if name.type else Rank.PLAIN
            if not _is_preferred(member) and any(map(_is_preferred, members)):
                rank = Rank.VARIANT
            yield name._replace(rank=rank)


def join_lone_parts(agent: Agent) -> None:
    """Some systems give the surname and the forename an entry each."""
    lone = [name for name in agent.names if len(name.parts) == 1]
    if sorted(name.parts[0][0] for name in lone) == ["forename", "surname"]:
        whole = lone[0]._replace(parts=lone[0].parts + lone[1].parts)
        agent.names = [whole, *(name for name in agent.names if name not in lone)]


def presume_heading(agent: Agent) -> None:
    """ISAAR(CPF) asks for an authorized form, so one that looks like a heading needs no mark."""
    best = min((name.rank for name in agent.names), default=None)
    for at, name in enumerate(agent.names if best in (Rank.PREFERRED, Rank.PLAIN) else ()):
        is_heading = is_inverted(name.text) or name.field or agent.kind in ("body", "family")
        if name.rank == best and is_heading:
            agent.names[at] = name._replace(rank=Rank.AUTHORIZED)


def _is_preferred(entry: Element) -> bool:
    return entry.get("preferredForm") in ("true", "1") or entry.find("{*}preferredForm") is not None


def _standing(entry: Element) -> Rank | None:
    if entry.get("status") == "authorized" or entry.find("{*}authorizedForm") is not None:
        return Rank.AUTHORIZED
    if entry.get("status") == "alternative" or entry.find("{*}alternativeForm") is not None:
        return Rank.VARIANT
    rank = "authorized" if _is_preferred(entry) else None
    types = [each.get("localType") for each in (entry, *entry.findall("{*}part")[:1])]
    rank = rank or meaning("words", "ranks", types[0] or entry.get("type"))
    if not rank and any(meaning("rdf", "properties", each) == "variant" for each in types):
        return Rank.VARIANT
    return Rank[rank.upper()] if rank else None


def name_in(entry: Element, kind: str | None) -> Name | None:
    own = entry.get("localType", "")
    found = [(part.get("localType", own), text_of(part)) for part in entry.iterchildren("{*}part")]
    if not (found := [(type_, text) for type_, text in found if text]):
        return None
    # Some systems give the whole name, and then its parts once more.
    if ", " in found[0][1] and all(stands_in(text, found[0][1]) for _, text in found[1:]):
        found = found[:1]
    language = attribute(entry, "lang", "languageOfElement") or None
    name = Name("", language=language, type=meaning("words", "forms", entry.get("localType")))
    if (remarked := REMARKED.fullmatch(found[-1][1])) and (
        form := meaning("words", "forms", remarked[2])
    ):
        found[-1], name = (found[-1][0], remarked[1]), name._replace(type=form)
    texts = [text for _, text in found]
    if all(coded := [_SUBFIELD.fullmatch(type_) for type_, _ in found]):
        tag, indicators = table("words", "fields")[kind or "person"]
        subfields = tuple((code[2], text) for code, text in zip(coded, texts, strict=True) if code)
        return name._replace(text=" ".join(texts), field=Field(f"1{tag}", indicators, subfields))
    parts = tuple((_part_role(type_, text), text) for type_, text in found)
    if kind in ("person", None) and any(role in ("surname", "forename") for role, _ in parts):
        return name._replace(parts=parts)
    mark = ". " if kind == "body" else ", "
    text = texts[0]
    for role, part in parts[1:]:
        is_marked = text[-1] in ",.:" or part[0] == "("
        is_added = kind != "person" and role in ("dates", "title")
        text += f" {part}" if is_marked else f" ({part})" if is_added else mark + part
    return name._replace(text=text)


def _part_role(local_type: str, text: str) -> str:
    """Archives also put “Dr.” under a prefix, and years under a suffix."""
    role = meaning("words", "parts", local_type) or "name"
    if role == "prefix" and text[0].isupper():
        return "prefix" if is_particle(text) else "title"
    return "dates" if role in ("suffix", "name") and re.match(r"\(?[0-9]{3}", text) else role
