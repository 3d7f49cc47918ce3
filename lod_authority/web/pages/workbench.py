"""The heading workbench: one description under every profile. Nothing is stored."""

from typing import Any

from flask import Blueprint, Response, render_template, request
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge

from lod_authority.curation.setting_up import profiles_on_offer
from lod_authority.formats.jsonl import read_line
from lod_authority.formats.tables.cells import column_key, describe_row
from lod_authority.headings.results import heading_under
from lod_authority.model.description import KINDS
from lod_authority.model.errors import RecordError
from lod_authority.model.text import fold, tidy
from lod_authority.web.limits import check_shape
from lod_authority.web.negotiation import as_json, asked_for, represent
from lod_authority.web.pages.filters import locale
from lod_authority.web.stores import current_store

blueprint = Blueprint("workbench", __name__)
_LARGEST = 8000  # bytes
_MOST_MEMBERS = 100  # of a list, since the rules weigh each form against every other
_NOT_FACTS = ("lang", "format")
_EXAMPLES = (
    {"name": "Hugo von Hofmannsthal", "country": "AT", "birth": "1874", "death": "1929"},
    {"name": "Антон Павлович Чехов", "country": "RU", "language": "ru"},
    {"name": "Vladimír Vašek", "pseudonym": "Petr Bezruč", "country": "CZ"},
    {"name": "II. gimnazija Maribor", "kind": "body", "place": "Maribor", "country": "SI"},
)
_NO_COUNTRIES = ("EU", "EZ", "QO", "UN", "XA", "XB", "ZZ", "AC", "CP", "CQ", "DG", "EA", "IC", "TA")


@blueprint.route("/workbench", methods=["GET", "POST"])
def workbench() -> Response:
    if (
        max(request.content_length or 0, len(request.query_string), len(request.get_data()))
        > _LARGEST
    ):
        raise RequestEntityTooLarge(f"A description here has at most {_LARGEST} bytes.")
    as_page, results, error = asked_for(("json", "html")) == "html", [], None
    with current_store() as store:
        profiles = profiles_on_offer(store)
    try:
        if (description := given_description()) or not as_page:
            check_shape(description, _MOST_MEMBERS)
            results = [
                {
                    "profile": each.name,
                    "title": each.title,
                    **heading_under(each, description).as_json(),
                }
                for each in profiles
            ]
    except RecordError as fault:
        error = str(fault)
    if not as_page:
        if error:
            raise BadRequest(error)
        return as_json({"results": results})
    page = render_template(
        "workbench.html",
        results=results,
        homes={each.name: each.country for each in profiles},
        error=error,
        kinds=KINDS,
        examples=_EXAMPLES,
        countries=choices(locale().territories),
        tongues=choices(locale().languages),
    )
    response = represent(page, "html")
    response.status_code = 400 if error else response.status_code
    return response


def given_description() -> dict[str, Any]:
    """JSON as it stands; or parameters as the columns of a table, with a line for each member."""
    if request.is_json:
        return read_line(request.get_data().decode(errors="surrogateescape"))
    cells = []
    for name in request.values:
        lines = (
            tidy(line) for value in request.values.getlist(name) for line in value.splitlines()
        )
        if name not in _NOT_FACTS and (cell := " | ".join(filter(None, lines))):
            if not (key := column_key(name)):
                raise RecordError(f"“{name}” is no key of a description")
            cells.append((key, cell))
    return describe_row(cells)


def choices(names: Any) -> list[tuple[str, str]]:
    coded = ((c, name) for c, name in names.items() if len(c) == 2 and c not in _NO_COUNTRIES)
    return sorted(coded, key=lambda each: fold(each[1]))
