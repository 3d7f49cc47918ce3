"""The jobs that are one command each: linking, checking a file, and exporting."""

from flask import Blueprint, Response, render_template, request, send_file
from werkzeug.exceptions import BadRequest

from lod_authority.audit.findings import check as check_file
from lod_authority.curation.setting_up import profiles_on_offer
from lod_authority.linking.runs import link as link_store
from lod_authority.publish.exports import export as export_store
from lod_authority.store.reader import DEFAULT_BASE_URI
from lod_authority.web.desk.files import files, uploaded
from lod_authority.web.desk.imports import as_spreadsheet, in_plain_text
from lod_authority.web.desk.jobs import Job, jobs, started
from lod_authority.web.pages.language import N_, gettext
from lod_authority.web.review.sitting import store_folder
from lod_authority.web.stores import current_store, settings_of

blueprint = Blueprint("errands", __name__)
# By format: its name, the end of its file's name, and what it is for.
_EXPORTS = {
    "csv": ("CSV", "csv", N_("A table for a spreadsheet. Edit it, and import it again.")),
    "unimarc": ("UNIMARC", "unimarc.mrc", N_("ISO 2709, for a library system.")),
    "unimarcxml": ("UNIMARC XML", "unimarc.xml", N_("The same records as XML.")),
    "marc": ("MARC 21", "mrc", N_("ISO 2709, for a library system.")),
    "marcxml": ("MARCXML", "xml", N_("The same records as XML.")),
    "ttl": ("Turtle", "ttl", N_("Linked data that people can read too.")),
    "jsonld": ("JSON-LD", "jsonld", N_("Linked data for programs.")),
    "nt": ("N-Triples", "nt", N_("Linked data for programs.")),
    "quickstatements": ("QuickStatements", "txt", N_("For giving your links to Wikidata.")),
    "mixnmatch": ("Mix’n’match", "tsv", N_("For giving your links to Wikidata.")),
}


@blueprint.get("/link")
def link_form() -> str:
    return render_template("desk/link.html", given={"contact": settings_of().contact})


@blueprint.post("/link")
def link() -> Response:
    folder, given = store_folder(), {name: text.strip() for name, text in request.form.items()}
    source, address = given.get("source", ""), given.get("address") or None
    limit = request.form.get("limit", type=int)
    if given.get("limit") and (limit or 0) < 1:
        raise BadRequest("“limit” is a whole number of 1 or more.")
    if source == "service":
        source, address = address or "", None
    dry_run = "estimate" in given

    def work(job: Job) -> object:
        return link_store(
            folder,
            source=source,
            endpoint=address,
            contact=given.get("contact") or None,
            limit=limit,
            dry_run=dry_run,
            progress=job.progress,
        )

    return started(Job(N_("Looking for links"), "errands.linked", given=given), work)


@blueprint.get("/link/<int:number>")
def linked(number: int) -> str:
    job = jobs().get(number, "errands.linked")
    return render_template("desk/link.html", given=job.given, report=job.result)


@blueprint.get("/check")
def check_form() -> str:
    with current_store() as store:
        offered = [each for each in profiles_on_offer(store) if not each.definition]
    return render_template("desk/check.html", profiles=offered)


@blueprint.post("/check")
def check() -> Response:
    profile = request.form.get("profile", "")
    with current_store() as store:
        if profile not in (each.name for each in profiles_on_offer(store)):
            raise BadRequest(N_("There is no such scheme."))  # and it must not be taken for a path
    file = uploaded()
    job = Job(N_("Checking the headings"), "errands.checked", file)
    return started(job, lambda _: check_file(file.path, profile=profile))


@blueprint.get("/check/<int:number>")
def checked(number: int) -> str:
    return render_template("desk/findings.html", job=jobs().get(number, "errands.checked"))


@blueprint.get("/check/<int:number>.csv")
def all_findings(number: int) -> Response:
    rows = (
        (f.record, f.heading, f.suggestion, f"{f.source} {f.rule}", in_plain_text(f.message))
        for f in jobs().get(number, "errands.checked").result.findings
    )
    header = ("Record", N_("Heading"), N_("Suggestion"), "Cataloguing rule", "Note")
    return as_spreadsheet(list(map(gettext, header)), rows, "findings.csv")


@blueprint.get("/export")
@blueprint.get("/export/<int:number>")
def exports(number: int | None = None) -> str:
    with current_store() as store:
        is_local = store.base_uri() == DEFAULT_BASE_URI
    job = None if number is None else jobs().get(number, "errands.exports")
    return render_template("desk/export.html", formats=_EXPORTS, is_local=is_local, job=job)


@blueprint.post("/export")
def export() -> Response:
    if (format_ := request.form.get("format", "")) not in _EXPORTS:
        raise BadRequest(f"“format” is one of {', '.join(_EXPORTS)}.")
    folder, file = store_folder(), files().new(f"authorities.{_EXPORTS[format_][1]}")
    job = Job(N_("Exporting"), "errands.exports", file)
    return started(
        job, lambda job: export_store(folder, file.path, format=format_, progress=job.progress)
    )


@blueprint.get("/download/<key>")
def download(key: str) -> Response:
    file = files().get(key)
    return send_file(
        file.path, "application/octet-stream", as_attachment=True, download_name=file.name
    )
