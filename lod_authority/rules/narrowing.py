"""Choosing one of the forms of a name, by rules that each favour some of them."""

from collections.abc import Callable, Mapping, Sequence
from typing import Protocol, TypeVar

from lod_authority.rules.trace import Trace


class Named(Protocol):
    @property
    def text(self) -> str: ...


N = TypeVar("N", bound=Named)
B = TypeVar("B")


def narrow(
    names: list[N],
    order: Sequence[str],
    rules: Mapping[str, tuple[Callable[[list[N], B, Trace], list[N]], str]],
    bearer: B,
    trace: Trace,
) -> N:
    """Each rule comes with its reason. One that favours none, or all, decides nothing."""
    for rule in order:
        favour, reason = rules[rule]
        favoured = favour(names, bearer, trace)
        if 0 < len(favoured) < len(names):
            kept = {name.text for name in favoured}
            if passed_over := [name for name in names if name.text not in kept]:
                trace.cite(rule, f"{quoted(passed_over)} passed over: {reason}")
            names = favoured
            if len(names) == 1:
                return names[0]
    chosen = max(names, key=lambda name: len(name.text))
    if any(name.text != chosen.text for name in names):
        trace.cite("undecided", "no fact decides among the forms, so the fullest is taken")
        trace.doubt(f"No fact decides among {quoted(names)}; give “uses” or “reference”.")
    return chosen


def quoted(names: Sequence[Named]) -> str:
    return ", ".join({f"“{name.text}”": None for name in names})
