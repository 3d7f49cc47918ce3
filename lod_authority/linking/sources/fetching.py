"""Asking a service politely: at a pace, once for each question, and not while it says to wait."""

import hashlib
import math
import re
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Self, TypeVar
from urllib.parse import urlencode, urlsplit

from lod_authority.linking.sources import limits
from lod_authority.linking.sources.cache import Cache
from lod_authority.model.errors import InputError, LodAuthorityError, RecordError
from lod_authority.transport import (
    Answer,
    Form,
    TryAgain,
    exchange,
    host_of,
    redirect_target,
    user_agent,
)

__all__ = ["Fetcher", "Paused", "TryAgain", "checked_endpoint"]

_T = TypeVar("_T")
_MOST_REDIRECTS = 5
_PAGE = re.compile(rb"<(?:!doctype html|html|head|body)\b", re.IGNORECASE)
_CHALLENGE = re.compile(rb"cloudflare|just a moment|captcha|challenge", re.IGNORECASE)
# By these Virtuoso tells of a result that is well-formed but lacks rows.
_PARTIAL = ("x-sparql-maxrows", "x-sql-state")
# ISNI puts a token with the caller's IP address there.
_PRIVATE = re.compile(rb"<((?:[\w.-]+:)?extraResponseData)\b(?:[^<>]*/>|.*?</\1\s*>|.*)", re.DOTALL)


class Paused(LodAuthorityError):
    """The service wants no more requests for now, so the run must stop."""

    def __init__(self, cause: str, until: datetime) -> None:
        super().__init__(f"{cause}; try again after {until:%Y-%m-%d %H:%M:%S} UTC")
        self.until = until


class FormatRefused(TryAgain):
    """The service does not answer in the format that was asked for."""


def checked_endpoint(endpoint: str, whole: bool = False) -> str:
    """A `whole` address is asked as it stands, and to any other a path is added."""
    with suppress(ValueError):
        parts = urlsplit(endpoint)
        if (
            parts.scheme in ("http", "https")
            and parts.hostname
            and parts.port != 0
            and not (parts.fragment or (parts.query and not whole))
        ):
            return endpoint if whole else endpoint.rstrip("/")
    raise InputError(f"“{endpoint}” is not the http or https address of a service")


class Fetcher:
    def __init__(
        self,
        cache: Path,
        interval: float,
        timeout: float = 30,
        largest: int = 20_000_000,
        max_age: timedelta = timedelta(days=30),
        fresh_since: datetime | None = None,
        contact: str | None = None,
    ) -> None:
        self.requests, self.interval = 0, interval
        self._agent = user_agent(contact)
        self._cache = Cache(cache)
        self._timeout, self._largest = timeout, largest
        self._max_age = max_age.total_seconds()
        self._fresh_since = fresh_since.timestamp() if fresh_since else 0
        self._next_turn = -math.inf

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._cache.close()

    def get(
        self,
        url: str,
        accept: str,
        read: Callable[[bytes | None], _T],
        form: Form = None,
        *,
        may_be_page: bool = False,
        fresh: bool = False,
    ) -> _T:
        """What `read` makes of the body, or of None for a 404. It refuses with a RecordError.

        A `form` is a question that is too long for the address, and is posted. If the answer
        `may_be_page`, as at a mistyped address, only a page that checks for robots is a block.
        """
        request = f"{accept} {url}"
        if form:
            request += " " + hashlib.sha256(urlencode(form).encode()).hexdigest()
        since = math.inf if fresh else max(time.time() - self._max_age, self._fresh_since)
        with suppress(KeyError, RecordError):
            return read(self._cache.answer(request, since))
        answer = self._follow(url, accept, form)
        if any(name in answer.headers for name in _PARTIAL):
            raise TryAgain(f"{host_of(url)} has cut its answer short")
        body = _PRIVATE.sub(b"", answer.body) if answer.status == 200 else None
        try:
            result = read(body)
        except RecordError as error:
            if (
                may_be_page
                and _PAGE.search(answer.body[:1024])
                and not _CHALLENGE.search(answer.body)
            ):
                raise FormatRefused(f"{host_of(url)} sent a web page in place of data") from None
            if _is_page(answer):
                raise self._pause(url, "sent a web page in place of data", limits.BLOCK) from None
            raise TryAgain(f"the answer of {host_of(url)} cannot be used: {error}") from None
        self._cache.keep(request, body)
        return result

    def _follow(self, url: str, accept: str, form: Form) -> Answer:
        for _ in range(_MOST_REDIRECTS + 1):
            answer = self._ask(url, accept, form)
            if answer.status in (200, 404, 410):
                return answer
            if answer.status in (406, 415):
                raise FormatRefused(f"{host_of(url)} answered with status {answer.status}")
            if answer.status not in (301, 302, 303, 307, 308) or "location" not in answer.headers:
                raise TryAgain(f"{host_of(url)} answered with status {answer.status}")
            url = redirect_target(url, answer.headers["location"])
        raise TryAgain(f"{host_of(url)} redirects more than {_MOST_REDIRECTS} times")

    def _ask(self, url: str, accept: str, form: Form) -> Answer:
        answer = self._send(url, accept, form)
        wait = limits.retry_after(answer.headers)
        if answer.status in (429, 503) and wait is not None and wait <= limits.SHORT:
            self._next_turn = max(self._next_turn, time.monotonic() + wait)
            answer = self._send(url, accept, form)
        status, headers, _ = answer
        if status in (403, 429):
            cause = "has blocked us" if status == 403 else "has had too many requests"
            raise self._pause(url, f"{cause} ({status})", limits.after_refusal(status, headers))
        if status == 503 and (wait := limits.retry_after(headers)) and wait > limits.SHORT:
            raise self._pause(url, "is out of service (503)", wait)
        if wait := limits.spent_quota(headers):
            self._pause(url, "says that our quota is spent", wait)
        return answer

    def _send(self, url: str, accept: str, form: Form) -> Answer:
        if pause := self._cache.pause_of(host_of(url)):
            raise Paused(*pause)
        if (wait := self._next_turn - time.monotonic()) > 0:
            time.sleep(wait)
        self.requests += 1
        headers = {"Accept": accept, "User-Agent": self._agent}
        try:
            return exchange(url, headers, self._timeout, self._largest, form)
        finally:
            self._next_turn = time.monotonic() + self.interval

    def _pause(self, url: str, cause: str, seconds: float) -> Paused:
        """Remember a pause, unless a longer one is known."""
        host = host_of(url)
        pause = f"{host} {cause}", datetime.fromtimestamp(math.ceil(time.time() + seconds), UTC)
        pause = max(pause, self._cache.pause_of(host) or pause, key=lambda each: each[1])
        self._cache.pause(host, *pause)
        return Paused(*pause)


def _is_page(answer: Answer) -> bool:
    """Data that is only broken is no page, even if it is labelled as one."""
    start = answer.body[:1024].lstrip()
    labelled = "html" in answer.headers.get("content-type", "")
    return bool(_PAGE.search(start)) or (
        labelled and not start.startswith((b"{", b"<?xml")) and bool(start)
    )
