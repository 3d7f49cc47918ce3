"""Names whose own shape shows that they are no forename followed by a surname (ZNAČKA 2.3.2.2).

Dates, a country or a hint would settle each of these, so all that is read here is flagged.
"""

import re

from lod_authority import gazetteer
from lod_authority.model.text import fold
from lod_authority.rules import lexicon
from lod_authority.rules.persons import east_asian, known_names
from lod_authority.rules.persons.name_index import bearers
from lod_authority.rules.persons.usage import Usage, usage_for
from lod_authority.rules.persons.words import is_initial

_ARABIC = re.compile(r"^(?:Ibn|Ab[uū]|ʿ?Abd) | (?:ibn|bint?) | al-[^\W\d_]")
_ICELANDIC = re.compile(r"dóttir$|[ðþÞ].*son$")
_PATRONYMIC = re.compile(r"..(?:[oe]vi(?:č|ch|tch)|[oei]vna)$")
_CLASSICAL = re.compile(r"...(?:us|os|es|as)$")
_UNCLASSICAL = re.compile("[wčćšžđřě]|[sz]h|[cs]z|k[ao]$")
_ELIDED_LINK = re.compile("d['’]")
_OF_A_PLACE = re.compile(
    r"(\w{3,}) ((?:von(?: de[rm])?|van|d[aei]|a) |d['’])([A-Z]\S+(?: [A-Z]\w+)?)"
)
_LANDS_OF_BYNAMES = frozenset(["AT", "BE", "CH", "CZ", "DE", "FR", "IT", "SI"])
_NORDIC = frozenset(["is", "no", "da", "sv"])
_GENITIVE = re.compile(r"...(?:ové|ého|[sšc]kega|[sšč]koga?)$")


def usage_shown(words: list[str]) -> Usage | None:
    """For a name that has neither a country nor a language."""
    first, *rest = words
    text = " ".join(words)
    if not rest or len(first) < 2:
        return None
    if _ARABIC.search(text):
        return usage_for(None, "ar")
    if _ICELANDIC.search(text) or (text.endswith("son") and _is_icelandic(first, rest[-1])):
        return usage_for(None, "is")
    if east_asian.is_korean(words):
        return usage_for(None, "ko")
    if east_asian.is_chinese(words):
        return usage_for(None, "zh")
    if rest[1:] and _is_vietnamese(first, rest):
        return usage_for(None, "vi")
    if known_names.is_forename(first):
        return None
    if east_asian.is_japanese(words):
        return usage_for(None, "ja")
    if known_names.is_surname(first, ["hu"]) and known_names.forename_genders(rest[-1], ["hu"]):
        return usage_for(None, "hu")
    return None


def _is_icelandic(forename: str, patronymic: str) -> bool:
    return "is" in bearers(forename).male <= _NORDIC and not bearers(patronymic).surname - {"is"}


def _is_vietnamese(family: str, given: list[str]) -> bool:
    if not known_names.is_surname(fold(family), ("vi",)) or max(map(len, given)) > 6:
        return False
    own = all(known_names.forename_genders(fold(word), ("vi",)) for word in given)
    return own or not known_names.is_forename(family)


def ends_in_a_patronymic(words: list[str]) -> bool:
    """A surname, a forename and a father's name, in the order of an East Slavic list."""
    return (
        len(words) == 3
        and bool(_PATRONYMIC.search(words[2]))
        and not (is_initial(words[0]) or bearers(words[0]).forename())
        and bearers(words[1]).is_mostly_forename
    )


def has_no_surname(words: list[str]) -> bool:
    """Forenames with a byname, or one name after a title: Peter the Hermit, Mother Agnes."""
    first, second, last = lexicon.key(words[0]), words[1], words[-1]
    if second in lexicon.words("sure-byname-links") and words[2:]:
        return bearers(words[0]).is_mostly_forename or (words[0].istitle() and not words[3:])
    if words[2:]:
        is_linked = not lexicon.words("sure-byname-links").isdisjoint(words[2:-1])
        return is_linked and bearers(words[0]).is_mostly_forename
    if first == "ibn":
        return True
    if lexicon.key(last) in lexicon.words("epithets"):
        return not bearers(last).surname and not is_initial(words[0])
    titled = first in lexicon.words("offices") and not known_names.is_known(first)
    return titled and last[0].isupper()


