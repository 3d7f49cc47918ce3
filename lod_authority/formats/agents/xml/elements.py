"""The names and the text of XML elements, without what is private."""

from collections.abc import Callable

from lxml import etree

from lod_authority.model.text import tidy

Element = etree._Element
XML = "{http://www.w3.org/XML/1998/namespace}"
XML_ID = (
    "xml-id"  # xml:id is renamed, since the parser refuses the many ids that begin with a digit
)
WITHHELD = "withheld"  # the name that a private element has once it is emptied
_LINES = ("addrLine", "addressLine", "contactLine", "street", "email", "address")
_BLOCKS = {"p", "item", "lb", "chronItem", "event", "date", "head", "abstract", "label", "desc"}


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def attribute(element: Element, *names: str) -> str:
    """By local name, since some files leave out the namespace of XLink."""
    if not element.attrib:
        return ""
    values = {str(key).rpartition("}")[2]: str(value) for key, value in element.attrib.items()}
    return next((values[name].strip() for name in names if values.get(name)), "")


def text_of(element: Element | None, keeps: Callable[[Element], bool] | None = None) -> str:
    """The text in one line, without the elements within it that `keeps` refuses."""
    if element is None or not (element.text or len(element)):
        return ""
    return tidy(_text(element, keeps) if len(element) else element.text or "")


def _text(element: Element, keeps: Callable[[Element], bool] | None) -> str:
    text = element.text or ""
    for child in element:
        inner = _text(child, keeps) if not keeps or keeps(child) else ""
        # Elements that touch are separate words, unless they mark up a part of a word.
        is_apart = name_of(child) in _BLOCKS and not (child.tail or "").strip()
        text += (f" {inner} " if is_apart or name_of(child) == "lb" else inner) + (child.tail or "")
    return text


def withhold(record: Element, private: Callable[[Element], bool]) -> tuple[list[str], list[str]]:
    """Empty the private elements. Gives their texts, and their names for the report."""
    texts, names = [], []
    for element in [each for each in record.iterdescendants() if private(each)]:
        lines = [each for each in element.iter() if name_of(each) in _LINES]
        texts += [text for each in lines if len(text := text_of(each)) > 7 and _is_exact(text)]
        names.append(f"{name_of(element)} [private]")
        tail = element.tail
        element.clear()
        element.tail, element.tag = tail, WITHHELD
    return texts, names


def _is_exact(line: str) -> bool:
    """A line without a number is most often a town, which the record may well name."""
    return any(map(str.isdigit, line))
