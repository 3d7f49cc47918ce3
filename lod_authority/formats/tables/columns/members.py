"""Cells that list names, titles or web addresses, with whatever separator came to hand."""

import ast
import html
import re

from lod_authority.formats.tables.columns.words import Reading, left_out
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import registry_of
from lod_authority.model.values import web_address

_BETWEEN_NAMES = re.compile(r"(?:[|;\n]| / )(?![^{]*\})")
_BETWEEN_ADDRESSES = re.compile(r"[|\n]|[;,]?\s+(?=https?://|www\.)|[;,](?=https?://)")
_BARE_HOST = re.compile(r"(?:[a-z0-9-]+\.)+(?:[a-z]{2}|com|org|net|edu|info|gov)(?:/\S*)?")
_PRINTED_LIST = re.compile(r"""\[(?:\]$|\{?'|"[^\\]*\]$)""")
_TAG = re.compile(r"</?(?:a|b|i|u|p|em|strong|span|div|su[bp])(?: [^<>]*)?>")
_ENTITY = re.compile(r"&(?:[a-zA-Z]{2,8}|#[0-9]{2,5}|#x[0-9a-fA-F]{2,4});")


def without_markup(cell: str) -> str:
    """A web system's export may have HTML in its names."""
    if cell.startswith(("[", "{")):
        return cell
    return _ENTITY.sub(lambda found: html.unescape(found[0]), _TAG.sub("", cell)).strip()


def without_list_notation(cell: str) -> str:
    """pandas writes a list as Python prints it: `['A. Kos', 'Anna Koss']`. Members get `|`."""
    if not _PRINTED_LIST.match(cell):
        return cell
    try:
        members = ast.literal_eval(cell)
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return cell
    texts = [_label(member) for member in members] if isinstance(members, list) else [None]
    return " | ".join(map(str, texts)) if all(isinstance(t, str) for t in texts) else cell


def _label(member: object) -> object:
    """Any further key, such as `secret`, would be lost."""
    if isinstance(member, dict) and len(keys := member.keys() - {"language", "lang"}) == 1:
        return member[keys.pop()] if keys <= {"label", "name", "value"} else None
    return member


def listed_names(cell: str) -> str:
    """In the notation of cells.py, where only `|` parts the members."""
    if cell.startswith("["):
        return cell
    return " | ".join(name for part in _BETWEEN_NAMES.split(cell) for name in _at_commas(part))


def _at_commas(text: str) -> list[str]:
    """A comma mostly inverts a name. It parts whole names if they are many, or share a word."""
    names = [part.split() for part in text.split(",")]
    if len(names) < 2 or re.search(r"[0-9{(]", text) or any(len(name) < 2 for name in names):
        return [text]
    are_capitalised = all(name[0][0].isupper() for name in names)
    are_whole = len(names) > 2 or not set(names[0]).isdisjoint(names[1])
    return list(map(" ".join, names)) if are_capitalised and are_whole else [text]


def read_titles(cell: str, is_one: bool) -> Reading:
    titles = [cell] if is_one else re.split(r"[|;\n]", cell)
    return Reading({"works": [" ".join(title.split()) for title in titles if title.strip()]})


def read_addresses(key: str, cell: str) -> list[Reading]:
    """`key` is `url` or `image`. The page of a registry's record is that record's number."""
    members = (member.strip() for member in _BETWEEN_ADDRESSES.split(cell))
    return [_address(key, member) for member in members if member]


def _address(key: str, text: str) -> Reading:
    try:
        address = web_address(f"http://{text}" if _BARE_HOST.fullmatch(text) else text)
    except RecordError:
        return left_out(key, text, "is not a web address that begins with http:// or https://")
    return Reading({(key == "url" and registry_of(address)) or key: [address]})
