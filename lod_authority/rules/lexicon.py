"""The word lists under `data/`, each read on first use, with what a local profile adds to them."""

import tomllib
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache, wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar, cast

P = ParamSpec("P")
T = TypeVar("T")
DATA = Path(__file__).with_name("data")
_REMEMBERED = 8192


class _Made(dict[Any, Any]):
    """What a function gives for each key that was asked for. It starts afresh when it is full."""

    def __init__(self, make: Callable[[Any], Any]) -> None:
        self.make = make

    def __missing__(self, key: Hashable) -> Any:
        if len(self) >= _REMEMBERED:
            self.clear()
        self[key] = made = self.make(key)
        return made


def _word_list(name: str) -> frozenset[str]:
    listed = table("words")[name]
    return frozenset(listed.split() if isinstance(listed, str) else listed)


class Additions:
    """A library's own entries, laid out like the files: `{"bodies": {"sl": {"office": …}}}`."""

    def __init__(self, lists: Mapping[str, Any]) -> None:
        self.lists = lists
        self.words: Mapping[str, frozenset[str]] = _Made(_word_list)
        self.made = _Made(_Made)  # for each `derived` function


NO_ADDITIONS = Additions({})
_in_force: ContextVar[Additions] = ContextVar("additions", default=NO_ADDITIONS)


def are_in_force(additions: Additions) -> bool:
    return additions is _in_force.get()


@contextmanager
def extended(additions: Additions) -> Iterator[None]:
    """Within this, every list has these additions."""
    token = _in_force.set(additions)
    try:
        yield
    finally:
        _in_force.reset(token)


def derived(function: Callable[P, T]) -> Callable[P, T]:
    """A cache for what is made from the lists, kept apart for each set of additions."""

    in_force, count = _in_force.get, function.__code__.co_argcount
    plain: Callable[..., T] = function
    make = plain if count == 1 else lambda arguments: plain(*arguments)
    # A lone argument needs no tuple as its key, and every word of a name comes by here often.
    lookup = (
        (lambda argument: in_force().made[make][argument])
        if count == 1
        else lambda *arguments: in_force().made[make][arguments]
    )
    return cast(Callable[P, T], wraps(function)(lookup))


@cache
def bundled(name: str) -> dict[str, Any]:
    """A TOML file, or a list of names by its sections. One that is not there is empty."""
    if (path := DATA / f"{name}.toml").exists():
        return tomllib.loads(path.read_text("utf-8"))
    sections: dict[str, str] = {}
    section, path = "all", DATA / f"{name}.txt"
    for line in path.read_text("utf-8").splitlines() if path.exists() else ():
        if line.startswith("["):
            section = line.strip("[] ")
        elif not line.startswith("#"):
            sections[section] = f"{sections.get(section, '')} {line}"
    return sections


@derived
def table(name: str) -> dict[str, Any]:
    added = _in_force.get().lists
    for part in name.split("/"):
        added = added.get(part, {})
    return cast("dict[str, Any]", _merged(bundled(name), added, name.startswith("bodies/")))


@derived
def languages(folder: str) -> tuple[str, ...]:
    """The languages that a folder has a list for."""
    files = (path.stem for path in (DATA / folder).iterdir() if path.suffix != ".md")
    return tuple(sorted({*files, *_in_force.get().lists.get(folder, ())}))


def words(name: str) -> frozenset[str]:
    """A list from `words.toml`, in lower case."""
    return _in_force.get().words[name]  # a shorter way than `derived`: every word comes by here


@lru_cache(_REMEMBERED)
def key(word: str) -> str:
    """The spelling under which the lists hold a word."""
    return word.lower().replace("’", "'")


def _merged(ours: Any, added: Any, commas: bool) -> Any:
    if isinstance(ours, dict):
        return ours | {name: _merged(ours.get(name), each, commas) for name, each in added.items()}
    if isinstance(ours, str):
        return f"{ours}{',' * commas} {added}"
    return ours + added if isinstance(ours, list) else added
