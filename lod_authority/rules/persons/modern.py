"""Entry under the surname, by national usage (ZNAČKA 2.3.2)."""

from msgspec.structs import replace

from lod_authority.model.languages import primary_language
from lod_authority.rules import lexicon
from lod_authority.rules.persons import (
    dignities,
    east_asian,
    feminine,
    known_names,
    patterns,
    titles,
)
from lod_authority.rules.persons.context import Entry, Name, Person
from lod_authority.rules.persons.direct import in_direct_order
from lod_authority.rules.persons.prefixes import enter_under_surname, rotate
from lod_authority.rules.persons.readings import Bearer, looks_native, odds_of_surname_first
from lod_authority.rules.persons.surnames import maiden_name_start, surname_start
from lod_authority.rules.persons.usage import Usage, usage_for
from lod_authority.rules.persons.words import Piece, find, is_initial, join, pieces_of
from lod_authority.rules.trace import Trace

# The log odds above which a name with no comma may have its surname first, and is taken to have.
_MAY_BE_REVERSED, _REVERSED = 3.6, 5


def under_surname(name: Name, person: Person, trace: Trace) -> Entry:
    """The country's usage decides; where the language's would differ, that is worth a look."""
    usage = person.usage(name.form)
    words, hinted = name.text.split(), name.surname or name.form.entry
    if usage.name == "unknown" and not (hinted or person.facts.country or name.form.language):
        if shown := patterns.usage_shown(words):
            trace.doubt(
                f"“{name.text}” was read by the usage that its form suggests; "
                "its “country” settles it."
            )
            trace.alternative({"surname": words[-1], "entry": "as-written"})
        usage = shown or usage
    doubts = len(trace.doubts)
    entry = _by_usage(name, usage, person, trace)
    if words[1:] and not hinted and entry.inverted:
        if usage.european:
            _doubt_the_surname(name, person, trace)
        if len(trace.doubts) == doubts:
            _doubt_the_pattern(name, usage, trace)
    if name.text != name.form.name or not name.text.istitle():
        _offer_as_written(name, entry, usage, trace)
    if (
        name.form.language
        and name.form.language not in usage.spoken
        and primary_language(name.form.language) not in usage.spoken
        and (linguistic := usage_for(None, name.form.language)) is not usage
        and linguistic is not usage_for(None, None)
        and name.form.type != "translated"
    ):
        other = _by_usage(name, linguistic, person, person.trace()).text
        if other != entry.text:
            trace.doubt(f"The country's usage was followed; the language's would give “{other}”.")
            trace.alternative({"country": None})
            entry = replace(entry, references=(*entry.references, other))
    if person.era != "modern":
        trace.cite("medieval-surname", "the early author is known by a surname")
        entry = replace(entry, references=(*entry.references, name.text))
    return entry


def _doubt_the_surname(name: Name, person: Person, trace: Trace) -> None:
    """Whether the person has one at all. Dates would show that the person is modern."""
    words, facts = name.text.split(), person.facts
    if patterns.opens_with_a_title(words):
        trace.doubt(f"“{words[0]}” in “{name.text}” may be no part of the name.")
        if not words[2:] and lexicon.key(words[0]) in dignities.dignity_words():
            trace.alternative({"name": f"{words[0].lower()} {words[1]}"})
        trace.alternative({"name": " ".join(words[1:])})
        trace.alternative({"entry": "forename"})
    elif not (facts.birth or facts.death or facts.active) and patterns.may_have_no_surname(
        words, person.usage(name.form)
    ):
        trace.doubt(f"Check whether “{name.text}” has a surname; “entry” or “surname” settles it.")
        trace.alternatives.insert(0, {"entry": "forename"})


