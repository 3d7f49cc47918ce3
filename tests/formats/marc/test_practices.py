"""MARC as library systems really write it."""

from pathlib import Path

import pytest
from rdflib import DCTERMS, OWL, RDFS, SKOS

from lod_authority.matcher.store_pool import stored_bearer
from lod_authority.store.reader import reading
from tests.formats.marc.syntaxes import ISO_5426, MARC8, aleph, in_legacy_set, iso2709, xml
from tests.formats.marc.test_unimarc import comarc, unimarc
from tests.support import LRM, RDAA, marc, run, texts, uri

FILES = Path(__file__).with_name("files")
LEADER, BARE = "00000nz  a2200000n  4500", "00000nz  a2200000nc 4500"


def entities(library):
    with reading(library.store) as store:
        return {id_: store.entity(id_) for (id_,) in library.sql("SELECT id FROM record")}


def entity(library, *lines, leader=LEADER):
    assert library.build(xml([[leader, "001 1", "003 TEST", *lines]])).problems == []
    return entities(library)["1"]


def facts(of):
    return [(fact.name, fact.value, *fact.iris) for fact in of.facts]


@pytest.mark.parametrize(
    ("name", "headings"),
    [
        (
            "koha-unimarc-blank-type.mrc",
            {"Daudet, Alphonse": "person", "Société des amis du livre": "body"},
        ),
        (
            "marcxml-no-leader.xml",
            {"Glasbena matica": "body", "Ipavec, Benjamin, 1829-1908": "person"},
        ),
        ("heading-in-two-scripts.xml", {"Bialik, Hayyim Nahman, 1873-1934": "person"}),
        ("marc8-under-unicode-leader.mrc", {"Janáček, Leoš": "person"}),
        (
            "comma-left-by-relator.xml",
            {"Levstik, Fran, 1831-1887": "person", "Kersnik, Janko": "person"},
        ),
        (
            "unpunctuated-marc21.xml",
            {
                "Universität Graz. Institut für Slawistik": "body",
                "Slawistentag (3. : 1902 : Graz)": "meeting",
                "Stifter, Adalbert, 1805-1868. Bergkristall": "work",
                "Neustadt (Weinstraße)": "place",
            },
        ),
        ("person-with-y.xml", {"Gallus, Jacobus 1550-1591": "person"}),
    ],
)
def test_headings_and_kinds(library, name, headings):
    assert library.build(FILES / name).status == 0
    assert {e.heading.text: e.kind for e in entities(library).values()} == headings


def test_a_file_without_leaders_is_warned_of_once(library):
    (warning,) = library.build(FILES / "koha-unimarc-blank-type.mrc").problems
    assert "the type was told from the fields" in warning
    assert library.graph().value(uri("1"), SKOS.prefLabel).language == "fr"


@pytest.mark.parametrize(
    "leader",
    [
        *("", " " * 24, "nz  a22     n  4500", "00000nz a2200000n 4500", "00000nz", "nz"),
        *("00200nz##a2200097n# 4500", "^^^^^nz^^a^^^^^^^n^^4500", "00000    a2200000   4500"),
    ],
)
def test_a_damaged_leader_is_made_whole(library, leader):
    assert library.build(xml([[leader, "001 1", "100 1# $aKos, Ana"]])).counts == {"created": 1}
    assert library.export("marc")[5:12] == "nz  a22"


def test_a_trimmed_leader_still_marks_a_deletion(library):
    entity(library, "100 1# $aKos, Ana")
    deletion = xml([["dz  a22     n  4500", "001 1", "003 TEST", "100 1# $aKos, Ana"]])
    assert library.build(deletion).counts == {"withdrawn": 1}


@pytest.mark.parametrize(
    "leader", ["", "     nz  a22     o  4500", "00000nx  a2200000   45", "001cx  a22001573n 45  "]
)
def test_unimarc_is_known_by_its_fields(library, leader):
    library.build(xml([[leader, *unimarc(1, "200 #1 $aKos$bAna")[1:]]]))
    assert library.headings() == {"1": "Kos, Ana"}


@pytest.mark.parametrize(
    "lines",
    [
        ["100 1# $aKos, Ana", "245 10 $aPesmi"],
        ["100 ## $a20200101d2020    m  y0slvy50      ba", "200 1# $aPesmi", "210 ## $aLjubljana"],
    ],
)
def test_a_book_without_a_leader_is_no_authority(library, lines):
    result = library.build(xml([["", "001 1", *lines]]))
    assert result.status == 2 and "bibliographic records" in result.stderr


def test_a_heading_in_another_script_is_a_variant(library):
    assert library.build(FILES / "heading-in-two-scripts.xml").report["review"] == []
    assert texts(library.graph(), uri("1"), SKOS.altLabel) == ["ביאליק, חיים נחמן, 1873-1934"]


