"""Rules that get each form ready: its script, and the words that are not part of the name."""

import re
from collections.abc import Callable

from msgspec.structs import replace

from lod_authority.model.text import fold
from lod_authority.rules import lexicon
from lod_authority.rules.language.scripts import Converted, to_latin
from lod_authority.rules.persons.context import SOVEREIGNS, Name, Person
from lod_authority.rules.persons.words import is_initial, is_numeral
from lod_authority.rules.trace import Trace

_SET_OFF = re.compile(r"""(?<= )(?:["„“»«'‘]([^"„“”»«]+)["“”»«'’](?= |$)|[-–—] (\S+)$)""")


def uninvert(name: Name, person: Person, trace: Trace) -> Name:
    """A name that comes as “Surname, Forename” shows its own surname."""
    if "," not in name.text or _stands_as_written(name):
        return name
    first, *parts = [part.strip() for part in name.text.split(",") if part.strip()] or [name.text]
    additions = [
        part for part in parts if _is_suffix(part) or all(map(_is_post_nominal, part.split()))
    ]
    rest = [part for part in parts if part not in additions]
    if len(rest) > 1 or any(character.isdigit() for character in name.text):
        trace.doubt(f"“{name.text}” holds more than a name; give dates and titles as facts.")
    if rest and (person.facts.role in SOVEREIGNS or len(rest) > 1 or re.search(r"\d", rest[0])):
        return name
    if not rest:
        return replace(name, text=" ".join([first, *additions]))
    gap = "" if rest[0].endswith(("'", "’", "-")) else " "
    text = " ".join([rest[0] + gap + first, *additions])
    return replace(name, text=text, surname=name.surname or first)


def transliterate(name: Name, person: Person, trace: Trace) -> Name:
    """Headings are in Latin script (ZNAČKA 2.2.1)."""

    def latin(text: str, trace: Trace) -> Converted:
        return to_latin(text, name.form.language, person.facts.country, trace)

    text, conversion = latin(name.text, trace)
    if not conversion:
        return name
    return replace(
        name,
        text=text,
        surname=name.surname and latin(name.surname, trace.aside()).text,
        nickname=name.nickname and latin(name.nickname, trace.aside()).text,
        conversion=conversion,
    )


def spell_out_prefix(name: Name, person: Person, trace: Trace) -> Name:
    """An abbreviation that is fixed to a surname is written in full (PPIAK 91/2)."""

    def in_full(text: str) -> str:
        for short, full in lexicon.table("words")["abbreviated-prefixes"].items():
            if short in text:
                text = re.sub(rf"(?<![^ -]){re.escape(short)}(?=[ -]?[A-Z])", full, text)
        return text

    first, space, rest = name.text.partition(" ")
    if in_full(rest) == rest or _stands_as_written(name):
        return name
    trace.cite("spell-out-prefix", f"“{rest}” is written in full as “{in_full(rest)}”")
    surname = name.surname and in_full(name.surname)
    return replace(name, text=first + space + in_full(rest), surname=surname, as_found=name.text)


def drop_honorifics(name: Name, person: Person, trace: Trace) -> Name:
    """Degrees and forms of address are no elements of a name (ZNAČKA 2.3.1.2)."""
    if _stands_as_written(name) or name.text.islower():
        return name
    words, role = name.text.split(), person.facts.role
    of_role = lexicon.words(role) if role in ("saint", "pope") else frozenset()
    start, end = 0, len(words)
    while start < end and (_is_honorific(words[start]) or lexicon.key(words[start]) in of_role):
        start += 1
    while start < end and _is_post_nominal(words[end - 1]):
        end -= 1
    ranks = [at for at in range(start, end - 1) if role not in SOVEREIGNS and _is_rank(words, at)]
    kept = [words[at] for at in range(start, end) if at not in ranks]
    if (
        not role
        and words[1:]
        and any(lexicon.key(words[0]) in lexicon.words(title) for title in ("saint", "pope"))
    ):
        trace.doubt(f"“{name.text}” may be a saint's or a pope's name; if so, give “role”.")
    # With a single name left, the title is part of how the person is known: Dr. Seuss.
    if len(kept) in (0, len(words)) or (len(kept) == 1 and not of_role):
        return name
    dropped = [word for at, word in enumerate(words) if not start <= at < end or at in ranks]
    trace.cite("drop-honorifics", f"“{' '.join(dropped)}” is left out")
    if ranks:
        trace.doubt(f"The title of nobility in “{name.text}” was left out; check that it may be.")
    return replace(name, text=" ".join(kept))


