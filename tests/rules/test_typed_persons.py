"""Personal names as people type them, with whatever else stands in the cell."""

import json
import re
import sys

import pytest
from hypothesis import given, settings, strategies as st

from lod_authority import check, compare, form_heading
from tests.rules.test_cases import CASES, read_cases
from tests.support import ROOT, run


def formed(name, country="", profile="si-znacka", **facts):
    return form_heading({"name": name, "country": country, **facts}, profile=profile)


def rows(table):
    return [[cell.strip() for cell in line.split("|")] for line in table.strip().splitlines()]


SURE = """
    1. Janez Trdina                                    |    | Trdina, Janez
    3) Josip Murn                                      |    | Murn, Josip
    12.Trdina, Janez                                   | SI | Trdina, Janez
    Petr Suchánek, DiS.                                | CZ | Suchánek, Petr
    Mgr. et Mgr. Eva Malinová                          | CZ | Malinová, Eva
    PharmDr. Jana Nová                                 | CZ | Nová, Jana
    doc. Ing. arch. Jan Novák, Ph.D., MBA              | CZ | Novák, Jan
    Nová, Jana, Ing., CSc.                             | CZ | Nová, Jana
    akad. slikar Jurij Šubic                           | SI | Šubic, Jurij
    Red. prof. dr. Ana Kos                             | SI | Kos, Ana
    Kos, red. prof. dr. Ana                            | SI | Kos, Ana
    dr. Kos, Ana                                       | SI | Kos, Ana
    prof.dr.sc.Ana Kos                                 | HR | Kos, Ana
    Ana Kos univ. dipl. inž. gozdarstva                | SI | Kos, Ana
    Ana Kos, ravnateljica OŠ Bled                      | SI | Kos, Ana
    Ana Kos (ur.)                                      | SI | Kos, Ana
    Avtor: Ana Kos                                     | SI | Kos, Ana
    "Ana Kos"                                          | SI | Kos, Ana
    Ana Kos ... [et al.]                               | SI | Kos, Ana
    Ana Kos †                                          | SI | Kos, Ana
    Professor Emeritus John Smith                      | US | Smith, John
    P. ThLic. Jan Novák, Th.D.                         | CZ | Novák, Jan
    Smith, J. R. (John Reuel)                          | GB | Smith, J. R.
    Ana Kos et al.                                     | SI | Kos, Ana
    Ana Kos.                                           | SI | Kos, Ana
    Ana Kos, M.A.                                      | SI | Kos, Ana
    Kos, M. A.                                         | SI | Kos, M. A.
    Predsednik vlade dr. Janez Kos                     | SI | Kos, Janez
    Akademik Ivan Horvat                               | HR | Horvat, Ivan
    p. Jože Kos SVD                                    | SI | Kos, Jože
    John A Smithers DDS                                | US | Smithers, John A
    Don DeLillo                                        | US | DeLillo, Don
    Ann Marie DeVos                                    | US | DeVos, Ann Marie
    Joh. Seb. Bach                                     | DE | Bach, Joh. Seb.
    Univ.-Prof. Dr. Dr. h.c. Hans Maier                | AT | Maier, Hans
    проф. др Иван Петровић                             | RS | Petrović, Ivan
    dr Jan van Dam dr                                  | NL | Dam, Jan van
    Willem ’s-Gravesande                               | NL | Gravesande, Willem ’s-
    Zois, Žiga, Baron, 1747-1819                       |    | Zois, Žiga
    Scott, Walter, Sir, 1771-1832                      |    | Scott, Walter
    Holmes, Oliver W., Jr. (Oliver Wendell), 1841-1935 |    | Holmes, Oliver W., Jr.
    Cerar ml., Miro                                    | SI | Cerar, Miro, ml.
    Miro Cerar (st.)                                   | SI | Cerar, Miro, st.
    Van Dyk, Zenaidia                                  | US | Van Dyk, Zenaidia
    Martín Gaite, Carmen                               | ES | Martín Gaite, Carmen
    Trdina J.                                          | SI | Trdina, J.
    Trdina I.                                          | SI | Trdina, I.
    NOVÁK Jan                                          | CZ | Novák, Jan
    Ana Marija KOS                                     | SI | Kos, Ana Marija
    Papež, Janez                                       | SI | Papež, Janez
    Lučka Kralj Novak                                  | SI | Kralj Novak, Lučka
    Sveta Lukić                                        | RS | Lukić, Sveta
    sv. Ana                                            |    | Ana, svetnica
    češki kralj Karel IV.                              |    | Karel IV, češki kralj
"""
FLAGGED = """
    Ana Kos, Univerza v Ljubljani | SI | Kos, Ana                  | no part of the name
    Ana Kos; Jan Vrh              | SI | Kos, Ana                  | no part of the name
    Ana qq Kos                    | SI | Kos, Ana qq               | no part of the name
    Ana Kos Urednica              | SI | Kos, Ana                  | taken for a title
    Kos AM                        | SI | Kos, A. M.                | taken for initials
    Ivan Horvat Ćiro              | HR | Horvat, Ivan              | taken for a nickname
    王小明                        | CN | Wang Xiaoming             | Pinyin
    Jože Kos CRSP                 | SI | Kos, Jože                 | taken for a title
    župan Občine Bled Janez Kos   | SI | Kos, Janez                | taken for a title
    Ivan Maček-Matija             | SI | Maček, Ivan               | taken for a nickname
    Mojca Kovač - Zupan           | SI | Kovač-Zupan, Mojca        | second surname
    Žiga Zois pl. Edelstein       |    | Zois, Žiga                | title of nobility
    Janez Pavel II.               |    | Janez Pavel II            | ruler
    cesarica Marija Terezija      |    | Marija Terezija, cesarica | lacks the realm
    papež Pij X.                  |    | Pius X, papež             | papal names
    sv. Ignacij Lojolski          |    | Ignacij Lojolski, svetnik | byname
    škof Anastazij                |    | Anastazij, škof           | single name
"""
REFERENCES = """
    Marija Kos (roj. Zupan)                          | Kos, Marija      | Zupan, Marija
    Kos, Marija, roj. Zupan                          | Kos, Marija      | Zupan, Marija
    Janez (Ivan) Novak                               | Novak, Janez     | Novak, Ivan
    Matej Bor, pravo ime Vladimir Pavšič             | Bor, Matej       | Pavšič, Vladimir
    Lovro Kuhar - Prežihov Voranc                    | Kuhar, Lovro     | Prežihov Voranc
    Anastasius Grün (Anton Alexander grof Auersperg) | Grün, Anastasius | Auersperg, Anton Alexander
"""
DATED = """
    Horace, 65 BCE-8 BCE               | Horace, 65-8 pr. n. št.
    Persius, 34-62                     | Persius, 34-62
    Kosovel, Srečko (1904–1926)        | Kosovel, Srečko, 1904-1926
    Srečko Kosovel 1904-26             | Kosovel, Srečko, 1904-1926
    Leon, papež, XIII, 1810-1903       | Leon XIII, papež, 1810-1903
    Franc I., nemški cesar (1708-1765) | Franc I, nemški cesar, 1708-1765
"""


