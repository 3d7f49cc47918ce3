"""A store that any release has written opens whole. Run as a module, this keeps a new format's."""

import gzip
import tempfile
from pathlib import Path

import pytest

from lod_authority.store.database import FILE_NAME, FORMAT_VERSION
from tests.rich_file import DESCRIPTIONS, PROFILES, RECORDS, SAMPLE
from tests.support import Library, marc, rows, uri
from tests.web.doubtful import ROWS, fill
from tests.web.test_review import Sitting

RELEASED = 2
KEPT = Path(__file__).with_name("formats")
PEN = {"id": "pen", "name": "Ida Dol", "forms": [{"name": "Zora Tajna", "secret": True}]}
RENAMED = marc("renamed", "100 1# $aVrh, Eva,$d1950-")


def filled(library):
    """Something of all that a store can hold."""
    library.build(SAMPLE, RECORDS, DESCRIPTIONS, [PEN], options=PROFILES)
    library.build([marc("renamed", "100 1# $aVrh, Eva"), marc("gone", "100 1# $aDol, Jan")])
    library.build([RENAMED])
    sitting = Sitting(fill(library))
    sitting.set("poet", "Kosovel, Srečko, pesnik")
    library.run("merge", "k2", "k1")
    library.run("withdraw", "gone", "--successor", "renamed")
    return library


def unpacked(library, version):
    library.store.mkdir()
    database = gzip.decompress((KEPT / f"{version}.sqlite.gz").read_bytes())
    (library.store / FILE_NAME).write_bytes(database)
    return library


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_store_of_each_format_opens_whole(library, version):
    client = unpacked(library, version).client()
    then = gzip.decompress((KEPT / f"{version}.nt.gz").read_bytes()).decode()
    assert set(then.splitlines()) <= set(library.export().splitlines())
    assert "Krátká 7" in library.export("marcxml") and "Tajna" not in library.export()
    assert client.get("/authority/k2").location == str(uri("k1"))
    assert client.get("/authority/gone").json["successors"] == [str(uri("renamed"))]
    assert '"Vrh, Eva"' in client.get("/history/renamed").text
    assert client.get("/search?q=eva+vr&format=json").json["results"][0]["id"] == "renamed"
    assert library.run("review", "--all").stdout.count("1 unsure") == 1

    assert library.build([RENAMED], [PEN, ROWS[-1]]).counts == {"unchanged": 3}
    assert library.build([PEN | {"forms": [{"name": "Zora Tajna"}]}]).counts == {"rejected": 1}
    heading = f"SELECT ?text {{ <{uri('poet')}> skos:prefLabel ?text }}"
    assert rows(client, heading) == [["Kosovel, Srečko, pesnik"]]


def test_other_tables_or_keys_need_a_new_format(library, tmp_path_factory):
    kept, new = unpacked(Library(tmp_path_factory.mktemp("kept")), FORMAT_VERSION), filled(library)
    columns = (
        "SELECT m.name, c.name FROM sqlite_master m, pragma_table_info(m.name) c ORDER BY 1, 2"
    )
    assert new.sql(columns) == kept.sql(columns)
    before = kept.sql("SELECT * FROM name_index")
    kept.run("refresh", "--no-sparql", "--no-dumps")
    assert kept.sql("SELECT * FROM name_index") == before
    keys = "SELECT heading_key, shared_key, name_key FROM concept JOIN record ON id = record"
    imported = f"{keys} WHERE format = 'marc21' ORDER BY 1"
    assert new.sql(imported) == kept.sql(imported)


def keep():
    assert FORMAT_VERSION > RELEASED, "the store of a released format is never made again"
    with tempfile.TemporaryDirectory() as folder:
        library = filled(Library(Path(folder)))
        library.run("refresh", "--no-sparql", "--no-dumps")
        library.run("backup", Path(folder, "copy"))
        database = Path(folder, "copy", FILE_NAME).read_bytes()
        for suffix, content in (("sqlite", database), ("nt", library.export().encode())):
            with (KEPT / f"{FORMAT_VERSION}.{suffix}.gz").open("wb") as file:
                file.write(gzip.compress(content, mtime=0))


if __name__ == "__main__":
    keep()
