"""Entry under the surname, by national usage (ZNAČKA 2.3.2)."""

from msgspec.structs import replace

from lod_authority.model.languages import primary_language
from lod_authority.rules.persons import feminine, known_names
from lod_authority.rules.persons.context import Entry, Name, Person
from lod_authority.rules.persons.direct import in_direct_order
from lod_authority.rules.persons.prefixes import enter_under_surname, rotate
from lod_authority.rules.persons.surnames import maiden_name_start, surname_start
from lod_authority.rules.persons.usage import Usage, usage_for
from lod_authority.rules.persons.words import Piece, find, is_initial, pieces_of
from lod_authority.rules.trace import Trace


def under_surname(name: Name, person: Person, trace: Trace) -> Entry:
    """The country's usage decides; where the language's would differ, that is worth a look."""
    usage = person.usage(name.form)
    entry = _by_usage(name, usage, person, trace)
    at_home = primary_language(name.form.language) in usage.spoken
    if (
        not at_home
        and (linguistic := usage_for(None, name.form.language)) is not usage
        and linguistic is not usage_for(None, None)
        and name.form.type != "translated"
    ):
        other = _by_usage(name, linguistic, person, person.trace()).text
        if other != entry.text:
            trace.doubt(f"The country's usage was followed; the language's would give “{other}”.")
            entry = replace(entry, references=(*entry.references, other))
    if person.era != "modern":
        trace.cite("medieval-surname", "the early author is known by a surname")
        entry = replace(entry, references=(*entry.references, name.text))
    return entry


def as_presented(name: Name, person: Person, trace: Trace) -> Entry | None:
    """A name that its bearer writes in small letters keeps them (Ekinović Micak 4)."""
    if not name.text.islower():
        return None
    trace.cite("as-presented", "the name keeps the small letters in which its bearer writes it")
    entry = under_surname(name, person, trace)
    return replace(entry, text=entry.text.lower())


def _by_usage(name: Name, usage: Usage, person: Person, trace: Trace) -> Entry:
    words = name.text.split()
    if not usage.european:
        trace.cite("non-european", f"the name follows {usage.label} usage")
    hinted = _hinted(name, usage)
    if usage.doubt and not hinted:
        trace.doubt(f"Check the entry element of “{name.text}”: {usage.doubt}.")
    if usage.order == "as-written" and name.form.entry != "surname" and not (hinted and hinted[1]):
        trace.cite("direct-order", f"the name keeps its order, as {usage.label} usage has it")
        return in_direct_order(name.text, usage if usage.european else None)

    gender, references = person.gender(name), []
    if hinted:
        pieces, start = hinted
    elif usage.order == "family-first" and (size := _family_name_first(words, usage, trace)):
        pieces, start = pieces_of(words[size:] + words[:size], usage), -size
        start = [at for at, piece in enumerate(pieces) if piece.starts_word][start]
    else:
        pieces = pieces_of(words, usage)
        start = surname_start(pieces, usage, gender, trace)
        _doubt_order(words, usage, trace)
        if earlier := maiden_name_start(pieces, usage, gender):
            references.append(rotate(pieces, earlier))

    as_found = list(pieces)
    for rule in person.profile.person["surname"]:
        for at, piece in enumerate(pieces[start:], start):
            word = piece.text.rstrip("-")
            changed = feminine.RULES[rule](word, name, person, trace)
            pieces[at] = piece._replace(text=piece.text.replace(word, changed))
    entry = enter_under_surname(pieces, start, usage, trace)
    references = [*entry.references, *references]
    if pieces != as_found:
        references.insert(0, enter_under_surname(as_found, start, usage, person.trace()).text)
    return replace(entry, references=tuple(references))


def _hinted(name: Name, usage: Usage) -> tuple[list[Piece], int] | None:
    """The pieces with the surname last, and its start, where a hint tells the surname."""
    if not name.surname:
        return None
    pieces = pieces_of(name.text.split(), usage, may_begin_with_prefix=True)
    if not (span := find(name.surname, pieces)):
        return None
    start = span.start
    if start == 0 and usage.order != "as-written":
        pieces, start = pieces[span.stop :] + pieces[: span.stop], len(pieces) - span.stop
        start = min(start, len(pieces) - 1)
        pieces[-1] = pieces[-1]._replace(role="name")
    # A hint may leave out the prefix.
    while start > 1 and pieces[start - 1].role == "prefix" and pieces[start - 1].text.islower():
        start -= 1
    return pieces, start


def _family_name_first(words: list[str], usage: Usage, trace: Trace) -> int:
    """How many words of family name stand first; 0 if the name was given in Western order."""
    if not usage.lists:
        western = "-" in words[0] and "-" not in words[-1]
        trace.doubt(f"Check which part of “{' '.join(words)}” is the family name.")
        return 0 if western else 1
    given = [is_initial(word) or known_names.is_forename(word) for word in words]
    if given[0] and not given[-1]:
        return 0
    if given[0] or not given[-1]:
        trace.doubt(
            f"“{' '.join(words)}” was read with the family name first; if not, give “surname”."
        )
    return given.index(True, 1) if any(given[1:]) else len(words) - 1


def _doubt_order(words: list[str], usage: Usage, trace: Trace) -> None:
    first, last = words[0], words[-1]
    lists = usage.lists[:1] or known_names.all_lists()
    if (
        known_names.is_surname(first, lists)
        and known_names.forename_genders(last, lists)
        and not known_names.is_surname(last, lists)
        and not known_names.forename_genders(first, lists)
    ):
        trace.doubt(f"“{' '.join(words)}” may have its surname first; if so, give “surname”.")
