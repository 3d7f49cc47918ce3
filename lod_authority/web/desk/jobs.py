"""Long work, which runs in the background, one job at a time."""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from flask import Blueprint, Response, current_app, jsonify, render_template, url_for
from werkzeug.exceptions import Conflict, NotFound

from lod_authority.model.errors import LodAuthorityError
from lod_authority.web.desk.files import File
from lod_authority.web.negotiation import redirect_to
from lod_authority.web.pages.language import N_

blueprint = Blueprint("jobs", __name__)
_KEPT = 20  # jobs, with their reports
_QUICK = 0.5  # seconds; what ends within them is shown without a page of progress


class _StoppedError(Exception):
    pass


@dataclass(slots=True)
class Job:
    title: str
    page: str  # the endpoint that shows its result
    file: File | None = None
    given: dict[str, Any] = field(default_factory=dict)  # what that page needs besides
    number: int = 0
    percent: int | None = None
    result: Any = None
    error: str | None = None
    stopping: bool = False
    ended: threading.Event = field(default_factory=threading.Event)

    def progress(self, done: int, total: int) -> None:
        if self.stopping:
            raise _StoppedError
        self.percent = min(100 * done // total, 100) if total else None


class Jobs:
    def __init__(self) -> None:
        self._jobs: list[Job] = []
        self._lock = threading.Lock()

    def start(self, job: Job, work: Callable[[Job], object]) -> None:
        with self._lock:
            if self.running():
                raise Conflict(N_("Another job is still running. Wait for it, or stop it."))
            job.number = self._jobs[-1].number + 1 if self._jobs else 1
            self._jobs = [*self._jobs[-_KEPT:], job]
        # If the desk is stopped meanwhile, the store is as after any interrupted command.
        threading.Thread(target=_run, args=(job, work), daemon=True).start()

    def running(self) -> Job | None:
        return next((job for job in self._jobs[-1:] if not job.ended.is_set()), None)

    def get(self, number: int, page: str | None = None) -> Job:
        """With `page`, only a job whose result is for it."""
        for job in self._jobs:
            if job.number == number and (not page or (job.page == page and job.result is not None)):
                return job
        raise NotFound(N_("The desk no longer has this report."))

    def latest(self, page: str) -> Job | None:
        done = (job for job in reversed(self._jobs) if job.result is not None)
        return next((job for job in done if job.page == page), None)


def jobs() -> Jobs:
    found: Jobs = current_app.extensions["jobs"]
    return found


def started(job: Job, work: Callable[[Job], object]) -> Response:
    jobs().start(job, work)
    job.ended.wait(_QUICK)
    return redirect_to(url_for("jobs.watch", number=job.number), 303)


def _run(job: Job, work: Callable[[Job], object]) -> None:
    try:
        job.result = work(job)
    except _StoppedError:
        pass
    except LodAuthorityError as error:
        job.error = job.file.renamed_in(str(error)) if job.file else str(error)
    except Exception as error:  # or else the page would wait for ever
        logging.getLogger(__name__).exception("a job has failed")
        job.error = f"{type(error).__name__}: {error}"
    finally:
        job.ended.set()


@blueprint.app_context_processor
def _for_every_page() -> dict[str, Job | None]:
    return {"running": jobs().running()}


@blueprint.get("/job/<int:number>")
def watch(number: int) -> Response | str:
    job = jobs().get(number)
    if (ended := job.ended.is_set()) and job.result is not None:
        return redirect_to(url_for(job.page, number=number), 303)
    return render_template("desk/job.html", job=job, ended=ended)


@blueprint.get("/job/<int:number>/progress")
def progress(number: int) -> Response:
    job = jobs().get(number)
    return jsonify(percent=job.percent, ended=job.ended.is_set())


@blueprint.post("/job/<int:number>/stop")
def stop(number: int) -> Response:
    jobs().get(number).stopping = True
    return redirect_to(url_for(".watch", number=number), 303)
