import json
from functools import partial

import pytest
from rdflib import OWL, RDF, SKOS

from lod_authority.formats.files import open_input
from lod_authority.formats.marc.marc21.authority import read_authority
from lod_authority.model.entity import decode_entity
from tests.formats.marc.syntaxes import (
    ISO_5426,
    aleph,
    in_legacy_set,
    iso2709,
    json_lines,
    marcedit,
    xml,
)
from tests.formats.marc.test_export import ROWS
from tests.support import BASE, LRM, RDAA, Library, run, texts, uri


def unimarc(number, *lines, label="nx  a"):
    general = "100 ## $a20200101aslvy0103    ba0"
    return [f"00000{label}2200000   45  ", f"001 {number}", general, *lines, "801 #0 $aSI$bTEST"]


def comarc(number, *lines, label="$an$bx$ca"):
    return ["", f"000 ## $x{number}", f"001 ## {label}", "100 ## $ba$csrp$gca", *lines]


RECORDS = [
    unimarc(
        "p",
        "010 ## $a000000012146438X",
        "035 ## $a(VIAF)123456",
        "101 ## $ahrv$aund",
        "102 ## $aHR$aXX",
        "103 ## $a 19000102 $b 198.    ?",
        "120 ## $aba",
        "200 #1 $aKovačić$bĐuro$f1900-198.",
        "340 ## $aKemik.",
        "400 #1 $5f$aMüller$bPaweł",
        "510 02 $3b$5xxxk$aDruštvo kemikov",
        "700 #1 $8slvger$aKowatschitsch$bGeorg",
        "810 ## $aLeksikon$bstr. 5",
        "830 ## $aInterno",
        "990 ## $aLokalno",
    ),
    unimarc("b", "210 02 $aDruštvo kemikov", "510 02 $5a$aKrožek kemikov", label="nx  b"),
    unimarc("w", "240 ## $1200 1$aKovačić$bĐuro$f1900-198.$1230  $aKemija", label="nx  h"),
    unimarc("v", "240 ## $aKovačić, Đuro (1900-198.)$tFizika", label="nx  h"),
    unimarc("t", "250 ## $akemija", label="nx  j"),
]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("unimarc"))
    result = library.build(xml(RECORDS))
    assert (result.counts, result.problems) == ({"created": 4, "skipped": 1}, [])
    return library


def converted(library, record):
    (item,) = open_input(library.file(xml([record]))).items()
    return read_authority(item.content).entity


def test_what_is_taken(built):
    graph, record, about = built.graph(), uri("p"), uri("p#about")
    assert graph.value(record, SKOS.prefLabel).n3() == '"Kovačić, Đuro, 1900-198."@sl'
    assert texts(graph, record, SKOS.altLabel) == ["Kowatschitsch, Georg", "Müller, Paweł"]
    assert texts(graph, record, SKOS.inScheme) == [f"{BASE}/scheme/TEST"]
    assert texts(graph, record, SKOS.historyNote) == ["Kemik."]
    assert texts(graph, about, OWL.sameAs) == [
        "http://viaf.org/viaf/123456",
        "https://isni.org/isni/000000012146438X",
    ]
    assert (about, RDF.type, LRM.E7) in graph
    stated = {
        RDAA.P50121: "1900-01-02",
        RDAA.P50120: "198X?",
        RDAA.P50097: "HR",
        RDAA.P50116: "male",
        LRM.E6A3: "hr",
        LRM.R30: uri("b#about"),
    }
    assert {t: texts(graph, about, t) for t in stated} == {t: [str(v)] for t, v in stated.items()}
    assert graph.value(uri("w#about"), LRM.R5) == graph.value(uri("v#about"), LRM.R5) == about
    assert graph.value(uri("b#about"), LRM.R32i)


def test_the_record_is_kept_and_its_private_parts_stay_in_the_store(built):
    (stored,) = built.sql("SELECT original FROM record WHERE id = 'p'")[0]
    tags = [field[0] for field in json.loads(stored)["unimarc"]["fields"]]
    assert tags == [line[:3] for line in RECORDS[0][1:]]
    public = built.export() + built.export("unimarc")
    public += built.client().get("/authority/p.marcxml").text
    assert "Interno" not in public and "Lokalno" not in public and "Leksikon: str. 5" in public
    assert "\x1f5f\x1faMüller\x1fbPaweł" in built.export("unimarc")


