"""The one place where secrets are taken out. Everything public is made from what is left."""

from collections.abc import Callable
from dataclasses import replace

from lod_authority.model.description import Description, Related, Wording
from lod_authority.model.errors import RecordError
from lod_authority.model.text import folded_words


def public_part(description: Description) -> Description:
    """The description without its secret forms and whatever would give them away."""
    secret = [form for form in description.forms if form.secret]
    related = tuple(filter(None, map(_public_relation, description.related)))
    if not secret:
        return replace(description, related=related) if description.related else description

    hidden = {tuple(sorted(folded_words(form.name))) for form in secret}
    forms = [
        form for form in description.forms if tuple(sorted(folded_words(form.name))) not in hidden
    ]
    if not forms:
        raise RecordError("every form of the name is secret, so no heading can be published")
    tells = _teller({word for name in hidden for word in name}, [form.name for form in forms])

    def safe(wording: Wording) -> Wording:
        return {language: text for language, text in wording.items() if not tells(text)}

    public = replace(
        description,
        forms=tuple(replace(form, title=safe(form.title)) for form in forms),
        note=None if tells(description.note or "") else description.note,
        sources=tuple(source for source in description.sources if not tells(source)),
        title=safe(description.title),
        occupation=safe(description.occupation),
        category=safe(description.category),
        related=tuple(
            link
            for link in related
            if not (link.description and any(tells(form.name) for form in link.description.forms))
        ),
        # An outside record may show the name that we hide.
        identifiers=(),
        real_name_withheld=any(form.type in ("real", "official", "original") for form in secret),
    )
    held_back = [
        f"“{key}” was held back from publication, since it may disclose a secret form"
        for key in ("note", "sources", "title", "occupation", "category", "related", "identifiers")
        if getattr(public, key) != getattr(description, key)
    ]
    return replace(public, left_out=(*description.left_out, *held_back))


def _public_relation(link: Related) -> Related | None:
    if not link.description:
        return link
    if all(form.secret for form in link.description.forms):
        return None
    return replace(link, description=public_part(link.description))


def _teller(secret_words: set[str], public_names: list[str]) -> Callable[[str], bool]:
    """A test for text that holds a secret word, in any grammatical case."""
    public_words = {word for name in public_names for word in folded_words(name)}
    stems = tuple(
        word[: max(3, len(word) - 2)] for word in secret_words - public_words if len(word) > 1
    )
    return lambda text: any(
        word.startswith(stems) and word not in public_words for word in folded_words(text)
    )
