"""What the case files leave open: guesses, supplied forms, traces and MARC coding."""

import pytest
from hypothesis import given, settings, strategies as st

from lod_authority import RecordError, form_heading
from lod_authority.model.description import FORM_TYPES, ROLES


def person(name, origin="", **facts):
    country, _, language = origin.partition(" ")
    return form_heading({"name": name, "country": country, "language": language, **facts})


@pytest.mark.parametrize(
    ("name", "origin", "facts", "heading"),
    [
        ("prof. dr. Ana Kranjc Novak, dipl. ing.", "SI", {}, "Kranjc Novak, Ana"),
        ("Janez Novak, dr. med.", "SI", {}, "Novak, Janez"),
        ("John Smith, PhD", "US", {}, "Smith, John"),
        ("p. Roman Tominec OFM", "SI", {}, "Tominec, Roman"),
        ("P. Kos", "SI", {}, "Kos, P."),
        ("Ana Knez Novak", "SI", {}, "Knez Novak, Ana"),
        ("Cankar, Ivan", "SI", {}, "Cankar, Ivan"),
        ("Eyck, Aldo van", "NL", {}, "Eyck, Aldo van"),
        ("Aubigné, Agrippa d'", "FR", {}, "Aubigné, Agrippa d'"),
        ('Josip Broz "Tito"', "HR", {}, "Broz, Josip"),
        ("Josip Broz", "HR", {"nickname": "Tito"}, "Broz, Josip"),
        ("Janez Nepomuk Primic", "SI", {}, "Primic, Janez Nepomuk"),
        ("Ivan V. Lalić", "RS", {}, "Lalić, Ivan V."),
        ("Martin Luther King, Jr.", "US", {}, "King, Martin Luther, Jr."),
        ("John D. Rockefeller III", "US", {}, "Rockefeller, John D., III"),
        ("María del Carmen García López", "ES", {}, "García López, María del Carmen"),
        ("Camilo Castelo Branco", "PT", {}, "Castelo Branco, Camilo"),
        ("João Cabral de Melo Neto", "BR", {}, "Melo Neto, João Cabral de"),
        ("Joachim du Bellay", "FR", {}, "Du Bellay, Joachim"),
        ("Alfred de Musset", " fr", {}, "Musset, Alfred de"),
        ("Petőfi Sándor", "HU", {}, "Petőfi, Sándor"),
        ("Sándor Márai", "HU", {}, "Márai, Sándor"),
        ("Mao Zedong", "CN", {}, "Mao Zedong"),
        ("Gao Xingjian", "FR zh-Latn", {"surname": "Gao"}, "Gao Xingjian"),
        ("Murakami Haruki", "JP", {"surname": "Murakami"}, "Murakami, Haruki"),
        ("Snorri Hjartarson", "IS", {}, "Snorri Hjartarson"),
        ("Ю. М. Лотман", "RU", {}, "Lotman, Ju. M."),
        ("Павел Дьяконов", "RU", {}, "D’jakonov, Pavel"),
        (
            "Henry 8",
            "GB",
            {"role": "ruler", "title": "angleški kralj"},
            "Henry VIII, angleški kralj",
        ),
        (
            "Ana Kos",
            "SI",
            {"namesake": True, "birth": 1850.0, "death": "1900.0", "uses": "2.0"},
            "Kos, Ana, 1850-1900",
        ),
        ("Ana Kos", "SI", {"namesake": True, "death": "1900"}, "Kos, Ana, -1900"),
        ("Ana Kos", "SI", {"namesake": True, "occupation": "zdravnica"}, "Kos, Ana, zdravnica"),
        ("Jan Kos ml.", "SI", {"namesake": True, "birth": "1950-02-03"}, "Kos, Jan, ml., 1950-"),
        ("Ana Kosova", "SI", {"forms": [{"name": "Ana Kos", "uses": 0}]}, "Kos, Ana"),
        ("Ana Brlogež Novak", "SI", {}, "Brlogež Novak, Ana"),
        ("Eva Zoltz Nováková", "CZ", {}, "Zoltz Nováková, Eva"),
        ("Ana Brlogež Žagar", "", {}, "Brlogež Žagar, Ana"),
        ("Eva Vladimirovna Nováková", "CZ", {}, "Nováková, Eva Vladimirovna"),
        ("Eva De Rosa", "CZ", {}, "De Rosa, Eva"),
        ("Ana Ivanova", "BG", {}, "Ivanova, Ana"),
        ("Jure Vodeb Sova", "SI", {"surname": "Sova"}, "Sova, Jure Vodeb"),
    ],
)
def test_the_rules_decide(name, origin, facts, heading):
    result = person(name, origin, **facts)
    assert (result.heading, result.review) == (heading, ())