@pytest.mark.parametrize(
    ("content", "guess"),
    [
        ([marc("1", "110 2# $aBund", "110 2# $aConfédération")], "the first is the heading"),
        (FILES / "person-with-y.xml", "years of activity"),
        (FILES / "marc8-under-unicode-leader.mrc", "--encoding marc8"),
        (xml([comarc(1, "190 01 $a0427", "200 #0 $aPlaton")]), "uncertain or BC"),
    ],
)
def test_a_guess_goes_to_review(library, content, guess):
    (note,) = library.build(content).report["review"]
    assert guess in note["message"]


@pytest.mark.parametrize("name", ["marc8", "MARC-8"])
def test_marc8_can_be_named(library, name):
    lines = [LEADER, "001 1", "100 1# $aJanáček, Leoš", "400 0# $aЯначек"]
    binary = iso2709([lines], lambda text: in_legacy_set(text, MARC8))
    text = aleph([lines])
    for content in (binary, in_legacy_set(text if isinstance(text, str) else text.decode(), MARC8)):
        result = library.build(content, options=["--encoding", name, "--replace"])
        assert (result.problems, result.report["review"]) == ([], [])
        assert library.headings() == {"1": "Janáček, Leoš"}
        assert texts(library.graph(), uri("1"), SKOS.altLabel) == ["Яначек"]


def test_unimarc_with_a_blank_type_is_in_its_own_character_set(library):
    record = ["00000     2200000   4500", *unimarc(1, "200 #1 $aKovačić$bĐuro")[1:]]
    library.build(iso2709([record], lambda text: in_legacy_set(text, ISO_5426)))
    assert library.headings() == {"1": "Kovačić, Đuro"}


def test_a_code_page_under_a_unicode_leader_is_not_taken_for_marc8(library):
    names = ("Müller, Jürgen", "Kočar, Žiga", "José María")
    records = [[LEADER, f"001 {at}", f"100 1# $a{name}"] for at, name in enumerate(names)]
    result = library.build(iso2709(records, lambda text: text.encode("cp1250")))
    assert result.counts == {"rejected": 3} and "--encoding" in result.stderr


@pytest.mark.parametrize(
    ("leader", "line", "text"),
    [
        (BARE, "100 0# $aKarl$bV.$cKaiser$d1500-1558", "Karl V., Kaiser, 1500-1558"),
        (BARE, "100 1# $aKos, A.$qAna$d1900-", "Kos, A. (Ana), 1900-"),
        (BARE, "100 1# $aKos, Ana,$d1900-", "Kos, Ana, 1900-"),
        (BARE, "100 1# $aBach, Jan$tSuiten$mOboe$nBWV 1", "Bach, Jan. Suiten, Oboe, BWV 1"),
        (BARE, "110 2# $aMuseum$gGraz$bArchiv", "Museum (Graz). Archiv"),
        (BARE, "111 2# $aTag$n(3. :$d1902 :$cGraz)$eSektion", "Tag (3. : 1902 : Graz). Sektion"),
        (BARE, "130 #0 $aBibel$pPsalmen$gAuswahl", "Bibel. Psalmen (Auswahl)"),
        (LEADER, "100 1# $aKos, Ana,$eauthor.$tPesmi", "Kos, Ana. Pesmi"),
        (LEADER, "111 2# $aShod,$jauthor.", "Shod"),
        (LEADER, "130 #0 $aZbirka Kondor,$x1393-970X ;$v3", "Zbirka Kondor ; 3"),
        (LEADER, "100 1# $aKos, Ana$xPotovanja$y1920-1930", "Kos, Ana--Potovanja--1920-1930"),
    ],
)
def test_punctuation(library, leader, line, text):
    assert entity(library, line, leader=leader).heading.text == text


def test_dates_in_words(library):
    assert library.build(FILES / "dates-in-words.xml").problems == []
    assert [each.dates for each in entities(library).values()] == [
        ("1862", None),
        (None, "1896"),
        ("1862-03-04", "1930"),
        ("[1508,1509]", "1586"),
        ("-0629", "-0569"),
    ]


def test_an_approximate_year_in_unimarc(library):
    library.build(FILES / "unimarc-ok-date.xml")
    assert entities(library)["1"].dates == ("1547~", "1589")