def may_have_no_surname(words: list[str], usage: Usage) -> bool:
    """A byname that is a surname too, a name of early times, or two forenames and nothing else."""
    first, last = words[0], lexicon.key(words[-1])
    if fold(first) in lexicon.words("bygone-forenames"):
        return True
    if words[1:-1] in (["z"], ["ze"]) or (not words[2:] and last in _bynames()):
        return not (is_initial(first) or known_names.is_surname(last, known_names.all_lists()))
    if words[2:] or _ELIDED_LINK.match(words[1]):
        return _may_be_of_a_place(words)
    # A Roman name that a nation still gives is no sign of antiquity, but for a Latin byname.
    classical = _is_classical(first, last) and (
        last.endswith(("us", "ensis")) or not known_names.forename_genders(first, usage.lists)
    )
    return (classical or _is_regnal(first, last)) and not bearers(last).surname


def _may_be_of_a_place(words: list[str]) -> bool:
    """One forename and “of” a place, as people were called before they had surnames."""
    if not (words[1][0].islower() and (found := _OF_A_PLACE.fullmatch(" ".join(words)))):
        return False
    forename, link, place = found.groups()
    latin = forename.endswith("us") and bool(known_names.forename_genders(forename, ("la",)))
    if latin or fold(forename) in lexicon.words("archaic-forenames"):
        return not known_names.is_surname(place, lexicon.languages("surnames"))
    # The gazetteer has few French villages; but after von a word that it lacks is a noble's name.
    unknown = place.isalpha() and not link.startswith("von") and not any(bearers(place))
    if unknown and fold(forename) in lexicon.words("medieval-forenames"):
        return True
    # Most Dutch surnames with van are the names of places too, and so are many Iberian ones.
    if link == "van " or known_names.is_surname(place, ("es", "pt", "nl")):
        return False
    return any(town.country in _LANDS_OF_BYNAMES for town in gazetteer.towns_called(place))


def _is_classical(first: str, last: str) -> bool:
    if not last.endswith(("us", "os", "o", "a", "ites", "ensis")) or _UNCLASSICAL.search(last):
        return False
    roman = any(lexicon.key(first) in lexicon.words(each) for each in ("praenomina", "gentes"))
    if known_names.is_forename(first) and not roman:
        # The humanists made surnames in -ius and -eus, while a byname is an adjective of place.
        byname = last.endswith(("us", "ensis")) and not last.endswith(("ius", "eus"))
        latin = first.endswith("us") or known_names.forename_genders(first, ("la",))
        return byname and bool(latin)
    if first.endswith("us"):
        return len(first) > 4 and not last.endswith("ites")
    return bool(_CLASSICAL.search(first)) and last.endswith(("us", "os", "ites"))


def _is_regnal(first: str, last: str) -> bool:
    """Many surnames are men's forenames too, so of those only the names of rulers count."""
    if not known_names.is_forename(last):
        return False
    if lexicon.words("medieval-forenames").issuperset((fold(first), fold(last))):
        return True
    lists = known_names.all_lists()
    return all(known_names.forename_genders(word, lists) == {"female"} for word in (last, first))


def opens_with_a_title(words: list[str]) -> bool:
    """With one that is somebody's name too, and that a forename or a lone name follows."""
    if lexicon.key(words[0]) not in lexicon.words("titles-that-are-names"):
        return False
    if words[2:]:
        return known_names.is_forename(words[1])
    return not (known_names.is_forename(words[0]) or bearers(words[0]).is_mostly_forename)


@lexicon.derived
def _bynames() -> frozenset[str]:
    return lexicon.words("epithets").union(*map(lexicon.words, ("saint-bynames", "land-bynames")))


def may_be_chinese(words: list[str]) -> bool:
    """Each of its syllables may be the family name."""
    chinese = known_names.is_surname(words[0], ("zh",))
    return chinese and all(known_names.is_surname(word, ("zh",)) for word in words[1:])


def may_be_reversed(words: list[str]) -> bool:
    """The first word is mostly a surname, and the last mostly a forename."""
    if known_names.is_forename(words[0]) and not known_names.is_forename(words[-1]):
        return False
    first, last = bearers(words[0]), bearers(words[-1])
    if len(first.surname) <= 2 * len(first.forename()) or is_initial(words[0]):
        return False
    if known_names.is_surname(words[-1], known_names.all_lists()):
        return False
    return len(last.forename()) > 2 * len(last.surname)


def ends_in_the_only_surname(words: list[str]) -> bool:
    """The last word is a surname in several languages, and the first in none."""
    return len(bearers(words[-1]).surname) > 2 and not bearers(words[0]).surname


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
