"""Bodies, meetings, jurisdictions and works, beyond the cases."""

import pytest
from hypothesis import given, settings, strategies as st

from lod_authority import RecordError, form_heading, profiles
from lod_authority.model.description import FORM_TYPES, FUNCTIONS, KINDS, SCOPES
from lod_authority.rules.lexicon import bundled
from tests.support import run

COUNTRIES = {"sl": "SI", "cs": "CZ", "en": "GB", "da": "DK"}


def formed(name, language, profile="si-znacka", **facts):
    country = COUNTRIES.get(language, language.upper())
    description = {"kind": "body", "name": name, "language": language, "country": country}
    return form_heading(description | facts, profile=profile)


@pytest.mark.parametrize(
    ("name", "language", "place", "heading"),
    [
        ("Gimnazija v Murski Soboti", "sl", "Murska Sobota", "Gimnazija (Murska Sobota)"),
        ("Glasbena šola v Črnomlju", "sl", "Črnomelj", "Glasbena šola (Črnomelj)"),
        ("Sveučilište u Rijeci", "hr", "Rijeka", "Sveučilište (Rijeka)"),
        ("Technická univerzita v Košiciach", "sk", "Košice", "Technická univerzita (Košice)"),
        ("Muzeum Narodowe w Warszawie", "pl", "Warszawa", "Muzeum Narodowe (Warszawa)"),
        ("Université d'Orléans", "fr", "Orléans", "Université (Orléans)"),
        ("Novomeški simfonični orkester", "sl", "Novo mesto", "Novomeški simfonični orkester"),
        ("Münchner Stadtmuseum", "de", "München", "Münchner Stadtmuseum"),
        ("Koroški muzej", "sl", "Ravne na Koroškem", "Koroški muzej (Ravne na Koroškem)"),
        ("Društvo prijateljev Ljubljane", "sl", "Ljubljana", "Društvo prijateljev Ljubljane"),
        ("Gasilska zveza mesta Ptuj", "sl", "Ptuj", "Gasilska zveza mesta Ptuj"),
        ("Pivovarna Laško d.d.", "sl", "Laško", "Pivovarna (Laško)"),
        ("Osnovna šola 8. marca", "sl", "Kranj", "Osnovna šola osmega marca (Kranj)"),
        ("III. gimnazija", "sl", "Maribor", "Tretja gimnazija (Maribor)"),
        ("XV. gimnazija", "hr", "Zagreb", "Petnaesta gimnazija (Zagreb)"),
        ("Galerija 2001", "sl", "Bled", "Galerija dva tisoč ena (Bled)"),
        ("Gruppe 47", "de", None, "Gruppe siebenundvierzig"),
        ("Zavod Janeza Pavla II.", "sl", None, "Zavod Janeza Pavla II."),
        ("Das Burgtheater", "de", "Wien", "Burgtheater (Wien)"),
        ("Springer-Verlag GmbH & Co. KG", "de", None, "Springer-Verlag"),
        ("Arhiv SR Slovenije", "sl", None, "Arhiv Slovenije"),
    ],
)
def test_names_in_their_grammar(name, language, place, heading):
    result = formed(name, language, place=place)
    assert (result.heading, result.review) == (heading, ())


@pytest.mark.parametrize(
    ("name", "language", "number"),
    [
        ("Triindvajseto srečanje čebelarjev", "sl", 23),
        ("Dvadeset treći susret pčelara", "hr", 23),
        ("Dvacátý třetí sjezd včelařů", "cs", 23),
        ("Dvadsiaty tretí zjazd včelárov", "sk", 23),
        ("Twenty-third Congress of Beekeepers", "en", 23),
        ("Dreiundzwanzigster Imkerkongress", "de", 23),
        ("Vingt-troisième Congrès des apiculteurs", "fr", 23),
        ("Ventitreesimo Congresso degli apicoltori", "it", 23),
        ("Vigésimo tercer Congreso de apicultores", "es", 23),
        ("Quinta synodus Labacensis", "la", 5),
        ("XXIIIe Congrès des apiculteurs", "fr", 23),
    ],
)
def test_a_meetings_number_in_words(name, language, number):
    assert formed(name, language, kind="meeting").heading.endswith(f" ({number})")


