import pytest

from lod_authority import RecordError, form_heading
from lod_authority.model.dates import read_date, read_period
from lod_authority.model.identifiers import read_identifier


@pytest.mark.parametrize(
    ("typed", "edtf"),
    [
        ("1898", "1898"),
        ("850", "0850"),
        ("2000-02-29", "2000-02-29"),
        ("1162?", "1162?"),
        ("19xx", "19XX"),
        ("-032X?", "-032X?"),
        ("43 BC", "-0042"),
        ("1 BC", "0000"),
        ("43 pr. n. št.", "-0042"),
        ("ca. 1162", "1162~"),
    ],
)
def test_dates(typed, edtf):
    assert read_date(typed) == edtf


@pytest.mark.parametrize(
    ("typed", "edtf"),
    [
        ("1500-1520", "1500/1520"),
        ("1500–1520", "1500/1520"),
        ("1990/..", "1990/.."),
        ("1500-12", "1500-12"),
    ],
)
def test_periods(typed, edtf):
    assert read_period(typed) == edtf


@pytest.mark.parametrize(
    ("registry", "written", "canonical"),
    [
        ("viaf", "https://www.viaf.org/viaf/123/", "123"),
        ("viaf", "viaf:1234567890123456789012", "1234567890123456789012"),
        ("isni", "0000 0001 2146 438x", "000000012146438X"),
        ("isni", "isni.org/000000012146438X", "000000012146438X"),
        ("wikidata", "https://www.wikidata.org/wiki/Q42", "Q42"),
    ],
)
def test_identifiers(registry, written, canonical):
    assert read_identifier(registry, written) == canonical


@pytest.mark.parametrize(
    ("facts", "message"),
    [
        ({"name": ""}, "there is no name"),
        ({"name": 7}, "name: must be text"),
        ({"name": "A\x00B"}, "name: holds the control character U+0000"),
        ({"name": "x" * 1001}, "name: is longer"),
        ({"birth": "1900-02-29"}, "birth: “1900-02-29” is not a date"),
        ({"birth": "-42"}, "birth: “-42” is not a date"),
        ({"active": "1520/1500"}, "ends before it begins"),
        ({"country": "Slovenia"}, "country: “Slovenia” is not a two-letter"),
        ({"language": "Slovene"}, "language: “Slovene” is not a language tag"),
        ({"role": "king"}, "role: “king” is not one of ruler,"),
        ({"namesake": "perhaps"}, "namesake: must be true or false"),
        ({"surname": "Novak"}, "surname: it does not stand in any form"),
        ({"forms": [{"name": "Eva Vrh", "secert": True}]}, "a form has no key 'secert'"),
        ({"forms": [{"name": "Eva Vrh", "uses": -1}]}, "uses: “-1” is not a whole number"),
        ({"related": [{"relation": "spouse"}]}, "a relation needs"),
        ({"Secret": True}, "write “secret”"),
        ({"related": [{"relation": "spouse", "name": "Jan Kos", "secert": 1}]}, "write “secret”"),
        ({"secret": True}, "every form of the name is secret"),
        ({"id": "a.ttl"}, "ends like a file name"),
        ({"id": ".."}, "cannot stand in a URI"),
    ],
)
def test_a_faulty_description_names_the_key_and_the_cause(facts, message):
    with pytest.raises(RecordError) as caught:
        form_heading({"name": "Ana Kos"} | facts)
    assert message in str(caught.value)


def test_text_is_normalised():
    assert form_heading(" Joz\u030ce\u00a0 Plec\u030cnik\u200b").heading == "Plečnik, Jože"
