import csv
import io

import pymarc
import pytest

from tests.rich_file import RECORDS, SAMPLE
from tests.support import Library, marc, run, uri

ROWS = [
    {
        "id": "p1",
        "forms": ["Hugo von Berg", {"name": "Ivo Gora", "type": "pseudonym", "id": "p2"}],
        "country": "AT",
        "language": "de",
        "birth": "1874-02-01",
        "death": "1929?",
        "gender": "male",
        "viaf": "12345",
        "sources": ["Leksikon"],
    },
    {"id": "p3", "name": "Ana Kos", "related": [{"relation": "spouse", "id": "p1"}]},
    {"id": "p4", "name": "Ana Kos"},
    {"id": "r1", "name": "Karel IV.", "role": "ruler", "title": "češki kralj"},
    {
        "id": "b1",
        "kind": "body",
        "name": "Občinski svet",
        "parents": ["Občina Bled"],
        "country": "SI",
    },
    {"id": "m1", "kind": "meeting", "name": "5. čebelarski dnevi", "date": 1999, "place": "Bled"},
    {"id": "w1", "kind": "work", "name": "La peste", "language": "fr", "date": 1947},
]


def exported(library, format_):
    path = library.folder / "export"
    assert run("export", "--store", library.store, "--format", format_, "-o", path).exit_code == 0
    with path.open("rb") as stream:
        xml = format_.endswith("xml")
        records = (
            pymarc.parse_xml_to_array(stream)
            if xml
            else pymarc.MARCReader(stream, force_utf8=format_ == "unimarc")
        )
        return {record["001"].data: record for record in records}


def lines(record, *tags):
    return [str(field)[1:].replace("\\", "#") for field in record.get_fields(*tags)]


@pytest.fixture(scope="module")
def formed(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("marc"))
    library.build(ROWS, options=["--profile", "si-znacka", "--profile", "hr-kam"])
    return library


@pytest.mark.parametrize("format_", ["marcxml", "marc"])
def test_imported_records_come_out_with_every_field(library, format_):
    library.build(RECORDS)
    records = exported(library, format_)
    assert {id_: lines(record) for id_, record in records.items()} == {
        record["001"].data: lines(record) for record in RECORDS
    }


@pytest.mark.parametrize("format_", ["marcxml", "marc"])
def test_formed_records_in_marc_21(formed, format_):
    records = exported(formed, format_)
    assert lines(records["p1"], "024", "046", "100", "400", "500", "670", "700") == [
        "024  7#$a12345$2viaf",
        "046  ##$f1874-02-01$g1929?$2edtf",
        "100  1#$aBerg, Hugo von",
        "400  1#$aVon Berg, Hugo",
        "400  1#$aGora, Ivo",
        f"500  1#$wr$iAlternate identity:$aGora, Ivo,$d1874-1929?$0(local)p2$0{uri('p2')}",
        f"500  1#$wr$iSpouse:$aKos, Ana$0(local)p3$0{uri('p3')}",
        "670  ##$aLeksikon",
        "700  17$aBerg, Hugo von,$d1874-1929?$2hr-kam",
    ]
    assert [len(record["008"].data) for record in records.values()] == [40] * len(records)
    assert [records[id_]["008"].data[32] for id_ in ("p1", "p3", "b1")] == ["a", "b", "n"]
    assert lines(records["m1"], "111") == ["111  2#$aČebelarski dnevi$n(5 ;$d1999 ;$cBled)"]


def test_formed_records_can_be_imported_again(library, tmp_path):
    library.build(SAMPLE)
    other = Library(tmp_path / "other")
    other.folder.mkdir()
    assert other.build(library.export("marc").encode()).problems == []
    assert other.headings() == library.headings()
    assert (
        run("check", other.file(library.export("marcxml")), "--profile", "si-znacka").exit_code == 0
    )


