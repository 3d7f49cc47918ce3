"""The matcher, through `lod-authority match`."""

import csv
import json

import pytest
from hypothesis import given, settings, strategies as st

import lod_authority
from tests.support import Library, marc, run


def answers(library, queries, candidates, *options):
    result = run(
        "match", library.file(queries), "--against", library.file(candidates), "--jsonl", *options
    )
    assert result.exit_code in (0, 1), result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]


def one(library, query, *candidates):
    def line(each):
        return {"name": each} if isinstance(each, str) else each

    numbered = [line(each) | {"id": str(at)} for at, each in enumerate(candidates, 1)]
    return answers(library, [line(query)], numbered)[0]


def body(name, **facts):
    return {"name": name, "kind": "body", **facts}


@pytest.mark.parametrize(
    ("query", "candidate"),
    [
        ("Srečko Kosovel", "Kosovel, Srečko."),
        ("KOSOVEL Srecko", "Kosovel, Srečko"),
        ("Kosovel Srečko", "Srečko Kosovel"),
        ("Günther Müllner", "Muellner, Guenther"),
        ("Đuro Đaković", "Djakovic, Djuro"),
        ("Антон Павлович Чехов", "Čechov, Anton Pavlovič"),
        ("Anton Chekhov", "Tschechow, Anton"),
        ("Чайковский, Пётр", "Tchaikovsky, Pyotr"),
        ("Šostakovič, Dmitrij", "Chostakovitch, Dmitri"),
        ("Tynânov, Ûrij", "Tynjanov, Jurij"),
        ("Јован Дучић", "Dučić, Jovan"),
        ("Janez Bleiweis", "Bleiweis, Johann"),
        ("Ivan Bleiweis", "Bleiweis, János"),
        ("Vojtěch Lanna", "Lanna, Adalbert"),
        ("Dr. Karl Freiherr von Czoernig", "Czoernig, Carl"),
        ("Jean de La Fontaine", "Lafontaine, Jean de"),
        ("Mao Ze-dong", "Mao, Zedong"),
        ("J. R. R. Tolkien", "Tolkien, John Ronald Reuel"),
        ("Karel IV., český král", "Karl IV"),
        ("Nadar (Félix Tournachon)", "Tournachon, Félix"),
        ("Plečnik, Jože (1872–1957)", {"name": "Plecnik, Josip", "birth": 1872}),
        ("Virginia Woolf", "Woolfová, Virginia"),
        ("Alexander Herzen", "Герцен, Александр Иванович"),
        ("ban Ivan Mažuranić", "Mažuranić, Ivan"),
        ("Oskar Maria Graf", "Graf, Oskar Maria"),
        ("Johann III. Sobieski", "Jan III Sobieski, król Polski"),
        ("Kos, I. [1950]", {"name": "Kos, Ivo", "birth": 1950}),
        (body("Národní muzeum v Praze"), body("Národní muzeum (Praha, Česko)")),
        (body("45. seminar kemije"), body("Seminar kemije (45 ; 2009 ; Kranj)")),
        ("Mark Twain", {"names": ["Clemens, Samuel", "Twain, Mark"]}),
        ({"name": "Zofka Jelovšek", "forms": ["Zofka Kveder"]}, "Kveder, Zofka"),
        (
            {"name": "Ana Kosovelj", "birth": 1900, "death": 1980},
            {"name": "Kosovel, A.", "birth": 1900, "death": 1980},
        ),
        (body("The Chemical Society of London"), body("Chemical Society (London)")),
        (body("Pivovarna Zlatorog d.o.o."), body("Pivovarna Zlatorog")),
        (body("Галерија Матице српске"), body("Galerija Matice srpske")),
    ],
)
def test_one_bearer_however_the_name_is_written(library, query, candidate):
    assert one(library, query, candidate, "Novak, Tone")["match"] == "1"


