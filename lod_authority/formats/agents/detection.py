"""Telling TEI, EAC-CPF and the syntaxes of RDF from the beginning of a file."""

import re
from collections.abc import Iterator
from typing import BinaryIO

from lod_authority.formats.item import Piece

HEAD = 1 << 17  # bytes: a licence or the wrapping of a protocol may stand before the first record
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_ELEMENTS = re.compile(
    r"<(?:[\w.-]+:)?(?:(?P<marc>leader|controlfield|datafield|oai_marc)"
    r"|(?P<tei>TEI(?:\.2)?|teiCorpus|listPerson|listOrg|persName|orgName)"
    r"|(?P<eac>eac-cpf|eac|cpfDescription))[\s>]"
)
_RDFXML = re.compile(r"<(?:[\w.-]+:)?RDF[\s>]|<[^<>]*\srdf:about\s*=")
_TURTLE = re.compile(
    r"(?:\s*+#[^\n]*+)*+\s*(?:(?i:@?prefix\s+\S*:\s*<|@?base\s+<)"
    r"|(?:<(?:\w+://|urn:|#)[^\s<>]*>|_:\S+)\s+(?:<|a\s))"
)
_JSONLD = re.compile(r'\s*[\[{].*?"@(?:context|graph|id|type)"\s*:', re.DOTALL)
FORMATS = ("tei", "eac", "rdfxml", "turtle", "jsonld")


def agent_format(head: str) -> str | None:
    if _TURTLE.match(head):
        return "turtle"
    if _JSONLD.match(head[:4096]):
        return "jsonld"
    if not head.lstrip().startswith("<"):
        return None
    head = _COMMENT.sub("", head)
    if found := _ELEMENTS.search(head):
        return found.lastgroup if found.lastgroup in FORMATS else None
    return "rdfxml" if _RDFXML.search(head) else None


def read_agents(syntax: str, raw: BinaryIO, encoding: str) -> Iterator[Piece]:
    """The readers are imported here, so that a table or a MARC file does not wait for them."""
    if syntax == "tei":
        from lod_authority.formats.agents.xml.tei import read_tei

        yield from read_tei(raw, encoding)
    elif syntax == "eac":
        from lod_authority.formats.agents.xml.eac import read_eac

        yield from read_eac(raw, encoding)
    else:
        from lod_authority.formats.agents.rdf.records import read_rdf

        yield from read_rdf(syntax, raw, encoding)