@pytest.mark.parametrize(
    ("name", "language", "country", "slovene", "czech"),
    [
        ("Repubblica Italiana", "it", "IT", "Italia", "Itálie"),
        ("Российская Федерация", "ru", "RU", "Rossija", "Rusko"),
        ("Kongeriget Danmark", "da", "DK", "Danmark", "Dánsko"),
        ("United States of America", "en", "US", "United States", "Spojené státy americké"),
        ("Kraljevina Jugoslavija", "sl", None, "Jugoslavija", "Jugoslávie"),
        ("Bundesrepublik Deutschland", "de", None, "Deutschland", "Německo"),
    ],
)
def test_states(name, language, country, slovene, czech):
    state = {"kind": "jurisdiction", "country": country}
    assert formed(name, language, **state).heading == slovene
    assert formed(name, language, "cz-nk", **state).heading == czech


@pytest.mark.parametrize(
    ("title", "language", "heading"),
    [
        ("Das Lukasevangelium", "de", "Biblia. N. T. Evang. sec. Lucam"),
        ("Prvo pismo Korinčanom", "sl", "Biblia. N. T. Epist. ad Corinthios I"),
        ("Prva Mojzesova knjiga", "sl", "Biblia. V. T. Genesis"),
        ("Druhá kniha Samuelova", "cs", "Biblia. V. T. Samuel II"),
        ("Song of Songs", "en", "Biblia. V. T. Canticum canticorum"),
        ("Job", "de", "Job"),
        ("Evangelij po Pilatu", "sl", "Evangelij po Pilatu"),
    ],
)
def test_books_of_the_bible(title, language, heading):
    assert formed(title, language, kind="work").heading == heading


def test_every_book_of_the_bible_is_known_by_its_latin_title():

    books = {book["latin"]: book["testament"] for book in bundled("bible")["books"]}
    assert len(books) >= 73
    for latin, testament in books.items():
        heading = formed("Biblia", "la", kind="work", part=[latin]).heading
        assert heading == f"Biblia. {'V' if testament == 'old' else 'N'}. T. {latin}"


def test_a_title_keeps_its_article_and_its_parts():
    result = formed("La Comédie humaine", "fr", kind="work", part=["Études de mœurs"], date=1842)
    assert result.marc21 == "130 #3 $aLa Comédie humaine.$pÉtudes de mœurs"


@pytest.mark.parametrize(
    ("name", "language", "heading", "section"),
    [
        ("Franшe Preшєrn", "sl-metelko", "Prešèrn, Franše", "A.3"),
        ("Ivan Чuk", "sl", "Čuk, Ivan", "A.3"),
        ("Joxef Koȣar", "sl-dajnko", "Košar, Jožef", "A.4"),
        ("𝔍𝔬𝔥𝔞𝔫𝔫 𝔖𝔱𝔯𝔞𝔲ß", "de", "Strauss, Johann", "A.5"),
        ("Joſeph Mu\u0364ller", "de", "Müller, Joseph", "A.5"),
    ],
)
def test_historic_scripts(name, language, heading, section):
    result = form_heading({"name": name, "language": language})
    assert (result.heading, result.rules[0].rule) == (heading, section)


def test_a_former_name_is_linked_and_is_no_variant():
    result = formed("Zavod za gozdove", "sl", forms=[{"name": "Gozdarski urad", "type": "former"}])
    assert (result.variants, result.related) == ((), (("predecessor", "Gozdarski urad"),))


def test_parents_given_by_name_alone_are_what_their_names_show():
    arguments = ["Oddelek za okolje", "--kind", "body", "--country", "SI"]
    lines = run("heading", *arguments, "--parent", "Mestna občina Celje").stdout.splitlines()
    assert lines[0] == "Celje (Slovenija ; mestna občina). Oddelek za okolje"
    library = formed("Knjižnica", "sl", place="Maribor", parents=["Univerza v Mariboru"])
    assert library.heading == "Univerza (Maribor). Knjižnica"


