"""The queues, the decisions on them, and headings that are set by hand."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from flask import Blueprint, Response, current_app, render_template, request, url_for
from werkzeug.exceptions import BadRequest, Conflict, NotFound, ServiceUnavailable

from lod_authority.curation.decisions import decide, deciding, set_heading
from lod_authority.curation.queues import QUEUES, Item, Pair, Queue, fingerprint
from lod_authority.curation.undoing import undo as take_back
from lod_authority.model.errors import InputError, RecordError
from lod_authority.store.database import BusyError
from lod_authority.store.writer import Writer
from lod_authority.web.negotiation import redirect_to
from lod_authority.web.pages.language import N_
from lod_authority.web.pages.record import profile_of
from lod_authority.web.stores import current_store

blueprint = Blueprint("review", __name__, url_prefix="/review")
_STALE = N_("The store has changed since this page was shown, so nothing was done. Look again.")


@dataclass(slots=True)
class Last:
    """The last decision, which can be undone until anything else changes."""

    said: str
    heading: str
    operation: int  # its number in the log
    address: str


@dataclass(slots=True)
class Sitting:
    judge: str
    last: Last | None = None
    lock: threading.Lock = field(default_factory=threading.Lock)


@blueprint.get("")
def queue() -> str:
    with current_store() as store:
        queues = {name: read(store) for name, read in QUEUES.items()}
        name = _queue_name() or next((name for name in QUEUES if queues[name]), "headings")
        at = min(_place(), len(queues[name]) - 1)
        item = _item(queues[name], at)
        entities = [] if not item else item[:2] if isinstance(item, Pair) else [item.entity]
        return render_template(
            "review/queue.html",
            counts={each: len(items) for each, items in queues.items()},
            name=name,
            at=at,
            item=item,
            seen=item and fingerprint(item),
            sides=[profile_of(each, store) for each in entities],
            last=_sitting().last,
        )


@blueprint.post("")
def decision() -> Response:
    if (verdict := request.form.get("verdict")) not in ("accept", "reject"):
        raise BadRequest("“verdict” is accept or reject.")
    name = _queue_name() or "headings"
    with _writing() as writer:
        item = _item(QUEUES[name](writer.store), _place())
        if not item or fingerprint(item) != request.form.get("seen"):
            raise Conflict(_STALE)
        accepted = verdict == "accept"
        said = N_("Accepted") if accepted else N_("Rejected")
        if isinstance(item, Pair):
            said = N_("Merged") if accepted else N_("Kept apart")
        operation = writer.store.journal.next_number()
        decide(item, accepted, _sitting().judge, writer)
    return _done(
        said, item.entity.heading.text, operation, url_for(".queue", queue=name, at=_place())
    )


@blueprint.route("/heading/<path:record_id>", methods=["GET", "POST"])
def heading(record_id: str) -> Response | tuple[str, int]:
    error, text = None, request.form.get("heading", "") * ("clear" not in request.form)
    back = url_for(".queue", queue=_queue_name(), at=_place()) if _queue_name() else None
    if request.method == "POST":
        try:
            with _writing() as writer:
                schemes = request.form.getlist("scheme")
                operation = writer.store.journal.next_number()
                set_heading(record_id, schemes, text, _sitting().judge, writer)
            said = N_("Set by hand") if text.strip() else N_("Left to the rules")
            return _done(said, text, operation, back or url_for(".heading", record_id=record_id))
        except RecordError as fault:
            error = str(fault)
    with current_store() as store:
        if not store.is_live(record_id):
            raise NotFound(N_("No record has this identifier."))
        page = render_template(
            "review/heading.html",
            **profile_of(store.entity(record_id), store),
            imported=bool(store.original(record_id)),
            error=error,
            back=back,
            last=None if error else _sitting().last,
        )
    return page, 400 if error else 200


@blueprint.post("/undo")
def undo() -> Response:
    if not (last := _sitting().last):
        raise Conflict(_STALE)
    with _alone() as folder:
        try:
            take_back(folder, only=last.operation, dumps=False)
        except InputError:
            raise Conflict(_STALE) from None
    _sitting().last = None
    return redirect_to(last.address, 303)


def _done(said: str, heading: str, operation: int, address: str) -> Response:
    with current_store() as store:
        logged = any(each.number == operation for each in store.journal.operations(1))
    _sitting().last = Last(said, heading, operation, address) if logged else None
    return redirect_to(address, 303)


@contextmanager
def _writing() -> Iterator[Writer]:
    with _alone() as folder, deciding(folder) as writer:
        yield writer


@contextmanager
def _alone() -> Iterator[Path]:
    """The store's folder, for one request at a time."""
    try:
        with _sitting().lock:
            yield current_app.extensions["stores"].folder
    except BusyError:
        raise ServiceUnavailable(
            N_("A build is writing to the store, so nothing was done.")
        ) from None
    except InputError as error:
        raise BadRequest(str(error)) from None


def _item(items: Queue, at: int) -> Item | None:
    item = items[at]() if 0 <= at < len(items) else None
    if isinstance(item, Pair) and request.args.get("swap"):
        return item._replace(entity=item.other, other=item.entity)
    return item


def _queue_name() -> str | None:
    if (name := request.args.get("queue")) and name not in QUEUES:
        raise NotFound(N_("There is no such queue."))
    return name


def _place() -> int:
    return max(request.args.get("at", 0, type=int), 0)


def _sitting() -> Sitting:
    sitting: Sitting = current_app.extensions["sitting"]
    return sitting