@pytest.mark.parametrize(
    ("query", "candidate", "doubt"),
    [
        ("Anton Kosovel", "Kosovel, Antonia", "forenames differ"),
        ("Jan Novák", "Novák, Jana", "differ"),
        ("Tieck, Sophie, 1773-", {"names": ["Tieck, Ludwig", "Tieck"], "birth": 1773}, "forenames"),
        (
            "Kos, Vera, 1899-",
            {"names": ["Kos, Vladimir", "Kos, Vladimir V."], "birth": 1899},
            "differ",
        ),
        ("Radić, Stjepana", "Radić, Stjepan", "forenames differ"),
        ("Петко Славейков", "Slavejkov, Penčo", "forenames differ"),
        ("Jindřich IV., anglický král", "Jindřich IV., francouzský král", "too weak"),
        ("Petar I Petrović Njegoš", "Petar II Petrović Njegoš", "one is I and the other II"),
        ("Kos, Ivo, fl. 1820", {"name": "Kos, Ivo", "birth": 1958}, "outside the life"),
        ("Kos, Ivo, 17. stol.", {"name": "Kos, Ivo", "birth": 1958}, "outside the life"),
        ("Andrew Mellon Foundation", "Mellon, Andrew", "suggests a body"),
        (body("Slovenska matica"), body("Matica slovenská"), "another order"),
        ("French 15th Century", "French 16th Century", "15th and 16th differ"),
        ("Karel IV", "Karel VI", "one is IV and the other VI"),
        ("Dumas, Alexandre, fils", "Dumas, Alexandre, père", "the younger"),
        ("Kosovel, Srečko, 1904-", {"name": "Kosovel, Srečko", "birth": 1907}, "clash"),
        ({"name": "Ivo Kos", "birth": 1950}, {"name": "Kos, Ivo", "death": 1900}, "one life"),
        ("Kos, Petra, 1956-2020", "Kos, Roland, 1956-2020", "forenames differ"),
        ("Kos, Josef, 1850-1920", "Kosmač, Josef, 1850-1920", "surnames differ"),
        ("Perrin, Jean", {"names": ["Perrin, Jules", "Perrin, J."]}, "forenames differ"),
        ({"name": "Hugo Boss", "kind": "person"}, body("Hugo Boss"), "one is a person"),
        ({"name": "Ivo Kos", "viaf": "1"}, {"name": "Kos, Ivo", "viaf": "2"}, "1 and 2 differ"),
        ("Kos, Ivo, 1900-1980. Pesmi", "Kos, Ivo, 1900-1980", "not of one kind"),
        (
            body("Mestna knjižnica (Kranj)"),
            {"kind": "body", "names": ["Mestna knjižnica (Celje)", "Mestna knjižnica"]},
            "differ",
        ),
        (
            body("Liga motoristů. Skupina Slaný"),
            body("Liga motoristů. Skupina Kladno"),
            "each has words",
        ),
        (body("Univerza v Kranju. Knjižnica"), body("Univerza v Kranju"), "unit"),
        (body("Sjezd chemiků (3. : 1999)"), body("Sjezd chemiků (4. : 1999)"), "3 and 4"),
        (body("Sjezd chemiků (1999 : Brno)"), body("Sjezd chemiků"), "series"),
        (body("Sisak (Chorvatsko : oblast)"), body("Sisak (Chorvatsko)"), "oblast"),
    ],
)
def test_what_is_left_to_a_person(library, query, candidate, doubt):
    answer = one(library, query, candidate)
    assert answer["match"] is None and doubt in answer["doubt"]


@pytest.mark.parametrize(
    ("ours", "theirs", "evidence"),
    [
        ("1877", "1877-07-09", "the year of birth, 1877, is the same"),
        ("1877-07-09", "1877-07-09", "the date of birth, 1877-07-09, is the same"),
        (1877, 1879, "are close"),
        ("187X", "1877", "fit together"),
        ("ca. 1500", "1506", "fit together"),
        (-42, "43 BC", "is the same"),
    ],
)
def test_dates_agree_at_the_precision_given(library, ours, theirs, evidence):
    namesakes = [{"name": "Kos, Ivo", "birth": birth} for birth in (theirs, 1700)]
    answer = one(library, {"name": "Ivo Kos", "birth": ours}, *namesakes)
    assert answer["match"] == "1" and evidence in "; ".join(answer["candidates"][0]["evidence"])


def test_a_closing_full_stop_costs_nothing(library):
    assert one(library, "Kosovel, Srečko", "Kosovel, Srečko.")["candidates"][0]["score"] == 100


def test_namesakes_need_something_that_tells_them_apart(library):
    poet = {"name": "Kos, Ivo", "titles": ["Pesmi s kraške gmajne : izbor", "Ivo Kos"]}
    assert "fits about as well" in one(library, "Ivo Kos", poet, "Kos, Ivo")["doubt"]
    cites = {"name": "Ivo Kos", "sources": ["Kos, I.: Pesmi s kraške gmajne, 1950"]}
    assert one(library, cites, poet, "Kos, Ivo")["match"] == "1"
    assert not one(library, {"name": "Ivo Kos", "sources": ["Ivo Kos"]}, poet, "Kos, Ivo")["match"]
    assert (
        one(library, "Kos, Ivo, zdravnik", "Kos, Ivo, slikar", "Kos, Ivo, zdravnik")["match"] == "2"
    )


