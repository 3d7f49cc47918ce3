import pytest

from lod_authority.vocabularies.places import located, stated_country
from lod_authority.vocabularies.terms import gender_term, language_term


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("female", ["žena", "Females", "Women", "ženski", "Ž", "F", "weiblich", "female."]),
        ("male", ["muž", "Males", "moški", "muško", "M", "männlich", "man"]),
        (None, ["not known", "nonbinary", "transgender women", "eng", "Femles"]),
    ],
)
def test_a_gender_is_taken_only_from_a_word_that_states_it(code, words):
    assert {(term := gender_term(word)) and term.code for word in words} == {code}


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("POL", ["Polsko", "Poland", "Poljska", "Polen", "Polska", "PL", "pl", "POL", "Poland."]),
        ("GBR", ["Velká Británie", "Great Britain", "England", "Wales", "Združeno kraljestvo"]),
        ("USA", ["Spojené státy americké", "U.S.", "ZDA", "California", "Boston (Mass.)"]),
        ("KOR", ["Korea (South)"]),
        ("CAN", ["CA"]),
        ("CSK", ["Československo", "CS"]),
        (None, ["Korea", "Georgia", "Congo", "Europe", "Music", "ZZ"]),
    ],
)
def test_a_country_in_any_language(code, words):
    found = (stated_country(word).country for word in words)
    assert {term and term.iri.rpartition("/country/")[2] for term in found} == {code}


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("CES", ["cs", "cze", "Czech", "čeština", "češčina"]),
        ("SRP", ["sr-Latn", "scc"]),
        ("GRC", ["grc"]),
        (None, ["und", "mul", "sla", "s[a"]),
    ],
)
def test_a_language_by_its_tag_code_or_name(code, words):
    found = map(language_term, words)
    assert {term and term.iri.rpartition("/language/")[2] for term in found} == {code}


def place(text, home=""):
    term, country = located(text, frozenset(home.split()))
    return term and term.label("en"), country and country.code


@pytest.mark.parametrize(
    ("text", "home", "expected"),
    [
        ("Vídeň, Rakousko", "CZ", ("Wien", "AT")),
        ("Vienna (Austria)", "", ("Wien", "AT")),
        ("Dunaj", "SI", ("Wien", "AT")),
        ("London (Ont.)", "", ("London", "CA")),
        ("Perth, WA", "", ("Perth", "AU")),
        ("Saint Louis (Mo.)", "", ("St. Louis", "US")),
        ("Atlanta, Georgia", "", ("Atlanta", "US")),
        ("Toledo (Spain)", "", ("Toledo", "ES")),
        ("Hořice, Jičín, Česko", "CZ", ("Hořice", "CZ")),
        ("Hořice, Jičín", "CZ", ("Hořice", "CZ")),
        ("Lavamünd, Kärnten", "SI", ("Lavamünd", "AT")),
        ("Ljubljana, Jugoslavija", "", ("Ljubljana", "SI")),
        ("Tokio, Japonsko", "CZ", ("Tokyo", "JP")),
        ("Sežana", "SI", ("Sežana", "SI")),
        ("Poland", "", ("Poland", "PL")),
    ],
)
def test_a_place_as_catalogues_write_it(text, home, expected):
    assert place(text, home) == expected


def test_a_qualifier_tells_namesakes_apart():
    assert located("Troy (N.Y.)").term.code != located("Troy (Mich.)").term.code


@pytest.mark.parametrize(
    ("text", "country"),
    [
        ("Bahia (Brazil)", "BR"),
        ("Oregon, USA", "US"),
        ("Limerick (Ireland : County)", "IE"),
        ("Santa Clara County (Calif.)", "US"),
        ("England", "GB"),
        ("New York (State)", "US"),
        ("Štajerska", None),
    ],
)
def test_a_region_is_no_town(text, country):
    assert place(text, "SI") == (None, country)


@pytest.mark.parametrize(
    ("text", "country"),
    [
        ("Springfield", None),
        ("Cambridge", None),
        ("Springfield, USA", "US"),
        ("Jesenice, Česko", "CZ"),
        ("Maršovice, Klatovy, Česko", "CZ"),  # the only one that we have lies far from Klatovy
        ("Kotabaru, Indonesia", "ID"),  # a former name of Jayapura, and a town that we lack
        ("Paris (Idaho)", "US"),
        ("Vrba", None),
        ("Frankfurt", None),
        ("Log", None),  # some language's name for Łódź
        ("Dol", None),  # short for Dol pri Hrastniku, and for many more
        ("", None),
        ("( , ) :", None),
    ],
)
def test_a_town_in_doubt_is_not_taken(text, country):
    assert place(text, "SI") == (None, country)
