"""The nominative of a name that stands in the genitive, in Slovene, Croatian, Czech and Slovak."""

import re

from lod_authority.model.text import capitalise
from lod_authority.rules import lexicon
from lod_authority.rules.language.inflection import Word, is_form_of, keys_of, words_of
from lod_authority.rules.language.vocabulary import Vocabulary, vocabulary

# An adjective's ending in the genitive, and in the nominative before a neuter and any other noun.
_SOUTH = (
    ("(?<=[cčćjšž])(ega|eg)", "e", "i"),
    ("(?<=[oe]v)(ega|oga?)", "o", ""),
    ("(ega|oga?)", "o", "i"),
    ("ih", "e", "i"),
    ("e", "a", "a"),
)
_WEST = (
    ("ého", "é", "ý"),
    ("eho", "e", "y"),
    ("(ího|ích|í)", "í", "í"),
    ("ých", "é", "é"),
    ("(é|ej)", "á", "á"),
    ("ova", "ovo", "ův"),
    ("(?<=ov|in)y", "a", "a"),
)
_ENDINGS = {"sl": _SOUTH, "hr": _SOUTH, "sr": _SOUTH, "cs": _WEST, "sk": _WEST}


def declines(language: str | None) -> bool:
    return language in _ENDINGS


def nominative(text: str, lists: Vocabulary, kinds: tuple[str, ...]) -> str | None:
    """For adjectives and a listed noun of these kinds. What depends on the noun stays as it is."""
    words, endings = words_of(text), _ENDINGS.get(lists.language or "", ())
    for at, word in enumerate(words if endings else ()):
        plural = at > 0 and words[at - 1].key.endswith(("ih", "ch"))
        if noun := _dictionary_form(word, lists, kinds, plural):
            neuter = noun.endswith(("o", "e", "ě", "í", "um"))
            agreeing = [_agreeing(each.text, endings, neuter) or each.text for each in words[:at]]
            changed = [*agreeing, capitalise(noun) if word.text[0].isupper() else noun]
            # An adjective may follow a feminine noun.
            after = words[at + 1 : at + 2]
            if after and noun.endswith("a") and re.search("(ovy|[scšč]k[ée])$", after[0].text):
                changed.append(_agreeing(after[0].text, endings, neuter) or after[0].text)
            for old, new in reversed(list(zip(words, changed, strict=False))):
                text = text[: old.start] + new + text[old.end :]
            return text
        in_compound = text[word.end :].startswith("-")
        if not (in_compound or _agreeing(word.text, endings, False) or lists.is_link(word.key)):
            break
    return None


def _dictionary_form(
    word: Word, lists: Vocabulary, kinds: tuple[str, ...], plural: bool
) -> str | None:
    alike = _nouns(lists.language, kinds).get(word.key[:1], ())
    nouns = [term for term, key in alike if _is_genitive(word.key, key)]
    nouns.sort(key=lambda noun: (noun.endswith(("i", "y")) != plural, noun[:3] != word.text[:3]))
    return next(iter(nouns), None)


@lexicon.derived
def _nouns(language: str | None, kinds: tuple[str, ...]) -> dict[str, list[tuple[str, str]]]:
    """The terms of one word with their keys, by the first letter, which no ending changes."""
    nouns: dict[str, list[tuple[str, str]]] = {}
    for kind in kinds:
        for term in vocabulary(language).written.get(kind, ()):
            for key in keys_of(term)[:1] if " " not in term else ():
                nouns.setdefault(key[:1], []).append((term, key))
    return nouns


def _is_genitive(key: str, noun: str) -> bool:
    if key == noun:
        return noun.endswith(("e", "i"))  # the same in both cases: akademie, sdružení
    return is_form_of(key, noun) or (noun.endswith(("um", "ij")) and key[:-1] in (noun, noun[:-2]))


def _agreeing(word: str, endings: tuple[tuple[str, str, str], ...], neuter: bool) -> str | None:
    for ending, of_neuter, of_other in endings:
        if match := re.search(f"(?<=..){ending}$", word):
            return word[: match.start()] + (of_neuter if neuter else of_other)
    return None
