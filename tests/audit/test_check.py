import csv
import io
import json

import pytest
from hypothesis import given, settings, strategies as st

import lod_authority
from tests.rules.test_bodies import TEXTS
from tests.rules.test_cases import CASES
from tests.support import Library, marc, run


def findings(library, content, *options, profile="cz-nk"):
    result = run("check", library.file(content), "--profile", profile, "--jsonl", *options)
    found = [json.loads(line) for line in result.stdout.splitlines()]
    assert result.exit_code == bool(found), result.stderr
    return found


NO_YEARS = "the heading has no years, which are obligatory if they can be found"
MEETING = "111 2# $aSjezd chemiků$n(3. :$d1999 :$cBrno, Česko)"
# A faulty field, the rule that it breaks, and the right field.
FAULTS = [
    ("100 1# $aMalý, Jan,$d1900 – 1980", "general", "100 1# $aMalý, Jan,$d1900-1980"),
    ("100 1# $aMalý, Jan,$dnar. 1950", "general", "100 1# $aMalý, Jan,$d1950-"),
    ("100 1# $aMalý, Jan,$dca. 1700-68", "general", None),
    ("100 1# $aMalý, Jan,$d1898-02", "general", "100 1# $aMalý, Jan,$d1898-1902"),
    ("100 1# $aMalý, Jan,$d1980-1900", "general", None),
    ("100 1# $aMalý, Jan, 1950-", "general", "100 1# $aMalý, Jan,$d1950-"),
    ("100 1# $aMalý, Jan$d1950-", "MARC VI", "100 1# $aMalý, Jan,$d1950-"),
    ("100 1# $aMalý,Jan.", "MARC VI", "100 1# $aMalý, Jan"),
    ("100 1# $aMalý, J.K.$qJan Karel", "MARC VI", "100 1# $aMalý, J. K.$q(Jan Karel)"),
    ("100 0# $aMalý, Jan", "MARC I", "100 1# $aMalý, Jan"),
    ("100 1# $aJan Malý", "2.3.2.2 a", "100 1# $aMalý, Jan"),
    ("100 1# $aJana, Nováková", "2.3.2.2 a", "100 1# $aNováková, Jana"),
    ("100 1# $aMALÝ, Jan", "general", "100 1# $aMalý, Jan"),
    ("100 1# $aMalý, Ing. Jan", "2.4", "100 1# $aMalý, Jan"),
    ("100 1# $aVon Berg, Hugo", "2.3.2.2 b1", "100 1# $aBerg, Hugo von"),
    ("100 0# $aKarel$b4,$cčeský král", "2.3.3 a", "100 0# $aKarel$bIV.,$cčeský král"),
    ("110 2# $aThe Chemical Society", "24.5A", "110 2# $aChemical Society"),
    ("110 2# $aPivovar Chmel, a.s.", "24.5C", "110 2# $aPivovar Chmel"),
    ("110 2# $aČesko.$bVláda", "MARC I", "110 1# $aČesko.$bVláda"),
    ("110 1# $aČeská republika.$bVláda", "24.3E", "110 1# $aČesko.$bVláda"),
    ("110 1# $aČesko.$bMinisterstvo obrany ČR", "24.18", "110 1# $aČesko.$bMinisterstvo obrany"),
    ("110 1# $aČesko. Ministerstvo obrany", "MARC III", "110 1# $aČesko.$bMinisterstvo obrany"),
    ("110 2# $aMinisterstvo obrany", "24.18 typ 5", None),
    ("110 2# $aSpolek chemiků$bKnihovna", "MARC VI", "110 2# $aSpolek chemiků.$bKnihovna"),
    (
        "110 1# $aČesko.$bArmáda.$b4. brigáda",
        "24.13 typ 3",
        "110 1# $aČesko.$bArmáda.$bBrigáda, 4.",
    ),
    ("110 2# $aGalerie (Vienna, Austria)", "24.4A", "110 2# $aGalerie (Vídeň, Rakousko)"),
    ("110 2# $aGalerie (Praha)", "24.4C3", "110 2# $aGalerie (Praha, Česko)"),
    ("110 2# $aBlesk (Musical group)", "24.4B", "110 2# $aBlesk (hudební skupina)"),
    ("110 2# $aBlesk (spolek; Brno, Česko", "24.4A", "110 2# $aBlesk (spolek : Brno, Česko)"),
    ("110 2# $aBlesk <hudební skupina>", "MARC VI", "110 2# $aBlesk (hudební skupina)"),
    ("151 ## $aSisak (Chorvatsko) (oblast)", "24.4A", "151 ## $aSisak (Chorvatsko : oblast)"),
    ("100 1# $aMalý, Jan.$tJaro$lNěmecky", "MARC VI", "100 1# $aMalý, Jan.$tJaro.$lNěmecky"),
    ("110 2# $aSpolek Blesk (1904-)", "24.4C6", "110 2# $aSpolek Blesk (1904- )"),
    ("151 ## $aSisak (oblast : Chorvatsko)", "24.6", "151 ## $aSisak (Chorvatsko : oblast)"),
    ("111 2# $a3. sjezd chemiků$d(1999 :$cBrno, Česko)", "24.7A", MEETING),
    ("111 2# $aSjezd chemiků$n(3rd :$d1999 :$cBrno, Česko)", "24.7B2", MEETING),
    ("111 2# $aSjezd chemiků$d(1999 :$n3. :$cBrno, Česko)", "24.7B1", MEETING),
    ("111 2# $aSjezd chemiků$n(3. ;$d1999,$cBrno, Česko", "MARC XIII", MEETING),
    ("111 2# $aSjezd chemiků (3. : 1999 : Brno, Česko)", "MARC III", MEETING),
    ("100 1# $aMalý, Jan.$tDer Wald", "24.5A", "100 1# $aMalý, Jan.$tWald"),
    ("100 1# $aBerg, Hugo Von", "2.3.2.2 b1", "100 1# $aBerg, Hugo von"),
    ("100 1# $aLeod, Iain Mc", "2.3.2.2 b1", "100 1# $aMcLeod, Iain"),
    ("100 0# $aKarel IV.,$cčeský král", "MARC III", "100 0# $aKarel$bIV.,$cčeský král"),
    ("110 2# $aSjezd chemiků$n(3. :$d1999 :$cBrno, Česko)", "MARC III", MEETING),
    ("151 ## $aKouřim", "24.6", None),
    ("130 #4 $aThe Long Night (film)", "24.5A", "130 #0 $aLong Night (film)"),
]


