import os
import subprocess
import sys
import zipfile

from tests.support import COMMAND, ROOT, fetch, server


def test_the_wheel_works_away_from_the_checkout(tmp_path):
    build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)  # by way of the source distribution
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    elsewhere = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}

    where = [sys.executable, "-c", "import lod_authority; print(lod_authority.__file__)"]
    assert subprocess.check_output(where, text=True, **elsewhere).startswith(str(site))
    assert (site / "lod_authority" / "py.typed").exists()
    with server(*COMMAND, "demo", **elsewhere) as address:
        assert "Prešeren, France" in fetch(f"{address}/authority/preseren.html")
        assert "Zakaj" in fetch(f"{address}/authority/preseren.html?lang=sl")
        assert "Marijn" in fetch(f"{address}/static/codemirror/LICENSE")
        assert "sh:NodeShape" in fetch(f"{address}/shapes")
        assert "la:Rule" in fetch(f"{address}/vocab")
        assert "body" in fetch(f"{address}/static/style.css")
