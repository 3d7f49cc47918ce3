"""Names whose own shape shows that they are no forename followed by a surname (ZNAČKA 2.3.2.2).

Dates, a country or a hint would settle each of these, so all that is read here is flagged.
"""

import re

from lod_authority.model.text import fold
from lod_authority.rules import lexicon
from lod_authority.rules.persons import known_names
from lod_authority.rules.persons.name_index import bearers
from lod_authority.rules.persons.usage import Usage, usage_for
from lod_authority.rules.persons.words import is_initial

_SYLLABLE = r"(?:[zcs]h|[b-df-hj-np-tw-z])(?:[iu]?(?:a[io]?|e|ei|ou?)|[iuü])(?:ng?)?"
_CHINESE_FORENAME = re.compile(rf"{_SYLLABLE}(?:[-'’ ]?{_SYLLABLE})?|[a-z]{{1,6}}-[a-z]{{1,6}}")
_KOREAN_FORENAME = re.compile(r"[A-Z][a-zŏŭ'’ʻ]{0,6}-[A-Za-zŏŭ][a-zŏŭ'’ʻ]{0,6}")
_ARABIC = re.compile(r"^(?:Ibn|Ab[uū]|ʿ?Abd) | (?:ibn|bint?) | al-[^\W\d_]")
_ICELANDIC = re.compile(r"dóttir$|[ðþÞ].*son$")
_PATRONYMIC = re.compile(r"..(?:[oe]vi(?:č|ch|tch)|[oei]vna)$")
_CLASSICAL = re.compile(r"...(?:us|os|es|as)$")
_GENITIVE = re.compile(r"...(?:ové|ého|[sšc]kega|[sšč]koga?)$")


def usage_shown(words: list[str]) -> Usage | None:
    """For a name that has neither a country nor a language."""
    first, *rest = words
    text, given = " ".join(words), " ".join(rest)
    if not rest or len(first) < 2:
        return None
    if _ARABIC.search(text):
        return usage_for(None, "ar")
    if _ICELANDIC.search(text):
        return usage_for(None, "is")
    if _is_korean(first, given):
        return usage_for(None, "ko")
    listed = any(known_names.is_surname(each, ("zh", "vi", "hu")) for each in (first, fold(first)))
    if not listed or known_names.is_forename(first):
        return None
    if (
        known_names.is_surname(first, ["zh"])
        and _CHINESE_FORENAME.fullmatch(given.lower())
        and not known_names.is_surname(rest[-1], lexicon.languages("surnames"))
    ):
        return usage_for(None, "zh")
    if rest[1:] and known_names.is_surname(fold(first), ["vi"]) and max(map(len, rest)) < 7:
        return usage_for(None, "vi")
    if known_names.is_surname(first, ["hu"]) and known_names.forename_genders(rest[-1], ["hu"]):
        return usage_for(None, "hu")
    return None


def _is_korean(family: str, given: str) -> bool:
    listed = lexicon.key(family) in lexicon.words("korean-surnames")
    return listed and bool(_KOREAN_FORENAME.fullmatch(given))


def ends_in_a_patronymic(words: list[str]) -> bool:
    """A surname, a forename and a father's name, in the order of an East Slavic list."""
    return (
        len(words) == 3
        and bool(_PATRONYMIC.search(words[2]))
        and not (is_initial(words[0]) or bearers(words[0]).forename())
        and bearers(words[1]).is_mostly_forename
    )


def has_no_surname(words: list[str]) -> bool:
    """A forename with a byname, or one name after a title: Peter the Hermit, Mother Agnes."""
    first, second, last = lexicon.key(words[0]), words[1], words[-1]
    if second in lexicon.words("sure-byname-links") and words[2:]:
        return bearers(words[0]).is_mostly_forename or (words[0].istitle() and not words[3:])
    if words[2:]:
        return False
    if first == "ibn":
        return True
    if lexicon.key(last) in lexicon.words("epithets"):
        return not bearers(last).surname and not is_initial(words[0])
    titled = first in lexicon.words("offices") and not known_names.is_known(first)
    return titled and last[0].isupper()


def may_have_no_surname(words: list[str]) -> bool:
    """A byname that is a surname too, a name of antiquity, or two forenames and nothing else."""
    first, last = words[0], lexicon.key(words[-1])
    if words[1:-1] in (["z"], ["ze"]) or (not words[2:] and last in _bynames()):
        return not (is_initial(first) or known_names.is_surname(last, known_names.all_lists()))
    if words[2:]:
        return False
    if first.endswith("us"):
        classical = len(first) > 4 and last.endswith(("us", "os", "o", "a"))
    elif _CLASSICAL.search(first):
        classical = last.endswith(("us", "os", "ites"))
    else:
        classical = last.endswith("us") and bool(known_names.forename_genders(first, ["la"]))
    forenames = known_names.is_forename(last) and known_names.is_forename(first)
    return (classical or forenames) and not bearers(last).surname


@lexicon.derived
def _bynames() -> frozenset[str]:
    return lexicon.words("epithets").union(*map(lexicon.words, ("saint-bynames", "land-bynames")))


def may_be_reversed(words: list[str]) -> bool:
    """The first word is nobody's forename, and the last is mostly one."""
    if known_names.is_forename(words[0]):
        return False
    if all(known_names.is_surname(word, ["zh"]) for word in words):
        return True  # each syllable may be the family name
    first, last = bearers(words[0]), bearers(words[-1])
    if first.forename() or not first.surname or is_initial(words[0]):
        return False
    return len(last.forename()) > 2 * len(last.surname)


def may_open_with_no_name(words: list[str], usage: Usage) -> bool:
    """A word that is nobody's forename stands before what is a whole name without it."""
    if len(words) < 3 or is_initial(words[0]) or known_names.is_forename(words[0]):
        return False
    first = bearers(words[0])
    whole = known_names.is_forename(words[1]) and not known_names.is_forename(words[-1])
    return whole and not first.forename() and bool(usage.letters or not first.surname)


def may_be_genitive(words: list[str]) -> bool:
    """As a title page has its author's name: the poems “of” someone."""
    first, last = words[0], words[-1]
    if _GENITIVE.search(last):
        return not bearers(first).forename() or first.endswith(("a", "y"))
    if not (first.endswith("a") and last.endswith("a")):
        return False
    lists = ("sl", "hr", "cs")
    return (
        "male" in known_names.forename_genders(first[:-1], lists)
        and any(
            known_names.is_surname(stem, lists) for stem in (last[:-1], last.removesuffix("ja"))
        )
        and not any(bearers(last))
    )
