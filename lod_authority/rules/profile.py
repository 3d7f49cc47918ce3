"""A profile: the declaration of one cataloguing code, read from `data/profiles/`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from lod_authority.model.errors import InputError
from lod_authority.rules import lexicon

DEFAULT_PROFILE = "si-znacka"


@dataclass(frozen=True, slots=True)
class Profile:
    name: str
    title: str
    source: str
    language: str
    country: str
    person: Mapping[str, Sequence[str]]  # for each stage, the shared rules in their order
    words: Mapping[str, str]
    cite: Mapping[str, str | Sequence[str]]
    sections: Mapping[str, str]

    def section(self, finding: str, home: bool) -> str:
        cited = self.cite[finding]
        return cited if isinstance(cited, str) else cited[0 if home else 1]


@cache
def profile_names() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in (lexicon.DATA / "profiles").glob("*.toml")))


@cache
def load_profile(name: str) -> Profile:
    if name not in profile_names():
        raise InputError(f"there is no profile “{name}”; choose from {', '.join(profile_names())}")
    return Profile(name=name, **lexicon.table(f"profiles/{name}"))
