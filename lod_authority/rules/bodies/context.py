"""What the rules for bodies work on: one form of a name, and the hierarchy above it."""

from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from lod_authority.model.description import Description, Form, Place
from lod_authority.model.marc import Field
from lod_authority.model.text import capitalise, tidy
from lod_authority.rules.language.inflection import Word, without, words_of
from lod_authority.rules.language.vocabulary import Term, Vocabulary, vocabulary
from lod_authority.rules.profile import Profile, Style
from lod_authority.rules.trace import Trace


class Element(Struct, frozen=True):
    """One part of a heading: the main heading or a subheading."""

    name: str
    qualifiers: tuple[str, ...] = ()
    occasion: tuple[tuple[str, str], ...] = ()  # a meeting's number, date and place, by subfield
    subfield: str = "b"


class Level(Struct, frozen=True):
    """A body whose heading has been formed, as those below it need to know it."""

    facts: Description
    kind: str | None  # `jurisdiction`, `meeting`, or the class of its head noun
    elements: tuple[Element, ...]
    names: tuple[str, ...]  # the ways in which it may stand in a subordinate's name
    trace: Trace
    governmental: bool = False  # the heading begins with a jurisdiction
    state: str | None = None  # the country's code, if it is a sovereign state
    language: str | None = None
    conversion: str | None = None


class Body(Struct, frozen=True):
    """A form of the name as the rules have prepared it so far."""

    facts: Description
    form: Form
    profile: Profile
    above: tuple[Level, ...]
    language: str | None
    text: str
    words: tuple[Word, ...]  # of the text; `named` changes both
    lists: Vocabulary  # of the language; `in_language` changes both
    conversion: str | None = None
    place_taken: bool = False  # the name ended in its place, which is now to be a qualifier
    beside: tuple[Level, ...] = ()  # its further parents
    found: str = ""  # the name as it was found, without what was only printed around it
    acronyms: tuple[str, ...] = ()  # that were printed with it
    country_below: str | None = None  # that of the body whose superior it is
    seat_below: tuple[Place, ...] = ()  # likewise
    main: "Body | None" = None  # the form that is the heading, if this is another

    @property
    def head(self) -> Term | None:
        return self.lists.head_of(self.text)

    @property
    def kind(self) -> str | None:
        return head.kind if (head := self.lists.head_of(self.text)) else None

    @property
    def country(self) -> str | None:
        if self.facts.country or not self.above:
            return self.facts.country
        return next(filter(None, [level.facts.country for level in reversed(self.above)]), None)

    @property
    def likely_country(self) -> str | None:
        """Where to look for the towns that its name holds."""
        return self.country or self.country_below

    def knowing(self, **facts: Any) -> "Body":
        """With more facts, which were read from its name."""
        return replace(self, facts=replace(self.facts, **facts))

    def seated(self, town: str, country: str | None) -> "Body":
        return self.knowing(place=((Form(town),),), country=self.facts.country or country)

    def named(self, text: str) -> "Body":
        return replace(self, text=text, words=words) if (words := words_of(text)) else self

    def in_language(self, language: str | None) -> "Body":
        return replace(self, language=language, lists=vocabulary(language))

    def without(self, span: range) -> "Body":
        """The name without some of its words; but never without all of them."""
        return self.named(without(self.text, self.words, span))

    def linked(self, span: range, *kinds: str) -> range:
        """A span with the words of these kinds that stand before it."""
        start = span.start
        while start > 1 and self.lists.has(self.words[start - 1].key, *kinds):
            start -= 1
        return range(start, span.stop)

    def quote(self, span: range) -> str:
        return f"“{self.text[self.words[span.start].start : self.words[span.stop - 1].end]}”"


def body_of(
    facts: Description, form: Form, profile: Profile, language: str | None, text: str
) -> Body:
    return Body(facts, form, profile, (), language, text, words_of(text), vocabulary(language))


def offer_name(body: Body, name: str, trace: Trace) -> None:
    """Offer another way to type the name as an alternative, where it is the only form."""
    if len(body.facts.forms) == 1:
        trace.alternative({"name": name, "forms": None})


def opening_capital(name: str) -> str:
    """A name that has lost its first words begins with a capital, unless it is styled: eUprava."""
    return name if name[1:2].isupper() else capitalise(name)


def field_of(level: Level, style: Style) -> Field:
    """MARC 21 X10 or X11. Punctuation stands at the end of the subfield before it."""
    subfields: list[tuple[str, str]] = []
    for element in level.elements:
        if subfields and not subfields[-1][1].endswith((".", "?", "!")):
            subfields[-1] = (subfields[-1][0], subfields[-1][1] + ".")
        qualifiers = style.between_qualifiers.join(element.qualifiers)
        name = tidy(f"{element.name} ({qualifiers})" if qualifiers else element.name)
        subfields.append((element.subfield if subfields else "a", name))
        for at, (code, value) in enumerate(element.occasion, 1) if element.occasion else ():
            end = ")" if at == len(element.occasion) else style.between_qualifiers.rstrip()
            subfields.append((code, "(" * (at == 1) + tidy(value) + end))
    meeting = level.elements[0].subfield == "e"
    return Field(
        "111" if meeting else "110", "1 " if level.governmental else "2 ", tuple(subfields)
    )
