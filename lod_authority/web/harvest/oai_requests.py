"""The arguments of an OAI-PMH request, and the place in a list that a resumption token holds."""

import re
from datetime import datetime
from typing import NamedTuple

from werkzeug.datastructures import MultiDict

from lod_authority.model.entity import KINDS
from lod_authority.store.reader import Store
from lod_authority.web.harvest.oai_formats import FORMATS

_LIST = ({"metadataPrefix"}, {"from", "until", "set", "resumptionToken"})
# For each verb, its required and its optional arguments.
_VERBS: dict[str, tuple[set[str], set[str]]] = {
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), {"resumptionToken"}),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LIST,
    "ListRecords": _LIST,
}
_NAME = r"[A-Za-z0-9_.!~*'()-]+"
_DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}(?:T[0-9]{2}:[0-9]{2}:[0-9]{2}Z)?"
# An answer repeats the identifier, where the protocol's schema takes only a URI reference.
_TEXT = r"(?:[^%#\[\]]|%[0-9A-Fa-f]{2})*"
_HOST = r"//(?:[^/?#@%\[\]]*@)?(?:[^/?#:@%\[\]]*|\[[0-9A-Fa-f:.]+\])(?::[0-9]{1,5})?(?=[/?#]|$)"
_URI = rf"(?=.)(?:[A-Za-z][A-Za-z0-9+.-]*:|(?![^/?#]*:))(?:{_HOST}|(?!//)){_TEXT}(?:#{_TEXT})?"
_FORMS = {
    "identifier": _URI,
    "metadataPrefix": _NAME,
    "set": f"{_NAME}(?::{_NAME})*",
    "from": _DATE,
    "until": _DATE,
}
_NO_END = 10**18 - 1  # so that a record that changes during a harvest comes again at its end


class OaiError(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class Place(NamedTuple):
    """What is left of a list: the records whose last change lies between two positions."""

    prefix: str
    kind: str
    after: int
    last: int
    cursor: int
    size: int

    @property
    def token(self) -> str:
        return ".".join(map(str, self))


def arguments_of(values: MultiDict[str, str]) -> dict[str, str]:
    if len(verbs := values.getlist("verb")) != 1 or verbs[0] not in _VERBS:
        raise OaiError("badVerb", f"Give one verb of {', '.join(_VERBS)}.")
    required, optional = _VERBS[verbs[0]]
    given = set(values) - {"verb"}
    if "resumptionToken" in given & optional:
        required, optional = {"resumptionToken"}, set()
    if not required <= given <= required | optional:
        needs, takes = (", ".join(sorted(each)) or "nothing" for each in (required, optional))
        raise OaiError("badArgument", f"This request needs {needs}; beside that it takes {takes}.")
    for name in given:
        value, *repeats = values.getlist(name)
        if repeats or not (value.isprintable() and re.fullmatch(_FORMS.get(name, ".+"), value)):
            raise OaiError("badArgument", f"The argument {name} is repeated or ill-formed.")
    _check_dates([values[name] for name in ("from", "until") if name in given])
    return values.to_dict()


def checked_prefix(prefix: str) -> str:
    if prefix not in FORMATS:
        raise OaiError("cannotDisseminateFormat", f"The formats are {', '.join(FORMATS)}.")
    return prefix


def place_of(arguments: dict[str, str], store: Store) -> Place:
    if token := arguments.get("resumptionToken"):
        parts = re.fullmatch(
            rf"({'|'.join(FORMATS)})\.({'|'.join(KINDS)}|)" + r"\.([0-9]{1,18})" * 4, token
        )
        if not parts or int(parts[3]) > store.changes.position():
            raise OaiError("badResumptionToken", "This is not a token of ours.")
        return Place(parts[1], parts[2], *map(int, parts.groups()[2:]))
    prefix, kind = checked_prefix(arguments["metadataPrefix"]), arguments.get("set", "")
    # Times have fractions of a second, which sort after nothing and before a tilde.
    after = store.changes.position_before(arguments.get("from", "").removesuffix("Z"))
    until = arguments.get("until", "").removesuffix("Z")
    last = store.changes.position_before(f"{until}~") if until else _NO_END
    return Place(
        prefix, kind, after, last, 0, store.listing.count_headers(after, last, kind or None)
    )


def _check_dates(dates: list[str]) -> None:
    try:
        for date in dates:
            datetime.fromisoformat(date)
    except ValueError:
        raise OaiError("badArgument", "A date is not in the calendar.") from None
    if dates and (len(dates[0]) != len(dates[-1]) or dates[0] > dates[-1]):
        raise OaiError("badArgument", "“until” must be as precise as “from”, and not before it.")
