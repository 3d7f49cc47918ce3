"""What the words in a body's name mean, by the lists in `data/bodies/`."""

import re
from collections.abc import Iterator
from functools import lru_cache

from msgspec import Struct

from lod_authority.rules import lexicon
from lod_authority.rules.language.inflection import (
    Word,
    Words,
    changed_stems,
    keys_of,
    stems,
    words_of,
)

CLASSES = (
    *("division", "committee", "office", "ministry", "government", "legislature", "court"),
    *("military", "embassy", "consulate", "delegation", "head-of-state", "official", "university"),
    *("faculty", "institution", "facility", "business", "diocese", "parish"),
)
UNITS = ("town", "municipality", "urban-municipality", "community", "district", "county", "region")
_ALIASES = {"bs": "sr", "cnr": "sr", "sh": "sr", "nb": "no", "nn": "no"}
COMPOUNDING = ("de", "nl", "da", "sv", "no", "hu")
_LINKS = ("articles", "of", "at", "links")
_REMEMBERED = 4096
_HEAD_LAST = ("en", "hu")
_DEFINITE = re.compile("(et|en|ne|erne|arna|n|t)$")  # Scandinavian
_SHORTEST_FIRST_PART = 3


class Term(Struct, frozen=True, gc=False):
    """A listed term where it stands in a name."""

    kind: str
    span: range
    compound: str = ""  # the first part, where the term only ends the word


