"""Our MARC 21 and UNIMARC as another system meets them."""

import re
import shutil
import subprocess
import time

import pytest
from lxml import etree

from lod_authority.formats.files import open_input
from tests.formats.marc.syntaxes import aleph, element, xml
from tests.formats.marc.test_export import ROWS, exported, lines
from tests.formats.marc.test_practices import FILES, LEADER, entities, facts
from tests.formats.marc.test_unimarc import RECORDS as UNIMARC, unimarc
from tests.rich_file import RECORDS
from tests.support import Library, marc

FORMATS = ("marc", "marcxml", "unimarc", "unimarcxml")
# What the schemas of MARCXML and MarcXchange allow.
NAMESPACES = {
    "marcxml": "http://www.loc.gov/MARC21/slim",
    "unimarcxml": "info:lc/xmlns/marcxchange-v2",
}
LEADERS = {
    "marcxml": r"\d{5}[a-z]z[a-z ]{3}22\d{5}[\w ]{3}4500",
    "unimarcxml": r"\d{5}[a-z]x[a-z ]{3}22\d{5}   450 ",
}
needs_yaz = pytest.mark.skipif(
    not shutil.which("yaz-marcdump"), reason="needs yaz-marcdump, from Debian's yaz"
)


def assert_loads(library):
    count = library.sql("SELECT count(*) FROM record WHERE live")[0][0]
    for format_ in FORMATS:
        path = library.folder / "export"
        library.run("export", "--format", format_, "-o", path)
        syntax = "marcxml" if format_.endswith("xml") else "marc"
        command = ["yaz-marcdump", "-i", syntax, "-o", "marcxml", path]
        read = subprocess.run(command, capture_output=True, check=True)
        # It writes its complaints as comments.
        assert (read.stderr, re.findall(b"<!--.*", read.stdout)[:3]) == (b"", [])
        records = etree.fromstring(read.stdout)
        assert len(records) == count
        if syntax == "marcxml":
            records = etree.parse(path).getroot()
            assert etree.QName(records).namespace == NAMESPACES[format_]
            assert all(re.fullmatch(LEADERS[format_], record[0].text) for record in records)
        for record in records:
            assert_in_order(record)


def assert_in_order(record):
    _, *fields = record
    is_data = [etree.QName(field).localname == "datafield" for field in fields]
    assert is_data == sorted(is_data) == [field.get("tag")[:2] != "00" for field in fields]
    for field in fields[is_data.index(True) :]:
        assert len(field) and re.fullmatch("[0-9a-z ]{2}", field.get("ind1") + field.get("ind2"))


@needs_yaz
def test_yaz_reads_every_export(library):
    odd = ["00200nz##a2200097n# 4500", "900 ## $ax", "001 odd", "100 1| $aKos, Eva"]
    rows = [{"id": "j", "kind": "jurisdiction", "name": "Slovenija", "country": "SI"}, *ROWS]
    inputs = (RECORDS, xml(UNIMARC), aleph([odd]), rows, FILES / "unpunctuated-marc21.xml")
    assert [p for p in library.build(*inputs).report["problems"] if p["rejected"]] == []
    assert_loads(library)


@needs_yaz
def test_yaz_reads_the_exports_of_real_files(corpus, tmp_path_factory, subtests):
    patterns = ("marc21/*", "unimarc/idref*", *(f"exports/{name}*" for name in REAL))
    files = [path for pattern in patterns for path in sorted((corpus / "data").glob(pattern))]
    for path in (each for each in files if each.suffix != ".tsv"):
        with subtests.test(path.name):
            library = Library(tmp_path_factory.mktemp("real"))
            result = library.build(path, options=["--no-sparql", "--no-dumps"])
            # One file has a single record, which is not in the file's encoding.
            if result.counts != {"rejected": 1}:
                assert_loads(library)


# The rejected records have no heading.
REAL = {
    "fi-asteri-modified.seq": {"created": 24},
    "gnd-1020118989.xml": {"created": 1},
    "koha-marc21-sample.xml": {"created": 992, "skipped": 712, "rejected": 2},
    "koha-unimarc-21.mrc": {"created": 21},
    "rism-institutions-1500.xml": {"created": 1495, "rejected": 5},
}


@pytest.mark.parametrize("name", REAL)
def test_other_systems_exports_build_with_no_flag(corpus, library, name):
    result = library.build(corpus / "data" / "exports" / name, options=["--no-sparql"])
    assert result.counts == REAL[name]
    assert not [e for e in entities(library).values() if e.heading.text.endswith(",")]


def test_a_body_with_thousands_of_members_fits_into_iso_2709(library):
    syllables = [consonant + vowel for consonant in "bdgklmnprstvz" for vowel in "aeiou"]
    surnames = [f"{one}{two}k".title() for one in syllables for two in syllables][:3000]
    member = {"related": [{"relation": "member-of", "id": "u"}]}
    union = {"id": "u", "kind": "body", "name": "Društvo slovenskih pisateljev"}
    union["related"] = [{"relation": "associated", "id": "p0"}]
    rows = [{"id": f"p{at}", "name": f"Ana {name}", **member} for at, name in enumerate(surnames)]
    library.build([union, *rows], options=["--no-sparql", "--no-dumps"])
    for format_ in ("marc", "unimarc"):
        records = exported(library, format_)
        assert len(lines(records["u"], "500")) == 1, "its own reference stays"
        assert all(lines(records[row["id"]], "510") for row in rows)
    assert len(lines(exported(library, "marcxml")["u"], "500")) > len(rows)


