"""The two clients, over HTTP against the stand-in."""

import json
import sqlite3
import zlib

import pytest

from lod_authority.linking.sources.fetching import Fetcher, TryAgain
from lod_authority.linking.sources.isni import Isni
from lod_authority.linking.sources.viaf import Viaf, source_id
from lod_authority.model.bearer import Bearer
from lod_authority.model.errors import InputError, RecordError
from tests.linking.stand_in import TOKEN, Reply, StandIn, field

# Invented numbers with the right check digit.
ISNI, OLD_ISNI, OTHER_ISNI = "000000000000001X", "0000000000000028", "0000000000000036"
LONG_ID = "9978150470107804330008"


@pytest.fixture
def service():
    with StandIn() as service:
        yield service


@pytest.fixture
def fetcher(tmp_path):
    with Fetcher(tmp_path, 0) as fetcher:
        yield fetcher


@pytest.fixture
def viaf(fetcher, service):
    return Viaf(fetcher, service.url + "/")


@pytest.fixture
def isni(fetcher, service):
    return Isni(fetcher, service.url)


def ids(found):
    return [bearer.id for bearer in found.bearers], found.total


def test_a_cluster_is_read_whole(service, viaf):
    service.add_cluster(
        LONG_ID,
        ["Kosovel, Srec\u030cko, 1904-1926.", "Kosovel, S.", "Kosovel, S."],
        birth="1904-03-18",
        death="1926",
        variants=["Косовел, Сречко", "Kosovel, Srečko"],
        titles=["\x98The \x9cgolden boat", "1926"],
        sources={"LC": "n  50000001", "ISNI": ISNI, "WKP": "Q1", "NSK": "000000012"},
    )
    expected = Bearer(
        LONG_ID,
        ("Kosovel, S.", "Kosovel, Srečko", "Косовел, Сречко"),
        "person",
        "1904-03-18",
        "1926",
        ("The golden boat", "1926"),
        (("LC", "n50000001"), ("isni", ISNI), ("wikidata", "Q1"), ("NSK", "000000012")),
        "Kosovel, Srečko, 1904-1926.",
    )
    assert viaf.fetch(LONG_ID) == expected
    assert viaf.search("Srečko Kosovel", "person") == ([expected], 1)


UNIMARC = {"dtype": "UNIMARC", "ind1": " "}


@pytest.mark.parametrize(
    ("kind", "heading", "names"),
    [
        ("Personal", field("100", "aKarel", "bIV.,", "ccísař,", "d1316-1378", ind1="0"),
         ["Karel IV", "Karel IV, císař"]),
        ("Personal", field("200", "aKarel", "dIV", "f1316-1378", **UNIMARC), ["Karel IV"]),
        ("Personal", field("200", "aEliot", "bT. S.", "gThomas Stearns", "f1888-1965", **UNIMARC),
         ["Eliot, T. S.", "Eliot, Thomas Stearns"]),
        ("Personal", field("100", "aEliot, T. S.", "q(Thomas Stearns),", "d1888-1965,", "eauthor"),
         ["Eliot, T. S.", "Eliot, Thomas Stearns"]),
        ("Personal", field("700", "aNabokov", "bV.", "f1899-1977", ind1=" "), ["Nabokov, V."]),
        ("Personal", field("100", "aCankar, Ivan,", "b1876-1918", "tHlapci"), ["Cankar, Ivan"]),
        ("Personal", field("100", "aIvan Cankar", "cSlovene writer", ind1="0"), ["Ivan Cankar"]),
        ("Personal", "Cankar, Ivan (1876-1918).", ["Cankar, Ivan"]),
        ("Personal", "Färber, Gottlieb [Pseud.]", ["Färber, Gottlieb"]),
        ("Personal", "\x98La \x9cFontaine, Jean de.", ["La Fontaine, Jean de"]),
        ("Corporate", field("110", "aUniverza v Ljubljani.", "bKnjižnica,", "eissuing body"),
         ["Univerza v Ljubljani. Knjižnica"]),
        ("Corporate", field("111", "aTest Days", "n(3rd :", "d1999 :", "cBled).", "eJury"),
         ["Test Days (3rd : 1999 : Bled). Jury"]),
        ("Corporate", field("210", "aMuzej", "cKranj", "bArhiv", "9x", **UNIMARC),
         ["Muzej (Kranj). Arhiv"]),
        ("Geographic", "Bled (Slovenia)", ["Bled (Slovenia)"]),
        ("UniformTitleWork", field("100", "aCankar, Ivan,", "d1876-1918.", "tHlapci"),
         ["Cankar, Ivan. Hlapci"]),
        ("UniformTitleExpression", field("130", "aBible.", "lSlovenian"), ["Bible. Slovenian"]),
    ],
)  # fmt: skip
def test_names_are_built_from_subfields(service, viaf, kind, heading, names):
    service.add_cluster("1", [heading], kind=kind)
    assert list(viaf.fetch("1").names) == names


