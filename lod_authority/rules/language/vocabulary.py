"""What the words in a body's name mean, by the lists in `data/bodies/`."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lod_authority.rules import lexicon
from lod_authority.rules.language.inflection import Words, changed_stems, keys_of, stems

CLASSES = (
    *("division", "committee", "office", "ministry", "government", "legislature", "court"),
    *("military", "embassy", "consulate", "delegation", "head-of-state", "official", "university"),
    *("faculty", "institution", "facility", "business", "diocese", "parish"),
)
UNITS = ("town", "municipality", "urban-municipality", "community", "district", "county", "region")
_ALIASES = {"bs": "sr", "cnr": "sr", "sh": "sr", "nb": "no", "nn": "no"}
_COMPOUNDING = ("de", "nl", "da", "sv", "no", "hu")
_HEAD_LAST = ("en", "hu")
_DEFINITE = re.compile("(et|en|ne|erne|arna|n|t)$")  # Scandinavian
_SHORTEST_FIRST_PART = 3


class Term(NamedTuple):
    """A listed term where it stands in a name."""

    kind: str
    span: range
    compound: str = ""  # the first part, where the term only ends the word


class Vocabulary:
    def __init__(self, language: str | None) -> None:
        self.language = language
        table = lexicon.table(f"bodies/{language}") if language else {}
        self.written = {
            kind: [" ".join(term.split()) for term in terms.split(",") if term.strip()]
            for kind, terms in (table | table.get("units", {})).items()
            if kind != "units"
        }
        self._terms = {kind: set(map(keys_of, terms)) for kind, terms in self.written.items()}
        self._kinds: dict[tuple[str, ...], list[str]] = {}
        for kind, terms in self._terms.items():
            for term in terms:
                self._kinds.setdefault(term, []).append(kind)
        self._longest = max(map(len, self._kinds), default=1)
        self._stems: dict[str, frozenset[str]] = {}

    def has(self, key: str, *kinds: str) -> bool:
        """Whether a word is listed just so."""
        return any(kind in kinds for kind in self._kinds.get((key,), ()))

    def has_form(self, key: str, *kinds: str) -> bool:
        """Whether a word is, in any case, a listed term or a word of one."""
        return any(not stems(key).isdisjoint(self._stems_of(kind)) for kind in kinds)

    def is_link(self, key: str) -> bool:
        return self.has(key, "articles", "of", "at", "links")

    def terms(self, words: Words, kinds: tuple[str, ...]) -> Iterator[Term]:
        """From left to right, the longest term at each place that no earlier one covers."""
        keys, at = tuple(word.key for word in words), 0
        while at < len(keys):
            term = self._whole(keys, at, kinds) or self._in_compound(keys[at], at, kinds)
            if term:
                yield term
            at = term.span.stop if term else at + 1

    def head(self, words: Words) -> Term | None:
        """The noun that says what kind of body a name is of."""
        conjunctions = lexicon.words("conjunctions")
        links = (
            at
            for at, word in enumerate(words)
            if at and self.has(word.key, "of", "at", "links") and word.text not in conjunctions
        )
        end = next(links, len(words))
        found = [term for term in self.terms(words, CLASSES) if term.span.start < end]
        if self.language in _HEAD_LAST:
            found.reverse()
        elif self.language in _COMPOUNDING and len(found) > 1:
            first, second = (words[term.span.start] for term in found[:2])
            found = found[first.end + 1 == second.start and found[0].compound != "" :]
        return next(iter(found), None)

    def _whole(self, keys: tuple[str, ...], at: int, kinds: tuple[str, ...]) -> Term | None:
        for end in range(min(len(keys), at + self._longest), at, -1):
            for kind in self._kinds.get(keys[at:end], ()):
                if kind in kinds:
                    return Term(kind, range(at, end))
        return None

    def _in_compound(self, key: str, at: int, kinds: tuple[str, ...]) -> Term | None:
        if self.language not in _COMPOUNDING:
            return None
        forms = [key, _DEFINITE.sub("", key)] if self.language in ("da", "sv", "no") else [key]
        for form in forms:
            for cut in (0, *range(_SHORTEST_FIRST_PART, len(form) - 2)):
                if term := self._whole((form[cut:],), 0, kinds):
                    return Term(term.kind, range(at, at + 1), form[:cut])
        return None

    def _stems_of(self, kind: str) -> frozenset[str]:
        if kind not in self._stems:
            single = kind in ("general", "joint")  # a phrase's words are not general by themselves
            keys = (k for t in self._terms.get(kind, ()) if not (single and t[1:]) for k in t)
            self._stems[kind] = frozenset(
                stem for key in keys for stem in changed_stems(key) if len(stem) > 3 or stem == key
            )
        return self._stems[kind]


@lexicon.derived
def vocabulary(language: str | None) -> Vocabulary:
    return Vocabulary(_ALIASES.get(language or "", language))


def guess_language(words: Words, likely: tuple[str, ...]) -> str | None:
    """The language whose lists know most of a name. Of equals, the likelier."""
    kinds = (*CLASSES, *UNITS, "meeting", "state", "catholic-church")

    def known(language: str) -> int:
        lists = vocabulary(language)
        nouns = sum(2 * len(t.span) - bool(t.compound) for t in lists.terms(words, kinds))
        return nouns and nouns + sum(lists.is_link(word.key) for word in words)

    if likely and known(likely[0]) > 1:
        return likely[0]
    best = max((*likely, "sl", "cs", "hr", "en", "de", *lexicon.languages("bodies")), key=known)
    return best if known(best) > 1 else next(iter(likely), None)
