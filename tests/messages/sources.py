"""Finds the messages that the source can make, by reading it.

Every string that reads like English counts, unless it is plainly no message, as a docstring or a
pattern is. A local name that holds words is followed, so that `f"it is {where}"` gives one whole
sentence for each value of `where`.
"""

import ast
import re
import tomllib
from itertools import product
from pathlib import Path

import lod_authority
from lod_authority.messages.catalogue import PARAMETER, catalogue
from lod_authority.messages.translation import translation

PACKAGE = Path(lod_authority.__file__).parent
MAKERS = (
    *("rules", "audit", "matcher", "headings", "formats", "model", "secrecy", "upkeep", "ingest"),
    *("linking/verdicts.py", "linking/inquiries.py", "lookup/file_matches.py", "curation"),
)
_OF_THE_DESK = ("formats", "ingest", "curation")  # it shows their refusals too
# The keys of data files whose values are messages.
_WORDED = {"matcher/data": ("says",), "rules/data": ("label", "doubt")}

HOLE = "{}"
# Common words that none of the other three languages has.
ENGLISH = re.compile(
    r"\b(the|is|are|was|were|has|have|of|and|or|not|it|its|as|for|with|from|that|under|name)\b"
)
_WORD = r"[A-Za-z']+"
_PROSE = re.compile(rf"(?:\b{_WORD}|\}}”?)[,;:]? [a-z]{{2,}}\b|\b[A-Za-z][a-z]+:? [“{{]")
_CODE = re.compile(
    r"\\|\(\?|\[[a-z0-9]-|\w\|\w|^<|\b(SELECT|INSERT|UPDATE|DELETE|CREATE|WHERE|JOIN)\b"
)
_NAMED = re.compile(r"\{[a-z_]+\}")  # as `str.format` fills it
_SEARCHES = {"split", "startswith", "endswith", "partition", "rpartition", "replace", "compile"}
_SEARCHES |= {"removeprefix", "removesuffix", "sub", "search", "match", "fullmatch", "strip"}


def untranslated():
    """Where each message is made that the catalogues lack, and its text."""
    known = {_NAMED.sub(HOLE, HOLE.join(message.pieces)) for message in catalogue().messages}
    known |= {word for words in catalogue().words.values() for word in words}
    others = Path(__file__).with_name("other_texts.txt").read_text(encoding="utf-8").splitlines()
    return [
        (where, text)
        for where, text in messages()
        if _NAMED.sub(HOLE, text) not in known
        and text.strip() not in others
        and not _is_composed(text)
    ]


def _is_composed(text):
    """Whether it is made of other messages, with none of its own words taken for a parameter."""
    said = translation(text.replace(HOLE, "0"), "sl")
    return said and not ENGLISH.search(said)


def messages():
    for maker in MAKERS:
        raised = "Error" if maker in _OF_THE_DESK else "RecordError"
        for path in sorted((PACKAGE / maker).rglob("*.py")) or [PACKAGE / maker]:
            for text, line in _messages_in(path, raised).items():
                yield f"{path.relative_to(PACKAGE).as_posix()}:{line}", text
    for folder, keys in _WORDED.items():
        for path in sorted((PACKAGE / folder).glob("*.toml")):
            for text in _values(tomllib.loads(path.read_text(encoding="utf-8")), keys):
                yield f"{folder}/{path.name}", PARAMETER.sub(HOLE, text)
    for path in sorted((PACKAGE / "rules/data/profiles").glob("*.toml")):
        profile = tomllib.loads(path.read_text(encoding="utf-8"))
        for text in profile["sections"].values():
            yield f"profiles/{path.name}", text


def _values(table, keys):
    for key, value in table.items() if isinstance(table, dict) else enumerate(table):
        if isinstance(value, dict | list):
            yield from _values(value, keys)
        elif key in keys and isinstance(value, str):
            yield value


def _messages_in(path, raised):
    """The messages of a module, with `{}` for each parameter, and the line of each."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    found, followed = [], set()
    _walk(tree, {}, found, followed, raised)
    return {
        text: node.lineno
        for node, texts in found
        if node not in followed
        for text in texts
        if _PROSE.search(text) and not _CODE.search(text)
    }


def _walk(node, names, found, followed, raised):
    if isinstance(node, ast.FunctionDef):
        names = _assigned(node)
    if _is_no_message(node, raised):
        return
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
        # It may be a part of one message, and a whole one here.
        values = filter(_is_text, names.get(node.id, ()))
        found += ((node, _texts(value, names, followed, [])) for value in values)
    if _is_text(node):
        holes = []
        found.append((node, _texts(node, names, followed, holes)))
        children = holes
    else:
        children = ast.iter_child_nodes(node)
    for child in children:
        _walk(child, names, found, followed, raised)


def _is_no_message(node, raised):
    match node:
        case ast.Expr(value=ast.Constant()) | ast.Compare() | ast.Assert():
            return True
        case ast.Call(func=ast.Attribute(attr=method)):
            return method in _SEARCHES
        case ast.Call(func=ast.Name(id=name)) if name.endswith("Error"):
            return not name.endswith(raised)
    return False


def _is_text(node):
    match node:
        case ast.Constant(value=str()) | ast.JoinedStr():
            return True
        case ast.BinOp(op=ast.Add() | ast.Mult()):
            return _is_text(node.left) or _is_text(node.right)
    return False


def _assigned(function):
    """What each local name is given. `None` stands for a value that cannot be followed."""
    names = {each.arg: [None] for each in ast.walk(function.args) if isinstance(each, ast.arg)}

    def give(target, value):
        if isinstance(value, ast.IfExp):
            give(target, value.body)
            give(target, value.orelse)
        elif isinstance(target, ast.Name):
            names.setdefault(target.id, []).append(value)
        elif isinstance(target, ast.Tuple):
            paired = isinstance(value, ast.Tuple) and len(value.elts) == len(target.elts)
            for at, each in enumerate(target.elts):
                give(each, value.elts[at] if paired else None)

    for node in ast.walk(function):
        if isinstance(node, ast.Assign):
            give(node.targets[0], node.value)
        elif isinstance(node, ast.NamedExpr | ast.AnnAssign):
            give(node.target, node.value)
        elif isinstance(node, ast.For | ast.comprehension | ast.AugAssign):
            give(node.target, None)
    return names


def _texts(node, names, followed, holes):
    def of(part, known=names):
        return _texts(part, known, followed, holes)

    match node:
        case ast.Constant(value=str(text)):
            return [text]
        case ast.JoinedStr(values=parts):
            return ["".join(each) for each in product(*map(of, parts))]
        case ast.BinOp(op=ast.Add()) if _is_text(node):
            return ["".join(each) for each in product(of(node.left), of(node.right))]
        case ast.BinOp(op=ast.Mult()) if _is_text(node.left):
            return ["", *of(node.left)]
        case ast.FormattedValue():
            return of(node.value)
        case ast.IfExp():
            return [*of(node.body), *of(node.orelse)]
        case ast.Name(id=name) if (values := names.get(name)) and all(map(_is_text, values)):
            others = {key: value for key, value in names.items() if key != name}
            texts = [text for value in values for text in _texts(value, others, followed, [])]
            if any(re.search("[a-z]{2}", text) for text in texts):
                followed.update(values)
                return texts
    holes.append(node)
    return [HOLE]
