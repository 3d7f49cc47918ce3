"""The language of the interface, through gettext. The data keeps its own."""

import io
from functools import cache
from gettext import GNUTranslations, NullTranslations
from pathlib import Path
from urllib.parse import urlencode

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from flask import Flask, Response, g, request

from lod_authority.web.stores import settings_of
from lod_authority.work.settings import LANGUAGES

CATALOGUES = Path(__file__).parent.parent / "translations"
_COOKIE = "language"
_YEAR = 365 * 86_400


def install(app: Flask) -> None:
    app.jinja_env.add_extension("jinja2.ext.i18n")
    app.jinja_env.policies["ext.i18n.trimmed"] = True
    app.jinja_env.install_gettext_callables(gettext, ngettext, newstyle=True)  # type: ignore[attr-defined]
    app.jinja_env.globals |= {"language": language, "languages": LANGUAGES, "in_language": _address}
    app.after_request(_remembered)


def language() -> str:
    """By `lang`, or as it was last chosen, or by the browser, or else by the owner."""
    if "language" not in g:
        accepted = (tag.partition("-")[0].lower() for tag, q in request.accept_languages if q)
        wishes = (request.args.get("lang"), request.cookies.get(_COOKIE), *accepted)
        g.language = next((each for each in wishes if each in LANGUAGES), settings_of().language)
    return str(g.language)


def gettext(message: str) -> str:
    return _translations(language()).gettext(message)


def ngettext(singular: str, plural: str, count: int) -> str:
    return _translations(language()).ngettext(singular, plural, count)


def N_(message: str) -> str:
    """Marks a message for the catalogues. It is translated where it is shown."""
    return message


@cache
def _translations(tag: str) -> NullTranslations:
    """Compiled here, so that neither a checkout nor a wheel needs a step for it."""
    if tag == "en":
        return NullTranslations()
    compiled = io.BytesIO()
    with (CATALOGUES / f"{tag}.po").open("rb") as source:
        write_mo(compiled, read_po(source))
    return GNUTranslations(io.BytesIO(compiled.getvalue()))


def _address(tag: str) -> str:
    kept = [pair for pair in request.args.items(multi=True) if pair[0] != "lang"]
    return f"?{urlencode([*kept, ('lang', tag)])}"


def _remembered(response: Response) -> Response:
    if "language" in g:
        response.vary.update(("Accept-Language", "Cookie"))
        response.headers["Content-Language"] = g.language
        if request.args.get("lang") == g.language:
            response.set_cookie(_COOKIE, g.language, _YEAR, httponly=True, samesite="Lax")
    return response