@pytest.mark.parametrize(
    "content",
    [
        iso2709(RECORDS),
        iso2709(RECORDS, coding=" "),
        iso2709(RECORDS, partial(in_legacy_set, table=ISO_5426)),
        xml(RECORDS, prefix="mxc:", attributes=' format="UNIMARC" type="Authority"'),
        marcedit(RECORDS),
        aleph(RECORDS),
        json_lines(RECORDS),
    ],
    ids=["utf-8", "leader/09 blank", "iso 5426", "marcxchange", "marcedit", "aleph", "json"],
)
def test_every_way_gives_the_same_graph(built, library, content):
    assert library.build(content).problems == []
    assert library.timeless() == built.timeless()


@pytest.mark.parametrize(
    ("line", "coded", "kind"),
    [
        ("200 #1 $aKos,$bAna,$f(1900-1980)", "100 1# $aKos, Ana,$d1900-1980", "person"),
        ("200 #1 $aKos$b, A. M.$gAna Marija", "100 1# $aKos, A. M.$q(Ana Marija)", "person"),
        ("200 #0 $aKarel$dIV$ckralj$r0123", "100 0# $aKarel$bIV,$ckralj", "person"),
        ("223 ## $aKekec", "100 0# $aKekec", "fictional"),
        ("220 ## $aKos$crodbina$f1700-1900", "100 3# $aKos (rodbina ; 1700-1900)", "family"),
        ("210 01 $aBled$cobčina$bSvet", "110 1# $aBled (občina).$bSvet", "body"),
        ("210 02 $aMuzej.$bArhiv$c(Kranj)", "110 2# $aMuzej.$bArhiv (Kranj)", "body"),
        ("210 00 $aKos$gA.$hin sin", "110 0# $aKos, A. in sin", "body"),
        ("210 12 $aZbor$d(5 ;$f1999 ;$eBled)", "111 2# $aZbor$n(5 ;$d1999 ;$cBled)", "meeting"),
        ("215 ## $aSava (reka)", "151 ## $aSava (reka)", "place"),
        ("215 ## $aKras$xZgodovina$z1918", "151 ## $aKras$xZgodovina$y1918", "subject"),
        ("230 ## $a≠La ≠peste$nfilm", "130 #3 $aLa peste (film)", "work"),
        ("230 ## $aBiblia$iPsalmi$mslv.", "130 #0 $aBiblia.$pPsalmi.$lslv.", "expression"),
        ("240 ## $121002$aMuzej$1230  $aVodnik", "110 2# $aMuzej.$tVodnik", "work"),
    ],
)
def test_headings(library, line, coded, kind):
    entity = converted(library, unimarc(1, line))
    assert (entity.heading.field.coded, entity.kind) == (coded, kind)


@pytest.mark.parametrize(
    ("lines", "dates"),
    [
        (["103 ## $a-0460     $b-0001    ?"], ("-0459", "0000?")),
        (["103 ## $a 18020226  18850522 "], ("1802-02-26", "1885-05-22")),
        (["103 ## $a 19..     $b ....     "], ("19XX", None)),
        (["103 ## $c 1920     $d 1930     "], (None, None)),
        (["640 1# $dBled$f 187402   ", "640 2# $f 192     ?"], ("1874-02", "192X?")),
        (["190 11 $a1904$b3$c18", "191 11 $a1926"], ("1904-03-18", "1926")),
    ],
)
def test_dates(library, lines, dates):
    assert converted(library, unimarc(1, "200 #1 $aKos$bAna", *lines)).dates == dates


def test_of_parallel_headings_the_one_in_the_catalogues_script_wins(library):
    forms = ["200 #1 $7ba0yca0y$aКос$bАна", "200 #1 $7ba0yba0y$aKos$bAna"]
    concept = converted(library, unimarc(1, *forms)).concepts[0]
    assert [n.text for n in (concept.heading, *concept.variants)] == ["Kos, Ana", "Кос, Ана"]