def test_a_rare_name_counts_for_more_than_a_common_one(library):
    crowd = [f"Novak, {first}{last}" for first in "BCDFGHKLM" for last in ("oro", "unis", "ebal")]
    crowd += [f"{first}{last}, Janez" for first in "BCDFGHKLM" for last in ("oro", "unis", "ebal")]
    names = ["Novak, Janez", "Žvanut, Gojmir", *crowd]
    common, rare = (one(library, query, *names) for query in ("Janez Novak", "Gojmir Žvanut"))
    assert rare["match"] == "2" and common["candidates"][0]["id"] == "1"
    assert common["candidates"][0]["score"] < rare["candidates"][0]["score"]
    assert "the surname is common" in common["candidates"][0]["evidence"]


def test_the_right_one_of_many_namesakes_is_found_by_its_year(library):
    crowd = [{"name": "Novák, Jan", "birth": year} for year in range(1000, 2000, 5)]
    assert (
        one(library, {"name": "Jan Novák", "birth": 1990, "kind": "person"}, *crowd)["candidates"][
            0
        ]["id"]
        == "199"
    )


def test_a_table_against_marc(library):
    records = [
        marc("n1", "100 1# $aKveder, Zofka,$d1878-1926", "400 1# $aJelovšek, Zofka,$d1878-1926"),
        marc("n2", "110 2# $aSlovenska matica"),
        marc("n3", "100 1# $aKos, Ivo"),
        marc("n3", "100 1# $aKos, Ivo", status="d"),
    ]
    table = "Author,birth\nZofka Jelovšek,1878\nSlovenska matica,\nIvo Kos,\n"
    found = answers(library, table, records, "--column", "name=Author", "-o", library.folder / "o")
    assert [each["match"] for each in found] == ["n1", "n2", None]
    rows = list(csv.DictReader((library.folder / "o").read_text("utf-8-sig").splitlines()))
    assert (rows[0]["record"], rows[0]["its name"]) == ("line 2", "Kveder, Zofka, 1878-1926")


def test_a_bad_query_keeps_its_line_and_is_named(library):
    queries = library.file('{"name": 5}\n{"name": "Ivo Kos"}\n{"name": "A", "birth": "soon"}\n')
    result = run("match", queries, "--against", library.file("name\nIvo Kos\n"), "--jsonl")
    matches = [json.loads(line)["match"] for line in result.stdout.splitlines()]
    assert (result.exit_code, matches) == (1, [None, "line 2", None])
    assert f"{queries}, line 3: rejected: birth: “soon” is not a date" in result.stderr
    assert run("match", queries, "--against", library.file('{"name": 5}')).exit_code == 2


def test_a_secret_form_is_neither_matched_nor_shown(library):
    hidden = {"forms": [{"name": "Zala Hrastnik", "secret": True}, {"name": "Vesna Pomlad"}]}
    assert one(library, "Zala Hrastnik", hidden)["candidates"] == []
    assert "Hrastnik" not in json.dumps(one(library, hidden, "Pomlad, Vesna"))


WORDS = st.sampled_from(
    [
        *[
            "Kos",
            "I",
            "V",
            ".",
            ",",
            "-",
            "(",
            ")",
            "/",
            "'",
            "*",
            '"',
            ":",
            "von",
            "d.",
            "J.",
            "Jr",
            "1900",
            "IV",
            "ъ",
            "ʼ",
            "ß",
            "Ж",
            "毛",
            "²",
            "_",
        ],
        " ",
    ]
)
NAMES = st.lists(WORDS | st.text(max_size=3), min_size=1, max_size=7).map("".join)


@settings(max_examples=150)
@given(st.lists(NAMES, min_size=1, max_size=6), st.sampled_from([None, "person", "body"]))
def test_any_names_can_be_matched(tmp_path_factory, names, kind):
    lines = [{"name": name, "kind": kind} for name in (*names, "Ivo Kos")]
    file = Library(tmp_path_factory.mktemp("any")).file(lines)
    assert len(lod_authority.match(file, file).matches) == len(lines)
