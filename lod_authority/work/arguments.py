"""The kinds of argument that the public functions share."""

from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path

StrPath = str | PathLike[str]
Progress = Callable[[int, int], None]  # called with the work done and the work in all


def paths_of(files: StrPath | Iterable[StrPath]) -> list[Path]:
    return [Path(files)] if isinstance(files, str | PathLike) else list(map(Path, files))
