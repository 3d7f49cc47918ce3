"""Types in the signatures of the API."""

from collections.abc import Callable
from os import PathLike

StrPath = str | PathLike[str]
Progress = Callable[[int, int], None]  # called with the work done and the work in all
