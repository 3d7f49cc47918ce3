"""What the term for a relation means, and the words of it that a reference keeps."""

import re
from collections.abc import Iterator
from functools import lru_cache

from lod_authority.formats.agents.agent import Tie
from lod_authority.formats.agents.terms import local_name, meaning, table
from lod_authority.formats.tables.columns.words import REMEMBERED
from lod_authority.model.description import IDENTITIES

_VERB = re.compile(r"^(?:has or had|is or was|has|is) ")
_NUMBERED = re.compile(r"^[A-Za-z]+[0-9]+[a-z]?_(?=\w)")  # as in ulan1512_parent_of


@lru_cache(REMEMBERED)
def relation_named(term: str | None) -> str | None:
    """A word is known in any frame: hasSon, isSonOf, son_of."""
    if not term:
        return None
    for each in (term, _spaced(term), words_of(term)):
        if known := meaning("words", "relations", each):
            return known
    return "associated" if is_role(_noun(term)) else None


@lru_cache(REMEMBERED)
def wording_of(term: str | None) -> str | None:
    """The term in plain words, if it says more than the relation that it is entered as."""
    said = meaning("words", "wordings", term and _spaced(term))
    if not term or "vague" in (said, meaning("words", "wordings", words_of(term))):
        return None
    if said == "family":  # the bare word would say in MARC that the other is this one's family
        return "family relationship"
    is_lost = said == "closer" or relation_named(term) in (None, "associated")
    return words_of(term) if is_lost else None


def is_role(word: str) -> bool:
    return meaning("words", "wordings", word) in ("kin", "role")


def kind_implied(term: str | None) -> str | None:
    """What the other party must be, by the term alone."""
    if term and meaning("words", "wordings", _noun(term)) == "kin":
        return "person"
    return meaning("words", "related-kinds", term)


def settled(ties: list[Tie], kind: str) -> Iterator[Tie]:
    """Sources state one relation in both a general and an exact way. The exact one is kept."""
    exactness = {tie: _exactness(tie) for tie in ties}
    best: dict[str | None, int] = {}
    for tie, own in exactness.items():
        best[_party(tie)] = max(own, best.get(_party(tie), 0))
    for tie, own in exactness.items():
        if own == best[_party(tie)] or tie.period:
            yield _worded(tie, kind)


def _party(tie: Tie) -> str | None:
    return tie.id or tie.address or tie.name


def _exactness(tie: Tie) -> int:
    if tie.relation != "associated":
        return 2
    is_broad = meaning("words", "wordings", tie.wording) == "broad"
    return 0 if not tie.wording else 1 if is_broad else 2


def _worded(tie: Tie, kind: str) -> Tie:
    if kind == "person" and not tie.kind:  # a body's parent is no person
        tie = tie._replace(kind=kind_implied(tie.wording))
    # Another identity counts among a person's names, which an address alone must not.
    if tie.relation in IDENTITIES and tie.address and tie.name == tie.address:
        wording = f"{tie.relation.replace('-', ' ')} elsewhere"
        tie = tie._replace(relation="associated", kind=tie.kind or kind, wording=wording)
    if tie.period:  # a reference has no other place for dates
        wording = tie.wording or table("words", "relators").get(tie.relation, tie.relation)
        tie = tie._replace(wording=f"{wording} ({tie.period})")
    return tie


def is_one_word(term: str) -> bool:
    return " " not in _spaced(term)


def words_of(term: str) -> str:
    return _VERB.sub("", _spaced(term))


def _noun(term: str) -> str:
    return words_of(term).removesuffix(" of")


@lru_cache(REMEMBERED)
def _spaced(term: str) -> str:
    if " " in term:
        return term
    name = local_name(term)
    name = table("words", "numbered").get(name) or _NUMBERED.sub("", name)
    name = re.sub("(?<=[a-z])[A-Z]", lambda letter: f" {letter[0].lower()}", name)
    return " ".join(re.split("[-_ ]+", name)).strip()
