"""The nominative of an inflected name, in Slovene, Croatian, Czech and Slovak."""

import re
from functools import cache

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
# The same in the locative, which follows “at”.
_SOUTH_LOCATIVE = (
    ("(?<=[cčćjšž])em", "e", "i"),
    ("(?<=[oe]v)[eo]m", "o", ""),
    ("[eo]m", "o", "i"),
    ("(i|oj)", "a", "a"),
)
_WEST_LOCATIVE = (("(ém|om)", "é", "ý"), ("ím", "í", "í"), ("ově", "ovo", "ova"))
# The likeliest nominative of each word of a place's name, from its ending in the locative.
_PLACES = {
    _SOUTH: "cah ce, jah je, ah e, cih ci, ih e, cima ci, ama e, ici ica, oj a, vasi vas, i a, "
    "ovem ovo, em i, om i, lju lje, cu ec, u",
    _WEST: "icích ice, iciach ice, ích í, ech y, ách y, ých é, ém ý, ím í, é á, ově ov, íně ín, "
    "ici ice, vsi ves, tě ta, ce ka, ci ec, u, ě",
}


def declines(language: str | None) -> bool:
    return language in _ENDINGS


def place_in_nominative(text: str, language: str | None) -> str:
    """A guess at a place that stands in the locative. What follows a preposition stays."""
    if not declines(language):
        return text
    endings = [each.partition(" ") for each in _PLACES[_ENDINGS[language or ""]].split(", ")]
    words, lists = text.split(" "), vocabulary(language)
    for at, word in enumerate(words):
        if lists.is_link(word):
            break
        fitting = (word[: -len(old)] + new for old, _, new in endings if word.lower().endswith(old))
        words[at] = next(fitting, word) or word
    return " ".join(words)


def nominative(
    text: str, lists: Vocabulary, kinds: tuple[str, ...], locative: bool = False
) -> str | None:
    """For adjectives and a listed noun of these kinds. What depends on the noun stays as it is."""
    words = words_of(text)
    endings: tuple[tuple[str, str, str], ...] = _ENDINGS.get(lists.language or "", ())
    if locative and endings:
        endings = (*(_SOUTH_LOCATIVE if endings is _SOUTH else _WEST_LOCATIVE), *endings)
    for at, word in enumerate(words if endings else ()):
        plural = at > 0 and words[at - 1].key.endswith(("ih", "ch"))
        if noun := _dictionary_form(word, lists, kinds, plural):
            neuter = noun.endswith(("o", "e", "ě", "í", "um"))
            agreeing = [_agreeing(each.text, endings, neuter) or each.text for each in words[:at]]
            changed = [*agreeing, capitalise(noun) if word.text[0].isupper() else noun]
            # An adjective may follow a feminine noun.
            after = words[at + 1 : at + 2]
            feminine = noun.endswith(("a", "ost", "ace", "ie")) or changed[0].endswith("á")
            follows = after and feminine and re.search("(ovy|ově|[scšč]k[ée])$", after[0].text)
            if follows and not (
                after[0].text.istitle() and nominative(text[after[0].start :], lists, kinds)
            ):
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


@cache
def _closing(ending: str) -> re.Pattern[str]:
    return re.compile(f"(?<=..){ending}$")


def _agreeing(word: str, endings: tuple[tuple[str, str, str], ...], neuter: bool) -> str | None:
    for ending, of_neuter, of_other in endings:
        if match := _closing(ending).search(word):
            return word[: match.start()] + (of_neuter if neuter else of_other)
    return None
