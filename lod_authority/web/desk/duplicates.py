"""Likely duplicates, and comparing any two records in order to merge them."""

from flask import Blueprint, Response, render_template, request, url_for
from werkzeug.exceptions import BadRequest, Conflict

from lod_authority.curation.decisions import decide
from lod_authority.curation.duplicates import Likeness, likely_duplicates, unsettled
from lod_authority.curation.queues import Pair, fingerprint
from lod_authority.store.reader import Store
from lod_authority.web.desk.editing import named_record
from lod_authority.web.desk.jobs import Job, jobs, started
from lod_authority.web.negotiation import redirect_to
from lod_authority.web.pages.language import N_
from lod_authority.web.pages.record import profile_of
from lod_authority.web.review.routes import said_of
from lod_authority.web.review.sitting import STALE, Last, sitting, store_folder, writing
from lod_authority.web.stores import current_store

blueprint = Blueprint("duplicates", __name__)
_LIST = "duplicates.listed"
_SHOWN = 100


@blueprint.get("/duplicates")
def listed() -> str:
    with current_store() as store:
        pairs = unsettled(_found(), store)
        shown = [
            (each, *(profile_of(store.entity(id_), store) for id_ in each[:2]))
            for each in pairs[:_SHOWN]
        ]
    return render_template(
        "desk/duplicates.html",
        searched=bool(jobs().latest(_LIST)),
        count=len(pairs),
        pairs=shown,
        last=sitting().last,
    )


@blueprint.post("/duplicates")
def search() -> Response:
    folder = store_folder()
    job = Job(N_("Looking for duplicates"), _LIST)
    return started(job, lambda job: likely_duplicates(folder, job.progress))


@blueprint.get("/compare")
def compare() -> str:
    with current_store() as store:
        pair = _pair(store)
        ids = {pair.entity.id, pair.other.id}
        return render_template(
            "desk/compare.html",
            pair=pair,
            seen=fingerprint(pair),
            sides=[profile_of(each, store) for each in pair[:2]],
            likeness=next((each for each in _found() if set(each[:2]) == ids), None),
        )


@blueprint.post("/compare")
def decision() -> Response:
    if (verdict := request.form.get("verdict")) not in ("accept", "reject"):
        raise BadRequest("“verdict” is accept or reject.")
    last = Last(address=url_for(".listed"))
    with writing(last, "merge" if verdict == "accept" else "decision") as writer:
        if fingerprint(pair := _pair(writer.store)) != request.form.get("seen"):
            raise Conflict(STALE)
        last.said, last.heading = said_of(pair, verdict == "accept"), pair.entity.heading.text
        last.notes = decide(pair, verdict == "accept", sitting().judge, writer)
    if any(set(each[:2]) == {pair.entity.id, pair.other.id} for each in _found()):
        return redirect_to(url_for(".listed", done=1), 303)
    last.address = url_for("editing.show", record_id=pair.entity.id)
    return redirect_to(f"{last.address}?done=1", 303)


def _found() -> list[Likeness]:
    job = jobs().latest(_LIST)
    return job.result if job else []


def _pair(store: Store) -> Pair:
    ids = [named_record(request.args.get(side, ""), store) for side in ("kept", "other")]
    if ids[0] == ids[1]:
        raise BadRequest(N_("These are one record already."))
    return Pair(store.entity(ids[0]), store.entity(ids[1]), None)
