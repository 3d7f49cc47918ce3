"""Choosing among the forms of a name (ZNAČKA 2.2).

Each rule returns the forms that it favours. One that favours none, or all, decides nothing.
"""

from typing import NamedTuple, Protocol

from msgspec.structs import replace

from lod_authority.model.description import PSEUDONYMS
from lod_authority.model.languages import primary_language
from lod_authority.model.text import folded_words, script_of
from lod_authority.rules.narrowing import narrow, quoted
from lod_authority.rules.persons.context import SOVEREIGNS, Name, Person
from lod_authority.rules.persons.usage import usage_for
from lod_authority.rules.persons.words import is_initial, is_numeral
from lod_authority.rules.trace import Trace

Names = list[Name]


class Rule(Protocol):
    def __call__(self, names: Names, person: Person, trace: Trace) -> Names: ...


_DISGUISES = (*PSEUDONYMS, "nickname", "appellative", "initials")
_RARELY = 10  # a name used this many times less often may be a slip rather than a habit


def choose(names: Names, person: Person, trace: Trace) -> Name:
    chosen = _favoured(names, person, trace) if names[1:] else names[0]
    if chosen.form.type in PSEUDONYMS:
        withheld = "; the real name is not disclosed" * person.facts.real_name_withheld
        trace.cite("pseudonym", f"the heading is a pseudonym{withheld}")
    return chosen


def _favoured(names: Names, person: Person, trace: Trace) -> Name:
    # Of two spellings that are alike but for an addition, the one with it says more.
    ordered = sorted(names, key=lambda name: not name.suffix)
    return narrow(ordered, person.profile.person["choice"], RULES, person, trace)


def _not(*types: str) -> Rule:
    return lambda names, person, trace: [name for name in names if name.form.type not in types]


def _latin(names: Names) -> Names:
    return [name for name in names if name.form.is_latin]


def latin_for_popes(names: Names, person: Person, trace: Trace) -> Names:
    if person.facts.role != "pope":
        return []
    return _latin(names) or _numbered(names)


def original_for_rulers(names: Names, person: Person, trace: Trace) -> Names:
    if person.facts.role not in SOVEREIGNS:
        return []
    regnal = [name for name in names if not name.surname or name.form.entry] or names
    original = [name for name in regnal if name.form.type != "translated"] or regnal
    original = [name for name in original if name.form.type == "original"] or original
    return _numbered(original) or original


def _numbered(names: Names) -> Names:
    """The forms that end in a regnal number, or else those that hold one."""
    last = [name for name in names if is_numeral(name.text.split()[-1])]
    return last or [name for name in names if any(map(is_numeral, name.text.split()[1:]))]


def name_in_religion(names: Names, person: Person, trace: Trace) -> Names:
    return [name for name in names if name.form.type == "religious"]


def latin_for_ancients(names: Names, person: Person, trace: Trace) -> Names:
    early_saint = person.era == "medieval" and person.facts.role == "saint"
    return _latin(names) if person.era == "ancient" or early_saint else []


def romanised(names: Names, person: Person, trace: Trace) -> Names:
    return [name for name in names if script_of(name.text) in ("Latn", None)]


def handbooks_for_early_authors(names: Names, person: Person, trace: Trace) -> Names:
    if person.era == "modern":
        return []
    # A short form of an early name is what title pages print; the handbooks give all of it.
    words = [set(name.text.split()) for name in names]
    full = [name for name, own in zip(names, words, strict=True) if not any(map(own.__lt__, words))]
    return reference_works(names, person, trace) or full


def in_use(names: Names, person: Person, trace: Trace) -> Names:
    return [name for name in names if name.uses != 0]


def spelt_out(names: Names, person: Person, trace: Trace) -> Names:
    """Initials, cryptonyms and appellatives yield to a full name that is used too (also 2.3.5)."""
    split = [name.text.split() for name in names]
    in_full = {
        (words[0][0], words[-1]) for words in split if words[1:] and not is_initial(words[0])
    }
    favoured = [
        name
        for name, (*given, surname) in zip(names, split, strict=True)
        if name.form.type not in ("initials", "appellative")
        and not (given and (given[0][0], surname) in in_full and all(map(is_initial, given)))
    ]
    if favoured and all(name.uses is None for name in favoured) and any(n.uses for n in names):
        trace.doubt(f"{quoted(favoured)} was preferred, but no use of it is counted.")
    return favoured