@pytest.mark.parametrize(
    ("written", "date_type", "edtf"),
    [
        ("0", "lived", None),
        ("18XX", "lived", "18XX"),
        ("69", "lived", "0069"),
        ("-43", "lived", "-0042"),
        ("-1", "lived", "0000"),
        ("1564-04-00", "lived", "1564-04"),
        ("1525-01-01", "lived", "1525"),
        ("1900-02-30", "lived", "1900-02"),
        ("1850", "circa", "1850~"),
        ("1850", "flourished", None),
        ("soon", "lived", None),
    ],
)
def test_only_life_dates_are_kept(service, viaf, written, date_type, edtf):
    service.add_cluster("1", ["Test, Ana"], birth=written, death=written, date_type=date_type)
    bearer = viaf.fetch("1")
    assert (bearer.birth, bearer.death) == (edtf, edtf)


def test_a_family_an_undifferentiated_name_and_a_wrong_isni(service, viaf):
    service.add_cluster("1", [field("100", "aTest (Family)", ind1="3")])
    service.add_cluster("2", ["Test, A."], undifferentiated=True)
    service.add_cluster("3", ["Test, B."], sources={"ISNI": "0000000000000011", "NKC": "x1"})
    service.clusters["3"]["sources"]["source"].append({"@differentiated": "false", "#": "DNB|1"})
    assert viaf.fetch("1").group == "family"
    assert [viaf.fetch(each).undifferentiated for each in "123"] == [False, True, False]
    assert viaf.fetch("3").identifiers == (("NKC", "x1"), ("DNB", "1"))


def test_the_heading_of_a_library_comes_before_that_of_wikidata(service, viaf):
    service.add_cluster("1", ["Ana Test", "Test, Ana"], variants=["Test, A."])
    service.clusters["1"]["mainHeadings"]["mainHeadingEl"][0]["id"] = "WKP|Q1"
    assert viaf.fetch("1").names == ("Test, Ana", "Ana Test", "Test, A.")


def test_a_rounded_id_is_recovered_or_refused(service, viaf):
    service.add_cluster("888145424579886830405", ["Test, Ana"])
    service.clusters["888145424579886830405"]["viafID"] = "888145424579886800"
    assert ids(viaf.search("Ana", "person")) == (["888145424579886830405"], 1)
    service.add_cluster(LONG_ID, ["Test, Bo"])
    del service.clusters[LONG_ID]["Document"]
    with pytest.raises(TryAgain, match="not a well-formed VIAF id"):
        viaf.fetch(LONG_ID)


