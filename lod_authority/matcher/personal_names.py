"""Reading a personal name, however it is written, into the parts that are compared."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import islice, product
from typing import NamedTuple

from lod_authority.matcher.knowledge import listed
from lod_authority.matcher.words import Word, is_forename, joined, word
from lod_authority.model.text import fold, folded_words

# Marks that Unicode has no single letter for, and apostrophes, are part of a word.
TOKEN = re.compile(r"[^\W_]++(?:(?:[\u0300-\u036f\ufe20-\ufe2f]|['’‘`´](?=[^\W_]))[^\W_]*+)*+")
# The heading of a work: its title follows the dates of its author.
WITH_TITLE = re.compile(r"(?:-[^,-]*[0-9]{3}\??\.|[0-9]{3}\??-|\.-) +(?![a-z(]|[IVX]+$|[JS]r)\w")
_BRACKETS = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]?")
_DATES = re.compile(r", [^,()]*[0-9][^,()]*|\s*[(\[][^()]*[0-9][^()]*[)\]]|\s[*†-]?[0-9]{3}[^,()]*")
_NUMERAL = re.compile(r"(?=[IVX])X{0,3}(IX|IV|V?I{0,3})")
_AFTER_A_WORD = re.compile(r" (?<=\w )([IVX]+)\b\.?")
# Vi and Xi are left out, since they are names.
_RECASED = re.compile(r"(?<=\w\w )(?:Iii?|I[vx]|[VX]iii?|Xi[vx]|X[vx][ivx]*)(?![\w-])")
_ELIDED = re.compile(r"\b([dl]|dell|dall|degl)['’](?=[^\W_])")
_PLAIN = re.compile(
    r"([^\W\d_]{2,}), ((?:[^\W\d_]+\.? ){0,3}[^\W\d_]+\.?)(?:, [0-9]{4}-(?:[0-9]{4})?)?"
)
_MOST_WORDS = 12


class Reading(NamedTuple):
    surnames: tuple[Word, ...]
    forenames: tuple[Word, ...]
    sure: bool  # the name itself shows which is which
    generation: str = ""  # a numeral, "the younger" or "the elder"
    addition: str = ""  # a title or an occupation

    @property
    def words(self) -> tuple[Word, ...]:
        return (*self.surnames, *self.forenames)


@lru_cache(1 << 14)
def all_readings(names: tuple[str, ...]) -> list[tuple[str, Reading]]:
    """For comparing. Here a numeral is known too if an export has given it only one capital."""
    mended = (_RECASED.sub(lambda numeral: numeral[0].upper(), name) for name in names)
    first: dict[Reading, str] = {}  # variants often differ in nothing that is compared
    for name, each in zip(names, mended, strict=True):
        for one in readings(each):
            first.setdefault(one, name)
    return [(name, one) for one, name in first.items()]


@lru_cache(1 << 15)
def readings(name: str) -> tuple[Reading, ...]:
    """One for each name that the text holds, in brackets or after a slash."""
    if WITH_TITLE.search(name):
        return ()
    if (plain := _PLAIN.fullmatch(name)) and (reading := _plain_reading(*plain.groups())):
        return (reading,)
    found = (_reading(text, addition) for text, addition in _alternatives(name))
    return tuple(dict.fromkeys(reading for reading in found if reading.words))


def _plain_reading(surname: str, forenames: str) -> Reading | None:
    """What `_reading` comes to for most names, at a fraction of its cost."""
    tokens = [surname, *forenames.replace(".", " ").split()]
    words = tuple(filter(None, map(_ordinary, tokens)))
    return Reading(words[:1], words[1:], True) if len(words) == len(tokens) else None


@lru_cache(1 << 16)
def _ordinary(token: str) -> Word | None:
    """None if it could be a particle, a title, a numeral or a mark of age."""
    one = word(token)
    listed_word = not one.is_initial and one.plain in _special_words()
    return one if token.istitle() and one.plain and token.strip("IVX") and not listed_word else None


@cache
def _special_words() -> frozenset[str]:
    borrowed = ("prefixes", "fixed-prefixes", "honorifics", "post-nominals", "ranks")
    return listed("person", "links", *borrowed) | listed("person", "titles") | {"jr", "sr"}


def _alternatives(name: str) -> Iterator[tuple[str, str]]:
    name = _DATES.sub("", name) or name
    bare, inside = _BRACKETS.sub("", name), _BRACKETS.findall(name)
    names = [each for each in inside if _is_a_name(each)]
    addition = " ".join(each for each in inside if each not in names)
    parts = (part.split("/") for part in bare.split(","))
    for way in islice(product(*parts), 6):
        yield ",".join(way), addition
    surname, comma, _ = bare.partition(",")
    for other in names[:2]:
        yield f"{surname}, {other}" if comma else other, addition
    if "-" in bare and re.search(r"\w-[^\WA-Z]", bare):
        yield re.sub(r"(?<=\w)-(?=[^\WA-Z])", "", bare), addition  # Ze-dong, Zedong


def _is_a_name(text: str) -> bool:
    tokens = TOKEN.findall(text)
    capitals = 0 < len(tokens) < 6 and tokens[0][0].isupper() and tokens[-1][0].isupper()
    if not capitals or fold(tokens[0]) in listed("person", "links") or _age(text)[0]:
        return False
    return len(tokens) > 1 or is_forename(word(tokens[0]))


def _reading(text: str, addition: str) -> Reading:
    generation, text = _age(text)
    generation = generation or (addition and _age(f"- {addition}")[0])
    entry, *parts = (part.strip() for part in text.split(","))
    # What follows a comma is forenames, unless it is in small letters, as a title is.
    inverted = bool(parts) and (text.islower() or not parts[0].islower())
    numeral = _numeral(entry)
    if numeral and (rest := entry[numeral.end() :].strip()).istitle():  # a surname follows
        generation, entry, inverted = numeral[1], entry[: numeral.start(1)] + rest, False
    elif numeral:
        generation, entry, inverted = numeral[1], entry[: numeral.start(1)], False
        addition = f"{numeral.string[numeral.end() :]} {addition}"
    given = parts.pop(0) if inverted else ""
    if (numeral := _numeral(given or " ".join(parts))) and len(numeral[1]) > 1:
        generation, given = numeral[1], given.replace(numeral[1], "")
    addition = " ".join([*parts, addition]).strip(" .")
    if inverted and (forenames := _words(given)):
        return Reading(_words(entry, keep=True), forenames, True, generation, addition)
    return _in_natural_order(entry)._replace(generation=generation, addition=addition)


def _numeral(text: str) -> re.Match[str] | None:
    """A lone letter is a numeral only after a forename, and at the end or as a bare I."""
    for found in _AFTER_A_WORD.finditer(text):
        fits = found[0] == " I" or not text[found.end() :].strip()
        regnal = fits and is_forename(word(text[: found.start()].split()[-1]))
        if _NUMERAL.fullmatch(found[1]) and (len(found[1]) > 1 or regnal):
            return found
    return None


def _age(text: str) -> tuple[str, str]:
    """Whether it is the younger or the elder of two, and the text without that."""
    if text.islower():
        return "", text
    tokens = list(TOKEN.finditer(text))
    # Sen, Jun and Senior are names too, as are the initials D. J.
    marked = [
        at
        for at, each in enumerate(tokens)
        if at and (each[0][0].islower() or fold(each[0]) in ("jr", "sr"))
    ]
    for size, at in product((2, 1), marked):
        if at + size > len(tokens) or (size == 2 and not tokens[at][0][0].islower()):
            continue
        start, end = tokens[at].start(), tokens[at + size - 1].end()
        key = " ".join(folded_words(text[start:end]))
        for age in ("younger", "elder"):
            if key in listed("person", age):
                return f"the {age}", text[:start] + text[end:]
    return "", text


def _in_natural_order(text: str) -> Reading:
    words = _words(text)
    capitals = tuple(each for each in words if each.text.isupper() and len(each.plain) > 2)
    if capitals and any(not each.text.isupper() for each in words):
        return Reading(capitals, tuple(each for each in words if each not in capitals), True)
    spelt = [at for at, each in enumerate(words) if not each.is_initial]
    start = end = spelt[-1] if spelt else 0
    # The surname reaches back over hyphens and particles, to the first word that is no forename.
    while start > 1 and _are_tied(words[start - 1], words[start], text):
        start -= 1
    return Reading(words[start : end + 1], (*words[:start], *words[end + 1 :]), False)


def _are_tied(one: Word, following: Word, text: str) -> bool:
    between = text.rpartition(following.text)[0].rpartition(one.text)[2]
    return between == "-" or (bool(between.strip(" .")) and not is_forename(one))


def _words(text: str, keep: bool = False) -> tuple[Word, ...]:
    """Without particles and titles. With `keep`, as in a surname, titles stay."""
    if "'" in text or "’" in text:
        text = _ELIDED.sub(r"\1 ", text)
    tokens = list(TOKEN.finditer(text))[:_MOST_WORDS]
    words: list[Word] = []
    prefix: list[str] = []
    for at, token in enumerate(tokens):
        each, dotted = word(token[0]), text[token.end() :].startswith(".")
        last = at == len(tokens) - 1
        if _is_particle(each, last, first=not at and not keep):
            prefix += [token[0]]
        elif (
            not (keep or words or last or text.islower())
            and each.text.islower()
            and tokens[-1][0][0].isupper()
        ):
            continue  # a title in any language, since it has no capital
        elif keep or not _is_title(each, dotted, last, len(words)):
            words += [joined(prefix, each) if prefix else each] if each.plain else []
            prefix = []
    return tuple(words or filter(lambda w: w.plain, (word(token[0]) for token in tokens)))


def _is_particle(one: Word, last: bool, first: bool) -> bool:
    if one.plain not in listed("person", "links", "prefixes", "fixed-prefixes"):
        return False
    # With a capital it may be an initial or a name: D. Le, Ben Shahn.
    return one.text.islower() or not (last or one.is_initial or (first and is_forename(one)))


def _is_title(one: Word, dotted: bool, last: bool, after: int) -> bool:
    if one.plain in listed("person", "", "honorifics"):
        return not one.is_initial and (dotted or one.plain in ("sir", "dame", "dr", "prof", "phd"))
    if one.plain in listed("person", "", "post-nominals") and one.text[1:2].isupper():
        return after > 1 or not last
    return one.plain in listed("person", "titles", "ranks") and (one.text.islower() or not last)