def real_name_if_used(names: Names, person: Person, trace: Trace) -> Names:
    """A home author who publishes under the real name at all is entered under it."""
    pseudonyms = [name for name in names if name.form.type in PSEUDONYMS]
    real_uses = sum(name.uses or 0 for name in names if name.form.type not in _DISGUISES)
    if not (person.home and pseudonyms and real_uses):
        return []
    if max(name.uses or 0 for name in pseudonyms) > _RARELY * real_uses:
        trace.doubt("The real name is so rarely used that the pseudonym may be the better heading.")
    return [name for name in names if name.form.type not in PSEUDONYMS]


def hyphenated(names: Names, person: Person, trace: Trace) -> Names:
    """A double surname written both ways counts as one form, the one with the hyphen."""
    if not person.home:
        return []
    spellings: dict[str, Names] = {}
    for name in names:
        spellings.setdefault(name.text.replace("-", " "), []).append(name)
    favoured = []
    for twins in spellings.values():
        best = max(twins, key=lambda name: name.text.count("-"))
        if all(name.text == best.text for name in twins):
            favoured += twins
        else:
            favoured.append(replace(best, uses=sum(name.uses or 0 for name in twins) or None))
    return favoured


def most_used(names: Names, person: Person, trace: Trace) -> Names:
    """A form that was not counted may be the most used, so it stays in the running."""
    most = max(name.uses or 0 for name in names)
    return [name for name in names if name.uses in (most, None)]


def reference_works(names: Names, person: Person, trace: Trace) -> Names:
    """The reference works of the author's own nation come first."""
    attested = [name for name in names if name.form.reference]
    own = [
        name
        for name in attested
        if any(_is_own(language, person) for language in name.form.reference)
    ]
    return own or attested


def _is_own(language: str | None, person: Person) -> bool:
    if person.facts.country:
        national = usage_for(person.facts.country, person.facts.language)
        return usage_for(None, language).lists[:1] == national.lists[:1]
    return primary_language(language) == primary_language(person.facts.language)


def own_preference(names: Names, person: Person, trace: Trace) -> Names:
    return [name for name in names if name.form.preferred]


def counted(names: Names, person: Person, trace: Trace) -> Names:
    favoured = [name for name in names if name.uses]
    others = [name for name in names if not name.uses]
    if favoured and others:
        trace.doubt(f"The uses of {quoted(others)} are not counted; check that they are fewer.")
    return favoured


def real_name(names: Names, person: Person, trace: Trace) -> Names:
    real = [name for name in names if name.form.type not in _DISGUISES]
    if real and any(name.form.type in PSEUDONYMS for name in names):
        trace.doubt("The real name was chosen; a pseudonym is the heading if only that is used.")
    return [name for name in real if name.form.type == "original"] or real


def own_language(names: Names, person: Person, trace: Trace) -> Names:
    return [name for name in names if _is_own(name.form.language, person)]


def catalogues_reference_works(names: Names, person: Person, trace: Trace) -> Names:
    return [name for name in names if person.profile.language in name.form.reference]


def foreign_reference_works(names: Names, person: Person, trace: Trace) -> Names:
    """Failing those of the catalogue's own nation, English ones come first (SGC 1.1.1)."""
    english = [name for name in names if "en" in name.form.reference]
    return english or [name for name in names if name.form.reference]


def domesticated(names: Names, person: Person, trace: Trace) -> Names:
    """Early authors, dignitaries and names from other scripts take the catalogue's own form."""
    language = person.profile.language
    adapted = [
        n for n in names if primary_language(n.form.language) == language and not n.conversion
    ]
    established = catalogues_reference_works(names, person, trace)
    if person.era != "modern" or person.facts.role in ("saint", *SOVEREIGNS):
        return established or adapted
    # A well-known name is domestic by that very fact; an author's own name needs no adapting.
    foreign = any(name.conversion or "-Latn" in (name.form.language or "") for name in names)
    return [name for name in established if foreign or name.form.type == "translated"]