@pytest.mark.parametrize(
    ("text", "dates"),
    [
        ("1956 November 6-2017 May 27", {"birth": "1956-11-06", "death": "2017-05-27"}),
        ("1985 March-", {"birth": "1985-03"}),
        ("1950 listopad 3.-", {"birth": "1950"}),
        ("384-322 B.C.", {"birth": "-0383", "death": "-0321"}),
        ("-asi 347 př. Kr.", {"death": "-0346~"}),
        ("zemř. 1620", {"death": "1620"}),
        ("1900- [from old catalog]", {"birth": "1900"}),
        ("approximately 1500-1560.", {"birth": "1500~", "death": "1560"}),
        ("850-900", {"birth": "0850", "death": "0900"}),
        ("active 17th century", {"active": "16XX"}),
        ("činná 1695-1730", {"active": "1695/1730"}),
        ("active 1973-", {"active": "1973/"}),
    ],
)
def test_what_the_dates_of_a_heading_say(library, text, dates):
    assert dict(facts(entity(library, f"100 1# $aKos, Ana,$d{text}"))) == dates


@pytest.mark.parametrize("text", ["1883", "before 1500"])
def test_a_date_that_is_not_clear_is_reported(library, text):
    (warning,) = library.build([marc("1", f"100 1# $aKos, Ana,$d{text}")]).problems
    assert f"“{text}” is no clear date" in warning
    assert entities(library)["1"].facts == ()


def test_the_gnds_dates_occupations_and_places_are_facts(library):
    library.build(FILES / "gnd-548-550.xml")
    graph, about = library.graph(), uri("1#about")
    stated = (RDAA.P50121, RDAA.P50120, LRM.E7A1, RDAA.P50118)
    assert [texts(graph, about, term) for term in stated] == [
        ["1843-07-31"],
        ["1918-06-26"],
        ["Schriftsteller"],
        ["Krieglach"],
    ]
    assert entities(library)["1"].links == ()


def test_a_body_in_the_gnd(library):
    body = entity(
        library,
        "043 ## $cXA-AT-6$cXP",
        "110 2# $aJoanneum",
        "548 ## $a26.11.1811-$4datb",
        "550 ## $0https://d-nb.info/gnd/4040795-0$aMuseum$4obin",
        "551 ## $aGraz$4orta",
        "551 ## $aSteiermark$4adue",
        "710 24 $aИоаннеум",
        leader=BARE,
    )
    assert facts(body) == [
        ("start", "1811-11-26"),
        ("country", "AT"),
        ("category", "Museum", "https://d-nb.info/gnd/4040795-0"),
        ("place", "Graz"),
    ]
    assert [(link.relation, link.heading) for link in body.links] == [("part-of", "Steiermark")]
    assert [variant.text for variant in body.concepts[0].variants] == ["Иоаннеум"]


def test_an_iri_stays_with_its_own_term(library):
    a, b = "http://example.org/a", "http://example.org/b"
    person = entity(
        library,
        "043 ## $ae-xv---",
        "100 1# $aKos, Ana",
        f"370 ## $aKranj$0{a}$bBled$1{b}",
        f"372 ## $akemija$afizika$0{a}$0{b}",
        f"373 ## $aUniverza$aInštitut$0{a}",
        f"374 ## $akemiki$0(uri){a}$0(TEST)7$1{b}",
        f"500 1# $aKos, Jan$0{a}",
    )
    assert facts(person) == [
        ("area", "e-xv", "http://id.loc.gov/vocabulary/geographicAreas/e-xv"),
        *(("birthplace", "Kranj", a), ("deathplace", "Bled", b)),
        *(("field", "kemija", a), ("field", "fizika", b)),
        *(("affiliation", "Univerza"), ("affiliation", "Inštitut")),
        ("occupation", "kemiki", b, a),
    ]
    assert person.links[0].iris == (a,)


def test_links_outside_024(library):
    library.build(FILES / "links-in-7xx-856.xml")
    graph = library.graph()
    assert [texts(graph, uri(f"{id_}#about"), OWL.sameAs) for id_ in "123"] == [
        [f"http://viaf.org/viaf/{number}"] for number in (12345678, 23456789, 34567890)
    ]


def test_only_the_same_entity_is_linked(library):
    person = entity(
        library,
        "024 7# $ahttp://d-nb.info/gnd/118540238$2uri",
        "035 ## $a(DLC)n  79021164",
        "035 ## $a(DLC)sh85000001",
        "035 ## $a(OCoLC)oca00254964",
        "100 1# $aKos, Ana",
        "670 ## $aVIAF$uhttp://viaf.org/viaf/1",
        "700 17 $aKos, Ana$tPesmi$0http://viaf.org/viaf/2",
        "700 17 $aKos, A.$0http://viaf.org/viaf/3$4~EQ",
        "710 27 $aZaložba Kos$0http://viaf.org/viaf/4",
        "856 40 $uhttps://example.org/kos$xgeslo",
        "856 42 $ujavascript:alert(1)",
    )
    assert [each for each in person.identifiers if each[0] != "uri"] == [
        ("gnd", "118540238"),
        ("lc", "n79021164"),
    ]
    assert "http://d-nb.info/gnd/118540238" in texts(library.graph(), uri("1#about"), RDFS.seeAlso)
    assert [fact.value for fact in person.facts if fact.name == "url"] == [
        "https://example.org/kos"
    ]
    assert "geslo" not in library.client().get("/authority/1.marcxml").text


