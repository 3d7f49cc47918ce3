"""ISNI's records in its public schema, `isni-b`."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from lod_authority.linking.sources.documents import Element, children, text_at, texts
from lod_authority.linking.sources.sru import read_hits
from lod_authority.linking.sources.values import (
    Identifier,
    bare_name,
    clean,
    distinct,
    identifier,
    inverted,
    life_date,
    linked_identifier,
    trim,
)
from lod_authority.model.bearer import Bearer
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import read_identifier

# ISNI's codes for the sources that are known to be VIAF's too, and VIAF's codes for them.
_CODES = {"VIAF": "VIAF", "LCNACO": "LC", "BNF": "BNF", "NTA": "NTA"}
_YEAR = r"(?:(ca?\.? ?|approximately )?([0-9]{1,4}|[0-9]{2}[0-9.X][.X])(\?)?|\.+|\?)?"
_LIFE = re.compile(rf"{_YEAR} ?[-–] ?{_YEAR}\.?")


class Record(NamedTuple):
    bearer: Bearer
    merged: list[str]  # the numbers that now lead to it


def read_search(body: bytes | None) -> tuple[list[Record], int]:
    """The hits that have a number, and the number of all hits."""
    hits, total = read_hits(body)
    if not all(children(hit, "responseRecord") for hit in hits):
        raise RecordError("a hit holds no ISNI record")
    assigned = [each for hit in hits for each in children(hit, "responseRecord", "ISNIAssigned")]
    return list(map(read_record, assigned)), total - (len(hits) - len(assigned))


def read_record(assigned: Element) -> Record:
    number = read_identifier("isni", text_at(assigned, "isniUnformatted")[:40])
    persons = children(assigned, "ISNIMetadata", "identity", "personOrFiction")
    bodies = children(assigned, "ISNIMetadata", "identity", "organisation")
    if not (persons or bodies):
        raise RecordError(f"the record of {number} describes nobody")
    identity = (persons or bodies)[0]
    tag, form = ("personalName", _personal_name) if persons else ("organisationName", _body_name)
    main = children(identity, tag)
    names = distinct(_attested(main, form) + _attested(children(identity, f"{tag}Variant"), form))
    birth, death = _life(main) if persons else _existence(identity)
    dates = _commonest(clean(text_at(name, "marcDate")) for name in main)
    titles = texts(identity, "creativeActivity", "titleOfWork", "title")
    bearer = Bearer(
        id=number,
        names=names,
        group="person" if persons else "body",
        birth=birth,
        death=death,
        titles=distinct(clean(title.replace("@", "", 1)) for title in titles),
        identifiers=distinct([("isni", number), *_identifiers(assigned, main)]),
        label=", ".join(filter(None, (*names[:1], dates))),
    )
    return Record(bearer, ["".join(each.split()) for each in texts(assigned, "mergedISNI")])


def _attested(names: list[Element], form: Callable[[Element], str]) -> list[str]:
    """No name is marked as preferred, so that of the most sources comes first."""
    counts: Counter[str] = Counter()
    for name in names:
        counts[form(name)] += len(set(texts(name, "source")) - {"VIAF"}) or 1
    return [name for name, _ in counts.most_common()]


def _personal_name(name: Element) -> str:
    surname, forename = (bare_name(clean(text_at(name, tag))) for tag in ("surname", "forename"))
    return f"{inverted(surname, forename)} {trim(text_at(name, 'numeration'))}".strip()


def _body_name(name: Element) -> str:
    units = texts(name, "mainName") + texts(name, "subdivisionName")
    return ". ".join(trim(clean(unit.replace("@", "", 1))) for unit in units)


def _commonest(values: Iterable[str | None]) -> str | None:
    return next((value for value, _ in Counter(filter(None, values)).most_common(1)), None)


def _life(names: list[Element]) -> tuple[str | None, str | None]:
    dates = (text_at(name, "marcDate").strip("()") for name in names)
    spans = [match.groups("") for date in dates if (match := _LIFE.fullmatch(date))]
    return _commonest(_year(*s[:3]) for s in spans), _commonest(_year(*s[3:]) for s in spans)


def _year(about: str, year: str, doubt: str) -> str | None:
    return life_date(year, "~" if about else doubt)


def _existence(body: Element) -> tuple[str | None, str | None]:
    return life_date(text_at(body, "usageDateFrom")), life_date(text_at(body, "usageDateTo"))


def _identifiers(assigned: Element, names: list[Element]) -> Iterator[Identifier | None]:
    for source in children(assigned, "ISNIMetadata", "sources"):
        if code := _CODES.get(text_at(source, "codeOfSource")):
            yield identifier(code, text_at(source, "sourceIdentifier"))
    for name in names:
        match texts(name, "source"):
            case ["VIAF", library]:  # a name that came through VIAF has the library's id
                yield identifier(library, text_at(name, "subsourceIdentifier"))
    yield from map(linked_identifier, texts(assigned, "ISNIMetadata", "externalInformation", "URI"))