def set_aside_suffix(name: Name, person: Person, trace: Trace) -> Name:
    """ml., jr., fils or a numeral is an addition, not a surname (ZNAČKA 2.4 b)."""
    if _stands_as_written(name) or person.facts.role in SOVEREIGNS:
        return name
    words = name.text.split()
    for size in (2, 1):
        rest, suffix = words[:-size], " ".join(words[-size:])
        if not rest or not _is_suffix(suffix):
            continue
        # Senior can be a surname, and so can whatever follows a lone forename with a capital.
        if len(rest) == 1 and (is_numeral(suffix) or (suffix.istitle() and "." not in suffix)):
            continue
        if lexicon.key(suffix) in person.usage(name.form).bound_to_previous:
            continue
        suffix = suffix.rstrip(".") if is_numeral(suffix) else suffix
        return replace(name, text=" ".join(rest), suffix=suffix)
    return name


def drop_nickname(name: Name, person: Person, trace: Trace) -> Name:
    """A nickname joined to the name is left out and gets a reference (ZNAČKA 2.3.2.1 b3)."""
    nickname = name.nickname
    set_off = None if nickname else _SET_OFF.search(name.text)
    if not (nickname or set_off) or _stands_as_written(name):
        return name
    if set_off:
        nickname = (set_off[1] or set_off[2]).strip()
        if set_off[2]:
            trace.doubt(f"In “{name.text}”, “{nickname}” was taken for a nickname, not a surname.")
    if not nickname or fold(nickname) == fold(name.text):
        return replace(name, nickname=None)
    marked = rf"""(?: ?[-–—] ?|(?<![\w-]))["„“»«'‘(]?{re.escape(nickname)}["“”»«'’)]?(?!\w)"""
    found = list(re.finditer(marked, name.text, re.IGNORECASE))
    if not found:
        trace.doubt(f"The nickname “{nickname}” is not spelt so in “{name.text}”, and was kept.")
        return replace(name, nickname=None)
    rest = " ".join(f"{name.text[: found[-1].start()]} {name.text[found[-1].end() :]}".split())
    if not rest.strip("- "):
        return replace(name, nickname=None)
    trace.cite("drop-nickname", f"the nickname “{nickname}” is left out")
    return replace(name, text=rest.strip("- "), nickname=nickname)


def _stands_as_written(name: Name) -> bool:
    return name.form.type == "appellative" or all(map(is_initial, name.text.split()))


def _is_suffix(text: str) -> bool:
    lone_letter = len(text.rstrip(".")) == 1 and text != "I"
    return lexicon.key(text) in lexicon.words("suffixes") or (is_numeral(text) and not lone_letter)


def _is_honorific(word: str) -> bool:
    small = lexicon.words("honorifics-in-small-letters")
    return word in small or lexicon.key(word) in lexicon.words("honorifics")


def _is_post_nominal(word: str) -> bool:
    abbreviated = "." in word and lexicon.key(word) in lexicon.words("honorifics")
    return abbreviated or word in lexicon.words("post-nominals")


def _is_rank(words: list[str], at: int) -> bool:
    return lexicon.key(words[at]) in lexicon.words("ranks") and (
        words[at].islower() or (at > 0 and words[at + 1] in lexicon.words("prefixes"))
    )


RULES: dict[str, Callable[[Name, Person, Trace], Name]] = {
    "uninvert": uninvert,
    "transliterate": transliterate,
    "drop-honorifics": drop_honorifics,
    "set-aside-suffix": set_aside_suffix,
    "drop-nickname": drop_nickname,
    "spell-out-prefix": spell_out_prefix,
}