@pytest.mark.parametrize(
    ("name", "origin", "facts", "heading", "note"),
    [
        ("Ana Kranjčeva", "SI", {}, "Kranjec, Ana", "feminine form"),
        ("Ana Vidmarjeva", "SI", {}, "Vidmar, Ana", "feminine form"),
        ("Ana Mačkova", "SI", {}, "Maček, Ana", "feminine form"),
        ("Ana Ivanova", "SI", {}, "Ivanova, Ana", "foreign surname"),
        ("Karel Brelka Novák", "CZ", {}, "Brelka Novák, Karel", "double surname"),
        ("Vuk Stefanović Karadžić", "RS", {}, "Karadžić, Vuk Stefanović", "patronymic"),
        ("Arthur Conan Doyle", "GB", {"gender": "female"}, "Doyle, Arthur Conan", "middle name"),
        ("Novak Janez", "SI", {}, "Novak, Janez", "surname first"),
        ("Clara von Arnim", "", {}, "Arnim, Clara von", "letter case"),
        ("Ana García López", "US es", {}, "López, Ana García", "García López, Ana"),
        ("Le Corbusier", "FR", {}, "Le Corbusier", "keeps its order"),
        ("Malcolm X", "US", {}, "Malcolm X", "keeps its order"),
        ("Tawfiq al-Hakim", "EG", {}, "Hakim, Tawfiq al-", "best-known part"),
        ("Kim Il-sung", "KR", {}, "Kim, Il-sung", "family name"),
        ("村上春樹", "JP", {}, "村上春樹", "romanised"),
        ("Леся Українка", "UA", {}, "Ukrajinka, Lesja", "ї"),
        ("Игорь Тамм", "RU", {}, "Tamm, Igor’", "end of a word"),
        ("Иван Щерев", "", {}, "Ščerev, Ivan", "language is not stated"),
        ("Ἡρόδοτος", "GR grc", {}, "Herodotus", "made by rule"),
        ("Μένανδρος", "GR grc", {}, "Menander", "made by rule"),
        ("Benedikt XVI.", "", {"role": "pope"}, "Benedictus XVI, papež", "papal names"),
        ("Karel IV.", "CZ", {}, "Karel IV", "ruler"),
        ("Karel IV.", "CZ", {"role": "ruler"}, "Karel IV", "title"),
        ("Titus Livius", " la", {"death": "17"}, "Livius, Titus", "best-known part"),
        ("Jan Hus", "CZ", {"death": "1415"}, "Jan Hus", "before 1500"),
        ("Bilhilda", "AT sl", {"role": "saint"}, "Bilhilda, svetnica", "gender"),
        ("Ana Kos", "SI", {"namesake": True}, "Kos, Ana", "Nothing tells"),
        ("Ana Kos", "SI", {"namesake": True, "birth": "185X"}, "Kos, Ana, 185.-", "uncertain"),
        (
            "Ana Kos",
            "SI",
            {"namesake": True, "active": "1900/1910"},
            "Kos, Ana, delovala 1900-1910",
            "activity",
        ),
        ("Ana Kos", "SI", {"forms": ["Ana Marija Kos"]}, "Kos, Ana Marija", "No fact decides"),
        (
            "Ana Kos",
            "SI",
            {"forms": [{"name": "Eva Vrh", "type": "pseudonym"}]},
            "Kos, Ana",
            "pseudonym",
        ),
        ("Ana Kos", "SI", {"birth": "1196", "death": "1927"}, "Kos, Ana", "longer than 120"),
        ("Ana <b>Kos</b>", "SI", {"surname": "b Kos b"}, "<b>Kos</b>, Ana", "no part of the name"),
        ("Žiga baron Zois", "SI", {}, "Zois, Žiga", "title of nobility"),
        ("Saint Paul", "", {}, "Paul, svetnik", "give “role”"),
        ("Xiaobo Wang", "CN", {}, "Wang Xiaobo", "family name"),
        ("Quintus Horatius Flaccus", " la", {}, "Horatius Flaccus, Quintus", "best-known part"),
        ("Publius Cornelius Tacitus", " la", {}, "Tacitus, Publius Cornelius", "best-known part"),
        ("Ralph Vaughan Williams", "GB", {}, "Williams, Ralph Vaughan", "double surname"),
        ("Ludwig Mies van der Rohe", "DE", {}, "Rohe, Ludwig Mies van der", "give “surname”"),
        ("Podgorčev Janez", "SI", {}, "Podgorčev Janez", "keeps its order"),
        ("Ana Kos in Jan Vrh", "SI", {}, "Kos in Jan Vrh, Ana", "two persons"),
        ("Ana Kos", "SI", {"start": "1900"}, "Kos, Ana", "has no “start”"),
        ("ANA KOS", "SI", {}, "Kos, Ana", "capitals"),
        ("Ana Kos", "SI", {"birth": "1900-05", "death": "1900-02"}, "Kos, Ana", "before the birth"),
        ("Ana Kos", "SI", {"brith": "1900"}, "Kos, Ana", "'brith' is not known"),
    ],
)
def test_a_guess_is_flagged(name, origin, facts, heading, note):
    result = person(name, origin, **facts)
    assert result.heading == heading
    assert note in " ".join(result.review)


