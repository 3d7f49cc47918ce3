"""Asking a service politely: at a pace, once for each question, and not while it says to wait."""

import math
import re
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Self, TypeVar
from urllib.parse import urlsplit

from lod_authority.linking.sources import limits
from lod_authority.linking.sources.cache import Cache
from lod_authority.model.errors import InputError, LodAuthorityError, RecordError
from lod_authority.transport import (
    Answer,
    TryAgain,
    exchange,
    host_of,
    redirect_target,
)

__all__ = ["Fetcher", "Paused", "TryAgain", "checked_endpoint"]

_T = TypeVar("_T")
_MOST_REDIRECTS = 5
_PAGE = re.compile(rb"<(?:!doctype html|html|head|body)\b", re.IGNORECASE)
# ISNI puts a token with the caller's IP address there.
_PRIVATE = re.compile(rb"<((?:[\w.-]+:)?extraResponseData)\b(?:[^<>]*/>|.*?</\1\s*>|.*)", re.DOTALL)


class Paused(LodAuthorityError):
    """The service wants no more requests for now, so the run must stop."""

    def __init__(self, cause: str, until: datetime) -> None:
        super().__init__(f"{cause}; try again after {until:%Y-%m-%d %H:%M:%S} UTC")
        self.until = until


def checked_endpoint(endpoint: str) -> str:
    with suppress(ValueError):
        parts = urlsplit(endpoint)
        if (
            parts.scheme in ("http", "https")
            and parts.hostname
            and parts.port != 0
            and not (parts.query or parts.fragment)
        ):
            return endpoint.rstrip("/")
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
    ) -> None:
        self.requests = 0
        self._cache = Cache(cache)
        self._interval, self._timeout, self._largest = interval, timeout, largest
        self._max_age = max_age.total_seconds()
        self._fresh_since = fresh_since.timestamp() if fresh_since else 0
        self._next_turn = -math.inf

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._cache.close()

    def get(self, url: str, accept: str, read: Callable[[bytes | None], _T]) -> _T:
        """What `read` makes of the body, or of None for a 404. It refuses with a RecordError."""
        request = f"{accept} {url}"
        since = max(time.time() - self._max_age, self._fresh_since)
        with suppress(KeyError, RecordError):
            return read(self._cache.answer(request, since))
        answer = self._follow(url, accept)
        body = _PRIVATE.sub(b"", answer.body) if answer.status == 200 else None
        try:
            result = read(body)
        except RecordError as error:
            if _is_page(answer):
                raise self._pause(url, "sent a web page in place of data", limits.BLOCK) from None
            raise TryAgain(f"the answer of {host_of(url)} cannot be used: {error}") from None
        self._cache.keep(request, body)
        return result

    def _follow(self, url: str, accept: str) -> Answer:
        for _ in range(_MOST_REDIRECTS + 1):
            answer = self._ask(url, accept)
            if answer.status in (200, 404, 410):
                return answer
            if answer.status not in (301, 302, 303, 307, 308) or "location" not in answer.headers:
                raise TryAgain(f"{host_of(url)} answered with status {answer.status}")
            url = redirect_target(url, answer.headers["location"])
        raise TryAgain(f"{host_of(url)} redirects more than {_MOST_REDIRECTS} times")

    def _ask(self, url: str, accept: str) -> Answer:
        answer = self._send(url, accept)
        wait = limits.retry_after(answer.headers)
        if answer.status in (429, 503) and wait is not None and wait <= limits.SHORT:
            self._next_turn = max(self._next_turn, time.monotonic() + wait)
            answer = self._send(url, accept)
        status, headers, _ = answer
        if status in (403, 429):
            cause = "has blocked us" if status == 403 else "has had too many requests"
            raise self._pause(url, f"{cause} ({status})", limits.after_refusal(status, headers))
        if status == 503 and (wait := limits.retry_after(headers)) and wait > limits.SHORT:
            raise self._pause(url, "is out of service (503)", wait)
        if wait := limits.spent_quota(headers):
            self._pause(url, "says that our quota is spent", wait)
        return answer

    def _send(self, url: str, accept: str) -> Answer:
        if pause := self._cache.pause_of(host_of(url)):
            raise Paused(*pause)
        if (wait := self._next_turn - time.monotonic()) > 0:
            time.sleep(wait)
        self.requests += 1
        headers = {"Accept": accept}
        try:
            return exchange(url, headers, self._timeout, self._largest)
        finally:
            self._next_turn = time.monotonic() + self._interval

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
