"""The Slovene genitive of a ruler's name and title."""

import re

from lod_authority.rules import lexicon
from lod_authority.rules.language.numbers import roman_value

# For a masculine word: its end, the genitive's, and whether that is sure. The first fit is used.
_MASCULINE = (
    (r"([scčš]k|^[vV]elik|.{3}[nlrvptdb](?<!av))i$", r"\1ega", True),  # an adjective
    (r"a$", "e", True),
    (r"(?<=[^aeiou][tdb])er$", "ra", True),  # Aleksander, Silvester
    (r"(?<=..[^aeiou])e([ck])$", r"\1a", False),  # Dobrivojec, Vladislavek
    (r"(?<=[aeiou])r$", "rja", True),  # cesar, Viktor
    (r"o$", "a", True),
    (r"(?<=[aeo])[iy]$", r"\g<0>a", False),
    (r"[iy]$", r"\g<0>ja", True),
    (r"[éèu]$", r"\g<0>ja", False),
    (r"e$", "a", False),
    (r"$", "a", True),
)


@lexicon.derived
def slovene_genitive(text: str, female: bool) -> tuple[str, bool]:
    """The genitive, and whether every word of it is sure."""
    declined: list[str] = []
    sure = True
    words = text.split()
    for at, word in enumerate(words):
        # What follows a preposition, or the noun of a title, does not agree with the name.
        if lexicon.key(word) in lexicon.words("byname-links"):
            return " ".join([*declined, *words[at:]]), sure
        form, certain = _declined(word, female)
        declined.append(form)
        sure &= certain
        agrees = form.endswith("ega") or word == "in" or (female and re.search("[knv]a$", word))
        if at and word.islower() and not agrees and words[at + 1 :]:
            return " ".join([*declined, *words[at + 1 :]]), False
    return " ".join(declined), sure


def _declined(word: str, female: bool) -> tuple[str, bool]:
    if roman_value(word) or word == "in":
        return word, True
    if irregular := lexicon.table("words")["slovene-genitives"].get(word):
        return irregular, True
    if female:
        return re.sub("a$", "e", word), True
    pattern, ending, sure = next(rule for rule in _MASCULINE if re.search(rule[0], word))
    return re.sub(pattern, ending, word, count=1), sure