@pytest.mark.parametrize(
    ("name", "origin", "facts", "rules"),
    [
        ("Ana Kos", "SI", {}, ["2.3.2.1 a1"]),
        ("Hugo von Hofmannsthal", "AT", {}, ["2.3.2.2 b1", "2.3.2.2 a"]),
        ("Ana De Reya Kos", "SI", {}, ["2.3.2.1 b2", "2.3.2.1 b1"]),
        ("Иван Сергеевич Тургенев", "RU", {}, ["A.1", "2.3.2.2 b5", "2.3.2.2 a"]),
        (
            "Ana Kos",
            "SI",
            {"forms": [{"name": "Ana Koss", "type": "misprint"}]},
            ["2.2.1", "2.3.2.1 a1"],
        ),
    ],
)
def test_a_result_cites_the_rules_that_shaped_it(name, origin, facts, rules):
    steps = person(name, origin, **facts).rules
    assert [(step.source, step.rule) for step in steps] == [("ZNAČKA", rule) for rule in rules]


def test_marc_coding():
    assert (
        person("Ana Kos ml.", namesake=True, birth="1950").marc21
        == "100 1# $aKos, Ana,$cml.,$d1950-"
    )
    assert (
        person("Karel IV.", role="ruler", title="češki kralj").marc21
        == "100 0# $aKarel$bIV,$cčeški kralj"
    )


def test_related_names_are_formed_too():
    related = [
        {"relation": "spouse", "name": "Ana Kos"},
        {"relation": "member-of", "name": "Slovenska matica"},
    ]
    result = person("Jan Kos", related=related)
    assert result.related == (("spouse", "Kos, Ana"), ("member-of", "Slovenska matica"))


def test_a_slovene_author_has_several_headings_only_if_the_real_name_is_withheld():
    pseudonyms = [
        {"name": "Eva Vrh", "type": "pseudonym", "uses": 5, "field": "poems"},
        {"name": "Ida Dol", "type": "pseudonym", "uses": 2, "field": "novels"},
    ]
    assert person("Ana Kos", "SI", uses=0, forms=pseudonyms).identities == ()
    assert person("Ana Kos", "SI", secret=True, forms=pseudonyms).identities == ("Dol, Ida",)


AWKWARD = """
    Ana Kos Kosova de La van 't d' O' y A. II V. ml. dr. sv. Filho Pop- - , ( " „ Marcus Щ ъ ь ’
    Ὅ ἡ ῷ 村 4 al- ß \u0301 Sándor der Ältere Mac Santo del Pilar
"""
WORDS = st.sampled_from(AWKWARD.split())
NAMES = st.one_of(
    st.lists(WORDS, min_size=1, max_size=5).map(" ".join),
    st.lists(WORDS, min_size=1, max_size=4).map("".join),
    st.text(max_size=12),
)
HINTS = {"surname": WORDS, "nickname": WORDS, "entry": st.sampled_from(["forename", "surname"])}
FORMS = st.fixed_dictionaries(
    {"name": NAMES},
    optional={
        "type": st.sampled_from(FORM_TYPES),
        "uses": st.integers(0, 3),
        "field": st.sampled_from("ab"),
        "language": st.sampled_from(["sl", "la", "grc", "hu", "zh", "es", "ru"]),
    },
)
DESCRIPTIONS = st.fixed_dictionaries(
    {"forms": st.lists(FORMS, min_size=1, max_size=3)},
    optional={
        "country": st.sampled_from(["SI", "ES", "PT", "NL", "HU", "KR", "EG", "RU", "IS", "GB"]),
        "role": st.sampled_from(ROLES),
        "death": st.sampled_from(["-0042", "13XX", "1950"]),
        "namesake": st.booleans(),
        **HINTS,
    },
)


@settings(max_examples=1500)
@given(DESCRIPTIONS)
def test_any_description_gives_a_heading_or_a_clear_error(description):
    try:
        result = form_heading(description)
    except RecordError as error:
        assert str(error).startswith(("forms:", "surname:"))
    else:
        assert result.heading.strip()
        assert result.rules
        assert all(variant.strip() for variant in result.variants)


def test_a_word_that_may_join_two_surnames_is_not_left_with_the_forenames_unsaid():
    result = form_heading({"name": "Pedro Martín y Robles"})
    assert result.review and "Martín" in result.heading
    assert form_heading({"name": "Pedro Martín y Robles", "country": "ES"}).heading == (
        "Martín y Robles, Pedro"
    )
    assert form_heading({"name": "Santiago Ramón y Robles"}).review


def test_a_friars_title_is_left_out_but_not_a_name_that_begins_so():
    assert form_heading({"name": "fra Ivan Horvat", "country": "HR"}).heading == "Horvat, Ivan"
    assert "Fra" in form_heading({"name": "Fra Angelico", "country": "IT"}).heading
