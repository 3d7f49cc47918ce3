"""Rules that get each form ready: its script, and the words that are not part of the name."""

import re
from collections.abc import Callable

from msgspec.structs import replace

from lod_authority.rules import lexicon
from lod_authority.rules.language.scripts import Converted, needs_no_table, to_latin
from lod_authority.rules.persons import known_names, titles
from lod_authority.rules.persons.asides import with_aside
from lod_authority.rules.persons.context import SOVEREIGNS, Name, OtherName, Person
from lod_authority.rules.persons.name_index import bearers
from lod_authority.rules.persons.nicknames import drop_nickname
from lod_authority.rules.persons.words import is_initial, is_numeral, is_prefix, is_suffix
from lod_authority.rules.trace import Trace

_LOOSE_DASH = re.compile(r"(?:^| )[-–—]+(?: [-–—]+)*(?: |$)")
_HAN = re.compile("[\u4e00-\u9fff]{1,2} ?[\u4e00-\u9fff]{1,2}")
_INITIALS = re.compile(r"(?:[^\W\d_]{1,2}\.-?)+")


def uninvert(name: Name, person: Person, trace: Trace) -> Name:
    """A name shows its own surname by a comma, by capitals, or by initials that follow it."""
    if name.is_plain or name.stands_as_written:
        return name
    surname, _, forenames = name.text.partition(", ")
    if not (forenames or name.surname):
        surname, forenames = _surname_shown(name.text, person, trace)
    if not (surname and forenames):
        return _recased(name, trace)
    surname, suffix = _without_suffix(surname)
    forenames, other = _without_suffix(forenames)
    # Titles may stand before the surname too: dr. Kos, Ana.
    bare = " ".join(titles.without_titles(surname.split(), 1).name)
    before = surname.removesuffix(bare) if bare and surname.endswith(bare) else ""
    surname = surname.removeprefix(before)
    if not forenames.isupper() or is_initial(forenames.split()[0]):
        surname = _in_ordinary_case(surname)
    gap = "" if forenames.endswith(("'", "’", "-")) else " "
    natural = replace(
        name,
        text=before + forenames + gap + surname,
        surname=name.surname or bare or surname,
        suffix=name.suffix or suffix or other,
    )
    return _recased(natural, trace)


def _without_suffix(text: str) -> tuple[str, str | None]:
    rest, _, last = text.rpartition(" ")
    return (rest, last) if rest and last != "I" and is_suffix(last) else (text, None)


def _surname_shown(text: str, person: Person, trace: Trace) -> tuple[str, str]:
    """The surname and the rest of Trdina J., KOS Ana or Ana KOS; or two empty strings."""
    typed = text.split()
    if not any(word.isupper() or word.endswith((".", "-")) for word in typed):
        return "", ""
    words, titled, _ = titles.without_titles(typed)
    capitals = [w for w in words if w.isupper() and not is_initial(w) and not is_suffix(w)]
    initials = [word for word in words if _INITIALS.fullmatch(word) and word.istitle()]
    rest = [word for word in words if word not in (capitals or initials)]
    if not rest or not all(word[0].isupper() or is_suffix(word) for word in rest[-1:]):
        return "", ""
    if capitals:
        at_an_end = words in (capitals + rest, rest + capitals)
        if at_an_end and titles.opens_a_name(rest[0]):
            return " ".join(capitals), " ".join([*titled, *rest])
        if len(words) == 2 and words[1:] == capitals and len(capitals[0]) < 4:
            trace.doubt(f"“{capitals[0]}” in “{text}” was taken for initials.")
            trace.alternative({"surname": capitals[0]})
            return words[0], " ".join([*titled, *(f"{letter}." for letter in capitals[0])])
    elif initials and words == rest + initials and not bearers(rest[0]).is_mostly_forename:
        if any(map(is_numeral, initials)):
            if person.facts.role or person.era != "modern":
                return "", ""
            if not known_names.is_surname(rest[-1], known_names.all_lists()):
                trace.doubt(
                    f"“{text}” was read as a surname and an initial, and as no ruler's name."
                )
                trace.alternative({"role": "ruler"})
        return " ".join(rest), " ".join([*titled, *initials])
    return "", ""


