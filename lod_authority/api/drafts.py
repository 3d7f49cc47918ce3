"""From one input record to the entities that it gives, checked but not yet given ids.

Nothing here looks at the store, so batches can be drafted in any order.
"""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, cast

import msgspec
from msgspec.structs import replace

from lod_authority.formats.marc21 import read_authority
from lod_authority.model.description import Description, Form, Related
from lod_authority.model.entity import (
    AUTHORIZED,
    VARIANT,
    Entity,
    Fact,
    Kind,
    Link,
    Nomen,
    Relation,
    nomen_key,
)
from lod_authority.model.heading import AccessPoint, Identity
from lod_authority.model.languages import primary_language
from lod_authority.model.marc import MarcRecord
from lod_authority.model.parse import parse_description
from lod_authority.model.secrecy import public_part
from lod_authority.model.text import script_of
from lod_authority.rules.core import form_identities
from lod_authority.rules.profile import Profile
from lod_authority.rules.transliteration import in_latin_script

DEFAULT_SOURCE = "local"
# The types of form that say what a name is without the word "name" after them.
_NOUNS = (
    "pseudonym",
    "joint-pseudonym",
    "initials",
    "nickname",
    "appellative",
    "misprint",
    "acronym",
    "old-spelling",
)


@dataclass(frozen=True, slots=True)
class Settings:
    profile: Profile
    source: str | None
    id_prefix: str
    replace: bool

    def prefixed(self, record_id: str | None) -> str | None:
        return record_id and self.id_prefix + record_id


@dataclass(frozen=True, slots=True)
class Draft:
    id: str | None
    source: str
    format: str
    original: str
    entities: tuple[Entity, ...]  # one for each identity; none for a record marked deleted
    faults: tuple[str, ...]
    real: tuple[bool, ...] = (True,)  # for each identity: whether it is under the real name
    secret_names: tuple[str, ...] = ()  # only for knowing the entity again
    number: str | None = None
    cancels: tuple[str, ...] = ()

    def with_ids(self, ids: Sequence[str], main: str) -> list[Entity]:
        """The entities under these ids. All that is known of the person goes to `main`."""
        if len(ids) == 1:
            return [replace(self.entities[0], id=main)]
        first = self.entities[0]
        identities = [
            Link(
                "real-identity" if real else "alternate-identity",
                entity.kind,
                id_,
                entity.heading.text,
            )
            for entity, id_, real in zip(self.entities, ids, self.real, strict=True)
        ]
        return [
            replace(
                entity,
                id=id_,
                person=None if id_ == main else main,
                facts=first.facts if id_ == main else (),
                identifiers=first.identifiers if id_ == main else (),
                links=(
                    *(first.links if id_ == main else ()),
                    *(i for i in identities if i.id != id_),
                ),
            )
            for entity, id_ in zip(self.entities, ids, strict=True)
        ]


def draft_marc(record: MarcRecord, settings: Settings) -> Draft:
    authority = read_authority(record)
    source = settings.source or authority.agency or DEFAULT_SOURCE
    entities = []
    if entity := authority.entity:
        links = tuple(replace(link, id=settings.prefixed(link.id)) for link in entity.links)
        entities.append(replace(entity, scheme=authority.agency or source, links=links))
    return Draft(
        id=settings.prefixed(authority.id),
        source=source,
        format="marc21",
        original=msgspec.json.encode(record).decode(),
        entities=tuple(entities),
        faults=authority.faults,
        number=authority.number or authority.id,
        cancels=authority.cancels,
    )


def draft_description(data: dict[str, Any], settings: Settings) -> Draft:
    described = parse_description(data)
    public = public_part(described, in_latin_script)
    identities = form_identities(public, settings.profile)
    return Draft(
        id=settings.prefixed(public.id),
        source=settings.source or DEFAULT_SOURCE,
        format="description",
        # Without the id, so that a row is the same row once its minted id has been written into it.
        original=json.dumps(
            {key: value for key, value in data.items() if key != "id"},
            ensure_ascii=False,
            sort_keys=True,
        ),
        entities=tuple(_entity(identity, public, settings) for identity in identities),
        faults=public.left_out,
        secret_names=described.secret_names,
        real=tuple(identity.heading.form.type == "real" for identity in identities),
    )


def _entity(identity: Identity, facts: Description, settings: Settings) -> Entity:
    """Until `Draft.with_ids`, an entity's id is the one that its form asks for, or ""."""
    profile = settings.profile
    names = {nomen_key(name, ""): name for name in map(_name_as_found, identity.forms)}
    return Entity(
        id=settings.prefixed(identity.heading.form.id) or "",
        kind=_kind(facts),
        scheme=profile.name,
        heading=_access_point(identity.heading, AUTHORIZED),
        name=identity.name,
        language=profile.language,
        variants=tuple(_access_point(variant, VARIANT) for variant in identity.variants),
        names=tuple(names.values()),
        facts=tuple(dict.fromkeys(_facts(facts, profile.language))),
        identifiers=facts.identifiers,
        links=tuple(dict.fromkeys(_link(related, settings) for related in facts.related)),
        steps=identity.heading.steps,
        review=identity.review,
    )


def _kind(facts: Description) -> Kind:
    return "fictional" if facts.role == "fictional" else cast(Kind, facts.kind)


def _name_as_found(form: Form) -> Nomen:
    return Nomen(
        form.name,
        form.type.replace("-", " ") + " name" * (form.type not in _NOUNS),
        language=form.language,
        script=script_of(form.name),
        reference=form.reference,
        context=form.field,
    )


def _access_point(point: AccessPoint, category: str) -> Nomen:
    return Nomen(
        point.text,
        category,
        language=point.form.language,
        script=script_of(point.text),
        conversion=point.conversion,
        derived_from=nomen_key(_name_as_found(point.form), ""),
        rules=tuple(dict.fromkeys(step.rule for step in point.steps)),
    )


def _facts(facts: Description, language: str) -> Iterator[Fact]:
    dates = (
        (("birth", facts.birth), ("death", facts.death), ("active", facts.active))
        if facts.kind == "person"
        else (("start", facts.start), ("end", facts.end), ("active", facts.active or facts.date))
    )
    plain = (
        *dates,
        ("country", facts.country),
        ("gender", facts.gender),
        ("language", facts.language),
        ("note", facts.note),
        *(("source", source) for source in facts.sources),
        *(("udc", number) for number in facts.udc),
    )
    yield from (Fact(name, value) for name, value in plain if value)
    for name, wording in (
        ("occupation", facts.occupation),
        ("category", facts.category),
        ("category", facts.title),
    ):
        for tag, text in sorted(wording.items()):
            yield Fact(name, text, primary_language(tag or language))


def _link(related: Related, settings: Settings) -> Link:
    relation, other = cast(Relation, related.relation), related.description
    if not other:
        return Link(relation, id=settings.prefixed(related.id))
    heading = form_identities(other, settings.profile)[0].heading.text
    return Link(relation, _kind(other), settings.prefixed(related.id), heading)