def _doubt_the_pattern(name: Name, usage: Usage, trace: Trace) -> None:
    """A country would show how the name is ordered."""
    words = name.text.split()
    if patterns.may_be_genitive(words):
        trace.doubt(f"“{name.text}” may be in the genitive; if so, give it in the nominative.")
    elif patterns.may_open_with_no_name(words, usage):
        trace.doubt(f"“{words[0]}” in “{name.text}” may be no part of the name.")
        trace.alternative({"name": " ".join(words[1:])})
    elif usage.name == "unknown" and (
        (chinese := patterns.may_be_chinese(words)) or patterns.may_be_reversed(words)
    ):
        trace.doubt(f"“{name.text}” may have its surname first; if so, give “surname”.")
        if chinese:
            trace.alternative({"language": "zh"})
        trace.alternative({"surname": words[0]})


def _offer_as_written(name: Name, entry: Entry, usage: Usage, trace: Trace) -> None:
    """Many files keep a prefix in front in small letters, or a rank with the forenames."""
    typed = name.form.name.split()
    kept = lexicon.words("titles-in-names")
    bare = [word for word in typed if not (titles.is_rank(word) or lexicon.key(word) in kept)]
    if bare != name.text.split():
        return
    pieces = pieces_of(typed, usage)
    if not (found := find(entry.text.partition(", ")[0], pieces)):
        return
    if name.text != name.form.name:
        trace.alternative({"surname": join(pieces[found.start :]), "entry": "as-written"})
    start = found.start
    while start > 1 and pieces[start - 1].role == "prefix":
        start -= 1
    if pieces[start].text.islower():
        trace.alternative({"surname": join(pieces[start:]), "entry": "as-written"})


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
    hinted = _hinted(name.surname, words, usage) if name.surname else None
    order = east_asian.japanese_order(words) if usage.name == "japanese" else 0
    if usage.doubt and not (hinted or order):
        trace.doubt(f"Check the entry element of “{name.text}”: {usage.doubt}.")
        trace.alternative({"surname": words[0]})
        trace.alternative({"entry": "forename"})
    if usage.order == "as-written" and name.form.entry != "surname" and not (hinted and hinted[1]):
        return _as_written(name, usage, trace)

    references = []
    if hinted:
        pieces, start = hinted
    elif size := (
        _read_as_reversed(words, 1, trace)
        if order > 0
        else _surname_first(words, usage, person, trace)
    ):
        pieces = pieces_of(words[size:] + words[:size], usage)
        start = [at for at, piece in enumerate(pieces) if piece.starts_word][-size]
    else:
        pieces = pieces_of(words, usage)
        gender = person.gender(name) if words[2:] else None  # it bears on middle words only
        start = surname_start(pieces, Bearer(usage, gender, person.home_usage), trace)
        if earlier := maiden_name_start(pieces, usage, gender):
            references.append(rotate(pieces, earlier))

    as_found = pieces
    for rule in person.profile.person["surname"]:
        for at in range(start, len(pieces)):
            piece = pieces[at]
            word = piece.text.rstrip("-")
            if (changed := feminine.RULES[rule](word, name, person, trace)) != word:
                piece = replace(piece, text=piece.text.replace(word, changed))
                pieces = [*pieces[:at], piece, *pieces[at + 1 :]]
    entry = enter_under_surname(pieces, start, usage, trace)
    if pieces is as_found and not references:
        return entry
    references = [*entry.references, *references]
    if pieces != as_found:
        references.insert(0, enter_under_surname(as_found, start, usage, person.trace()).text)
    return replace(entry, references=tuple(references))


def _hinted(surname: str, words: list[str], usage: Usage) -> tuple[list[Piece], int] | None:
    """The pieces with the surname last, and its start, where a hint tells the surname."""
    pieces = pieces_of(words, usage, may_begin_with_prefix=True)
    if not (span := find(surname, pieces)):
        return None
    start = span.start
    if start == 0 and usage.order != "as-written":
        pieces, start = pieces[span.stop :] + pieces[: span.stop], len(pieces) - span.stop
        start = min(start, len(pieces) - 1)
        pieces[-1] = replace(pieces[-1], role="name")
    # A hint may leave out the prefix.
    while start > 1 and pieces[start - 1].role == "prefix" and pieces[start - 1].text.islower():
        start -= 1
    return pieces, start