@pytest.mark.parametrize(("field", "rule", "right"), FAULTS, ids=[fault[0] for fault in FAULTS])
def test_a_fault_has_its_rule_and_its_correction(library, field, rule, right):
    found = findings(library, [marc("1", field)])
    assert (rule, right) in [(each["rule"], each["marc21"]) for each in found]
    assert {each["record"] for each in found} == {"1"}
    if right:
        assert findings(library, [marc("1", right)]) == []


def test_the_dates_of_the_record_are_weighed(library):
    dated = "046 ## $f1950"
    lacking, differing = findings(
        library,
        [marc("1", dated, "100 1# $aMalý, Jan"), marc("2", dated, "100 1# $aMalá, Eva,$d1905-")],
    )
    assert lacking["suggestion"] == "Malý, Jan, 1950-"
    assert differing["message"] == "the heading has the birth in 1905, and the record in 1950"
    assert findings(library, [marc("1", dated, "100 1# $aMalý, Jan")], profile="si-znacka") == []


def test_the_file_itself_shows_where_a_small_place_is(library):
    records = [marc("1", "110 2# $aMuzeum (Kouřim, Česko)"), marc("2", "110 2# $aŠkola (Kouřim)")]
    assert [each["suggestion"] for each in findings(library, records)] == ["Škola (Kouřim, Česko)"]


