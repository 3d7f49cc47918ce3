"""Nicknames that are joined to a name (ZNAČKA 2.3.2.1 b3)."""

import re

from msgspec.structs import replace

from lod_authority.model.text import fold
from lod_authority.rules import lexicon
from lod_authority.rules.persons import known_names, titles
from lod_authority.rules.persons.context import Name, Person
from lod_authority.rules.persons.name_index import bearers, ending_odds
from lod_authority.rules.persons.words import is_initial, is_prefix
from lod_authority.rules.trace import Trace

_QUOTED = re.compile(r"""(?<= )(?:[-–—] )?["„“»«'‘](\w[^"„“”»«]*(?<=[\w.]))["“”»«'’](?=[ ,]|$)""")
_AFTER_A_DASH = re.compile(r"(?<=\S)( [-–—] |[–—]|-)([^-–—]+)$")
# A nickname is spelt as it is said, and so never with these.
_FOREIGN_SPELLING = re.compile(r"[qwxyäöüß]|[cpst]h|ck|([a-z])\1")
_SURNAME_ENDING = 2  # the log odds from which an ending shows a surname


def drop_nickname(name: Name, person: Person, trace: Trace) -> Name:
    """A nickname joined to the name is left out and gets a reference."""
    if name.is_plain and not name.nickname:
        name = _after_the_surname(name, person, trace)
    if name.stands_as_written or (name.is_plain and not name.nickname):
        return name
    if not name.nickname:
        quoted = _QUOTED.search(name.text)
        name = (
            replace(name, nickname=quoted[1].strip())
            if quoted
            else _after_a_dash(name, person, trace)
        )
    nickname = name.nickname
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
    surname = name.surname and re.sub(marked, "", name.surname).strip()
    return replace(name, text=rest.strip("- "), surname=surname or None)


def _after_the_surname(name: Name, person: Person, trace: Trace) -> Name:
    """A man's pet name may follow his surname with nothing between them."""
    *own, last = name.text.split()
    if not own[1:] or name.surname or not last.endswith(("o", "e", "a", "i")):
        return name
    if is_initial(own[-1]) or is_prefix(own[-1]):
        return name
    if lexicon.key(own[-1]) in lexicon.words("fixed-prefixes"):
        return name
    if not _may_join_a_nickname(name, person) or person.gender(name) != "male":
        return name
    listed = bearers(last)
    if not (listed.male and listed.is_mostly_forename) or bearers(own[-1]).is_mostly_forename:
        return name
    if known_names.is_surname(last, person.home_usage.lists):
        return name
    if not known_names.forename_genders(last, person.home_usage.lists):
        trace.doubt(f"In “{name.text}”, “{last}” was taken for a surname, not a nickname.")
        trace.alternative({"nickname": last})
        return name
    trace.doubt(f"In “{name.text}”, “{last}” was taken for a nickname, not a surname.")
    trace.alternative({"surname": f"{own[-1]} {last}"})
    return replace(name, nickname=last)


def _after_a_dash(name: Name, person: Person, trace: Trace) -> Name:
    """What a dash or a hyphen adds to a surname is a second surname, or else a nickname."""
    if not (found := _AFTER_A_DASH.search(name.text)):
        return name
    own, (dash, added) = name.text[: found.start()], found.groups()
    joined = replace(name, text=f"{own}-{added}")
    if " " not in own or (name.form.surname or "").endswith(added) or not added[0].isupper():
        return name if " " in dash and " " in added else joined
    forename = bool(known_names.forename_genders(added, person.home_usage.lists))
    gender, surname = person.gender(name), _is_surname(added, forename, person)
    if dash == "-":
        # Mostly it is men who join a nickname so, and mostly the hyphen joins two surnames.
        if " " in added or surname or not (forename or gender == "male"):
            return name
        if lexicon.key(own.split()[-1]) in lexicon.words("prefixes"):
            return name
        if not _may_join_a_nickname(name, person):
            return name
        is_nickname = forename and not titles.opens_a_name(own.split()[-1])
    else:
        is_nickname = " " in added or not (surname or (gender == "female" and not forename))
    if not is_nickname:
        trace.doubt(f"In “{name.text}”, “{added}” was taken for a second surname, not a nickname.")
        trace.alternative({"nickname": added})
        return joined
    trace.doubt(f"In “{name.text}”, “{added}” was taken for a nickname, not a surname.")
    if " " not in added:
        trace.alternative({"surname": f"{own.split()[-1]}{dash}{added}"})
    trace.alternative({"name": added})
    return replace(name, nickname=added)


def _is_surname(word: str, forename: bool, person: Person) -> bool:
    if known_names.is_surname(word, person.home_usage.lists):
        return True
    if forename or bearers(word).is_mostly_forename:
        return False
    foreign = _FOREIGN_SPELLING.search(word.lower())
    return bool(bearers(word).surname or foreign) or ending_odds(word) > _SURNAME_ENDING


def _may_join_a_nickname(name: Name, person: Person) -> bool:
    usage, home = person.usage(name.form), person.home_usage
    if usage.name == "unknown" and known_names.forename_genders(name.text.split()[0], home.lists):
        usage = home
    return usage.joined_nicknames