def own_transliteration(names: Names, person: Person, trace: Trace) -> Names:
    """A Cyrillic name is transliterated here, and not taken from a foreign catalogue."""
    if not any(script_of(name.form.name) == "Cyrl" for name in names):
        return []
    language = person.profile.language
    return [n for n in names if n.conversion or primary_language(n.form.language) == language]


def library_of_congress(names: Names, person: Person, trace: Trace) -> Names:
    """A name from outside Europe, not in Latin or Cyrillic script, is taken from there."""
    if all(person.usage(name.form).european for name in names):
        return []
    return [name for name in names if "en" in name.form.reference]


def latin_for_saints(names: Names, person: Person, trace: Trace) -> Names:
    return _latin(names) if person.facts.role == "saint" else []


def fullest(names: Names, person: Person, trace: Trace) -> Names:
    """The fullest form of a name stands for its shorter ones, and is used whenever they are."""
    alike: dict[tuple[str, bool], list[_Forenames]] = {}
    own = []
    for name in names:
        *given, surname = folded_words(name.text) or [""]
        group = alike.setdefault((surname, name.form.type in PSEUDONYMS), [])
        group.append(_Forenames(name, given, {word[0] for word in given}))
        own.append((group[-1], group))
    favoured = []
    for ours, group in own:
        if not any(_is_shorter(ours, other) for other in group):
            counts = [each.name.uses for each in group if each is ours or _is_shorter(each, ours)]
            uses = sum(filter(None, counts)) or (None if None in counts else 0)
            favoured.append(replace(ours.name, uses=uses))
    return favoured


class _Forenames(NamedTuple):
    name: Name
    words: list[str]
    initials: set[str]


def _is_shorter(short: _Forenames, full: _Forenames) -> bool:
    """Whether one name is another with forenames left out or cut to initials."""
    if not short.initials <= full.initials or short.words == full.words:
        return False
    remaining = iter(full.words)
    return all(
        any(word == each or (len(word) == 1 and each[0] == word) for each in remaining)
        for word in short.words
    )


RULES: dict[str, tuple[Rule, str]] = {
    "catalogues-reference-works": (
        catalogues_reference_works,
        "the reference works in the catalogue's language have another form",
    ),
    "foreign-reference-works": (foreign_reference_works, "the reference works have another form"),
    "domesticated": (domesticated, "the form that is at home in the catalogue's language wins"),
    "domestic-form": (domesticated, "the form that is at home in the catalogue's language wins"),
    "own-transliteration": (
        own_transliteration,
        "a foreign catalogue's spelling is not taken over",
    ),
    "library-of-congress": (library_of_congress, "the form of the Library of Congress wins"),
    "latin-for-saints": (latin_for_saints, "a saint is entered in Latin"),
    "fullest": (fullest, "the fullest form of the name wins"),
    "correct-spelling": (_not("misprint"), "a misprint"),
    "latin-for-popes": (latin_for_popes, "a pope is entered under his Latin papal name"),
    "original-for-rulers": (
        original_for_rulers,
        "a ruler is entered under the original regnal name",
    ),
    "name-in-religion": (name_in_religion, "the name in religion wins"),
    "latin-for-ancients": (latin_for_ancients, "the Latin form wins"),
    "not-translated": (_not("translated"), "the original wins over a translation"),
    "romanised": (romanised, "the heading is in Latin script"),
    "modern-spelling": (_not("old-spelling"), "modern spelling wins"),
    "handbooks-for-early-authors": (handbooks_for_early_authors, "the handbooks' full form wins"),
    "in-use": (in_use, "never used on a publication"),
    "spelt-out": (spelt_out, "the name is also used in full"),
    "real-name-if-used": (real_name_if_used, "the author also uses the real name"),
    "hyphenated": (hyphenated, "the spelling with a hyphen wins"),
    "most-used": (most_used, "another form is used more often"),
    "reference-works": (reference_works, "the reference works have another form"),
    "own-preference": (own_preference, "the author prefers another form"),
    "latest": (_not("former"), "in doubt the latest name wins"),
    "counted": (counted, "only another form is known to be used"),
    "real-name": (real_name, "nothing shows it to be better known than the author's own name"),
    "own-language": (own_language, "the form in the author's own language wins"),
}