def _recased(name: Name, trace: Trace) -> Name:
    """A name that is all in capitals, in ordinary letter case."""
    words = name.text.split()
    if not (name.text.isupper() and words[1:]) or name.form.type == "acronym":
        return name
    text = _in_ordinary_case(name.text)
    if text != name.text:
        trace.doubt(f"“{name.text}” is all in capitals; check its letter case as “{text}”.")
    return replace(name, text=text)


def _in_ordinary_case(text: str) -> str:
    def recased(word: str) -> str:
        if capitals := re.fullmatch(r"(Ma?c|d['’]|de|van)([^\W\d_]{3,})", word):
            return capitals[1] + capitals[2].title() if capitals[2].isupper() else word
        if not word.isupper() or is_numeral(word) or word in lexicon.words("post-nominals"):
            return word
        return re.sub(r"(?<=\bMc)\w", lambda letter: letter[0].upper(), word.title())

    return " ".join(map(recased, text.split()))


def transliterate(name: Name, person: Person, trace: Trace) -> Name:
    """Headings are in Latin script (ZNAČKA 2.2.1)."""
    if needs_no_table(name.text, name.form.language):
        return name

    def latin(text: str, trace: Trace) -> Converted:
        return to_latin(text, name.form.language, person.facts.country, trace)

    if _HAN.fullmatch(name.text) and person.usage(name.form).name == "chinese":
        return _in_pinyin(name, trace)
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


def _in_pinyin(name: Name, trace: Trace) -> Name:
    """The family name, and the forename as one word."""
    try:
        from icu import Transliterator  # optional, and slow to import
    except ImportError:
        trace.doubt(f"Give “{name.text}” in Pinyin, or install lod-authority[icu] to have it made.")
        return name
    to_pinyin = Transliterator.createInstance("Han-Latin/Names; Latin-ASCII")
    syllables = to_pinyin.transliterate(name.text.replace(" ", "")).split()
    size = 2 if syllables[3:] else 1
    text = " ".join("".join(part).capitalize() for part in (syllables[:size], syllables[size:]))
    trace.cite("romanised", f"“{name.text}” is written in Pinyin as “{text}”")
    trace.doubt(f"The Pinyin “{text}” was made by rule, and a character may have other readings.")
    return replace(name, text=text.strip(), surname=None, conversion="Pinyin")


def spell_out_prefix(name: Name, person: Person, trace: Trace) -> Name:
    """An abbreviation that is fixed to a surname is written in full (PPIAK 91/2)."""

    def in_full(text: str) -> str:
        for short, full in lexicon.table("words")["abbreviated-prefixes"].items():
            if short in text:
                text = re.sub(rf"(?<![^ -]){re.escape(short)}(?=[ -]?[A-Z])", full, text)
        return text

    first, space, rest = name.text.partition(" ")
    if in_full(rest) == rest or name.stands_as_written:
        return name
    trace.cite("spell-out-prefix", f"“{rest}” is written in full as “{in_full(rest)}”")
    surname = name.surname and in_full(name.surname)
    return replace(name, text=first + space + in_full(rest), surname=surname, as_found=name.text)