@pytest.mark.parametrize("format_", ["marc", "unimarc"])
def test_what_a_description_says_comes_back_from_an_export(library, tmp_path_factory, format_):
    numbers = {"orcid": "0000-0002-1825-0097", "gnd": "118540238", "lc": "n79021164"}
    numbers |= {"idref": "026677636", "bnf": "11888092r", "nkc": "jn19990000029"}
    numbers |= {"conor": "6050147", "nsk": "000010283"}
    person = {"id": "p", "name": "Ana Kos", "variants": ["Kosova, Anica"], "birth": "1900"}
    person |= {"birth_place": "Kranj", "death_place": "Bled", "occupation": "pesnica"}
    person |= {"url": "https://example.org/kos", "image": "https://example.org/slika?id=1"}
    person |= {"works": ["Pesmi"], "active": "1920/1950", **numbers}
    person["related"] = [{"relation": "spouse", "id": "s"}, {"relation": "member-of", "id": "b"}]
    body = {"id": "b", "kind": "body", "name": "Društvo Sava", "start": "1872-04", "end": "1941"}
    assert library.build([person, body, {"id": "s", "name": "Jan Kos"}]).problems == []
    other = Library(tmp_path_factory.mktemp("other"))
    assert other.build(library.export(format_).encode()).problems == []
    before, after = entities(library), entities(other)
    for id_ in "pb":
        assert sorted(facts(after[id_])) == sorted(facts(before[id_]))
    assert dict(after["p"].identifiers) == numbers
    assert "Kosova, Anica" in [variant.text for variant in after["p"].concepts[0].variants]
    assert {link.id: link.relation for link in after["p"].links} == {
        "s": "spouse",
        "b": "member-of",
    }


def test_unimarc_names_the_rules_and_the_agency(library):
    czech = marc("cz", "040 ## $aABA001$erda", "100 1# $aNovák, Jan", agency="CZ PrNK")
    french = xml([unimarc("fr", "152 ## $aAFNOR", "200 #1 $aRoy$bAnne")])
    american = marc("us", "100 1# $aKing, Ann", agency="DLC")
    library.build([czech, american], french, [{"id": "si", "name": "Ana Kos"}])
    records = exported(library, "unimarc").items()
    assert {id_: [x.partition("$c")[0] for x in lines(r, "152", "801")] for id_, r in records} == {
        "cz": ["152  ##$arda", "801  #3$aCZ$bCZ PrNK", "801  #0$aCZ$bABA001"],
        "fr": ["152  ##$aAFNOR", "801  #0$aSI$bTEST"],
        "si": ["152  ##$asi-znacka", "801  #0$aSI$blocal"],
        "us": ["801  #0$aUS$bDLC"],
    }


def test_a_conversion_keeps_to_marc_21(library):
    lines_ = ("200 #1 $aKos$bAna", "500 #1 $32$aKos$bJan", "810 ## $aSBL$bpesnica$aLeksikon")
    library.build(xml([unimarc(1, *lines_)]))
    assert lines(exported(library, "marc")["1"], "500", "670") == [
        "500  1#$aKos, Jan$0(TEST)2",
        "670  ##$aSBL$bpesnica",
        "670  ##$aLeksikon",
    ]


def test_a_jurisdiction_alone_is_a_151_and_comes_back_as_one(library, tmp_path_factory):
    library.build([{"id": "j", "kind": "jurisdiction", "name": "Slovenija", "country": "SI"}])
    assert lines(exported(library, "marc")["j"], "110", "151") == ["151  ##$aSlovenija"]
    other = Library(tmp_path_factory.mktemp("other"))
    other.build(library.export("marc").encode())
    assert entities(other)["j"].kind == "jurisdiction"


@pytest.mark.parametrize(
    ("tag", "marc21", "in_unimarc"),
    [
        ("cs", "##$acze", "cze"),
        ("hsb", "##$ahsb", "hsb"),
        ("hbs", "#7$ahbs$2iso639-3", "sla"),
        ("cmn", "#7$acmn$2iso639-3", "chi"),
    ],
)
def test_a_language_has_a_code_of_the_list_that_is_named(library, tag, marc21, in_unimarc):
    library.build([{"id": "1", "name": "Ana Kos", "language": tag}])
    assert lines(exported(library, "marc")["1"], "377") == [f"377  {marc21}"]
    assert exported(library, "unimarc")["1"]["101"]["a"] == in_unimarc


@pytest.mark.parametrize("format_", ["marc", "unimarc"])
def test_a_changed_record_says_so_in_its_leader(library, format_):
    library.build([{"id": "1", "name": "Ana Kos"}, {"id": "2", "name": "Jan Sova"}])
    time.sleep(1)  # the times of a record are in seconds
    library.build([{"id": "1", "name": "Ana Kos", "birth": 1900}])
    assert {id_: r.leader[5] for id_, r in exported(library, format_).items()} == {
        "1": "c",
        "2": "n",
    }


def test_a_deletion_in_a_harvest_has_the_time_of_its_header(library):
    whole = element([LEADER, "001 1", "100 1# $aKos, Ana"])
    header = "<header{}><identifier>oai:x:{}</identifier><datestamp>2024-05-06</datestamp></header>"
    deleted = header.format(' status="deleted"', 2)
    harvest = f"""<OAI-PMH><record>{header.format("", 1)}<metadata>{whole}</metadata></record>
        <record>{deleted}</record></OAI-PMH>"""
    *_, deletion = open_input(library.file(harvest)).items()
    assert deletion.content.control("005") == "20240506235959.9"
