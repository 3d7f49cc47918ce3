"""OpenRefine itself, driven through its HTTP API against `lod-authority serve`."""

import json
import shutil
import socket
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import pytest
import requests

from tests.support import COMMAND, server

HOME = Path("/usr/share/openrefine")  # of Debian's package
PEOPLE = [
    {"id": "k1", "name": "Ivo Kos", "birth": 1877, "birth_place": "Kranj", "viaf": "71"},
    {"id": "k2", "name": "Ivo Kos", "birth": 1950, "birth_place": "Celje"},
    {"id": "p", "name": "Jože Plečnik", "birth": 1872, "gnd": "118594982"},
]
TABLE = 'name,born\nIvo Kos,1877\n"Kos, Ivo",1950\nJoze Plecnik,\nIvo Kos,\nJohann Strauss,\n'


class OpenRefine:
    def __init__(self, port):
        self._url, self._session = f"http://127.0.0.1:{port}", requests.Session()
        self._session.trust_env = False

    def get(self, command, **parameters):
        return self._session.get(
            f"{self._url}/command/core/{command}", params=parameters, timeout=60
        ).json()

    def serves(self, path):
        return self._session.get(f"{self._url}/{path}", timeout=60).ok

    def post(self, command, project=None, **options):
        parameters = {"csrf_token": self.get("get-csrf-token")["token"], "project": project}
        return self._session.post(
            f"{self._url}/command/core/{command}",
            params=parameters,
            timeout=60,
            allow_redirects=False,
            **options,
        )

    def create(self, table):
        form = {
            "format": "text/line-based/*sv",
            "options": '{"separator": ",", "encoding": "UTF-8"}',
        }
        files = {"project-file": ("names.csv", table)}
        answer = self.post("create-project-from-upload", data=form, files=files)
        return answer.headers["Location"].partition("project=")[2]

    def apply(self, project, **operation):
        operation["engineConfig"] = {"facets": [], "mode": "row-based"}
        answer = self.post(
            "apply-operations", project, data={"operations": json.dumps([operation])}
        )
        assert answer.json()["code"] in ("ok", "pending"), answer.text
        wait_for(lambda: not self.get("get-processes", project=project)["processes"])

    def export(self, project):
        form = {"format": "tsv", "engine": '{"facets": [], "mode": "row-based"}'}
        lines = self.post("export-rows", project, data=form).content.decode().splitlines()
        return [line.split("\t") for line in lines]


def wait_for(condition):
    deadline = time.monotonic() + 180
    while True:
        with suppress(requests.ConnectionError):
            if condition():
                return
        assert time.monotonic() < deadline, "OpenRefine has not answered in time"
        time.sleep(0.2)


@pytest.fixture
def openrefine(tmp_path):
    """Without its extensions, which look things up, and with no host name that it can resolve."""
    if not (HOME.is_dir() and shutil.which("java")):
        pytest.skip("needs OpenRefine, as from Debian's package openrefine")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    (tmp_path / "hosts").write_text(f"127.0.0.1 localhost {socket.gethostname()}\n")
    settings = {
        "jdk.net.hosts.file": tmp_path / "hosts",
        "butterfly.modules.ignore": "wikidata|gdata|database|jython|pc-axis|phonetic|sample",
        "java.io.tmpdir": tmp_path,
        "user.home": tmp_path,
        "refine.data_dir": tmp_path / "projects",
        "refine.webapp": HOME / "webapp",
        "refine.interface": "127.0.0.1",
        "refine.port": port,
        "refine.headless": "true",
    }
    java = ["java", "-Xmx300m", "-XX:TieredStopAtLevel=1", "-cp", f"{HOME}/server/*"]
    command = [*java, *(f"-D{k}={v}" for k, v in settings.items()), "com.google.refine.Refine"]
    with (
        (tmp_path / "openrefine.log").open("w") as log,
        subprocess.Popen(command, cwd=tmp_path, stdout=log, stderr=log) as process,
    ):
        try:
            client = OpenRefine(port)
            wait_for(lambda: process.poll() is not None or client.get("get-version"))
            assert process.poll() is None, Path(log.name).read_text()
            assert not client.serves("extension/wikidata/scripts/menu-bar-extension.js")
            yield client
        finally:
            process.kill()


def test_openrefine_reconciles_a_column_and_adds_others(openrefine, library):
    library.build(PEOPLE)
    with server(*COMMAND, "serve", "--store", library.store) as url:
        manifest = library.client().get("/reconcile").json
        spaces = {key: manifest[key] for key in ("identifierSpace", "schemaSpace")}
        project = openrefine.create(TABLE)
        config = {
            "mode": "standard-service",
            "service": f"{url}/reconcile",
            "type": {"id": "person", "name": "Person"},
            "autoMatch": True,
            "columnDetails": [{"column": "born", "propertyName": "Born", "propertyID": "birth"}],
            "limit": 0,
        }
        openrefine.apply(project, op="core/recon", columnName="name", config=config | spaces)
        added = [{"id": each, "name": each} for each in ("viaf", "gnd", "birth_place")]
        openrefine.apply(
            project,
            op="core/extend-reconciled-data",
            baseColumnName="name",
            columnInsertIndex=1,
            endpoint=f"{url}/reconcile",
            extension={"properties": added},
            **spaces,
        )
    assert openrefine.export(project) == [
        ["name", "VIAF id", "GND id", "Place of birth", "born"],
        ["Kos, Ivo, 1877-", "71", "", "Kranj", "1877"],
        ["Kos, Ivo, 1950-", "", "", "Celje", "1950"],
        ["Plečnik, Jože", "", "118594982", "", ""],
        ["Ivo Kos", "", "", "", ""],
        ["Johann Strauss", "", "", "", ""],
    ]
