"""HTTP with an outside SPARQL server. Whatever is not a plain success is an error."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import pyoxigraph as ox
import requests
from requests.auth import HTTPBasicAuth, HTTPDigestAuth

from lod_authority.model.errors import LodAuthorityError
from lod_authority.transport import Session, cause_of

Table = ox.QuerySolutions | ox.QueryBoolean


class OutsideError(LodAuthorityError):
    """The outside server cannot be used. The message has its address, so it is not public."""


class RejectedError(OutsideError):
    """The server is there, and cannot carry out this request."""

    def __init__(self, message: str, said: str) -> None:
        super().__init__(message)
        self.said = said


class InterruptedWorkError(OutsideError):
    """Virtuoso's “anytime” answer: what it had when its time ran out, passed off as a success."""


class _Body:
    """A response as a file, so that a result can be given up before it has all arrived."""

    def __init__(self, response: requests.Response) -> None:
        self._chunks, self._rest = response.iter_content(1 << 16), b""

    def read(self, size: int) -> bytes:
        self._rest = self._rest or next(self._chunks, b"")
        taken, self._rest = self._rest[:size], self._rest[size:]
        return taken


class Client:
    def __init__(self, user: str, password: str, timeout: float) -> None:
        self._user, self._password, self._timeout = user, password, timeout
        self._session = Session()
        self.software = ""  # as the last answer named it

    def close(self) -> None:
        self._session.close()

    @contextmanager
    def results(self, url: str, query: str, **parameters: str) -> Iterator[Table]:
        """Of a SELECT or an ASK. The rows are read as they are asked for."""
        form = {"query": query, **parameters}
        with self._exchange("POST", url, form, {"Accept": "application/sparql-results+json"}) as r:
            body: Any = _Body(r)
            try:
                yield ox.parse_query_results(body, ox.QueryResultsFormat.JSON)
            except SyntaxError as error:
                said = str(error)[:200]
                message = f"{url}: its answer is not a whole SPARQL result ({said})"
                if re.search("IRI|language|blank node", said):  # a query can make such a term
                    raise RejectedError(message, said) from None
                raise OutsideError(message) from None

    def update(self, url: str, text: str) -> None:
        self._send("POST", url, {"update": text}, {})

    def upload(self, method: str, url: str, graph: str, triples: str) -> None:
        """N-Triples are Turtle, which is the syntax that every Graph Store must take."""
        self._send(method, url, triples.encode(), {"Content-Type": "text/turtle"}, graph=graph)

    def _send(
        self, method: str, url: str, body: object, headers: Mapping[str, str], **parameters: str
    ) -> None:
        with self._exchange(method, url, body, headers, **parameters) as response:
            for _ in response.iter_content(1 << 16):  # to its end, or it may not have been done
                pass

    @contextmanager
    def _exchange(
        self, method: str, url: str, body: Any, headers: Mapping[str, str], **parameters: str
    ) -> Iterator[requests.Response]:
        def request() -> requests.Response:
            return self._session.ask(
                method, url, self._timeout, params=parameters, data=body, headers=headers
            )

        try:
            response = request()
            if response.status_code == 401 and self._user:
                response.close()
                self._log_in(response.headers.get("WWW-Authenticate", ""))
                response = request()
            with response:
                self.software = response.headers.get("Server", "")
                self._check(url, response)
                yield response
        except requests.RequestException as error:
            raise OutsideError(f"{url}: {cause_of(error)}") from None

    def _log_in(self, challenge: str) -> None:
        """Digest where it is offered, since basic gives the password away without TLS."""
        if re.search(r"(?i)(?:^|,)\s*digest\s", challenge):
            self._session.auth = HTTPDigestAuth(self._user, self._password)
        else:
            self._session.auth = HTTPBasicAuth(self._user.encode(), self._password.encode())

    def _check(self, url: str, response: requests.Response) -> None:
        status = response.status_code
        if status == 206 or response.headers.get("X-SQL-State") == "S1TAT":
            raise InterruptedWorkError(f"{url}: it stopped at its own time limit, half done")
        if status in (200, 201, 204):
            return
        said, answered = _first_line(response), f"{url}: it answered {status}"
        if status in (401, 403):
            cause = (
                f"it does not admit “{self._user}” to this, or the password is wrong"
                if self._user
                else "it wants a user and a password"
            )
            raise OutsideError(f"{answered}: {cause}")
        if response.is_redirect:
            raise OutsideError(f"{answered}, and points to {response.headers['Location'][:200]!r}")
        message = f"{answered}: {said}" if said else answered
        raise RejectedError(message, said) if status in (400, 422, 500) else OutsideError(message)


def _first_line(response: requests.Response) -> str:
    """Of an error's text. The further lines tend to repeat the request, and a page says little."""
    start = next(response.iter_content(4096), b"").decode(errors="replace").strip()
    line = "" if start.startswith("<") else start.partition("\n")[0]
    return "".join(filter(str.isprintable, line))[:300]