@pytest.mark.parametrize("format_", ["unimarc", "unimarcxml"])
def test_unimarc(formed, format_):
    records = exported(formed, format_)
    assert {
        id_: (r.leader[6] + r.leader[9], *lines(r, "200", "210", "230"))
        for id_, r in records.items()
    } == {
        "b1": ("xb", "210  01$aBled$cSlovenija$cobčina$bObčinski svet"),
        "m1": ("xb", "210  12$aČebelarski dnevi$d5$f1999$eBled"),
        "p1": ("xa", "200  #1$aBerg$bHugo von"),
        "p2": ("xa", "200  #1$aGora$bIvo$f1874-1929?"),
        "p3": ("xa", "200  #1$aKos$bAna"),
        "p4": ("xa", "200  #1$aKos$bAna"),
        "r1": ("xa", "200  #0$aKarel$dIV$cčeški kralj"),
        "w1": ("xf", "230  ##$a\x98La \x9cpeste"),
    }
    person = records["p1"]
    # Provisional, since no fact says that the real name is used.
    assert person["100"]["a"][8:] == "cslvy50      ba0"
    assert lines(person, "101", "102", "120", "500", "640") == [
        "101  ##$ager",
        "102  ##$aAT",
        "120  ##$aba",
        "500  #1$3p2$5e$aGora$bIvo$f1874-1929?",
        "500  #1$3p3$5xxxe$aKos$bAna",
        "640  1#$f 18740201 ",
        "640  2#$f 1929    ?",
    ]


def test_only_the_owners_marc_21_has_private_fields(library):
    library.build(RECORDS)
    client = library.client()
    served = client.get("/authority/person", headers={"Accept": "application/marcxml+xml"})
    (record,) = pymarc.parse_xml_to_array(io.BytesIO(served.data))
    assert served.mimetype == "application/marcxml+xml"
    assert lines(record, "100", "374") == ["100  1#$aNovák, Jan,$d1900-1980", "374  ##$achemici"]
    for private in ("Krátká", "jan@example.org", "Interní", "místní"):
        assert private in library.export("marcxml")
        assert private not in served.text + library.export("unimarc")
    kinds = {id_: record.leader[9] for id_, record in exported(library, "unimarc").items()}
    assert [kinds[id_] for id_ in ("family", "river", "name-title")] == ["e", "c", "h"]


def test_a_record_too_long_for_iso_2709_is_named_and_no_file_is_left(library):
    library.build([marc("long", "100 1# $aKos, Jan", "670 ## $a" + "č" * 6000)])
    path = library.folder / "out.mrc"
    result = run("export", "--store", library.store, "--format", "marc", "-o", path)
    assert result.exit_code == 2 and "the record long is too long for ISO 2709" in result.stderr
    assert not path.exists()
    assert len(exported(library, "marcxml")["long"]["670"]["a"]) == 6000


def test_the_source_of_a_build_is_the_agency(library):
    library.build([{"id": "1", "name": "Jan Kos"}], options=["--source", "SI-TEST"])
    (record,) = pymarc.MARCReader(library.export("marc").encode())
    assert record["003"].data == record["040"]["a"] == record["040"]["c"] == "SI-TEST"
    (record,) = pymarc.MARCReader(library.export("unimarc").encode(), force_utf8=True)
    assert record["801"]["b"] == "SI-TEST"


def test_a_store_as_a_table(library):
    rows = [{"id": "1", "name": "Jan Kos", "birth": 1950, "viaf": "7"}, {"id": "2", "name": "-ar-"}]
    library.build(rows, options=["--profile", "si-znacka", "--profile", "cz-nk"])
    first, second = csv.DictReader(library.export("csv").removeprefix("\ufeff").splitlines())
    assert (first["id"], first["heading"], first["viaf"]) == ("1", "Kos, Jan", "7")
    assert first["heading in cz-nk"] == "Kos, Jan, 1950-"
    assert second["heading"] == "'-ar-"