def test_faults_between_records(library):
    records = [
        marc("1", "100 1# $aMalý, Jan,$d1950-"),
        marc("2", "100 1# $aMaly, Jan,$d1950-", "400 1# $aKos, Jan"),
        marc("3", "100 1# $aKos, Jan", "500 1# $aVrh, Eva", "500 1# $aBreg, Ivo$0x9"),
        marc("4", "100 1# $aVrh, Eva", "500 1# $aMalý, Honza$01"),
        marc("5", "110 2# $aSpolek chemiků", "510 2# $wa$aKroužek chemiků"),
        marc("6", "110 2# $aKroužek chemiků", "510 2# $wa$aSpolek chemiků"),
        marc("7", "110 2# $aKroužek chemiků.$bKnihovna", "510 2# $wg$aKroužek chemiků"),
    ]
    expected = [
        ("1", "duplicates", None),
        ("2", "collisions", None),
        ("3", "one-way-references", None),
        ("4", "blind-references", "Malý, Jan, 1950-"),
        ("5", "one-way-references", None),
        ("6", "one-way-references", None),
    ]
    found = findings(library, records)
    assert [(each["record"], each["check"], each["suggestion"]) for each in found] == expected
    messages = [each["message"] for each in findings(library, records, "--complete")]
    assert len(messages) == len(found) + 1
    assert "the reference “Breg, Ivo” leads to no record" in messages


def test_only_the_last_version_of_a_record_counts(library):
    records = [
        marc("1", "005 20200101000000.0", "100 0# $aMalý, Jan"),
        marc("1", "005 20210101000000.0", "100 1# $aMalý, Jan"),
        marc("2", "100 1# $aMalý, Jan"),
        marc("2", status="d"),
    ]
    assert findings(library, records) == []


@pytest.mark.parametrize(
    ("profile", "heading", "suggestion"),
    [
        ("si-znacka", "Kos, Jan, 1900 - 1980", "Kos, Jan, 1900-1980"),
        ("si-znacka", "Ivana Kobilca", "Kobilca, Ivana"),
        ("si-znacka", "I. gimnazija (Celje)", "Prva gimnazija (Celje)"),
        ("si-znacka", "Zavod RS za šport", "Zavod Republike Slovenije za šport"),
        ("si-znacka", "Republika Slovenija. Vlada", "Slovenija. Vlada"),
        ("si-znacka", "Dnevi medu (5. : 1999 : Bled)", "Dnevi medu (5 ; 1999 ; Bled)"),
        ("si-znacka", "Slovensko društvo (Dunaj)", "Slovensko društvo (Wien)"),
        ("si-sgc", "Kos, Jan, 1964-", "Kos, Jan, 1964-...."),
        ("si-sgc", "Karel V., nemški cesar, 1500-1558", "Karel V, nemški cesar, 1500-1558"),
        ("hr-ppiak", "McLeod, Iain", "MacLeod, Iain"),
        (
            "cz-nk",
            "Sjezd chemiků (III. : 1999 : Brno, Czech Republic)",
            "Sjezd chemiků (3. : 1999 : Brno, Česko)",
        ),
    ],
)
def test_headings_in_a_table(library, profile, heading, suggestion):
    found = findings(library, f"id;Heading\n1;{heading}\n", profile=profile)
    assert {(each["heading"], each["suggestion"]) for each in found} == {(heading, suggestion)}


def test_references_in_a_table(library):
    table = "id;heading;variants;see also\n1;Kos, Jan;Vrh, Eva | Kos, J.;\n2;Vrh, Eva;;Kos, Jan\n"
    assert [each["check"] for each in findings(library, table)] == [
        "collisions",
        "one-way-references",
    ]


@pytest.mark.parametrize("profile", lod_authority.profiles())
def test_the_headings_that_we_form_pass_our_own_audit(library, profile):
    own = (case for case in CASES if case["profile"] == profile and case["heading"])
    fields = {lod_authority.form_heading(case["input"], profile=profile).marc21 for case in own}
    found = findings(
        library, [marc(str(n), field) for n, field in enumerate(sorted(fields))], profile=profile
    )
    # The record does not say that the one is Italian, and ISO 3166-2 has the other in French.
    assert flagged(found) <= {"Von Metz, Francesca", "Wallis"}


def flagged(found):
    """Cases share names, and those under hr-kam that state no years are rightly asked for them."""
    return {
        each["heading"]
        for each in found
        if each["check"] != "duplicates" and each["message"] != NO_YEARS
    }


