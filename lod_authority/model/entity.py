"""An entity: all that is public about one bibliographic identity.

The store keeps entities as JSON under these field names, so renaming a field or changing
its meaning needs a new store format. A new field with a default does not.
"""

from typing import Literal, get_args

from msgspec import Struct
from msgspec.json import Decoder
from msgspec.structs import replace

from lod_authority.model.dates import exact_year
from lod_authority.model.heading import Step
from lod_authority.model.judgement import Accepted
from lod_authority.model.marc import Field
from lod_authority.model.text import short_hash

Kind = Literal[
    "person",
    "fictional",
    "family",
    "joint-pseudonym",
    "body",
    "meeting",
    "jurisdiction",
    "place",
    "work",
    "expression",
    "subject",  # a name with subject subdivisions
]
KINDS: tuple[Kind, ...] = get_args(Kind)
Relation = Literal[
    "spouse",
    "predecessor",
    "successor",
    "parallel",
    "member-of",
    "member",
    "part-of",
    "part",
    "creator",
    "creation",
    "alternate-identity",
    "real-identity",
    "associated",
]
# What the other end of each relation says.
INVERSES: dict[Relation, Relation] = {
    "predecessor": "successor",
    "successor": "predecessor",
    "member-of": "member",
    "member": "member-of",
    "part-of": "part",
    "part": "part-of",
    "creator": "creation",
    "creation": "creator",
    "real-identity": "alternate-identity",
}
_ENDS = frozenset(("birth", "death", "start", "end"))
AUTHORIZED = "authorized access point"
VARIANT = "variant access point"
# The contexts of variants that were once headings.
FORMER = "former heading"
MERGED = "heading of a merged record"


class Nomen(Struct, frozen=True, omit_defaults=True, gc=False):
    """A name form: an access point, or a name as it was found."""

    text: str
    category: str
    language: str | None = None
    script: str | None = None
    conversion: str | None = None
    derived_from: str | None = None  # the key of another nomen of the entity
    rules: tuple[tuple[str, str], ...] = ()  # (profile, section)
    reference: tuple[str, ...] = ()  # the languages of reference works that use it
    context: str | None = None
    field: Field | None = None  # in MARC 21; of an imported record, for its heading only

    @property
    def is_access_point(self) -> bool:
        return self.category in (AUTHORIZED, VARIANT)


class Fact(Struct, frozen=True, omit_defaults=True, gc=False):
    """An attribute such as `birth`, `occupation` or `source`. `rdf.terms` lists them."""

    name: str
    value: str
    language: str | None = None
    iris: tuple[str, ...] = ()  # of the value, as its record states them; the thing's come first

    @property
    def is_bare(self) -> bool:
        """Whether the record has no words for it, so that its IRI stands as the value too."""
        return bool(self.iris) and self.value.startswith(("http://", "https://"))


class Link(Struct, frozen=True, omit_defaults=True, gc=False):
    """A "see also" reference as it was stated: by the other entity's id, its heading, or both."""

    relation: Relation
    kind: Kind | None = None
    id: str | None = None
    heading: str | None = None
    wording: str | None = None  # the cataloguer's own name for the relation
    # For an entity that a description names: its heading in MARC 21, and what it is found by.
    field: Field | None = None
    shared_name: str | None = None
    as_found: str | None = None
    year: int | None = None
    iris: tuple[str, ...] = ()  # of the other entity, as in `Fact`


class Target(Struct, frozen=True):
    """The live record that a link leads to."""

    id: str
    kind: Kind
    heading: str
    person: str | None = None


class Concept(Struct, frozen=True, omit_defaults=True, gc=False):
    """An identity's access points under one profile, or as an agency has established them."""

    scheme: str  # a profile, or the agency of an imported heading
    heading: Nomen
    name: str  # the heading without dates and whatever else tells namesakes apart
    shared_name: str | None = None  # what a namesake would have too, where that is not `name`
    language: str | None = None  # of the catalogue
    variants: tuple[Nomen, ...] = ()
    steps: tuple[Step, ...] = ()
    review: tuple[str, ...] = ()
    guesses: tuple[str, ...] = ()  # the review notes that are a reader's, and not the rules'
    namesake: int = 0  # how far the build had to go to tell it from others
    undifferentiated: bool = False
    shared_doubts: tuple[str, ...] = ()  # the review notes that come of that
    display: str | None = None  # as the code prints the heading, where that is different
    ruling: Literal["accepted", "rejected", "set"] | None = None  # a cataloguer's, on the heading
    formed: "Concept | None" = None  # what the rules gave, before that ruling

    @property
    def doubts(self) -> tuple[str, ...]:
        """The review notes that are about this heading alone."""
        return tuple(note for note in self.review if note not in self.shared_doubts)


class Entity(Struct, frozen=True, omit_defaults=True, gc=False):
    id: str
    kind: Kind
    concepts: tuple[Concept, ...]  # the record's own, then that of each further profile
    names: tuple[Nomen, ...] = ()
    facts: tuple[Fact, ...] = ()
    identifiers: tuple[tuple[str, str], ...] = ()  # (registry, value)
    links: tuple[Link, ...] = ()
    person: str | None = None  # for a further identity: the record that describes its bearer
    was_person: bool = False  # a further identity that was once published as a person of its own
    replaces: tuple[str, ...] = ()  # the records that were merged into it
    unprefixed: str | None = None  # an imported record's id at its agency, if ours has a prefix
    accepted: tuple[Accepted, ...] = ()  # of the identifiers; added when it is read, never stored

    @property
    def heading(self) -> Nomen:
        return self.concepts[0].heading

    @property
    def name(self) -> str:
        return self.concepts[0].name

    @property
    def year(self) -> int | None:
        """The year of birth, where it is known exactly."""
        return exact_year(self.fact("birth"))

    @property
    def dates(self) -> tuple[str | None, str | None]:
        """Of birth and death, or of beginning and end."""
        first: dict[str, str] = {}
        for fact in self.facts:
            if fact.name in _ENDS:
                first.setdefault(fact.name, fact.value)
        return first.get("birth") or first.get("start"), first.get("death") or first.get("end")

    def numbers(self, registry: str) -> list[str]:
        return [value for name, value in self.identifiers if name == registry]

    def fact(self, name: str) -> str | None:
        for fact in self.facts:
            if fact.name == name:
                return fact.value
        return None


decode_entity = Decoder(Entity).decode


def without_formers(entity: Entity) -> Entity:
    """A former heading may have been a mistake, so it is no evidence of who the entity is."""
    concepts = (
        replace(concept, variants=tuple(v for v in concept.variants if v.context != FORMER))
        for concept in entity.concepts
    )
    return replace(entity, concepts=tuple(concepts))


def nomen_key(nomen: Nomen, scheme: str) -> str:
    """The hash in a nomen's IRI. A variant that becomes the heading keeps it."""
    if nomen.is_access_point:
        return short_hash(scheme, nomen.text)
    return short_hash("", nomen.text, nomen.category, nomen.language or "")
