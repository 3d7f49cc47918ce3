import shutil

import lod_authority
from tests.support import Library, rows, run

COUNT = "SELECT (COUNT(*) AS ?n) { ?record foaf:focus ?thing }"


def copy_of(library, *options):
    (folder := library.folder / "copy").mkdir(exist_ok=True)
    library.run("backup", folder / "store", *options)
    return Library(folder)


def test_a_copy_made_during_a_build_is_the_store_as_it_was(library):
    library.build("id,name\n1,Ana Kos\n")
    (library.store / "settings.toml").write_text('title = "Kosi"')
    before, copies = library.export(), []
    lod_authority.build(
        library.file("id,name\n2,Eva Vrh\n"),
        library.store,
        progress=lambda *_: copies.append(copy_of(library)),
    )
    shutil.rmtree(library.store)
    copy = copies[0]
    assert copy.export() == before
    assert rows(copy.client(), COUNT) == [["1"]]
    assert "Kosi" in copy.client().get("/", headers={"Accept": "text/html"}).text
    assert copy.build("id,name\n3,Ida Dol\n").counts == {"created": 1}


def test_a_copy_that_is_being_served_follows_each_backup(library):
    library.build("id,name\n1,Ana Kos\n")
    client = copy_of(library).client()
    for number in (2, 3, 4):
        assert client.get(f"/authority/{number}").status_code == 404
        library.build(f"id,name\n{number},Eva Vrh\n")
        copy = copy_of(library)
        assert client.get(f"/authority/{number}").status_code == 200
        assert rows(client, COUNT) == [[str(number)]]
    assert len(list((copy.store / "derived").iterdir())) == 4


def test_a_backup_overwrites_nothing_but_an_earlier_copy(library, tmp_path):
    library.build("id,name\n1,Ana Kos\n")
    copy = copy_of(library)
    library.build("id,name\n2,Eva Vrh\n")
    (tmp_path / "other").mkdir()
    other = Library(tmp_path / "other")
    other.build("id,name\n3,Ida Dol\n")
    for source, target, cause in (
        (copy, library, "built or changed itself"),
        (library, library, "built or changed itself"),
        (other, copy, "a copy of another store"),
    ):
        before = target.export()
        result = run("backup", target.store, "--store", source.store)
        assert (result.exit_code, target.export()) == (2, before) and cause in result.stderr
    result = run("backup", library.file("a file"), "--store", library.store)
    assert result.exit_code == 2 and "cannot be written" in result.stderr


def test_all_that_is_derived_is_made_again_from_the_database(library):
    library.build("id,name,viaf\n1,Ana Kos,123\n2,Eva Čop,\n")
    copy = copy_of(library, "--no-derived")
    assert not (copy.store / "derived").exists()
    for damage in ("DELETE FROM name_index", "DELETE FROM identifier"):
        copy.sql(damage)
    copy.sql("UPDATE listing SET letter = NULL, sort_key = NULL")
    copy.run("refresh")
    routes = ("/search?q=kos", "/browse?letter=K", "/beacon.txt", "/dumps/authority.nt.gz")
    for route in routes:
        ours, theirs = (each.client().get(route) for each in (copy, library))
        assert (ours.status_code, ours.data) == (theirs.status_code, theirs.data)
    assert rows(copy.client(), COUNT) == [["2"]]
