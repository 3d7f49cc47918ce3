"""From a description in its JSON shape to the result that users see, with its alternatives."""

import dataclasses
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from lod_authority.formats.marc.unimarc.from_marc21 import as_entered
from lod_authority.headings.profiles import resolve_profile
from lod_authority.model.description import Description
from lod_authority.model.errors import RecordError
from lod_authority.model.heading import Alternative, HeadingResult, defer
from lod_authority.model.parse import parse_description
from lod_authority.model.text import capitalise
from lod_authority.rules.core import form_identities, heading_result
from lod_authority.rules.language.transliteration import in_latin_script
from lod_authority.rules.profile import DEFAULT_PROFILE, Profile, profile_names
from lod_authority.rules.trace import Trace
from lod_authority.rules.variants import result_with_variants
from lod_authority.secrecy.public_part import public_part
from lod_authority.work.arguments import StrPath

Facts = Mapping[str, object]
_MOST_ALTERNATIVES = 3
_MOST_TRIED = 8  # each costs as much as the heading did


def form_heading(
    description: str | Mapping[str, object], *, profile: StrPath = DEFAULT_PROFILE
) -> HeadingResult:
    """Form the heading for a name, or for a description in its JSON shape.

    Raises `RecordError` for a faulty description and `InputError` for an unknown profile.
    """
    return heading_under(resolve_profile(profile), description)


def profiles() -> tuple[str, ...]:
    """The names of the cataloguing codes that headings can be formed under."""
    return profile_names()


def heading_under(rules: Profile, description: str | Facts) -> HeadingResult:
    """Raises `RecordError` for a faulty description."""
    given = {"name": description} if isinstance(description, str) else description
    parsed, trace = parse_description(given), Trace(rules)
    public = public_part(parsed, in_latin_script)
    result = result_with_variants(heading_result(public, rules, trace), public, rules)
    later: dict[str, Callable[[], object]] = {}
    if result.marc_field:
        later["unimarc"] = partial(as_entered, result.marc_field, rules.country)
    if result.review and trace.alternatives:
        kept = _copied(given)  # the caller may change its own before it reads them
        later["alternatives"] = partial(
            _alternatives, kept, parsed, trace.alternatives, result.heading, rules
        )
    if parsed.left_out:
        notes = [f"{capitalise(note)}." for note in parsed.left_out]
        result = dataclasses.replace(result, review=(*result.review, *notes))
    defer(result, later)
    return result


def _copied(value: Any) -> Any:
    if isinstance(value, (list, tuple)):
        return list(map(_copied, value))
    nests = not isinstance(value, str) and isinstance(value, Mapping)
    return {key: _copied(each) for key, each in value.items()} if nests else value


def alternatives_under(rules: Profile, description: Facts) -> tuple[Alternative, ...]:
    """The other readings of a doubtful description, the likeliest first.

    `description | alternative.facts` gives the alternative's heading. A build does not form them.
    """
    return heading_under(rules, description).alternatives


def _alternatives(
    given: Facts, parsed: Description, offered: Iterable[Facts], heading: str | None, rules: Profile
) -> tuple[Alternative, ...]:
    distinct = {repr(facts): dict(facts) for facts in offered}
    found: dict[str, Alternative] = {}
    for facts in list(distinct.values())[:_MOST_TRIED]:
        other = _heading_with({**given, **facts}, parsed.secret_names, rules)
        if other and other != heading:
            found.setdefault(other, Alternative(other, facts))
        if len(found) == _MOST_ALTERNATIVES:
            break
    return tuple(found.values())


def _heading_with(given: Facts, secrets: tuple[str, ...], rules: Profile) -> str | None:
    """None where the facts give no heading, or would change which names are secret."""
    try:
        parsed = parse_description(given)
        if parsed.secret_names != secrets:
            return None
        return form_identities(public_part(parsed, in_latin_script), rules)[0].heading.text
    except RecordError:
        return None
