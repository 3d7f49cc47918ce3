"""HTTP as a client. Every request to another server goes through `Session`."""

import re
import time
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Any, NamedTuple
from urllib.parse import urljoin, urlsplit

import requests

from lod_authority.model.errors import InputError, LodAuthorityError

Form = Mapping[str, str] | None
_LOOPBACK = re.compile(r"localhost|127(\.[0-9]+){3}|::1")
_CAUSES = (
    (requests.exceptions.SSLError, "no secure connection could be made"),
    (requests.exceptions.ProxyError, "the proxy could not be used"),
    (requests.exceptions.Timeout, "it did not answer in time"),
    (requests.exceptions.ChunkedEncodingError, "the answer was cut off"),
    (requests.exceptions.ContentDecodingError, "the answer could not be decompressed"),
    (requests.exceptions.ConnectionError, "the connection was refused or lost"),
)


class TryAgain(LodAuthorityError):
    """This look-up failed. That says nothing about the name, and others may succeed."""


class Answer(NamedTuple):
    status: int
    headers: Mapping[str, str]  # blind to case
    body: bytes


class Session(requests.Session):
    """Follows no redirect by itself, and leaves a response's body for the caller to read."""

    def __init__(self) -> None:
        super().__init__()
        self.headers["User-Agent"] = user_agent()

    def ask(self, method: str, url: str, timeout: float, **options: Any) -> requests.Response:
        # A proxy would take a loopback address for its own.
        self.trust_env = not _LOOPBACK.fullmatch(urlsplit(url).hostname or "")
        return self.request(method, url, timeout=timeout, stream=True, **options)

    def get_redirect_target(self, resp: requests.Response) -> None:
        """Otherwise requests reads the body of a redirect whole, even one it does not follow."""


def cause_of(error: Exception) -> str:
    """Why a request failed, in words for the user."""
    return next((text for kind, text in _CAUSES if isinstance(error, kind)), str(error))


@cache
def user_agent(contact: str | None = None) -> str:
    """`contact` is the operator's address, at which a service can complain."""
    agent = "lod-authority"
    with suppress(PackageNotFoundError):
        agent += f"/{version('lod-authority')}"
    if contact is None:
        return agent
    if not (re.fullmatch("[ -~]{1,200}", contact) and re.search(r"\S@\S|https?://\S", contact)):
        raise InputError(f"the contact {contact!r} is no e-mail address or URL in plain ASCII")
    return f"{agent} ({contact.strip()})"


def host_of(url: str) -> str:
    """With its port if that is not the usual one, and without `www.`."""
    parts = urlsplit(url)
    port = "" if parts.port in (None, 443 if parts.scheme == "https" else 80) else f":{parts.port}"
    return (parts.hostname or "").removeprefix("www.") + port


def redirect_target(url: str, location: str) -> str:
    with suppress(ValueError):
        target = urlsplit(urljoin(url, location))
        if target.scheme in ("http", "https") and host_of(target.geturl()) == host_of(url):
            # VIAF's own URIs begin with http, which is no reason to give up https.
            scheme = "https" if urlsplit(url).scheme == "https" else target.scheme
            return target._replace(scheme=scheme).geturl()
    raise TryAgain(f"{host_of(url)} redirects elsewhere, to {location[:200]!r}")


def exchange(
    url: str, headers: dict[str, str], timeout: float, largest: int, form: Form = None
) -> Answer:
    """One GET, or a POST of the form, bounded in time and size.

    It runs in a thread, since a socket's time-out starts anew with every byte that trickles in.
    """
    deadline = time.monotonic() + timeout
    outcomes: SimpleQueue[Answer | Exception] = SimpleQueue()

    def work() -> None:
        try:
            outcomes.put(_download(url, headers, form, timeout, largest, deadline))
        except Exception as error:
            outcomes.put(error)

    Thread(target=work, daemon=True).start()
    with suppress(Empty):
        outcome = outcomes.get(timeout=timeout)
        if isinstance(outcome, Answer):
            return outcome
        if time.monotonic() < deadline:
            raise TryAgain(f"{host_of(url)}: {cause_of(outcome)}") from outcome
    raise TryAgain(f"{host_of(url)} gave no whole answer within {timeout:g} seconds")


def _download(
    url: str, headers: dict[str, str], form: Form, timeout: float, largest: int, deadline: float
) -> Answer:
    method = "GET" if form is None else "POST"
    with (
        Session() as session,
        session.ask(method, url, timeout, headers=headers, data=form) as response,
    ):
        body = bytearray()
        # Any other status counts even if its body is broken.
        for chunk in response.iter_content(16384) if response.status_code == 200 else ():
            body += chunk
            if len(body) > largest:
                raise TryAgain(f"the answer is larger than {largest:,} bytes")
            if time.monotonic() > deadline:
                raise TimeoutError
        return Answer(response.status_code, response.headers, bytes(body))