def test_a_cancelled_id_is_published(library):
    library.build(FILES / "cancelled-id.xml")
    assert "(XX-Test)old77" in texts(library.graph(), uri("1"), DCTERMS.identifier)


@pytest.mark.parametrize(("cited", "status"), [("(TEST)7", 301), ("7", 301), ("(OCoLC)7", 410)])
def test_a_deleted_record_leads_to_the_one_that_cancels_its_id(library, cited, status):
    library.build([marc("7", "100 1# $aKos, A.")])
    heir = marc("1", f"035 ## $z{cited}", "100 1# $aKos, Ana")
    library.build([marc("7", "100 1# $aKos, A.", status="d"), heir])
    assert library.client().get("/authority/7").status_code == status


def test_json_in_another_layout_is_refused_by_its_cause(library):
    result = library.build(FILES / "noraf-json.json")
    assert result.status == 2
    assert "JSON with MARC fields, but in a layout that is not known" in result.stderr


@pytest.mark.parametrize(
    ("lines", "options", "is_slovene"),
    [
        ([], [], False),
        (["035 ## $a(CONOR.SR)11"], [], False),
        (["035 ## $a(CONOR.SI)11"], [], True),
        ([], ["--source", "CONOR.SI"], True),
    ],
)
def test_a_comarc_number_is_slovene_only_where_that_is_stated(library, lines, options, is_slovene):
    library.build(xml([comarc(11, *lines, "200 #1 $aKos$bAna")]), options=options)
    with reading(library.store) as store:
        numbers = stored_bearer(store, store.entity("11")).identifiers
    assert numbers == ((("SIMACOB", "11"),) if is_slovene else ())


def test_check_reads_an_unpunctuated_heading_as_it_is_published():
    result = run("check", FILES / "gnd-548-550.xml", "--profile", "cz-nk")
    assert result.exit_code == 0, result.stdout


def test_an_old_id_that_the_store_never_held_leads_to_its_heir(library):
    def record(own, old):
        return (
            f'<record><leader>00000nz  a2200000n  4500</leader><controlfield tag="001">{own}'
            f'</controlfield><datafield tag="035" ind1=" " ind2=" "><subfield code="z">{old}'
            '</subfield></datafield><datafield tag="100" ind1="1" ind2=" "><subfield code="a">'
            f"Kos, {own}</subfield></datafield></record>"
        )

    records = record("Ana", "k1") + record("Eva", "k2") + record("Iva", "k2")
    library.build(f'<collection xmlns="http://www.loc.gov/MARC21/slim">{records}</collection>')
    client = library.client()
    assert client.get("/authority/k1.ttl").location.endswith("/authority/Ana.ttl")
    assert client.get("/authority/k2").status_code == 404  # two records claim it


def test_an_old_id_leads_to_its_heir_under_the_prefix_of_the_heirs_file(library):
    for prefix, name in (("a-", "Kos, Ana"), ("b-", "Vrh, Eva")):
        heir = marc("1", "035 ## $z7", f"100 1# $a{name}")
        library.build([heir], options=["--id-prefix", prefix])
    client = library.client()
    assert client.get("/authority/a-7").location.endswith("/authority/a-1")
    assert client.get("/authority/b-7.ttl").location.endswith("/authority/b-1.ttl")
    assert [client.get(f"/authority/{each}").status_code for each in ("7", "c-7")] == [404, 404]


def test_a_bare_551_that_repeats_the_seat_is_a_place_and_a_bare_710_a_related_body(library):
    body = entity(
        library,
        "110 2  $aStadtarchiv$cCelle",
        "551    $aCelle$039",
        "551    $aHannover",
        "710 2  $aRatsarchiv$077",
        "710 27 $aCity Archives$2naf",
    )
    assert facts(body) == [("place", "Celle")]
    assert [link.heading for link in body.links] == ["Hannover", "Ratsarchiv"]


def test_every_bare_551_of_a_body_in_rism_is_a_place(library):
    library.build(
        xml([[LEADER, "001 1", "003 DE-633", "110 2  $aOffizin Roth", "551    $aUlm$039"]])
    )
    body = entities(library)["1"]
    assert (facts(body), body.links) == ([("place", "Ulm")], ())
