"""Choosing one of the forms of a name, by rules that each favour some of them."""

from collections.abc import Callable, Mapping, Sequence
from typing import Protocol, TypeVar

from lod_authority.rules.trace import Trace


class Named(Protocol):
    @property
    def text(self) -> str: ...


N = TypeVar("N", bound=Named)


def narrow(
    names: list[N], rules: Mapping[str, tuple[Callable[[list[N]], list[N]], str]], trace: Trace
) -> N:
    """Each rule comes with its reason. One that favours none, or all, decides nothing."""
    for rule, (favour, reason) in rules.items():
        if len(names) == 1:
            break
        favoured = favour(names)
        if 0 < len(favoured) < len(names):
            kept = {name.text for name in favoured}
            if passed_over := [name for name in names if name.text not in kept]:
                trace.cite(rule, f"{quoted(passed_over)} passed over: {reason}")
            names = favoured
    chosen = max(names, key=lambda name: len(name.text))
    if any(name.text != chosen.text for name in names):
        trace.cite("undecided", "no fact decides among the forms, so the fullest is taken")
        trace.doubt(f"No fact decides among {quoted(names)}; give “uses” or “reference”.")
    return chosen


def quoted(names: Sequence[Named]) -> str:
    return ", ".join(dict.fromkeys(f"“{name.text}”" for name in names))
