"""XML and the JSON that is made from it, as one kind of tree that is read without prefixes."""

import json
from codecs import BOM_UTF8
from collections.abc import Iterable
from typing import TypeAlias

from lxml import etree

from lod_authority.model.errors import RecordError
from lod_authority.model.text import UNWRITABLE

Element: TypeAlias = etree._Element

# Both services send UTF-8, whatever they declare.
_PARSER = etree.XMLParser(
    encoding="utf-8", resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
)
# Newer JSON does not mark attributes, so those that we read are named.
_ATTRIBUTES = frozenset(("about", "code", "differentiated", "dtype", "ind1", "tag"))
_TEXT = frozenset(("content", "#text", "value"))


def parse(body: bytes) -> Element:
    body = body.removeprefix(BOM_UTF8).lstrip()
    if body.startswith(b"<"):
        return _from_xml(body)
    root = etree.Element("json")
    try:
        # Numbers stay as they are written: an id does not survive as a float.
        _fill(root, json.loads(body, parse_int=str, parse_float=str))
    except (ValueError, RecursionError):
        raise RecordError("it is neither XML nor whole JSON") from None
    return root


def _from_xml(body: bytes) -> Element:
    try:
        root = etree.fromstring(body, _PARSER)
    except etree.XMLSyntaxError as error:
        raise RecordError(f"it is not well-formed XML ({error.msg})") from None
    if root.getroottree().docinfo.internalDTD is not None:
        raise RecordError("it has a DOCTYPE, which no record has")
    return root


def _fill(element: Element, value: object) -> None:
    if not isinstance(value, dict):
        element.text = _scalar(value)
        return
    for key, content in value.items():
        name = key.lstrip("@").rpartition(":")[2]
        if key in _TEXT:
            element.text = _scalar(content)
        elif name in _ATTRIBUTES:
            element.set(name, _scalar(content))
        elif name.isascii() and name.isidentifier():
            for member in content if isinstance(content, list) else [content]:
                _fill(etree.SubElement(element, name), member)


def _scalar(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return UNWRITABLE.sub("", value) if isinstance(value, str) else ""


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def children(element: Element, first: str, *path: str) -> list[Element]:
    found = list(element.iterchildren("{*}" + first))
    for name in path:
        found = [child for each in found for child in each.iterchildren("{*}" + name)]
    return found


def texts(element: Element, *path: str) -> list[str]:
    return [text for each in children(element, *path) if (text := (each.text or "").strip())]


def text_at(element: Element, *path: str) -> str:
    """The text that is reached through the first child of each name."""
    for name in path:
        child = next(element.iterchildren("{*}" + name), None)
        if child is None:
            return ""
        element = child
    return (element.text or "").strip()


def descendants(element: Element, name: str) -> Iterable[Element]:
    """Those of that name, the element itself included."""
    return element.iter("{*}" + name)


def attribute(element: Element, name: str) -> str:
    """An attribute in any namespace or none."""
    pairs = ((str(key).rpartition("}")[2], str(value)) for key, value in element.items())
    return next((value for key, value in pairs if key == name), "")
