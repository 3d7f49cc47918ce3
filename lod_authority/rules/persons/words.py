"""Cutting a name into words and prefixes, and telling their shapes."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from lod_authority.model.text import fold
from lod_authority.rules import lexicon
from lod_authority.rules.persons.usage import Usage

_REMEMBERED = 1 << 14
_NUMERAL = re.compile(r"(?=[IVXL])L?X{0,3}(?:IX|IV|V?I{0,3})\.?")
_INITIALS = re.compile(r"(?:[^\W\d_]{1,3}\.-?)+|[^\W\d_]")
_TIES = re.compile("[\ufe20\ufe21\u0361]")  # they join two letters that romanise one
_AFTER_HYPHEN = re.compile("(?<=[^-]-)(?=[^-])")
_ELIDED = re.compile(r"([^\W\d_]+['’])(.+)")


class Piece(Struct, frozen=True, gc=False):
    """A word, or a part of one that a hyphen or an elided prefix sets off."""

    text: str  # with its hyphen or apostrophe
    starts_word: bool
    role: str  # name, prefix, fixed (a fixed prefix) or conjunction

    @property
    def key(self) -> str:
        return lexicon.key(self.text)


Pieces = Sequence[Piece]
Element: TypeAlias = "slice[int, int, None]"  # a word with the prefixes before it


@lru_cache(_REMEMBERED)
def is_initial(word: str) -> bool:
    """True for `J.`, `J.-P.`, `Th.` and a lone letter."""
    if word.isalpha():
        return len(word) == 1
    return bool(_INITIALS.fullmatch(word if word.isascii() else _TIES.sub("", word)))


def is_numeral(word: str) -> bool:
    return bool(_NUMERAL.fullmatch(word))


def is_prefix(word: str) -> bool:
    key = lexicon.key(word)
    return word != "V." and (key in lexicon.words("prefixes") or word in ("z", "ze", "'t"))


def is_suffix(text: str) -> bool:
    """True for ml., jr., fils and a numeral."""
    lone_letter = len(text.rstrip(".")) == 1 and text != "I"
    return lexicon.key(text) in lexicon.words("suffixes") or (is_numeral(text) and not lone_letter)


def pieces_of(
    words: Sequence[str], usage: Usage, may_begin_with_prefix: bool = False
) -> list[Piece]:
    pieces = []
    for number, word in enumerate(words):
        forename = number == 0 and not may_begin_with_prefix  # Della and Van are forenames too
        if word.isalpha():
            last = number == len(words) - 1
            pieces.append(Piece(word, True, "name" if forename or last else _role(word, usage)))
            continue
        for place, part in enumerate(_parts(word, usage)):
            pieces.append(Piece(part, place == 0, "name" if forename else _role(part, usage)))
    if pieces[-1].role != "name":
        pieces[-1] = replace(pieces[-1], role="name")
    return pieces


def elements_of(pieces: Pieces, usage: Usage) -> list[Element]:
    starts = [
        at
        for at, piece in enumerate(pieces)
        if at == 0 or (piece.starts_word and pieces[at - 1].role == "name")
    ]
    if usage.bound_to_previous or usage.fixed_pairs:
        starts[2:] = [at for at in starts[2:] if not _is_bound(pieces, at, usage)]
    return [slice(*ends) for ends in zip(starts, [*starts[1:], len(pieces)], strict=True)]


def _is_bound(pieces: Pieces, at: int, usage: Usage) -> bool:
    """Whether a word only completes the surname before it."""
    pairs = (lexicon.key(join(pieces[at - 1 : at + size])) for size in (1, 2))
    return pieces[at].key in usage.bound_to_previous or any(p in usage.fixed_pairs for p in pairs)


def join(pieces: Sequence[Piece]) -> str:
    if len(pieces) == 1:
        return pieces[0].text
    text = ""
    for piece in pieces:
        text += " " + piece.text if piece.starts_word else piece.text
    return text.strip()


def find(hint: str, pieces: Sequence[Piece]) -> range | None:
    """Where the words of a hint stand among the pieces, looking from the end."""
    wanted = _letters(hint)
    for start in reversed(range(len(pieces))):
        seen = ""
        for end in range(start, len(pieces)):
            seen += _letters(pieces[end].text)
            if seen == wanted:
                return range(start, end + 1)
            if not wanted.startswith(seen):
                break
    return None


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, fold(text)))


def _parts(word: str, usage: Usage) -> list[str]:
    if is_initial(word):
        return [word]
    parts: list[str] = []
    for part in _AFTER_HYPHEN.split(word):
        # In transliterated Cyrillic the apostrophe is a soft sign: D’jakov has no prefix.
        elided = None if usage.patronymics else _ELIDED.fullmatch(part)
        if elided and _role(elided[1], usage) != "name":
            parts += elided.groups()
        else:
            parts.append(part)
    return parts


def _role(part: str, usage: Usage) -> str:
    key = lexicon.key(part)
    if part in usage.conjunctions:
        return "conjunction"
    if key in lexicon.words("fixed-prefixes"):
        return "fixed"
    if part == "V.":  # an initial; only the small v. stands for von
        return "name"
    return "prefix" if key in lexicon.words("prefixes") or key in usage.prefixes else "name"