@pytest.mark.parametrize(
    ("name", "language", "facts", "note"),
    [
        ("Penguin Books Ltd.", "en", {}, "keep it if"),
        ("Zeleni val", "sl", {"parents": ["Republika Slovenija"]}, "“function” can settle it"),
        ("Comune di Trieste", "it", {"kind": "jurisdiction"}, "was translated as “občina”"),
        ("Lipica", "sl", {"kind": "jurisdiction"}, "give its “level” or “category”"),
        ("Društvo Sloga", "sl", {"namesake": True}, "as for a body of the whole country"),
        ("Veleposlaništvo", "sl", {"parents": ["Republika Slovenija"]}, "needs its “host”"),
        ("Slovensko društvo", "sl", {"country": "AT", "place": "Dunaj"}, "taken to be “Wien”"),
        ("Second Language Conference", "en", {"kind": "meeting"}, "for the meeting's number"),
        ("Biblija za otroke", "sl", {"kind": "work"}, "taken for an edition of the Bible"),
        ("Knjiga preroka Jeremije", "sl", {"kind": "work"}, "Vatican rules"),
    ],
)
def test_a_guess_is_flagged(name, language, facts, note):
    assert note in " ".join(formed(name, language, **facts).review)


@pytest.mark.parametrize(
    ("facts", "cause"),
    [
        ({"scope": "galactic"}, "scope: “galactic” is not one of"),
        ({"number": "seventh"}, "number: “seventh” is not a number"),
        ({"parents": [{"place": "Kranj"}]}, "parents: there is no name"),
        ({"parents": [{"name": "Ana Kos", "kind": "person"}]}, "a person cannot be a parent"),
        ({"place": {"forms": [{"name": "Kranj", "secret": True}]}}, "cannot be secret"),
        ({"consort_of": {"title": "kralj"}}, "consort_of: the ruler has a “name”"),
    ],
)
def test_a_faulty_fact_is_named(facts, cause):
    with pytest.raises(RecordError, match=cause):
        formed("Društvo", "sl", **facts)


def test_a_meeting_with_no_name_is_skipped_with_its_rule(library):
    built = library.build([{"kind": "meeting", "name": "Strokovni posvet", "language": "sl"}])
    assert built.counts == {"skipped": 1}
    assert "it gets no heading: ZNAČKA 3.6.2.2" in built.problems[0]


AWKWARD = """
The Der La l' Det 1. II. XV 3rd 1999 '97 - . : , ( ) & v na of the de in za d.o.o. GmbH RS ČR
Kranj Kranju Praha Praze Slovenija Slovenije Republike Republika Občina kraj okres Ministrstvo
Oddelek Knjižnica soud Armáda Univerza fakulta Župnija cerkev kongres held Symposium prvi
Biblija knjiga Музей 東京 ſ junija
"""
TEXTS = st.lists(st.sampled_from(AWKWARD.split()), min_size=1, max_size=5).map(" ".join)
LANGUAGES = st.sampled_from(["sl", "cs", "hr", "en", "de", "fr", "da", "la", "zh", "sl-dajnko"])
FACTS = {
    "language": LANGUAGES,
    "country": st.sampled_from(["SI", "CZ", "US", "JP", "YU", "QQ"]),
    "place": st.lists(TEXTS, max_size=3),
    "scope": st.sampled_from(SCOPES),
    "function": st.sampled_from(FUNCTIONS),
    "category": TEXTS,
    "namesake": st.booleans(),
    "start": st.sampled_from(["1990", "19XX", "-0042"]),
    "forms": st.lists(
        st.fixed_dictionaries({"name": TEXTS, "type": st.sampled_from(FORM_TYPES)}), max_size=2
    ),
}
PARENT = st.fixed_dictionaries(
    {"name": TEXTS}, optional=FACTS | {"kind": st.sampled_from(["jurisdiction", "meeting"])}
)
DESCRIPTIONS = st.fixed_dictionaries(
    {"name": TEXTS, "kind": st.sampled_from(KINDS)},
    optional=FACTS
    | {
        "parents": st.lists(TEXTS | PARENT, max_size=3),
        "co_parents": st.lists(TEXTS, max_size=1),
        "date": st.sampled_from(["1999", "1999-06-01/2000", "19XX", "1999/.."]),
        "host": st.sampled_from(["AT", "QQ"]),
        "holder": TEXTS,
        "act": st.sampled_from(["constitution", "laws"]),
        "part": st.lists(TEXTS, max_size=2),
    },
)


@settings(max_examples=1500)
@given(DESCRIPTIONS, st.sampled_from(profiles()))
def test_any_description_gives_a_heading_or_says_why_not(description, profile):
    result = form_heading(description, profile=profile)
    assert result.rules
    assert result.heading not in result.variants
    assert (
        result.heading.strip() if result.heading is not None else description["kind"] == "meeting"
    )