class Vocabulary:
    def __init__(self, language: str | None) -> None:
        self.language = language
        table = lexicon.table(f"bodies/{language}") if language else {}
        self.written = {
            kind: _split(terms)
            for kind, terms in (table | table.get("units", {})).items()
            if kind != "units"
        }
        self._terms = {kind: set(map(keys_of, terms)) for kind, terms in self.written.items()}
        self._kinds: dict[tuple[str, ...], list[str]] = {}
        for kind, terms in self._terms.items():
            for term in terms:
                self._kinds.setdefault(term, []).append(kind)
        self._longest: dict[str, int] = {}  # of the terms that begin with a word
        self._opening: dict[str, set[str]] = {}  # their kinds
        for term in filter(None, self._kinds):
            self._opening.setdefault(term[0], set()).update(self._kinds[term])
            self._longest[term[0]] = max(len(term), self._longest.get(term[0], 0))
        self._single = {t[0]: set(kinds) for t, kinds in self._kinds.items() if len(t) == 1}
        self._links = frozenset(key for key in self._longest if self.has(key, *_LINKS))
        self._compounding = language in COMPOUNDING
        self._stems: dict[tuple[str, ...], frozenset[str]] = {}
        self._endings = lru_cache(_REMEMBERED)(self._listed_endings)
        self.head_of = lru_cache(_REMEMBERED // 8)(self._head_of)

    def has(self, key: str, *kinds: str) -> bool:
        """Whether a word is listed just so."""
        return key in self._single and not self._single[key].isdisjoint(kinds)

    def has_form(self, key: str, *kinds: str) -> bool:
        """Whether a word is, in any case, a listed term or a word of one."""
        return not stems(key).isdisjoint(self._stems.get(kinds) or self._stems_of(kinds))

    def is_link(self, key: str) -> bool:
        return key in self._links

    def terms(self, words: Words, kinds: tuple[str, ...]) -> Iterator[Term]:
        """From left to right, the longest term at each place that no earlier one covers."""
        covered, opening, compounding = 0, self._opening, self._compounding
        for at, word in enumerate(words):
            listed = opening.get(word.key)
            if not (listed or compounding) or at < covered:
                continue
            term = (
                self._whole(words, at, kinds) if listed and not listed.isdisjoint(kinds) else None
            )
            if not term and compounding:
                term = self._in_compound(word.key, at, kinds)
            if term:
                covered = term.span.stop
                yield term

    def head(self, words: Words) -> Term | None:
        """The noun that says what kind of body a name is of."""
        if not (found := list(self.terms(words, CLASSES))):
            return None
        if len(found) == 1 and not found[0].span.start:
            return found[0]
        for at, word in enumerate(words):
            linking = at and word.key in self._links and self.has(word.key, "of", "at", "links")
            if linking and word.text not in lexicon.words("conjunctions"):
                found = [term for term in found if term.span.start < at]
                break
        if self.language in _HEAD_LAST:
            found.reverse()
        elif self.language in COMPOUNDING and len(found) > 1:
            first, second = (words[term.span.start] for term in found[:2])
            found = found[first.end + 1 == second.start and found[0].compound != "" :]
        return next(iter(found), None)

    def _head_of(self, text: str) -> Term | None:
        """English words stand in names of every language."""
        words = words_of(text)
        return self.head(words) or (None if self.language == "en" else vocabulary("en").head(words))

    def _whole(self, words: Words, at: int, kinds: tuple[str, ...]) -> Term | None:
        key = words[at].key
        longest = self._longest[key]
        keys = tuple([word.key for word in words[at : at + longest]]) if longest > 1 else (key,)
        for size in range(len(keys), 0, -1):
            for kind in self._kinds.get(keys[:size], ()):
                if kind in kinds:
                    return Term(kind, range(at, at + size))
        return None

    def _in_compound(self, key: str, at: int, kinds: tuple[str, ...]) -> Term | None:
        for kind, first_part in self._endings(key):
            if kind in kinds:
                return Term(kind, range(at, at + 1), first_part)
        return None

    def _listed_endings(self, key: str) -> list[tuple[str, str]]:
        """The kind of each term that ends a word, longest first, with what stands before it."""
        forms = [key, _DEFINITE.sub("", key)] if self.language in ("da", "sv", "no") else [key]
        return [
            (kind, form[:cut])
            for form in forms
            for cut in (0, *range(_SHORTEST_FIRST_PART, len(form) - 2))
            for kind in self._kinds.get((form[cut:],), ())
        ]

    def _stems_of(self, kinds: tuple[str, ...]) -> frozenset[str]:
        if kinds not in self._stems:
            keys = (
                key
                for kind in kinds
                for term in self._terms.get(kind, ())
                # A phrase's words are not general by themselves.
                if not (kind in ("general", "joint") and term[1:])
                for key in term
            )
            self._stems[kinds] = frozenset(
                stem for key in keys for stem in changed_stems(key) if len(stem) > 3 or stem == key
            )
        return self._stems[kinds]


@lexicon.derived
def vocabulary(language: str | None) -> Vocabulary:
    return Vocabulary(_ALIASES.get(language or "", language))


def written(language: str, kind: str) -> list[str]:
    """One list of a language, without the wait for its whole `Vocabulary`."""
    return _split(lexicon.table(f"bodies/{language}").get(kind, ""))


def _split(terms: str) -> list[str]:
    return [" ".join(term.split()) for term in terms.split(",") if term.strip()]


@lexicon.derived
def guess_language(words: tuple[Word, ...], likely: tuple[str, ...]) -> str | None:
    """The language whose lists know most of a name. Of equals, the likelier."""
    kinds = (*CLASSES, *UNITS, "meeting", "proceedings", "state", "catholic-church")

    def known(language: str) -> int:
        lists = vocabulary(language)
        nouns = sum(2 * len(t.span) - bool(t.compound) for t in lists.terms(words, kinds))
        return nouns and nouns + sum(lists.is_link(word.key) for word in words)

    if likely and known(likely[0]) > 1:
        return likely[0]
    tried = (*likely, "sl", "cs", "hr", "en", "de", *lexicon.languages("bodies"))
    best = max(dict.fromkeys(tried), key=known)
    if known(best) > 1:
        return best
    english = any(word.key in ("the", "of") for word in words)
    return "en" if english else next(iter(likely), None)