@pytest.mark.parametrize(("name", "country", "heading"), rows(SURE))
def test_what_is_no_part_of_a_name_is_left_out(name, country, heading):
    result = formed(name, country)
    assert (result.heading, result.review) == (heading, ())


@pytest.mark.parametrize(("name", "country", "heading", "note"), rows(FLAGGED))
def test_a_word_that_is_only_guessed_at_is_flagged(name, country, heading, note):
    if note == "Pinyin":
        pytest.importorskip("icu", reason="Pinyin needs ICU")
    result = formed(name, country)
    assert result.heading == heading
    assert note in " ".join(result.review)


@pytest.mark.parametrize(("name", "heading", "variant"), rows(REFERENCES))
def test_another_name_becomes_a_reference(name, heading, variant):
    result = formed(name)
    assert (result.heading, result.variants) == (heading, (variant,))


@pytest.mark.parametrize(("name", "heading"), rows(DATED))
def test_dates_in_a_name_are_those_of_the_life(name, heading):
    assert formed(name, profile="si-sgc").heading == heading


def test_stated_dates_win_over_those_in_the_name():
    result = formed("Ana Kos (1900-1950)", profile="si-sgc", birth="1901")
    assert result.heading == "Kos, Ana, 1901-1950"
    assert "not the one that is stated" in result.review[0]


