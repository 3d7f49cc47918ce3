"""Refusing updates, SERVICE and what would crash the parser. It runs in the worker."""

import re
import secrets
import string
import textwrap

import pyoxigraph as ox

from lod_authority.sparql.protocol import READ_ONLY, Job, QueryError

_DEEPEST = 100
# Strings, IRIs, comments and variables. This only words the refusals; the engine's parser decides.
_NOT_SYNTAX = re.compile(
    r"""(?P<quotes>"{3}|'{3})(?:\\.|[^\\])*?(?P=quotes)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
    r"""|<[^<>"{}|^`\s]*>|\\.|#[^\n\r]*|[?$]\w+""",
    re.DOTALL,
)
_UPDATE = re.compile(
    r"(?:\s|BASE|PREFIX\s*[^\s:]*:)*+(?:INSERT|DELETE|LOAD|CLEAR|CREATE|DROP|COPY|MOVE|ADD|WITH)",
    re.IGNORECASE,
)
_SERVICE = re.compile("service", re.IGNORECASE)
_ESCAPE = re.compile(r"(\\\\)|\\(?:u00|U000000)(4[1-9a-fA-F]|5[0-9aA]|6[1-9a-fA-F]|7[0-9aA])")


def check(job: Job) -> None:
    # SPARQL lets an escape stand for a letter of a keyword too.
    query = _ESCAPE.sub(lambda found: found[1] or chr(int(found[2], 16)), job.query)
    syntax = _NOT_SYNTAX.sub(" ", query)
    if _UPDATE.match(syntax):
        raise QueryError("update", READ_ONLY)
    depth = 0
    for bracket in re.findall(r"[][(){}]", syntax):
        depth += 1 if bracket in "[({" else -1
        if depth > _DEEPEST:
            raise QueryError("nesting", f"The query is nested more than {_DEEPEST} deep.")
    if _SERVICE.search(query):
        _check_for_service(query, syntax, job)


def _check_for_service(query: str, syntax: str, job: Job) -> None:
    """With another word for each “service”, a query still parses unless one was the keyword.

    The word is new to the query, so that two different prefixes cannot become one.
    """
    other = "service"
    while other in query.lower():
        other = "".join(secrets.choice(string.ascii_lowercase) for _ in other)

    def disarmed(found: re.Match[str]) -> str:
        return "".join(
            b.upper() if a.isupper() else b for a, b in zip(found[0], other, strict=True)
        )

    try:
        ox.Store().query(_SERVICE.sub(disarmed, query), base_iri=job.base, prefixes=job.prefixes)
    except SyntaxError as error:
        if re.search(r"service(?:[^\s{}]*|\s+(?:silent)?\s*[^\s{}]*)\s*\{", syntax, re.IGNORECASE):
            message = "SERVICE is refused: this endpoint answers from its own data alone."
            raise QueryError("service", message) from None
        raise syntax_error(error, job) from None


def syntax_error(error: SyntaxError, job: Job) -> QueryError:
    """The engine lists every token that it would have taken, down to ranges of characters."""
    syntax = _NOT_SYNTAX.sub(" ", job.query)
    declared = {"_", *job.prefixes, *re.findall(r"(?i)PREFIX\s*([^\s:]*):", syntax)}
    used = re.findall(r"(?<![\w:.%-])([^\W\d][\w-]*|):", syntax)
    unknown = [name for name in used if name not in declared]
    if unknown and "Prefix not found" in str(error):
        return QueryError("syntax", f"The prefix “{unknown[0][:50]}:” is not declared.")
    said = re.sub(r"error at (\d+):(\d+)", r"at line \1, column \2", str(error))
    said = textwrap.shorten(re.split(r",? \[", said)[0], 200, placeholder=" …")
    said = re.sub(": expected( one of)?$", "", said)
    return QueryError("syntax", f"The query is not SPARQL 1.1: {said}")
