"""What the rules for persons work on: the person, a form of the name, and the trace."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from msgspec import Struct

from lod_authority.model.dates import year_span
from lod_authority.model.description import Description, Form
from lod_authority.model.languages import primary_language
from lod_authority.rules.persons import known_names
from lod_authority.rules.persons.usage import Usage, usage_for
from lod_authority.rules.persons.words import is_initial
from lod_authority.rules.profile import Profile
from lod_authority.rules.trace import Trace

END_OF_ANTIQUITY = 600
END_OF_MIDDLE_AGES = 1500
_LIFETIME, _CAREER = 70, 20  # years assumed where the death is not known
SOVEREIGNS = ("ruler", "consort", "royal", "pope")


class Person(Struct, frozen=True):
    facts: Description
    profile: Profile
    home: bool  # an author of the profile's own nation
    era: str  # ancient, medieval or modern
    home_usage: Usage  # that of the profile's own nation

    def trace(self) -> Trace:
        return Trace(self.profile, self.home)

    def usage(self, form: Form) -> Usage:
        return usage_for(self.facts.country, form.language)

    def gender(self, name: "Name") -> str | None:
        """The stated gender, or else that of the first forename, where it has only one."""
        forename, usage = name.text.partition(" ")[0], self.usage(name.form)
        return self.facts.gender or known_names.gender_of(forename, usage.lists)


class OtherName(NamedTuple):
    """A name that is printed beside the person's own: a whole one, or one part in place of its."""

    text: str | None = None
    surname: str | None = None
    forenames: str | None = None


class Name(Struct, frozen=True):
    """A form of the name as the rules have prepared it so far."""

    form: Form
    text: str
    uses: int | None = None
    surname: str | None = None
    nickname: str | None = None
    suffix: str | None = None
    conversion: str | None = None
    as_found: str | None = None  # a spelling that the rules have changed, for a reference
    is_plain: bool = False  # capitalised words and initials, of which none can be a title
    religious: bool = False  # it was printed with a title of a religious order
    provisional: bool = False  # the code asks for another form, which no rule can make
    others: tuple[OtherName, ...] = ()
    told: Mapping[str, Any] = {}  # facts that were printed with it, by the fields of a description

    @property
    def stands_as_written(self) -> bool:
        if self.form.type == "appellative" or self.form.entry == "as-written":
            return True
        if self.is_plain or (self.text[-2:].isalpha() and len(self.text) > 1):
            return False
        return all(map(is_initial, self.text.split()))


class Entry(Struct, frozen=True):
    """A name in filing order, before any additions."""

    text: str
    element: str  # the start of `text` that print emphasises
    inverted: bool = False
    numeral: str | None = None  # a sovereign's
    sovereign: bool = False
    references: tuple[str, ...] = ()
    civil: tuple[str, ...] = ()  # references that take no title
    titled: tuple[str, ...] = ()  # references that take a title which the entry does not


def person_of(facts: Description, profile: Profile) -> Person:
    home_usage = usage_for(profile.country, None)
    home = facts.country == profile.country or _own_usage(facts) is home_usage
    return Person(facts, profile, home, _era(facts), home_usage)


def _own_usage(facts: Description) -> Usage:
    if facts.language:
        return usage_for(facts.country, facts.language)
    languages = _languages(facts)
    return usage_for(facts.country, languages.pop() if len(languages) == 1 else None)


def _languages(facts: Description) -> set[str | None]:
    return {primary_language(form.language) for form in facts.forms}


def _era(facts: Description) -> str:
    if facts.death and (death := year_span(facts.death)):
        end = death[0]
    elif facts.active and (active := year_span(facts.active)):
        end = active[1] + _CAREER
    elif facts.birth and (birth := year_span(facts.birth)):
        end = birth[0] + _LIFETIME
    else:
        return "ancient" if "grc" in _languages(facts) else "modern"
    if end < END_OF_ANTIQUITY:
        return "ancient"
    return "medieval" if end < END_OF_MIDDLE_AGES else "modern"