def test_old_json_and_xml_are_read_like_new_json(service, viaf):
    service.add_cluster("1", ["Test, Ana"], sources={"NKC": "x1"})
    heading = {"@dtype": "MARC21", "subfield": {"@code": "a", "#text": "Test, Ana"}}
    old = {
        "viafID": "1",
        "nameType": "Personal",
        "sources": {"source": {"@nsid": "other", "#text": "NKC|x1"}},
        "mainHeadings": {"data": {"text": "Test, Ana"}, "mainHeadingEl": {"datafield": heading}},
        "titles": None,
    }
    hits = {"numberOfRecords": "1", "records": [{"record": {"recordData": old}}]}
    service.fail_next(Reply(200, json.dumps({"searchRetrieveResponse": hits}).encode()))
    service.fail_next(Reply(200, service.dump_line("1")[2:].encode()))
    assert viaf.search("Ana", None).bearers == [viaf.fetch("1")] == [viaf.by_source("NKC", "x1")]


def test_each_group_has_its_index_and_all_hits_are_counted(service, viaf):
    for number in range(1, 13):
        service.add_cluster(str(number), [f"Bled, {'A' * number}"])
    service.add_cluster("20", ["Hotel Bled"], kind="Corporate")
    service.add_cluster("30", ["Bled"], kind="Geographic")
    assert ids(viaf.search("Bled", "person")) == ([str(n) for n in range(1, 11)], 12)
    assert ids(viaf.search("Bled", "body")) == (["20"], 1)
    assert ids(viaf.search("Bled", "place")) == (["30"], 1)
    assert viaf.search("Bled", None).total == 14
    assert viaf.search("Bohinj", "person") == viaf.search(" ?* ", "person") == ([], 0)
    assert len(service.requests) == 5


def test_a_name_cannot_change_the_query(service, viaf, isni):
    viaf.search('A "B" \\ *?^ & c=d#', "body")
    isni.search('Test, "A"*', "person")
    assert [request.query["query"] for request in service.requests] == [
        r'local.corporateNames all "A \"B\" \\ \*\?\^ & c=d#"',
        r'pica.nw = "Test \"A\"\*"',
    ]


def test_merges_lead_to_the_survivor(service, viaf):
    service.add_cluster("3", ["Test, Ana"])
    service.merge("1", "2")
    service.abandon("2", "3")
    service.abandon("4")
    assert viaf.fetch("https://www.viaf.org/viaf/1/").id == "3"
    assert viaf.fetch("4") is viaf.fetch("5") is None


@pytest.mark.parametrize("how", ["merge", "abandon"])
def test_merges_in_a_circle_end(service, viaf, how):
    getattr(service, how)("1", "2")
    getattr(service, how)("2", "1")
    with pytest.raises(TryAgain):
        viaf.fetch("1")


@pytest.mark.parametrize(
    ("code", "ours", "theirs"),
    [
        ("LC", "n79091588", "n  79091588"),
        ("LC", "no 98012345 ", "no 98012345"),
        ("LC", "n2004039668", "n 2004039668"),
        ("LC", "no2017114109", "no2017114109"),
        ("lc", "(DLC)n 79-91588", "n  79091588"),
        ("LC", "http://id.loc.gov/authorities/names/n79091588", "n  79091588"),
        ("NUKAT", "n98700739", "n  98700739"),
        ("NSK", "107922", "000107922"),
        ("DNB", "https://d-nb.info/gnd/11850000X", "11850000X"),
        ("BNF", "FRBNF12370814X", "12370814"),
        ("NLR", "RU\\NLR\\AUTH\\7701", "RU NLR AUTH 7701"),
        ("SIMACOB", "34977123", "34977123"),
    ],
)
def test_a_library_id_finds_its_cluster(service, viaf, code, ours, theirs):
    service.add_cluster("1", ["Test, Ana"], sources={code.upper(): theirs})
    assert viaf.by_source(code, ours).identifiers == ((code.upper(), source_id(code, ours)),)


@pytest.mark.parametrize("answer", ["ok", "404", Reply(200), Reply(200, b'""')])
def test_an_unknown_library_id_finds_nothing(service, viaf, answer):
    service.fail_next(answer)
    assert viaf.by_source("NKC", "x1") is None