def test_a_calling_after_the_name_tells_namesakes_apart():
    assert formed("Kos, Ana, pesnica", namesake=True).heading == "Kos, Ana, pesnica"


def test_a_friar_with_a_byname_keeps_its_order():
    assert formed("Rogerij Ljubljanski", "SI", role="religious").heading == "Rogerij Ljubljanski"


@pytest.mark.parametrize(
    "name", ["Zois (rodbina)", "rodbina Zois", "2. Zois, rodbina", "The Zois family"]
)
def test_a_family_has_its_qualifier_once(name):
    assert formed(name, kind="family").heading == "Zois (rodbina)"


def test_without_icu_a_chinese_name_stays_in_its_script_and_is_flagged(monkeypatch):
    monkeypatch.setitem(sys.modules, "icu", None)
    result = formed("王小明", "CN")
    assert result.heading == "王小明"
    assert "lod-authority[icu]" in result.review[0]


def test_a_word_of_kinship_is_no_second_surname():
    result = formed("Paulo Mendes Filho", "BR")
    assert (result.heading, result.variants) == ("Mendes Filho, Paulo", ())
    assert "double" not in " ".join(step.effect for step in result.rules)


def test_the_sections_on_slovene_authors_are_not_cited_for_croatian_ones():
    steps = formed("dr. Ivan Horvat", "HR", "hr-kam").rules
    assert [step.rule for step in steps] == ["2.4", "2.3.2.2 a"]


def test_the_typed_persons_are_right_or_flagged():
    typed = read_cases(*(ROOT / "tests" / "cases" / "typed").glob("*.jsonl"))
    persons = [case for case in typed if "kind" not in case["input"]]
    results = [(form_heading(c["input"], profile=c["profile"]), c["heading"]) for c in persons]
    wrong = [result for result, heading in results if result.heading != heading]
    assert len(wrong) <= 0.05 * len(persons)
    assert all(result.review for result in wrong)


def test_the_command_offers_the_other_reading_of_a_nickname():
    lines = json.dumps({"name": "Ivan Maček-Matija", "country": "SI"})
    answer = json.loads(run("heading", "--jsonl", "-", stdin=lines).stdout)
    assert answer["alternatives"][0] == {
        "heading": "Maček-Matija, Ivan",
        "facts": {"surname": "Maček-Matija"},
    }


PERSONS = [
    c for c in CASES if "name" in c["input"] and c["input"].get("kind", "person") == "person"
]
NUMBERS = st.sampled_from(["", "1. ", "23) ", "(4) ", "105.", "b) ", "7 - "])
BEFORE = st.sampled_from(
    ["", "dr. ", "izr. prof. dr. ", "Mgr. et Mgr. ", "PharmDr. ", "akademik ", "viš. pred. mag. "]
)
AFTER = st.sampled_from(["", ", DiS.", " PhD", ", univ. dipl. prav.", " dr. vet. med.", ", MBA"])


@settings(max_examples=400)
@given(st.sampled_from(PERSONS), NUMBERS, BEFORE, AFTER)
def test_a_degree_or_a_list_number_gives_the_same_heading_or_a_note(case, number, before, after):
    typed = case["input"] | {"name": number + before + case["input"]["name"] + after}
    result = form_heading(typed, profile=case["profile"])
    assert result.heading == case["heading"] or result.review


MARKS = "Ana Kos Vrh Eva - – ( ) [ , ; roj. dr. 1900 ml. papež II. „ “ de"
PIECES = st.sampled_from(MARKS.split())


