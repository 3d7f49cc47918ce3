"""A program that was written against a release keeps working.

`released_surface.txt` has a line for each thing that a release has promised. Lines may be added
and never taken out. Run as a module, this prints the lines of today's product.
"""

import dataclasses
import inspect
import re
import tempfile
from pathlib import Path

import click
import pytest

import lod_authority
import lod_authority.web
from lod_authority.cli import commands
from lod_authority.web.review.app import review_app

RELEASED = Path(__file__).with_name("released_surface.txt").read_text("utf-8").splitlines()


def arguments(name, function):
    parameters = inspect.signature(function).parameters.values()
    for position, each in enumerate(parameters):
        place = f" at {position}" if each.kind is each.POSITIONAL_OR_KEYWORD else ""
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind, "")
        yield f"{name} takes {stars}{each.name}{place}"
        if each.default is not each.empty:
            yield f"{name} has the default {each.name}={each.default!r}"
        elif not stars:
            yield f"{name} needs {each.name}"


def members(name, kind):
    if issubclass(kind, Exception):
        yield from (f"{name} is caught as {base.__name__}" for base in kind.__mro__[1:-2])
        return
    yield from arguments(name, kind)
    if issubclass(kind, tuple):  # callers may unpack it, so it cannot even grow
        yield f"{name} is a tuple of {len(kind._fields)}"
    fields = (
        [each.name for each in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    )
    for member in sorted({*fields, *vars(kind)}):
        if not member.startswith("_"):
            yield f"{name} has .{member}"


def python_names():
    for module in (lod_authority, lod_authority.web):
        for short in module.__all__:
            name, value = f"{module.__name__}.{short}", getattr(module, short)
            yield f"{name} exists"
            yield from (members if inspect.isclass(value) else arguments)(name, value)
    yield from (f"a result has the key {key}" for key in lod_authority.HeadingResult().as_json())


def flags():
    for name, command in commands.commands.items():
        yield f"command {name} exists"
        for position, each in enumerate(p for p in command.params if isinstance(p, click.Argument)):
            yield f"command {name} takes {'many' if each.nargs < 0 else 'one'} at {position}"
            yield from [f"command {name} needs an argument at {position}"] * each.required
        for each in (p for p in command.params if isinstance(p, click.Option)):
            for flag in (*each.opts, *each.secondary_opts):
                yield f"command {name} takes {flag}" + " VALUE" * (not each.is_flag)
                yield from [f"command {name} takes {flag} repeatedly"] * each.multiple
                for choice in getattr(each.type, "choices", ()):
                    yield f"command {name} takes {flag} {choice}"
            yield from [f"command {name} needs {each.opts[0]}"] * each.required


def routes(folder):
    (folder / "names.csv").write_text("name\nAna Kos\n")
    lod_authority.build(folder / "names.csv", folder / "store", sparql=False, dumps=False)
    review, _ = review_app(folder / "store", "tester", 8000)
    public = lod_authority.web.create_app(folder / "store")
    for server, app in (("serve", public), ("review", review)):
        for rule in app.url_map.iter_rules():
            path = re.sub("<.*?>", "{}", rule.rule)
            yield from (
                f"{server} answers {method} {path}"
                for method in sorted(rule.methods & {"GET", "POST"})
            )


def surface(folder):
    return list(dict.fromkeys([*python_names(), *flags(), *routes(folder)]))


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    return surface(tmp_path_factory.mktemp("surface"))


def test_nothing_that_was_released_is_gone(today):
    # What was needed may become optional.
    assert [line for line in RELEASED if line not in today and " needs " not in line] == []


def test_a_released_function_or_command_needs_nothing_new(today):
    needs = [line for line in today if " needs " in line and line not in RELEASED]
    assert [line for line in needs if f"{line.partition(' needs ')[0]} exists" in RELEASED] == []


def test_type_checkers_see_the_public_names():
    source = Path(lod_authority.__file__).read_text("utf-8")
    assert sorted(re.findall(r"\b(\w{2,}) as \1\b", source)) == lod_authority.__all__


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print(*surface(Path(scratch)), sep="\n")
