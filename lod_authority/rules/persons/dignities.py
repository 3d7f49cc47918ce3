"""Popes, saints and rulers, known by the words that are printed with their names (ZNAČKA 2.3.3)."""

import re
from typing import NamedTuple

from msgspec.structs import replace

from lod_authority.rules import lexicon
from lod_authority.rules.persons import known_names
from lod_authority.rules.persons.context import Name, Person
from lod_authority.rules.persons.name_index import bearers
from lod_authority.rules.persons.words import is_numeral
from lod_authority.rules.trace import Trace

_LONGEST_TITLE = 5  # words before a name
_WORDS = re.compile(r"[^\W\d_]+(?:[ '’-][^\W\d_]+)*")
_ADJECTIVE = re.compile(r"\w+([sšcč]k[iaýá]|isch(er?)?)$")


class Dignity(NamedTuple):
    """What a word shows. A noble is a ruler only if the name is a regnal one."""

    role: str  # saint, pope, ruler or noble
    languages: tuple[str, ...] = ()
    gender: str | None = None


def has_byname(words: list[str], adjectives: bool = True) -> bool:
    """True for “of Somewhere” after the forename, or a Slavic adjective of place."""
    _, *rest = re.split(r" |(?<=['’])", " ".join(words))
    linked = any(word in lexicon.words("byname-links") for word in rest[:-1])
    return linked or bool(adjectives and rest and _ADJECTIVE.match(rest[-1]))


def dignity_words() -> frozenset[str]:
    return frozenset(_dignities())


def leading_dignity(name: Name, person: Person, trace: Trace) -> Name:
    """sv. Ana, papež Pij X., češki kralj Karel IV."""
    words = name.text.split()
    for size, word in enumerate(words[: min(_LONGEST_TITLE, len(words) - 1)], 1):
        if lexicon.key(word) in _dignities():
            bare = replace(name, text=" ".join(words[size:]))
            if dignified := with_dignity(bare, words[:size], person, trace):
                return leading_dignity(dignified, person, trace) if size == 1 else dignified
        if not (word.islower() or (_ADJECTIVE.match(word) and not any(bearers(word)))):
            break
    return name


def with_dignity(name: Name, title: list[str], person: Person, trace: Trace) -> Name | None:
    """The name with the facts that a title shows; None if it is no pope's, saint's or ruler's."""
    words, text = name.text.split(), " ".join(title)
    word = next((word for word in title if lexicon.key(word) in _dignities()), None)
    if not word or not (words[0][0].isupper() or lexicon.key(words[0]) in _dignities()):
        return None
    if title[1:] and not _WORDS.fullmatch(text):
        return None
    dignity = _dignities()[lexicon.key(word)]
    sure = _sureness(dignity.role, word, title, words, person.facts.role)
    if sure is None:
        return None
    role = "ruler" if dignity.role == "noble" else dignity.role
    if not (sure or person.facts.role):
        trace.doubt(f"“{text}” was taken for the title of a {role}; check it, or give “role”.")
    told: dict[str, object] = {"role": role, "gender": dignity.gender}
    if role == "saint":
        return replace(name, told={**told, **name.told})  # a pope or a ruler stays one
    if role == "ruler":
        own = person.profile.language in dignity.languages
        told["title"] = {"": text[0].lower() + text[1:]} if own else {dignity.languages[0]: text}
        if not (title[1:] or person.facts.title):
            trace.doubt(f"The title “{text}” lacks the realm; give “title”.")
    return replace(name, told={**name.told, **told})


def _sureness(
    role: str, word: str, title: list[str], words: list[str], stated: str | None
) -> bool | None:
    """Whether the word is surely a title; None if it is none."""
    numbered = any(is_numeral(each) or each.rstrip(".").isdigit() for each in words[1:])
    forenames = all(map(known_names.is_forename, words))
    regnal = numbered or forenames or not words[1:] or has_byname(words)
    forename = bool(bearers(words[0]).forename())
    # With a capital, many of these words are names too: Kralj, Papež, Sveta.
    surname = known_names.is_surname(word, known_names.all_lists())
    marked = word.islower() or numbered or stated == role or (len(title) > 1 and not surname)
    if role == "saint":
        if title[1:]:
            return None  # občinski svetnik is a councillor
        if marked or (forename and word.startswith("Sv") and not known_names.is_known(word)):
            return regnal or word != "svetnik"
    elif role == "noble":
        return True if marked and (numbered or forenames) else None
    elif role == "pope" and not regnal:
        return None
    elif marked:
        return regnal
    return False if forename and regnal and not (surname and role == "ruler") else None


@lexicon.derived
def _dignities() -> dict[str, Dignity]:
    found: dict[str, Dignity] = {}
    for role in ("noble", "ruler"):
        for language, words in lexicon.table("words")[f"{role}-titles"].items():
            for word in words.split():
                known = found.get(word, Dignity(role))
                found[word] = Dignity(role, (*known.languages, language))
    found |= dict.fromkeys(lexicon.words("pope"), Dignity("pope", gender="male"))
    found |= dict.fromkeys(lexicon.words("saint"), Dignity("saint"))
    for gender in ("female", "male"):
        found |= dict.fromkeys(lexicon.words(f"saint-{gender}"), Dignity("saint", gender=gender))
    return found
