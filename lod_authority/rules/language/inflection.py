"""Cutting a name into words, and knowing a word again in another grammatical case.

No dictionary holds every village and society, so words are compared by their stems. That is safe
because a word is only ever compared with the few that a description states or a list holds.
"""

import re
from collections.abc import Sequence
from functools import lru_cache

from msgspec import Struct

from lod_authority.model.text import fold
from lod_authority.rules import lexicon

_MARKS = "\u0300-\u036f\ufe20-\ufe2f"  # romanised names have some that join no letter
# An abbreviation with full stops, an elided article, or a run of letters and figures.
_WORD = re.compile(
    rf"(?:[^\W\d_]\.){{2,}}|[^\W\d_]{{1,5}}['’](?=[aeiouhàâéèêîôœ])"
    rf"|[\w'’‘”{_MARKS}]*\w[{_MARKS}]*",
    re.I,
)
# The endings of nouns and adjectives in the Slavic languages, German and Latin, without diacritics.
_ENDINGS = frozenset("""
a e i o u y ia ie ii iu ja je ji ju jo ou em om im ym am ah ih eh ich ych ech ach ima ama ami mi jem
ega emu eho iho imu og oga omu oj ej iej ego iego owie ovi ove s es en er is ae um us orum arum
ij aja oe os as iach iam iami
""".split())  # fmt: skip  # noqa: SIM905
_LONGEST_ENDING = max(map(len, _ENDINGS))
# What becomes of a stem's end before an ending: Otočec, Otočcu; Praha, Praze; Dvůr, Dvoře.
# What a pattern has in brackets stays, after the new letters.
_CHANGES = tuple(
    (re.compile(end), new)
    for end, new in (
        (r"[eao]([^aeiou]{1}|lj|nj)$", ""),
        (r"[hg]$", "z"),
        (r"k$", "c"),
        (r"c?h$", "s"),
        (r"u([^aeiou])$", "o"),
        (r"[td]$", "c"),
        (r"r$", "rz"),
    )
)
_ADJECTIVE = re.compile(
    r"(?:j?[aeio][nv]|j|ac)?(?:[sc]?k(?:[aeiouy]|eg[ao]|eho|e?m|ih|ych|ie|og|oj|ou)"
    r"|er|i?sche?[mnrs]?|i?an[aeio]?|in[aeio]|es[ei]|ens[ei]s?|anu[ms]|[ao]ise?s?|ien(?:ne)?s?)"
)
_LOST_BEFORE_SUFFIX = re.compile(r"(?:[eao]?c|st|[dsc]?k|c?h|[gsz]|ov|j)$")
_ATTRIBUTE = re.compile("([sc]k[aeioy]|ov[aey]|n[iy])$")


class Word(Struct, frozen=True, gc=False):
    text: str
    key: str  # folded, without full stops
    start: int
    end: int


Words = Sequence[Word]


@lru_cache(4096)
def words_of(text: str) -> tuple[Word, ...]:
    if not text.replace(" ", "").isalpha():
        return tuple([Word(word := m[0], _key(word), *m.span()) for m in _WORD.finditer(text)])
    words, start = [], 0  # the short way, for letters and spaces alone
    for word in text.split(" "):
        end = start + len(word)
        if word:
            words.append(Word(word, _key(word), start, end))
        start = end + 1
    return tuple(words)


def first_word(text: str) -> Word | None:
    return (found := _WORD.search(text)) and Word(found[0], _key(found[0]), *found.span())


@lru_cache(16384)
def _key(word: str) -> str:
    """Never empty, though a word may be all of marks that folding takes away."""
    return fold(word).replace(".", "").replace("‘", "") or word  # Czech writes a soft sign so


@lru_cache(4096)
def keys_of(text: str) -> tuple[str, ...]:
    if text.isalpha():
        return (fold(text) or text,)
    plain = text.replace(" ", "").isalpha()
    return tuple(map(_key, text.split() if plain else _WORD.findall(text)))


@lru_cache(16384)
def stems(key: str) -> frozenset[str]:
    """The word, and what is left of it without each ending that it may have."""
    shortest = 3 if len(key) > 3 else 2
    cuts = range(max(shortest, len(key) - _LONGEST_ENDING), len(key))
    return frozenset([key, *[key[:at] for at in cuts if key[at:] in _ENDINGS]])


@lru_cache(16384)
def changed_stems(key: str) -> frozenset[str]:
    """The stems that a dictionary form may have before an ending."""
    own = stems(key)
    return own.union(*[_changed(stem) for stem in own if len(stem) > 3])


def _changed(stem: str) -> list[str]:
    return [
        stem[: found.start()] + new + "".join(found.groups())
        for end, new in _CHANGES
        if (found := end.search(stem, len(stem) - 3))
    ]


def is_form_of(key: str, base: str) -> bool:
    if key[:1] != base[:1]:  # the usual answer, since no ending changes the first letter
        return False
    return key == base or (len(base) > 2 and not stems(key).isdisjoint(changed_stems(base)))


def find(phrase: Sequence[str], words: Words) -> range | None:
    """Where a phrase stands last among the words, in any case."""
    if not phrase:
        return None
    initial = phrase[0][:1]
    for start in range(len(words) - len(phrase), -1, -1):
        if words[start].key[0] != initial:
            continue
        for at, base in enumerate(phrase, start):
            if not is_form_of(words[at].key, base):
                break
        else:
            return range(start, start + len(phrase))
    return None


def is_adjective_of(key: str, place: Sequence[str]) -> bool:
    """Whether a word is the adjective of a place: mariborski, novomeški, pražský, Wiener."""
    first, last = place[0], place[-1]
    if len(place) > 1:
        lead = max((stem for stem in stems(first) if key.startswith(stem)), key=len, default=None)
        rests = [key[len(lead) :], key[len(lead) + 1 :]] if lead else []
        if any(is_adjective_of(rest, [last]) for rest in rests):
            return True
    # The adjective is made from the noun, and not from what qualifies it: Hradec Králové.
    noun = first if _ATTRIBUTE.search(last) and not _ATTRIBUTE.search(first) else last
    if len(place) > 1 and noun in place_nouns():
        return False
    return any(
        key.startswith(root) and _ADJECTIVE.fullmatch(key, len(root)) for root in _roots(noun)
    )


@lexicon.derived
def place_nouns() -> frozenset[str]:
    return frozenset(keys_of(" ".join(lexicon.words("place-nouns"))))


@lru_cache(4096)
def _roots(base: str) -> frozenset[str]:
    """A stem loses or softens its last consonants before the adjective's suffix."""
    whole = changed_stems(base)
    cut = {_LOST_BEFORE_SUFFIX.sub("", stem) for stem in whole}
    softened = {stem[:-1] for stem in cut if stem.endswith(("d", "t"))}
    softened.add(f"{base[:-1]}z" if base.endswith("g") else base)
    return frozenset(root for root in (*whole, *cut, *softened) if len(root) > 1 + (len(base) > 5))


def without(text: str, words: Words, span: range) -> str:
    """The text without some of its words, and without the punctuation that set them off."""
    before, after = text[: words[span.start].start], text[words[span.stop - 1].end :]
    if before.rstrip().endswith("(") and after.lstrip().startswith(")"):
        before, after = before.rstrip()[:-1], after.lstrip()[1:]
    if not words[span.stop :]:
        after = after.lstrip(" .")
    joined = f"{before.rstrip(' ,-–—:/')} {after.lstrip(' ,-–—:/.')}"
    return " ".join(joined.split())
