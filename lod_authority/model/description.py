"""A description: the facts that a cataloguer has in hand. It never holds the heading."""

from collections.abc import Mapping, Sequence

from msgspec import Struct

from lod_authority.model.languages import primary_language

KINDS = ("person", "family", "body", "meeting", "jurisdiction", "work")
FORM_TYPES = (
    *("real", "pseudonym", "joint-pseudonym", "former", "initials", "nickname", "appellative"),
    *("religious", "original", "translated", "latin", "old-spelling", "misprint", "official"),
    *("acronym", "conventional", "first-edition", "series"),
)
ROLES = ("ruler", "consort", "royal", "former-royal", "pope", "saint", "religious", "fictional")
# The others have no column of their own, since “part” and “member” head other things in tables.
RELATION_COLUMNS = ("spouse", "predecessor", "successor", "parallel", "member-of", "associated")
IDENTITIES = ("alternate-identity", "real-identity")  # of one person, in records of their own
RELATIONS = (*RELATION_COLUMNS, "member", "part-of", "part", *IDENTITIES)
# What the other end of a relation is, unless it is said to be something else.
RELATED_KINDS = {"member-of": "body", "part-of": "body", "part": "body", "spouse": "person"}
# What an outside IRI may be of, besides a relation, with the fact that it gives the record.
LINKED_FACTS = {
    "birth_place": "birthplace",
    "death_place": "deathplace",
    **{key: key for key in ("place", "country", "occupation", "field", "affiliation")},
}
# Before a place of birth or death, it shows that the name is declined: “v Celju”.
# Each is listed with one language that has it, and then the countries where it is said.
SLAVIC_IN = {
    **dict.fromkeys(("v", "na"), ("sl", "SI", "CZ", "SK")),
    **dict.fromkeys(("w", "we"), ("pl", "PL")),
    **{"u": ("hr", "HR", "BA", "RS"), "ve": ("cs", "CZ"), "vo": ("sk", "SK")},
}
SCOPES = ("local", "national", "international")
FUNCTIONS = (
    *("legislative", "judicial", "administrative", "military", "diplomatic", "head-of-state"),
    "institution",
)
PSEUDONYMS = ("pseudonym", "joint-pseudonym")

# A text by language. The key "" stands for the profile's language.
Wording = Mapping[str, str]


class Form(Struct, frozen=True):
    """One of the competing forms of a name."""

    name: str
    language: str | None = None
    id: str | None = None
    type: str = "real"
    uses: int | None = None
    reference: tuple[str, ...] = ()
    preferred: bool = False
    title: Wording = {}
    field: str | None = None
    secret: bool = False
    surname: str | None = None
    nickname: str | None = None
    entry: str | None = None

    @property
    def is_latin(self) -> bool:
        """In the Latin language, by its type or its tag."""
        return self.type == "latin" or primary_language(self.language) == "la"


Place = tuple[Form, ...]  # the names of one place


class Ruler(Struct, frozen=True):
    """Whose consort a person is."""

    name: str
    title: Wording = {}


class Related(Struct, frozen=True):
    relation: str
    id: str | None
    description: "Description | None"
    iri: str | None = None  # of the other entity, elsewhere
    wording: str | None = None  # the source's own name for the relation


class Linked(Struct, frozen=True):
    """A place, a term or a related agent by its outside IRI, which may be all that is known."""

    of: str  # one of LINKED_FACTS or RELATIONS
    iri: str
    label: str | None = None
    wording: str | None = None  # the source's own name for a relation


class Description(Struct, frozen=True):
    forms: tuple[Form, ...]
    id: str | None = None
    kind: str = "person"
    language: str | None = None
    country: str | None = None
    namesake: int = 0  # 1: another has the name; 2: and shares what first tells namesakes apart
    related: tuple[Related, ...] = ()
    note: str | None = None
    udc: tuple[str, ...] = ()
    sources: tuple[str, ...] = ()
    identifiers: tuple[tuple[str, str], ...] = ()  # (registry, value)
    birth: str | None = None
    death: str | None = None
    active: str | None = None
    living: bool = False
    gender: str | None = None
    role: str | None = None
    title: Wording = {}
    occupation: Wording = {}
    category: Wording = {}
    start: str | None = None
    end: str | None = None
    date: str | None = None
    consort_of: Ruler | None = None
    place: tuple[Place, ...] = ()
    scope: str = "local"
    level: str | None = None
    parents: tuple["Description", ...] = ()
    co_parents: tuple["Description", ...] = ()
    function: str | None = None
    number: int | None = None
    holder: str | None = None
    host: str | None = None
    act: str | None = None
    part: tuple[str, ...] = ()
    variants: tuple[Form, ...] = ()  # references that never become the heading
    birth_place: str | None = None
    death_place: str | None = None
    url: tuple[str, ...] = ()
    image: tuple[str, ...] = ()
    works: tuple[str, ...] = ()  # titles
    iris: tuple[Linked, ...] = ()
    real_name_withheld: bool = False  # set where a secret real name was taken out
    left_out: tuple[str, ...] = ()  # a sentence for each statement that could not be used

    @property
    def secret_names(self) -> tuple[str, ...]:
        return tuple([form.name for form in (*self.forms, *self.variants) if form.secret])


def in_order(forms: Sequence[Form]) -> tuple[Form, ...]:
    """In an order of their own, so that the one in which they were given decides nothing."""
    return tuple(sorted(forms, key=repr) if len(forms) > 1 else forms)


def in_language(wording: Wording, language: str) -> str | None:
    return wording.get(language) or wording.get("")