@pytest.mark.parametrize(
    ("lines", "doubt"),
    [
        (["240 ## $aMestni muzej$tVodnik"], "a person or a body"),
        (["200 #1 $aKos$bAna", "200 #1 $aKos$bEva"], "the first is the heading"),
    ],
)
def test_a_guess_is_flagged(library, lines, doubt):
    result = library.build(xml([unimarc(1, *lines)]))
    assert result.counts == {"created": 1} and doubt in json.dumps(result.report)


@pytest.mark.parametrize(
    ("record", "cause"),
    [
        (unimarc(1, "200 #1 $aKos$bAna", label="ny  a"), "a reference record"),
        (unimarc(1, "200 #1 $aKos$bAna", label="nz  a"), "a reference record"),
        (unimarc(1, "400 #1 $aKos$bAna"), "no headings (2XX)"),
    ],
)
def test_a_record_without_an_established_heading(library, record, cause):
    assert cause in library.build(xml([record])).problems[0]


@pytest.mark.parametrize("write", [xml, iso2709, marcedit])
def test_comarc(library, write):
    def saved(*records):
        return write([["00000     2200000   450 " * (write != xml), *r[1:]] for r in records])

    names = ["200 #1 $7ba$aKos$bAna", "200 #1 $7ca$aКос$bАна"]
    first = comarc(11, "102 ## $asrb$bvj", "120 ## $aa$ba", "190 11 $a1950$b05$c04", *names)
    assert library.build(saved(first, comarc(12, "200 #1 $aКос$bА."))).problems == []
    graph = library.graph()
    assert graph.value(uri("11"), SKOS.prefLabel).n3() == '"Кос, Ана"@sr'
    stated = [texts(graph, uri("11#about"), t) for t in (RDAA.P50121, RDAA.P50097, RDAA.P50116)]
    assert stated == [["1950-05-04"], ["RS"], ["female"]]
    library.build(saved(comarc(12, "200 #1 $aКос$bА.", label="$ad$bx$ca$x11")))
    answer = library.client().get("/authority/12")
    assert answer.status_code == 301 and answer.location.endswith("/authority/11")


@pytest.mark.parametrize("format_", ["unimarc", "unimarcxml"])
def test_our_own_export_reads_back(library, tmp_path_factory, format_):
    library.build(ROWS)
    other = Library(tmp_path_factory.mktemp("back"))
    assert other.build(library.export(format_)).problems == []
    assert other.headings() == library.headings()
    before, after = library.graph(), other.graph()
    for record in library.headings():
        assert texts(after, uri(record), SKOS.altLabel) == texts(before, uri(record), SKOS.altLabel)
    for term in (RDAA.P50121, RDAA.P50120, RDAA.P50116, RDAA.P50097, OWL.sameAs):
        assert texts(after, uri("p1#about"), term) == texts(before, uri("p1#about"), term) != []


def test_unimarc_can_be_audited(library):
    file = library.file(xml([unimarc(1, "200 #1 $aKos$bAna$f1980-1900")]))
    result = run("check", file, "--profile", "si-znacka", "--jsonl")
    assert json.loads(result.stdout.splitlines()[0])["heading"] == "Kos, Ana, 1980-1900"


@pytest.mark.parametrize(
    ("field", "is_doubted"),
    [("190 11", False), ("190 01", True), ("190 10", True), ("191 01", True), ("191 ##", False)],
)
def test_a_comarc_year_waits_for_review_if_an_indicator_is_0(library, field, is_doubted):
    """What the indicators mean is not confirmed, so the year is neither turned nor trusted."""
    library.build(xml([comarc(1, f"{field} $a0427", "200 #0 $aPlaton")]))
    ((stored,),) = library.sql("SELECT entity FROM record")
    entity = decode_entity(stored)
    assert "0427" in entity.dates
    assert any("uncertain or BC" in note for note in entity.concepts[0].review) == is_doubted
