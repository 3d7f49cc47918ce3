"""The bytes of a file, unpacked on the way if it is compressed with gzip."""

import gzip
import io
import math
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO, cast

from lod_authority.model.errors import InputError
from lod_authority.model.limits import ALWAYS_UNPACKED, MOST_EXPANSION

_GZIP = b"\x1f\x8b"
_HEAD = 4096


@contextmanager
def named_in(path: Path) -> Iterator[None]:
    """Whatever keeps the file from being read becomes an `InputError` that names it."""
    try:
        yield
    except (OSError, UnicodeError, InputError) as error:
        named = error if isinstance(error, InputError) else InputError()  # it keeps its class
        named.args = (f"{path}: {getattr(error, 'strerror', None) or error}",)
        raise named from None


def head_of(path: Path) -> bytes:
    if path.exists() and not path.is_file():
        raise InputError("is not a regular file")
    with path.open("rb") as raw:
        return unpacked(raw).read(_HEAD)


def unpacked(raw: BinaryIO) -> BinaryIO:
    """`raw` itself, or what it unpacks to. Whoever opened `raw` closes it."""
    if not raw.seekable():  # a pipe, whose size is not known
        raw = io.BufferedReader(cast(io.RawIOBase, raw))
        size, head = math.inf, raw.peek(len(_GZIP))
    else:
        size = raw.seek(0, io.SEEK_END)
        raw.seek(0)
        head = raw.read(len(_GZIP))
        raw.seek(0)
    if not head.startswith(_GZIP):
        return raw
    return io.BufferedReader(_Unpacking(raw, max(size * MOST_EXPANSION, ALWAYS_UNPACKED)), 1 << 16)


class _Unpacking(io.RawIOBase):
    def __init__(self, raw: BinaryIO, most: float) -> None:
        self._stream = gzip.GzipFile(fileobj=raw, mode="rb")
        self._most = most

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            count = self._stream.readinto(buffer)
        except EOFError:
            raise InputError("is compressed and cut off; fetch or copy it again") from None
        except (gzip.BadGzipFile, zlib.error) as error:
            raise InputError(f"is compressed and damaged ({error})") from None
        if self._stream.tell() > self._most:
            raise InputError(
                f"unpacks to more than {MOST_EXPANSION} times its size, which is the limit; "
                "if it is sound, unpack it first"
            )
        return count