@pytest.mark.parametrize("keys", [("kind", "birth", "death"), ("birth", "death")])
@pytest.mark.parametrize("profile", lod_authority.profiles())
def test_the_expected_headings_pass_the_audit_as_rows(library, profile, keys):
    table = io.StringIO()
    writer = csv.DictWriter(table, ["heading", *keys], extrasaction="ignore")
    writer.writeheader()
    for case in CASES:
        if case["profile"] == profile and case["heading"]:
            writer.writerow({"kind": "person"} | case["input"] | {"heading": case["heading"]})
    # The row does not say that she is Italian.
    assert flagged(findings(library, table.getvalue(), profile=profile)) <= {"Von Metz, Francesca"}


def row_findings(library, profile, heading, **cells):
    table = f'heading;{";".join(cells) or "id"}\n"{heading}";{";".join(cells.values()) or 1}\n'
    return findings(library, table, profile=profile)


@pytest.mark.parametrize(
    ("profile", "heading", "cells"),
    [
        ("cz-nk", "Zlín (Česko : okres). Okresní úřad", {"kind": "body"}),
        ("cz-nk", "Obec architektů (spolek : Praha, Česko)", {"kind": "body"}),
        ("si-znacka", "Walther von der Vogelweide", {"death": "1230"}),
        ("si-znacka", "Janez Svetokriški", {"kind": "person"}),
        ("si-znacka", "Leonardo da Vinci", {"kind": "person"}),
        ("si-znacka", "Paulus Diaconus", {"kind": "person"}),
        ("si-znacka", "Piskar d.o.o.", {}),
        ("si-znacka", "Chanson de Roland", {}),
        ("si-znacka", "Lepa Vida", {}),
        ("si-znacka", "Peter Davies Limited", {}),
        ("si-znacka", "Biblia. N. T.", {"kind": "work"}),
        ("si-znacka", "Slovensko planinsko društvo (Slovenske Konjice)", {}),
        ("cz-nk", "Bible", {"kind": "work"}),
        ("cz-nk", "Novák, Jan", {}),
        ("hr-kam", "Horvat, Ivan, liječnik", {}),
    ],
)
def test_right_headings_in_a_table(library, profile, heading, cells):
    assert row_findings(library, profile, heading, **cells) == []


@pytest.mark.parametrize(
    ("heading", "cells", "rule", "suggestion"),
    [
        ("Marko Zupan", {}, "2.3.2.2 a", "Zupan, Marko"),
        ("Janez Kralj", {}, "2.3.2.2 a", "Kralj, Janez"),
        ("Kralj Janez", {}, "2.3.2.2 a", "Kralj, Janez"),
        (
            "Otto von Bismarck",
            {"death": "1898", "country": "DE"},
            "2.3.2.2 a",
            "Bismarck, Otto von",
        ),
        ("Ivan, Cankar", {}, "2.3.2.2 a", "Cankar, Ivan"),
        ("Mestna knjižnica Kranj (Kranj)", {}, "3.5.1.3", "Mestna knjižnica (Kranj)"),
        ("Univerza v Ljubljani (Ljubljana)", {}, "3.5.1.3", "Univerza (Ljubljana)"),
        ("Celjski godalni orkester (Celje)", {}, "3.5.1", "Celjski godalni orkester"),
        ("Vlada Republike Slovenije", {}, "3.7.4.1 a", "Slovenija. Vlada"),
        ("Državni zbor Republike Slovenije", {}, "3.7.4.1 a", "Slovenija. Državni zbor"),
        (
            "Državni zbor Republike Slovenije. Knjižnica",
            {"kind": "body"},
            "3.7.4.1 a",
            "Slovenija. Državni zbor. Knjižnica",
        ),
        ("Sveto pismo", {"kind": "work"}, "4.4", "Biblia"),
        ("Sveto pismo. Nova zaveza", {"kind": "work"}, "4.4", "Biblia. N. T."),
        ("Sveto pismo", {}, "4.4", "Biblia"),
        (
            "Slovenski kemijski dnevi, Maribor, 2006",
            {},
            "3.6.1.1",
            "Slovenski kemijski dnevi (2006 ; Maribor)",
        ),
        (
            "12. dnevi medu, Bled, 21.-22. september 2006",
            {"kind": "meeting"},
            "3.6.1.1",
            "Dnevi medu (12 ; 2006 ; Bled)",
        ),
        ("Lovska družina  (Bled)", {}, "general", "Lovska družina (Bled)"),
    ],
)
def test_faults_in_a_slovene_table(library, heading, cells, rule, suggestion):
    found = row_findings(library, "si-znacka", heading, **cells)
    assert {(each["rule"], each["suggestion"]) for each in found} == {(rule, suggestion)}