@settings(max_examples=400)
@given(st.lists(PIECES, max_size=6), st.sampled_from(["si-znacka", "hr-kam"]))
def test_no_access_point_has_half_a_bracket_and_no_debris_is_silent(pieces, profile):
    result = formed(" ".join(["Ana", *pieces, "Kos"]), "SI", profile)
    for text in (result.heading, *result.variants):
        assert text.count("(") == text.count(")") and text.count("[") == text.count("]")
        assert not re.search(r"(^| )[-–]( |,|$)", text)
        assert result.review or not re.search("[„“;]|dr\\.|roj\\.", text)


def test_dates_in_a_name_are_published(library):
    library.build('{"id": "h", "name": "Horace, 65 BCE-8 BCE"}\n')
    assert library.headings() == {"h": "Horace"}
    assert '"-0064"' in library.export()


def test_the_record_of_a_pseudonym_names_the_real_name_unless_it_is_secret(library):
    pseudonym = {"name": "Eva Vrh", "type": "pseudonym", "uses": 5}
    described = {"country": "SI", "forms": [pseudonym, {"name": "Ana Kos", "uses": 0}]}
    assert form_heading(described).note == "Pravo ime: Ana Kos."
    assert form_heading(described, profile="cz-nk").note is None
    library.build(json.dumps(described) + "\n")
    assert "Pravo ime: Ana Kos." in library.export()
    described["forms"][1]["secret"] = True
    assert form_heading(described).note == "Psevdonim."


def test_check_finds_degrees_by_their_shape_and_a_feminine_ending(tmp_path):
    path = tmp_path / "headings.csv"
    headings = ["Kos, red. prof. dr. Ana", "Tauferjeva, Vida", "Petrova, Vera", "Vrh, Eva"]
    path.write_text("\n".join(["heading", *(f'"{each}"' for each in headings)]), "utf-8")
    found = [(each.heading, each.suggestion) for each in check(path).findings]
    assert found == [(headings[0], "Kos, Ana"), (headings[1], "Taufer, Vida")]


def test_compare_asks_for_the_croatian_forms_that_the_new_code_wants(tmp_path):
    path = tmp_path / "names.jsonl"
    described = [
        {"name": "Aristoteles"},
        {"name": "Pius XII", "role": "pope", "birth": "1876", "death": "1958"},
        {"name": "Pëtr Il’ič Čajkovskij", "country": "RU", "birth": "1840", "death": "1893"},
        {"name": "Ivan Horvat", "country": "HR"},
    ]
    path.write_text("\n".join(map(json.dumps, described)), "utf-8")
    ancient, pope, russian = compare(path, old="hr-ppiak", new="hr-kam").changes
    assert pope.new == ("Pio XII, papa, 1876-1958",)
    assert all("established form" in " ".join(each.review) for each in (ancient, russian))


@pytest.mark.parametrize(
    ("section", "country"), [("The parts of a name", "SI"), ("Names of another shape", "")]
)
def test_the_manuals_examples_are_formed_as_it_says(section, country):
    page = (ROOT / "docs" / "persons.md").read_text("utf-8")
    lines = page.partition(f"## {section}")[2].partition("\n## ")[0].splitlines()
    table = rows("\n".join(line.strip("|") for line in lines if line.startswith("|")))[2:]
    assert table
    for name, heading, _, flagged in table:
        result = formed(name, "CZ" if "Mgr." in name else country)
        assert (result.heading, bool(result.review)) == (heading, flagged == "yes")


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("Jurij Mihajlovič Lotman", "Lotman, Jurij Mihajlovič"),
        ("Boris Pavlovič Šmit", "Šmit, Boris Pavlovič"),
        ("Marija Pavlovič Kos", "Pavlovič Kos, Marija"),
    ],
)
def test_a_russian_patronymic_is_known_before_any_surname(name, heading):
    assert formed(name, None, "si-znacka").heading == heading