def _family_name_first(words: list[str], usage: Usage, trace: Trace) -> int:
    """How many words of family name stand first; 0 if the name was given in Western order."""
    if not usage.lists:
        western = "-" in words[0] and "-" not in words[-1]
        trace.doubt(f"Check which part of “{' '.join(words)}” is the family name.")
        trace.alternative({"surname": words[0 if western else -1]})
        return 0 if western else 1
    given = [is_initial(word) or known_names.is_forename(word) for word in words]
    if given[0] and not given[-1]:
        return 0
    if given[0] or not given[-1]:
        trace.doubt(
            f"“{' '.join(words)}” was read with the family name first; if not, give “surname”."
        )
        trace.alternative({"surname": words[-1]})
    return given.index(True, 1) if any(given[1:]) else len(words) - 1


def _surname_first(words: list[str], usage: Usage, person: Person, trace: Trace) -> int:
    """How many words of surname stand first: by the usage, or as lists often spare the comma."""
    if usage.order == "family-first":
        return _family_name_first(words, usage, trace)
    if len(words) == 3 and patterns.ends_in_a_patronymic(words):
        return _read_as_reversed(words, 1, trace)
    own = usage if usage.lists else person.home_usage
    lists = own.lists[:1]
    if not known_names.forename_genders(words[-1], lists) or not words[0][0].isupper():
        return 0
    given = [is_initial(w) or bool(known_names.forename_genders(w, lists)) for w in words]
    if is_initial(words[0]) or (given[0] and not known_names.is_surname(words[0], lists)):
        return 0
    # A forename of another nation may be one of our surnames, but only if it is mostly a surname.
    forename = known_names.is_forename(words[0]) and not known_names.is_surname(words[0], lists)
    if forename and not (usage.letters and patterns.may_be_reversed(words)):
        return 0
    odds = odds_of_surname_first(words, Bearer(replace(own, lists=lists), None, person.home_usage))
    if odds < (_REVERSED if given[0] else _MAY_BE_REVERSED):
        return 0
    size, text = given.index(True, 1), " ".join(words)
    listed = [known_names.is_surname(word, lists) for word in (words[0], words[-1])]
    weak = given[0] or (odds < _REVERSED and listed != [True, False])
    # Our forenames are surnames elsewhere, so with no country the first word must look like ours.
    foreign = not (usage.lists or listed[0] or looks_native([words[-1], words[0]], own))
    if foreign and patterns.ends_in_the_only_surname(words):
        return 0
    if weak or foreign or own.compound == "last":
        trace.doubt(f"“{text}” may have its surname first; if so, give “surname”.")
        trace.alternative({"surname": " ".join(words[:size])})
        return 0
    return _read_as_reversed(words, size, trace)


def _read_as_reversed(words: list[str], size: int, trace: Trace) -> int:
    trace.doubt(f"“{' '.join(words)}” was read with the surname first; if not, give “surname”.")
    trace.alternative({"surname": words[-1]})
    return size


def _as_written(name: Name, usage: Usage, trace: Trace) -> Entry:
    """A Chinese name that was printed in Western order gets its family name back in front."""
    words = name.text.split()
    family = [known_names.is_surname(word, usage.lists) for word in (words[0], words[-1])]
    if name.surname or name.form.entry or family != [False, True]:
        trace.cite("direct-order", f"the name keeps its order, as {usage.label} usage has it")
        return in_direct_order(name.text, usage if usage.european else None)
    trace.cite("direct-order", f"the family name stands first, as {usage.label} usage has it")
    trace.doubt(f"In “{name.text}”, “{words[-1]}” was taken for the family name.")
    inverted = f"{words[-1]}, {' '.join(words[:-1])}"
    trace.alternative({"surname": words[-1]})
    trace.alternative({"entry": "forename"})
    if known_names.forename_genders(words[0], ["en"]) and len(words[0]) > 3:
        return Entry(inverted, words[-1], inverted=True, references=(name.text,))
    entry = in_direct_order(inverted.replace(",", ""))
    return replace(entry, references=(name.text, inverted))