def test_years_are_asked_for_where_the_code_wants_them(library):
    [found] = row_findings(library, "hr-kam", "Krleža, Miroslav")
    assert (found["rule"], found["message"], found["suggestion"]) == ("5.3", NO_YEARS, None)


@pytest.mark.parametrize(
    ("heading", "rule"),
    [
        ("Blesk (Brno, Česko : spolek)", "24.4A"),
        ("Zlín (okres : Česko). Okresní úřad", "24.6"),
        ("Sjezd chemiků (1999 : 3. : Brno, Česko)", "24.7B1"),
    ],
)
def test_the_order_of_qualifiers_is_cited_for_the_kind_of_heading(library, heading, rule):
    assert [each["rule"] for each in row_findings(library, "cz-nk", heading)] == [rule]


@pytest.mark.parametrize(
    "name",
    [
        "El Paso Museum of Art",
        "Le Havre Athletic Club",
        "Los Angeles County Museum of Art",
        "The Hague Academy of International Law",
        "La Trobe University",
        "Los Olivos Museum",
    ],
)
def test_the_article_of_a_proper_name_stays(library, name):
    assert findings(library, [marc("1", f"110 2# $a{name}")]) == []
    formed = lod_authority.form_heading({"kind": "body", "name": name}, profile="cz-nk")
    assert formed.heading == name


def test_a_body_and_a_work_may_share_a_heading(library):
    assert findings(library, "heading,kind\nLaibach,body\nLaibach,work\n") == []


def test_findings_for_the_terminal_and_for_a_spreadsheet(library):
    file, table = (
        library.file('heading\n"=Kos ,Jan"\n'),
        library.folder / "out.csv",
    )
    result = run("check", file, "--profile", "cz-nk", "-o", table)
    assert result.stdout.splitlines()[:3] == [
        "line 2  =Kos ,Jan",
        "  AACR2R/NK ČR MARC VI: the heading has a space before a comma",
        "    → =Kos, Jan",
    ]
    assert table.read_bytes().startswith(b"\xef\xbb\xbfrecord,heading,rule,message,suggestion")
    with table.open(encoding="utf-8-sig", newline="") as stream:
        assert next(csv.DictReader(stream))["heading"] == "'=Kos ,Jan"
    assert run("check", file, "--profile", "cz-nk", "-o", file).exit_code == 2


def test_a_record_that_cannot_be_read_is_named_and_the_rest_are_checked(library):
    result = run(
        "check",
        library.file([marc("1", "670 ## $ax"), marc("2", "100 1# $aKos, Jan")]),
        "--profile",
        "cz-nk",
    )
    assert result.exit_code == 1
    assert "record 1 (1): rejected: the record has no headings" in result.stderr
    assert result.stdout == "1 heading checked: 0 findings in 0\n"


SUBFIELDS = st.lists(
    st.tuples(st.sampled_from("aabbcdnqtkx"), TEXTS | st.sampled_from(["", "(", "1950-", "asi"])),
    min_size=1,
    max_size=4,
)
FIELDS = st.tuples(
    st.sampled_from(["100 1#", "100 0#", "110 1#", "110 2#", "111 2#", "130 #4", "151 ##"]),
    SUBFIELDS,
)


@settings(max_examples=60)
@given(st.lists(FIELDS, min_size=15, max_size=15), st.sampled_from(lod_authority.profiles()))
def test_any_heading_can_be_checked(tmp_path_factory, fields, profile):
    library = Library(tmp_path_factory.mktemp("any"))
    lines = [
        f"{start} " + "".join(f"${code}{text}" for code, text in rest) for start, rest in fields
    ]
    rows = [{"heading": " ".join(text for _, text in rest)} for _, rest in fields]
    files = [library.file([marc(str(n), line) for n, line in enumerate(lines)]), library.file(rows)]
    report = lod_authority.check(files, profile=profile)
    assert report.checked + len(report.problems) == 30
    assert lod_authority.compare(files[0], old=profile, new="hr-kam").compared <= 15