def drop_honorifics(name: Name, person: Person, trace: Trace) -> Name:
    """Degrees, offices and ranks are added only to tell namesakes apart (ZNAČKA 2.4)."""
    if name.is_plain or name.stands_as_written:
        return name
    words, usage = name.text.split(), person.usage(name.form)
    guessed: list[str] = []
    if name.text.islower():
        kept = [word for word in words if lexicon.key(word) not in lexicon.words("honorifics")]
        dropped = [word for word in words if word not in kept]
    else:
        kept, dropped, guessed = titles.without_titles(words)
    if (
        kept[2:]
        and kept[0] == "P."
        and not name.surname
        and usage.letters
        and known_names.is_forename(kept[1])
    ):
        kept, dropped, guessed = kept[1:], [*dropped, "P."], [*guessed, "P."]  # pater
    ranks = [word for word in dropped if titles.is_rank(word)]
    # With a single name left, the title is part of how the person is known: Dr. Seuss.
    too_few = len(kept) < (1 if person.facts.role else 2)
    hinted = set(guessed) & set((name.form.surname or "").split())
    if too_few and kept and dropped and words[0].islower() and not guessed:
        return with_aside(replace(name, text=kept[0]), " ".join(dropped), person, trace) or name
    if not dropped or too_few or hinted or (ranks and person.facts.role in SOVEREIGNS):
        return name
    trace.cite("drop-honorifics", f"“{' '.join(dropped)}” is left out")
    if not (guessed or ranks or dropped[1:]) and titles.may_be_a_name(dropped[0], usage):
        guessed = dropped
    if guessed:
        trace.doubt(f"In “{name.text}”, “{' '.join(guessed)}” was taken for a title, and left out.")
        trace.alternative({"surname": " ".join(guessed)})
    if ranks:
        trace.doubt(f"The title of nobility in “{name.text}” was left out; check that it may be.")
        return _without_predicate(replace(name, text=" ".join(kept)), words, ranks[0], trace)
    if _stands_between_names(words, kept):
        trace.doubt(f"“{name.text}” may be the names of two persons.")
    religious = not lexicon.words("religious-titles").isdisjoint(dropped)
    return replace(name, text=" ".join(kept), religious=religious)


def _stands_between_names(words: list[str], kept: list[str]) -> bool:
    return len(kept) > 3 and " ".join(kept) not in " ".join(words)


def _without_predicate(name: Name, words: list[str], rank: str, trace: Trace) -> Name:
    """After a whole name a rank brings in a noble predicate, which is no part of the surname."""
    at, kept = words.index(rank), name.text.split()
    own = [word for word in words[:at] if word in kept]
    predicate = kept[len(own) :]
    if name.surname or not (own[1:] and predicate) or is_prefix(predicate[0]):
        return name
    if is_initial(own[-1]) or bearers(own[-1]).is_mostly_forename:
        return name
    trace.cite("drop-honorifics", f"the noble predicate “{' '.join(predicate)}” is left out")
    trace.alternative({"surname": " ".join([own[-1], *predicate]), "name": name.text})
    other = OtherName(text=name.text, surname=" ".join(predicate))
    return replace(name, text=" ".join(own), others=(*name.others, other))


def set_aside_suffix(name: Name, person: Person, trace: Trace) -> Name:
    """ml., jr., fils or a numeral is an addition, not a surname (ZNAČKA 2.4 b)."""
    if name.is_plain or name.stands_as_written or person.facts.role in SOVEREIGNS:
        return name
    words = name.text.split()
    for size in (2, 1):
        rest, suffix = words[:-size], " ".join(words[-size:])
        if not rest or not is_suffix(suffix):
            continue
        # A number after forenames alone is a ruler's.
        if is_numeral(suffix) and (not rest[1:] or known_names.are_forenames(rest)):
            continue
        # Senior can be a surname, and so can whatever follows a lone forename with a capital.
        if len(rest) == 1 and suffix.istitle() and "." not in suffix:
            continue
        if lexicon.key(suffix) in person.usage(name.form).bound_to_previous:
            continue
        suffix = suffix.rstrip(".") if is_numeral(suffix) else suffix
        return replace(name, text=" ".join(rest), suffix=suffix)
    return name


def without_loose_dashes(name: Name, trace: Trace) -> Name:
    """A dash that no rule has explained is written as a hyphen."""
    if name.is_plain or name.stands_as_written or not _LOOSE_DASH.search(name.text):
        return name
    trace.doubt(f"The dash in “{name.text}” was taken for a hyphen.")
    return replace(name, text=_LOOSE_DASH.sub("-", name.text).strip("-") or name.text)


RULES: dict[str, Callable[[Name, Person, Trace], Name]] = {
    "uninvert": uninvert,
    "transliterate": transliterate,
    "drop-honorifics": drop_honorifics,
    "set-aside-suffix": set_aside_suffix,
    "drop-nickname": drop_nickname,
    "spell-out-prefix": spell_out_prefix,
}
