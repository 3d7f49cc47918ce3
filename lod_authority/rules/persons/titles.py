"""Degrees, offices and forms of address, known by lists, by their shape and by their position."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from lod_authority.rules import lexicon
from lod_authority.rules.persons import known_names
from lod_authority.rules.persons.name_index import bearers
from lod_authority.rules.persons.usage import Usage
from lod_authority.rules.persons.words import is_initial, is_numeral, is_prefix, is_suffix

_ABBREVIATIONS = re.compile(r"[^\W\d_]+")
# PharmDr., MgA., DiS., LL.M., DrSc: no name has a capital within it and so short an end.
_MIXED_CASE = re.compile(r"(?=.*[a-z])[A-Z][A-Za-z.]{0,6}(?:[A-Z][a-z]{0,3}\.|[A-Z]|Dr|Sc)")
# A Slavic verb with its prefix: Spisal, Uspořádala, Spjevao.
_PAST_TENSE = re.compile(r"(?:Na|Iz|Il|Ob|P[or]|Př|Vy|[SUZ])\w{2,}(?:[aiě]l[ai]?|ao)")
_LONGEST_POST_NOMINAL = 5


class Titled(NamedTuple):
    """The words of a name, and the titles that stood among them."""

    name: list[str]
    titles: list[str]
    guessed: list[str]  # those of the titles that might be names after all


@lexicon.derived
def is_degree(word: str) -> bool:
    """Whether a word is a degree or a form of address wherever it stands."""
    key, listed = lexicon.key(word), lexicon.words("honorifics")
    if "." not in word:
        if word in lexicon.words("post-nominals"):
            return not word.isupper()
        return word.islower() and f"{key}." in listed and key not in lexicon.words("prefixes")
    if key in listed:
        return True
    parts = _ABBREVIATIONS.findall(word)
    if not parts or is_suffix(word) or is_prefix(word):
        return False
    if word.islower():
        return len(word) > 2 and word.endswith(".")
    if len(parts) > 1 and len(parts[0]) > 1 and f"{parts[0].lower()}." in listed:
        return True  # Dipl.-Kfm.
    initials = all(len(part) < 3 and part.istitle() for part in parts)
    return not initials and is_post_nominal(word)


def is_post_nominal(word: str) -> bool:
    """Whether a word that follows a whole name is a degree or the letters of an order."""
    return word.replace(".", "") in lexicon.words("post-nominals") or bool(
        _MIXED_CASE.fullmatch(word)
    )


def is_office(word: str) -> bool:
    key = lexicon.key(word)
    return key in lexicon.words("offices") or key in lexicon.words("honorifics")


def is_rank(word: str) -> bool:
    return lexicon.key(word) in lexicon.words("ranks")


def is_title(word: str) -> bool:
    """Whether a word that is set off from a whole name is a title of any kind."""
    return is_degree(word) or is_post_nominal(word) or is_office(word) or is_rank(word)


def may_be_a_name(title: str, usage: Usage) -> bool:
    """A lone title with no full stop, that people bear as a name or that is written as one.

    Slovene, Croatian and Czech never abbreviate a title without a full stop.
    """
    if not (title.isalpha() and (title.islower() or title.istitle())):
        return False
    known = bearers(title)
    irregular = usage.letters and f"{lexicon.key(title)}." in lexicon.words("honorifics")
    surname = known.surname or lexicon.key(title) in lexicon.words("offices-that-are-surnames")
    if title.islower():
        return known_names.is_forename(title)
    return bool(known.forename() or surname or irregular)


def opens_a_name(word: str) -> bool:
    return word[0].isupper() and (is_initial(word) or known_names.is_forename(word))


def without_titles(words: Sequence[str], fewest: int = 2) -> Titled:
    """`fewest` words are left to the name at least, where a title is only guessed."""
    credit = credit_length(words) if fewest > 1 else 0
    start, guessed = _leading(words[credit:], fewest)
    start, guessed = credit + start, [*words[:credit], *guessed]
    name: list[str] = []
    titles = list(words[:start])
    for at, word in enumerate(words[start:], start):
        rest = words[at + 1 :]
        trailing = len(name) >= fewest and not any(map(_may_be_name, rest))
        if is_degree(word) or (word.islower() and is_office(word)):
            if trailing:  # what follows completes the title: dipl. inž. strojništva
                others = [each for each in rest if not is_suffix(each)]
                return Titled([*name, *filter(is_suffix, rest)], [*titles, word, *others], guessed)
            titles.append(word)
        elif _is_rank(word, name, rest) or (trailing and _closes_a_name(word, name, rest)):
            titles.append(word)
        elif trailing and (_may_be_letters_of_an_order(word, name) or _may_be_office(word, name)):
            titles.append(word)
            guessed.append(word)
        else:
            name.append(word)
    return Titled(name, titles, guessed)


def credit_length(words: Sequence[str]) -> int:
    """How many words say what the person did, where they are unlisted: Spisal, Edited by."""
    if len(words) < 3 or known_names.is_forename(words[0]):
        return 0
    first, second = words[:2]
    if first == "By" or (second.lower() == "by" and words[3:]):
        return 1 if first == "By" else 2
    if second not in ("von", "par") and not _PAST_TENSE.fullmatch(first):
        return 0
    if not first.istitle() or is_office(first) or any(bearers(first)):
        return 0
    if second in ("von", "par") and words[3:] and opens_a_name(words[2]):
        return 2
    # A surname of this shape may stand before forenames alone: Navrátil Jan Pavel.
    whole = bearers(second).is_mostly_forename and not known_names.is_forename(words[-1])
    return int(whole and bool(_PAST_TENSE.fullmatch(first)))


def _closes_a_name(word: str, name: list[str], rest: Sequence[str]) -> bool:
    if word in lexicon.words("conjunctions") or word in ("s", "sa", "se", "with"):
        return bool(rest) and (is_degree(rest[0]) or is_office(rest[0]))  # et al.
    surname = is_prefix(name[-1]) or (word.isupper() and _only_forenames(name))
    return is_post_nominal(word) and not surname


def _leading(words: Sequence[str], fewest: int) -> tuple[int, list[str]]:
    """How many words at the start are titles, and which of them are guessed to be."""
    start, vouched, guessed = 0, False, []
    for at, word in enumerate(words[:-1]):
        following = words[at + 1]
        if is_degree(word) or word in lexicon.words("honorifics-in-small-letters"):
            vouched = True
        elif word.islower():
            # Before a whole name a preposition says who wrote the book: von, di, de.
            whole = fewest > 1 and words[at + 2 :] and opens_a_name(following)
            by = whole and word in ("von", "di", "de")
            if not (vouched or by) and (is_prefix(word) or known_names.is_forename(word)):
                break
            vouched = vouched or is_office(word) or is_rank(word)
        elif word.endswith(".") and is_degree(following) and word.istitle():
            continue  # Red. prof., P. ThDr.
        elif _is_capitalised_office(word, following) and len(words) - at > fewest:
            vouched = True
            if known_names.is_known(word) and not following.islower():
                guessed.append(word)
        elif fewest > 1 and _is_title_before_a_whole_name(words[at:]):
            vouched = True
            guessed.append(word)
        elif word.istitle() and _is_adjective_of_an_office(word, following):
            continue
        else:
            break
        start = at + 1
    if not vouched:
        return start, list(words[:start])
    # An office may go on in capitals: župan Občine Bled Janez Kos.
    if start and is_office(words[start - 1]) and not is_degree(words[start - 1]):
        last = max((at for at, word in enumerate(words) if _may_be_name(word)), default=0)
        own = next((at for at in range(start, last) if _opens(words[at])), start)
        if own > start and not is_prefix(words[own]) and not bearers(words[start]).forename():
            return own + _leading(words[own:], fewest)[0], [*guessed, *words[start:own]]
    return start, guessed


def _opens(word: str) -> bool:
    return opens_a_name(word) or is_degree(word)


def _is_capitalised_office(word: str, following: str) -> bool:
    key = lexicon.key(word)
    if key in lexicon.words("honorifics") or key in lexicon.words("honorifics-without-stop"):
        return True
    if not (is_office(word) or is_rank(word)) or known_names.is_forename(word):
        return False
    forename = bearers(following).is_mostly_forename
    return following.islower() or forename or _opens(following) or is_office(following)


def _is_title_before_a_whole_name(words: Sequence[str]) -> bool:
    """One that is a surname too, but would stand first only before forenames alone."""
    if len(words) < 3 or lexicon.key(words[0]) not in lexicon.words("titles-that-are-names"):
        return False
    whole = known_names.is_forename(words[1]) and not bearers(words[-1]).is_mostly_forename
    return whole and not known_names.is_forename(words[0])


def _is_adjective_of_an_office(word: str, following: str) -> bool:
    """Ljubljanski nadškof; but in Ana urednica the first word is the name."""
    return (
        following.islower()
        and following in lexicon.words("offices")
        and bool(re.search("([sšcč]k|n|v)[iaáýí]$", word))
        and not known_names.is_known(word)
    )


def _is_rank(word: str, name: list[str], rest: Sequence[str]) -> bool:
    """With a capital most ranks are surnames too, unless a prefix follows."""
    if word.islower():
        return is_rank(word)
    return bool(name and rest) and is_rank(word) and rest[0] in lexicon.words("prefixes")


def _may_be_name(word: str) -> bool:
    return word[0].isupper() and not (
        is_degree(word) or is_post_nominal(word) or is_suffix(word) or _is_short_capitals(word)
    )


def _is_short_capitals(word: str) -> bool:
    return word.isupper() and word.isalpha() and 1 < len(word) <= _LONGEST_POST_NOMINAL


def _may_be_letters_of_an_order(word: str, name: list[str]) -> bool:
    """Capitals after a whole name. After forenames alone they are the surname."""
    return (
        _is_short_capitals(word)
        and not (is_numeral(word) or is_suffix(word) or name[-1].isupper() or is_prefix(name[-1]))
        and not (_only_forenames(name) or known_names.is_surname(word, known_names.all_lists()))
    )


def _may_be_office(word: str, name: list[str]) -> bool:
    """With a capital, after a whole name, where it is nobody's surname."""
    listed = is_office(word) or lexicon.key(word) in lexicon.words("honorifics-without-stop")
    return listed and not bearers(word).surname and not _only_forenames(name)


def _only_forenames(words: list[str]) -> bool:
    return all(map(opens_a_name, words)) and not known_names.is_surname(
        words[-1], known_names.all_lists()
    )
