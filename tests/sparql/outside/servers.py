"""A real Virtuoso on loopback, and a relay before it that can fail."""

import socket
import subprocess
import threading
import time
from contextlib import contextmanager
from typing import NamedTuple

import pyoxigraph as ox
import requests
from requests.auth import HTTPDigestAuth
from werkzeug import Request, Response
from werkzeug.serving import make_server

from tests.support import run

USER, PASSWORD = "pusher", "only-for-tests"
ROW_CAP = 1000
_INI = """
[Database]
DatabaseFile = virtuoso.db
ErrorLogFile = virtuoso.log
LockFile = virtuoso.lck
TransactionFile = virtuoso.trx
xa_persistent_file = virtuoso.pxa
TempStorage = TempDatabase
[TempDatabase]
DatabaseFile = temp.db
TransactionFile = temp.trx
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
NumberOfBuffers = 10000
CaseMode = 2
MaxSortedTopRows = 100000
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerThreads = 10
[SPARQL]
ResultSetMaxRows = {cap}
"""


def _session():
    session = requests.Session()
    session.trust_env, session.auth = False, HTTPDigestAuth(USER, PASSWORD)
    return session


class Virtuoso(NamedTuple):
    url: str

    def update(self, text):
        with _session() as session:
            session.post(f"{self.url}/sparql-auth", {"update": text}).raise_for_status()

    def triples(self, graph):
        """A whole graph, a page at a time."""
        query = f"SELECT ?s ?p ?o FROM <{graph}> {{ ?s ?p ?o }} ORDER BY ?s ?p ?o"
        found, page = [], None
        with _session() as session:
            while page is None or len(page) == ROW_CAP:
                form = {"query": f"{query} OFFSET {len(found)} LIMIT {ROW_CAP}", "format": "json"}
                answer = session.post(f"{self.url}/sparql", form).content
                page = list(ox.parse_query_results(answer, ox.QueryResultsFormat.JSON))
                found += page
        triples = {ox.Triple(*row) for row in found}
        assert len(triples) == len(found), "the pages overlap"
        return triples


@contextmanager
def running_virtuoso(folder):
    with socket.create_server(("127.0.0.1", 0)) as a, socket.create_server(("127.0.0.1", 0)) as b:
        sql, http = a.getsockname()[1], b.getsockname()[1]
    (folder / "virtuoso.ini").write_text(_INI.format(sql=sql, http=http, cap=ROW_CAP))
    log, command = folder / "output", ["virtuoso-t", "+foreground", "+configfile", "virtuoso.ini"]
    with (
        log.open("w") as output,
        subprocess.Popen(command, cwd=folder, stdout=output, stderr=output) as process,
    ):
        try:
            deadline = time.monotonic() + 300
            while f"Server online at 127.0.0.1:{sql}" not in log.read_text():
                assert process.poll() is None and time.monotonic() < deadline, log.read_text()
                time.sleep(0.1)
            grant = f"USER_CREATE('{USER}', '{PASSWORD}'); GRANT SPARQL_UPDATE TO \"{USER}\";"
            subprocess.run(  # a new database has this account
                ["isql-vt", f"127.0.0.1:{sql}", "dba", "dba", f"exec={grant}"],
                check=True,
                capture_output=True,
            )
            yield Virtuoso(f"http://127.0.0.1:{http}")
        finally:
            process.kill()


class Relay:
    """Passes requests on to Virtuoso as its user. `meddle` may answer in its place."""

    def __init__(self, target):
        self._target, self.requests = target, []
        self.meddle = lambda request, pass_on: pass_on()

    @contextmanager
    def running(self):
        server = make_server("127.0.0.1", 0, Request.application(self._answer))
        self.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        with _session() as self._session:
            try:
                yield self
            finally:
                server.shutdown()

    def _answer(self, request):
        body = request.get_data()
        self.requests.append(request)

        def pass_on(body=body):
            headers = {name: request.headers.get(name) for name in ("Content-Type", "Accept")}
            answer = self._session.request(
                request.method, self._target + request.full_path, data=body, headers=headers
            )
            kept = {k: v for k, v in answer.headers.items() if k.startswith("X-SQL")}
            return Response(answer.content, answer.status_code, kept)

        return self.meddle(request, pass_on)


def push(library, server, graph, *options):
    addresses = ("--update", f"{server.url}/sparql-auth")
    addresses += ("--graph-store", f"{server.url}/sparql-graph-crud-auth")
    arguments = ("--store", library.store, *addresses, "--graph", graph, "--user", USER, *options)
    return run("push", *arguments)
