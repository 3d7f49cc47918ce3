"""The server's settings: one table, from which its file, variables and flags all follow."""

import os
import re
import tomllib
from collections.abc import Mapping
from dataclasses import Field, dataclass, field, fields
from difflib import get_close_matches
from pathlib import Path
from typing import Any, TypeVar

from lod_authority.model.errors import InputError
from lod_authority.model.text import UNWRITABLE, tidy

SETTINGS_FILE = "settings.toml"
VARIABLES = "LOD_AUTHORITY_"
LANGUAGES = {"en": "English", "sl": "Slovenščina", "hr": "Hrvatski", "cs": "Čeština"}
_Value = TypeVar("_Value")
_URL = (r"https?://[^\s<>\"{}|\\^`]+", "a URL")
ENDPOINT = (
    r"https?://(?:[\w-]+(?:\.[\w-]+)*\.?|\[[0-9a-fA-F:.]+\])(?::[0-9]{1,5})?(?:[/?][^\s<>\"#]*)?",
    "a URL with no user or password in it",
)
GRAPH = (r"[A-Za-z][A-Za-z0-9+.-]*:(?:[A-Za-z0-9_.~!$&()*+,;=:@/?#-]|%[0-9A-Fa-f]{2})+", "an IRI")
OUTSIDE_GRAPH = "urn:lod-authority:names"  # not under the base URI, so that it outlasts a change
_PATH = (r"(?:/[\w.~%!$&'()*+,;=:@-]+)*/?", "a path such as /names")
_LANGUAGE = ("|".join(LANGUAGES), f"one of {', '.join(LANGUAGES)}")
_ADDRESS = (r"[^\s@<>\"]+@[\w-]+(?:\.[\w-]+)+", "an e-mail address")


def _text(default: str, help: str, form: tuple[str, str] | None = None) -> str:
    return field(default=default, metadata={"help": help, "form": form})


def _number(default: _Value, help: str, least: float, most: float) -> _Value:
    return field(default=default, metadata={"help": help, "range": (least, most)})


@dataclass(frozen=True, slots=True)
class ServerSettings:
    host: str = _text("127.0.0.1", "The address to listen on.")
    port: int = _number(8000, "The port; 0 is any free one.", 0, 65535)
    workers: int = _number(0, "Server processes; 0 is one for each core, up to eight.", 0, 256)
    prefix: str = _text("", "The path that a proxy serves us under; else the base URI's.", _PATH)
    title: str = _text("Authority file", "The name of the dataset.")
    description: str = _text("", "A sentence or two about it.")
    publisher: str = _text("", "The name of who publishes it.")
    publisher_uri: str = _text("", "The publisher's URI or home page.", _URL)
    licence: str = _text("", "The URL of its licence.", _URL)
    contact: str = _text("", "An e-mail address for harvesters.", _ADDRESS)
    language: str = _text(
        "en", "Of the pages, for a browser that asks for none of ours.", _LANGUAGE
    )
    sparql_timeout: float = _number(10.0, "Seconds for a query.", 0.1, 86_400)
    sparql_memory: int = _number(1024, "Megabytes for a query's process.", 256, 1 << 20)
    sparql_rows: int = _number(100_000, "Rows or triples in a result.", 1, 1 << 40)
    sparql_size: int = _number(64, "Megabytes in a result.", 1, 1 << 20)
    sparql_length: int = _number(100_000, "Characters in a query.", 1, 1_000_000)
    sparql_workers: int = _number(2, "Queries at once in each server process.", 1, 64)
    sparql_endpoint: str = _text("", "An outside SPARQL server that answers instead.", ENDPOINT)
    sparql_graph: str = _text(OUTSIDE_GRAPH, "The graph that was pushed to it.", GRAPH)
    sparql_user: str = _text("", "A user there; the password is in LOD_AUTHORITY_SPARQL_PASSWORD.")


SETTINGS = {each.name: each for each in fields(ServerSettings)}


def read_settings(store: Path, file: Path | None, given: Mapping[str, Any]) -> ServerSettings:
    """A flag overrules a variable, and that the file: the one given, or else the store's."""
    file = file or Path(os.environ.get(f"{VARIABLES}CONFIG") or store / SETTINGS_FILE)
    found = {name: (value, f"{file}: {name}") for name, value in _in_file(file, store).items()}
    for name in SETTINGS:
        if (variable := VARIABLES + name.upper()) in os.environ:
            found[name] = os.environ[variable], variable
    found |= {name: (v, f"the setting {name}") for name, v in given.items() if v is not None}
    for name, (_, where) in found.items():
        if name not in SETTINGS:
            advice = "".join(f"; is it “{like}”?" for like in get_close_matches(name, SETTINGS, 1))
            raise InputError(f"{where} is not a setting that we know{advice}")
    return ServerSettings(**{name: _checked(SETTINGS[name], *each) for name, each in found.items()})


def _in_file(file: Path, store: Path) -> dict[str, Any]:
    if file == store / SETTINGS_FILE and not file.is_file():
        return {}
    try:
        table = tomllib.loads(file.read_text("utf-8-sig"))
    except OSError as error:
        raise InputError(f"{file} cannot be read: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{file} is not TOML in UTF-8: {error}") from None
    return {key.replace("-", "_").replace("license", "licence"): table[key] for key in table}


def _checked(setting: Field[Any], value: object, where: str) -> Any:
    if "range" in setting.metadata:
        least, most = setting.metadata["range"]
        kind = int if isinstance(setting.default, int) else float
        try:
            if least <= (number := kind(str(value))) <= most:
                return number
        except ValueError:
            pass
        whole = "whole " * (kind is int)
        raise InputError(f"{where} must be a {whole}number from {least} to {most}, not {value!r}")
    pattern, what = setting.metadata["form"] or (".*", "text")
    if not isinstance(value, str) or UNWRITABLE.search(value):
        raise InputError(f"{where} must be {what}, not {value!r}")
    if (text := tidy(value)) and not re.fullmatch(pattern, text):
        shown = re.sub(r"(?<=//)[^/]*@", "…@", value)  # it may hold a password
        raise InputError(f"{where} must be {what}, not {shown!r}")
    return text or setting.default
