"""Names that keep their order (ZNAČKA 2.3.1.2, 2.3.3 c, 2.3.4.2 a, 2.3.5)."""

import re

from lod_authority.model.text import script_of
from lod_authority.rules import lexicon
from lod_authority.rules.persons import known_names, patterns
from lod_authority.rules.persons.context import END_OF_MIDDLE_AGES, SOVEREIGNS, Entry, Name, Person
from lod_authority.rules.persons.dignities import has_byname
from lod_authority.rules.persons.prefixes import rotate
from lod_authority.rules.persons.usage import Usage
from lod_authority.rules.persons.words import find, is_initial, is_numeral, join, pieces_of
from lod_authority.rules.trace import Trace


def in_direct_order(text: str, usage: Usage | None = None) -> Entry:
    """An entry under the first word. With a usage, the last name gets a reference."""
    words = text.split()
    references = []
    if usage and len(words) > 1:
        pieces = pieces_of(words, usage)
        last = len(pieces) - 1
        while not pieces[last].starts_word and pieces[last - 1].role == "name":
            last -= 1
        if pieces[last].text[0].isupper() and not is_initial(words[-1]):
            references.append(rotate(pieces, last))
    # Print leaves a cryptonym as it is: its small letters are part of it.
    cryptonym = len(words[0]) == 3 and words[0][1] == "-"
    element = words[0] if words[0][0].isupper() and not cryptonym else ""
    return Entry(text, element, references=tuple(references))


def as_written(name: Name, person: Person, trace: Trace) -> Entry:
    """The cataloguer's own decision: no word is left out, moved or given another letter case."""
    pieces = pieces_of(name.text.split(), person.usage(name.form), may_begin_with_prefix=True)
    span = find(name.surname, pieces) if name.surname and ", " not in name.text else None
    if not span or len(span) == len(pieces):
        trace.cite("direct-order", f"“{name.text}” is entered as it stands")
        return Entry(name.text, name.text.split()[0].rstrip(","), inverted=", " in name.text)
    surname = join(pieces[span.start : span.stop])
    trace.cite("surname", f"the surname “{surname}” is the entry element")
    rest = join([*pieces[: span.start], *pieces[span.stop :]])
    later = (at for at in span[1:] if pieces[at].text[0].isupper())
    references = tuple(rotate(pieces, at) for at in later)
    return Entry(f"{surname}, {rest}", surname, inverted=True, references=references)


def no_surname(name: Name, person: Person, trace: Trace) -> Entry | None:
    """Appellatives, initials and single names have nothing to invert."""
    words, kind = name.text.split(), name.form.type
    if name.surname or person.facts.role in SOVEREIGNS:
        return None
    if (
        kind == "appellative"
        or (not name.is_plain and all(map(is_initial, words)))
        or (kind == "initials" and not words[1:])
    ):
        trace.cite("no-surname", f"“{name.text}” has no surname and stands as it is written")
        return in_direct_order(name.text)
    if person.era == "ancient":
        return None
    if len(words) > 1 and script_of(name.text) == "Latn":
        if name.form.entry or person.era == "medieval" or not _seems_to_lack_surname(name, person):
            return None
        trace.doubt(f"“{name.text}” keeps its order; if it has a surname, give “surname”.")
        trace.alternative({"surname": words[0 if is_initial(words[-1]) else -1]})
    trace.cite("direct-order", f"“{name.text}” is entered as it stands")
    return in_direct_order(name.text)


def _seems_to_lack_surname(name: Name, person: Person) -> bool:
    words = name.text.split()
    first, last, facts = words[0], words[-1], person.facts
    if name.form.type == "nickname" or _is_no_word(last):
        return not is_numeral(last) or len(last.rstrip(".")) == 1
    if last.islower() and not name.text.islower() and not re.search("['’-]", last):
        return True  # a phrase
    if not (facts.birth or facts.death or facts.role) and patterns.has_no_surname(words):
        return True
    if len(words) > 2 or known_names.is_forename(first):
        return False
    # A title or an article before one name, or a house name before a forename: Dr. X, Le X.
    house_name = person.home and first.endswith(("ov", "ev", "ova", "eva"))
    article = "." not in first and lexicon.key(first) in lexicon.words("prefixes")
    return house_name or article or lexicon.key(first) in lexicon.words("honorifics")


def _is_no_word(text: str) -> bool:
    return is_initial(text) or not text.lstrip("'’")[:1].isalpha()


def figure(name: Name, person: Person, trace: Trace) -> Entry | None:
    """A deity or a figure of fiction is inverted only if it is named as people are."""
    if person.facts.role != "fictional":
        return None
    trace.cite("fictional", "a figure of myth, legend or fiction is named as a person is")
    first, *rest = name.text.split()
    if not rest or name.surname or name.form.entry:
        return None
    trace.doubt(f"Check whether “{name.text}” has a surname; “entry” or “surname” settles it.")
    trace.alternative({"entry": "surname"})
    trace.alternative({"entry": "forename"})
    named_as_people = known_names.is_forename(first) or known_names.is_surname(
        rest[-1], known_names.all_lists()
    )
    return None if named_as_people and not _has_byname(name, person) else in_direct_order(name.text)


def forename_by_hint(name: Name, person: Person, trace: Trace) -> Entry | None:
    if name.form.entry != "forename":
        return None
    finding = "direct-order" if person.era == "modern" else "medieval-forename"
    trace.cite(finding, "the reference works file the name under its first word")
    return in_direct_order(name.text, person.usage(name.form))


def medieval(name: Name, person: Person, trace: Trace) -> Entry | None:
    """Before 1500 the forename is the entry element, unless the reference works say otherwise."""
    if person.era == "modern" or name.surname or name.form.entry == "surname":
        return None
    trace.cite("medieval-forename", "an author of the Middle Ages is entered under the forename")
    if " " in name.text and not _has_byname(name, person):
        trace.doubt(
            f"“{name.text}” is entered under the forename, as before {END_OF_MIDDLE_AGES}; "
            "if the reference works file it under a surname, give “entry”."
        )
        trace.alternative({"entry": "surname"})
    return in_direct_order(name.text, person.usage(name.form))


def religious_byname(name: Name, person: Person, trace: Trace) -> Entry | None:
    """A name in religion that has a byname in place of a surname keeps its order."""
    religious = name.form.type == "religious" or person.facts.role in ("saint", "religious")
    if (
        not (religious or name.religious)
        or name.surname
        or name.form.entry
        or not _has_byname(name, person)
    ):
        return None
    if known_names.is_surname(name.text.split()[-1], person.usage(name.form).lists):
        return None
    trace.cite("religious", "the name has a byname and no surname, so it keeps its order")
    trace.doubt(f"“{name.text}” was read as a forename and a byname; if not, give “entry”.")
    trace.alternative({"entry": "surname"})
    return in_direct_order(name.text, person.usage(name.form))


def _has_byname(name: Name, person: Person) -> bool:
    """A Polish or Russian surname has the shape of an adjective of place, and is no byname."""
    usage = person.usage(name.form)
    return has_byname(name.text.split(), usage.name != "polish" and not usage.patronymics)
