"""The mnemonics in braces by which MarcEdit and MARCMaker spell MARC-8: `Kova{caron}c`."""

import re
import tomllib
from functools import cache
from html.entities import html5
from pathlib import Path

from lod_authority.formats.marc.syntax.charsets import from_marc8

_MNEMONIC = re.compile(r"\{([A-Za-z0-9+]{2,10})\}")
_CODE_POINT = re.compile(r"(?:U\+)?([0-9A-F]{4,6})")


def spelt_out(text: str) -> str:
    """Raises `UnicodeError` if the mnemonics do not add up to MARC-8."""
    if not any(_bytes_of(name) for name in _MNEMONIC.findall(text)):
        return text
    parts = _MNEMONIC.split(text)
    return from_marc8(
        b"".join(
            _bytes_of(part) or _referenced(f"{{{part}}}") if at % 2 else _referenced(part)
            for at, part in enumerate(parts)
        )
    )


def unknown_mnemonics(text: str) -> list[str]:
    return [f"{{{name}}}" for name in dict.fromkeys(_MNEMONIC.findall(text)) if not _bytes_of(name)]


def _bytes_of(name: str) -> bytes | None:
    if name in _table():
        return bytes([_table()[name]])
    if re.fullmatch("[0-9A-F]{2}", name):
        return bytes.fromhex(name)
    if code := _CODE_POINT.fullmatch(name):
        return f"&#x{code[1]};".encode()
    # Whole letters and punctuation have the names that they have in HTML: {eacute}, {Scaron}.
    return _referenced(html5.get(f"{name};", "")) or None


def _referenced(text: str) -> bytes:
    return "".join(c if c.isascii() else f"&#x{ord(c):04X};" for c in text).encode()


@cache
def _table() -> dict[str, int]:
    return tomllib.loads(Path(__file__).with_name("mnemonics.toml").read_text("utf-8"))