@pytest.mark.parametrize(
    "body",
    [
        b"{}",
        b'{"searchRetrieveResponse": {"numberOfRecords": 3}}',
        b"<searchRetrieveResponse><numberOfRecords>0</numberOfRecords><diagnostics><diagnostic>"
        b"<uri>info:srw/diagnostic/1/2</uri></diagnostic></diagnostics></searchRetrieveResponse>",
        b"<searchRetrieveResponse><numberOfRecords>1</numberOfRecords><records><record><recordData>"
        b"<diagnostic/></recordData></record></records></searchRetrieveResponse>",
        b'<!DOCTYPE r [<!ENTITY n "0">]><r><numberOfRecords>0&n;</numberOfRecords></r>',
        pytest.param(b"[" * 100_000, id="deep"),
        None,
    ],
)
def test_a_failed_search_is_never_one_without_hits(service, viaf, isni, body):
    service.fail_next(Reply(200, body) if body else "404", times=2)
    for client in (viaf, isni):
        with pytest.raises(TryAgain):
            client.search("Test", "person")


def test_a_malformed_id_or_endpoint_is_refused_before_any_request(service, fetcher, viaf, isni):
    with pytest.raises(RecordError, match="check digit"):
        isni.fetch("0000000000000011")
    with pytest.raises(RecordError, match="VIAF id"):
        viaf.fetch("../search")
    with pytest.raises(InputError, match="http or https"):
        Viaf(fetcher, service.url.removeprefix("http://"))
    assert service.requests == []


def test_an_isni_record_is_read_whole(service, isni):
    service.add_isni(
        ISNI,
        ["Srečko Kosovel", "Kosovel, Srečko", "Kosovel, Srečko"],
        dates="1904-1926",
        variants=["Косовел, Сречко"],
        titles=["Integrali"],
        viaf="123",
        merged=[OLD_ISNI],
    )
    expected = Bearer(
        ISNI,
        ("Kosovel, Srečko", "Srečko Kosovel", "Косовел, Сречко"),
        "person",
        "1904",
        "1926",
        ("Integrali",),
        (("isni", ISNI), ("viaf", "123")),
        "Kosovel, Srečko, 1904-1926",
    )
    assert isni.fetch("0000 0000 0000 001x") == isni.fetch(OLD_ISNI) == expected
    assert isni.search("Kosovel, Srečko", "person") == ([expected], 1)
    assert isni.fetch(OTHER_ISNI) is None


@pytest.mark.parametrize(
    ("dates", "life"),
    [
        ("1904-...", ("1904", None)),
        ("-1926", (None, "1926")),
        ("ca. 1500-1560?", ("1500~", "1560?")),
        ("18..-19..", ("18XX", "19XX")),
        ("fl. 1500-1520", (None, None)),
    ],
)
def test_isni_dates(service, isni, dates, life):
    service.add_isni(ISNI, ["Test, Ana"], dates=dates)
    bearer = isni.fetch(ISNI)
    assert (bearer.birth, bearer.death) == life


def test_isni_parts_persons_from_bodies(service, isni):
    service.add_isni(ISNI, ["Bled, Ana"])
    service.add_isni(OTHER_ISNI, ["Hotel Bled. Kitchen"], kind="Corporate")
    assert ids(isni.search("Bled", "person")) == ([ISNI], 1)
    assert [each.names for each in isni.search("Bled", "body").bearers] == [
        ("Hotel Bled. Kitchen",)
    ]
    assert ids(isni.search("Bled", None)) == ([ISNI, OTHER_ISNI], 2)
    assert isni.search("Bled", "work") == ([], 0)


def test_the_token_of_isni_is_not_cached(service, isni, tmp_path):
    service.add_isni(ISNI, ["Test, Ana"])
    assert isni.fetch(ISNI) == isni.fetch(ISNI)
    db = sqlite3.connect(tmp_path / "answers.sqlite")
    ((body,),) = db.execute("SELECT body FROM answer")
    db.close()
    assert b"Ana" in zlib.decompress(body)
    assert TOKEN.encode() not in zlib.decompress(body)
