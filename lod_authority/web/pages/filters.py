"""How templates show codes, dates, numbers and addresses, in the interface's language."""

import re
from datetime import date
from urllib.parse import quote, unquote, urlencode

from babel import Locale
from babel.dates import format_date
from babel.numbers import format_decimal
from flask import Flask, request
from markupsafe import Markup, escape

from lod_authority.formats.marc.unimarc.from_marc21 import as_entered, home_format
from lod_authority.messages.translation import translation
from lod_authority.model.identifiers import REGISTRIES, is_space
from lod_authority.rdf.nodes import identifier_iri, record_iri, slug
from lod_authority.web.pages.labels import LABELS
from lod_authority.web.pages.language import gettext, language

# It ends before the sentence's punctuation, and has a bracket only with its partner.
_URL = re.compile(r"(https?://(?:[.,;:\]]*+(?:[^\s<>\".,;:()\]]|\([^\s<>\"()]*+\)))++)")


def install(app: Flask) -> None:
    filters = (label, number, when, life, language_name, script_name, country_name, linked, address)
    more = (registry_name, as_written, slug, pages_around, message)
    app.jinja_env.filters |= {each.__name__: each for each in (*filters, *more)}
    app.jinja_env.filters["translated"] = gettext  # for what N_ has marked; the result is escaped
    app.jinja_env.filters["segment"] = lambda text: quote(text, safe="")
    app.jinja_env.globals |= {
        "labels": LABELS,
        "identifier_iri": identifier_iri,
        "at_page": at_page,
        "in_each_marc": in_each_marc,
        "as_entered": as_entered,
    }


def label(code: str, table: str) -> str:
    """A code that we have no word for, such as a cataloguer's own, stands as it is."""
    return gettext(LABELS[table][code]) if code in LABELS[table] else code


def message(text: object) -> Markup:
    """An explanation, a note or a piece of evidence. One with no translation is marked English."""
    said = translation(str(text), language())
    return (
        escape(said or "") if said or not text else Markup('<span lang="en">{}</span>').format(text)
    )


def in_each_marc(marc21: str, unimarc: str | None, country: str | None) -> list[tuple[str, str]]:
    """A heading's field after the name of each format. The country's own format comes first."""
    home = home_format(country)
    if home == "MARC 21":
        return [(home, marc21), *([("UNIMARC", unimarc)] if unimarc else [])]
    return [*([(home, unimarc)] if unimarc else []), ("MARC 21", marc21)]


def address(record_id: str) -> str:
    return record_iri(request.script_root, record_id)


def at_page(page: int) -> str:
    kept = [pair for pair in request.args.items(multi=True) if pair[0] != "page"]
    return f"?{urlencode([*kept, ('page', page)])}"


def number(value: float) -> str:
    return format_decimal(value, locale=locale())


def when(edtf: str) -> str:
    """A day in words, and a year before 1 AD as people count it. The rest of EDTF stays."""
    if day := re.match(r"([1-9][0-9]{3}-[0-9]{2}-[0-9]{2})(?:T|$)", edtf):
        try:
            return format_date(date.fromisoformat(day[1]), "long", locale())
        except ValueError:
            return edtf
    if "/" in edtf:
        return "–".join(when(end.strip(".")) for end in edtf.split("/"))
    if not (year := re.fullmatch(r"(-?[0-9]{4})([?~%]?)", edtf)):
        return edtf
    count = int(year[1])
    text = str(count) if count > 0 else gettext("%(year)s BC") % {"year": 1 - count}
    return (
        gettext("about %(year)s") % {"year": text} if year[2] == "~" else text + "?" * bool(year[2])
    )


def life(dates: tuple[str | None, str | None]) -> str:
    years = (when(re.sub(r"^(-?[0-9X]{4})(?:-[0-9X]{2})+", r"\1", each or "")) for each in dates)
    return "–".join(years) if any(dates) else ""


def language_name(tag: str) -> str:
    return str(locale().languages.get(tag.partition("-")[0], tag))


def script_name(code: str) -> str:
    """In English “Latin” alone would be taken for the language."""
    return gettext("%(name)s script") % {"name": locale().scripts.get(code, code)}


def country_name(code: str) -> str:
    return str(locale().territories.get(code, code)) if code.isalpha() else code


def registry_name(registry: str) -> str:
    if is_space(registry):
        return "URI"
    known = REGISTRIES.get(registry)
    return known.label.removesuffix(" id") if known else registry.upper()


def as_written(value: str, registry: str) -> str:
    """An ISNI is printed in fours, and an address with its letters in place of their escapes."""
    if registry == "isni":
        return " ".join(re.findall(".{1,4}", value))
    if registry != "uri":
        return value
    # Only letters, and none in the host: an escaped slash or a bidi mark could disguise a link.
    host = re.match("[^/]*(?://[^/]*)?", value)
    start = host.end() if host else 0
    return value[:start] + re.sub("(?:%[89A-Fa-f][0-9A-Fa-f])+", _letters, value[start:])


def _letters(escapes: re.Match[str]) -> str:
    return text if (text := unquote(escapes[0])).isalpha() else escapes[0]


def pages_around(current: int, last: int) -> list[int]:
    """The pages to offer: the ends, the neighbours, and steps of ten and a hundred."""
    steps = (current + sign * step for step in (0, 1, 2, 10, 100) for sign in (-1, 1))
    return sorted(page for page in {1, last, *steps} if 1 <= page <= last)


def linked(text: str) -> Markup:
    """Only a web address becomes a link."""
    link = Markup('<a href="{}" rel="nofollow">{}</a>')
    parts = enumerate(_URL.split(text))
    return Markup().join(
        link.format(identifier_iri("uri", p), as_written(p, "uri")) if at % 2 else escape(p)
        for at, p in parts
    )


def locale() -> Locale:
    return Locale(language())
