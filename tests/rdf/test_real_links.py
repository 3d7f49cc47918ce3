"""The shared IRIs of the Czech National Library's and the Library of Congress's records."""

import re
import unicodedata

import pymarc
import pytest
from rdflib import Graph

from lod_authority import query
from tests.rdf.test_links import TABLE
from tests.rdf.test_views import exported, skosify_warnings
from tests.support import Library
from tests.test_docs import example, page


@pytest.fixture(scope="module")
def files(corpus):
    folder = corpus / "data" / "marc21"
    return [*sorted(folder.glob("cz-nkc-week*.xml")), folder / "lc-naf-5000.mrc"]


@pytest.fixture(scope="module")
def built(files, tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("real-links"))
    library.build(*files, TABLE, options=["--no-dumps"])
    return library


def count(library, pattern):
    return int(
        query(library.store, f"SELECT (COUNT(DISTINCT ?p) AS ?n) {{ {pattern} }}").split()[1]
    )


@pytest.mark.parametrize(
    ("in_words", "as_iri", "share"),
    [
        ("rdaa:P50116", "schema:gender", 0.98),
        ("rdaa:P50097", "rdao:P50097", 0.95),
        ("rdaa:P50119", "schema:birthPlace/schema:latitude", 0.60),
    ],
)
def test_most_records_that_state_a_value_have_its_iri(built, in_words, as_iri, share):
    stating = count(built, f"?p {in_words} []")
    assert stating > 1000
    assert count(built, f"?p {in_words} [] ; {as_iri} []") >= share * stating


def is_woman_born(record, country, century):
    def values(tag, code):
        found = (value for field in record.get_fields(tag) for value in field.get_subfields(code))
        return [unicodedata.normalize("NFC", value) for value in found]

    year = re.match(r"\D*(\d{4})", "".join([*values("046", "f"), *values("100", "d")]))
    return (
        record.leader[5] not in "dsx"
        and any(re.fullmatch("žena|females?|women", each.lower()) for each in values("375", "a"))
        and any(re.search(country, each) for each in values("370", "a"))
        and bool(year and (int(year[1]) + 99) // 100 == century)
    )


def test_the_women_born_in_a_country_are_as_many_as_pymarc_counts(built, files):
    records = [record for path in files[:-1] for record in pymarc.parse_xml_to_array(str(path))]
    records += pymarc.MARCReader(files[-1].read_bytes())
    by_query, by_pymarc = [], []
    for english, czech, century, in_table in (
        ("Poland", "Polsko", 19, 1),
        ("Poland", "Polsko", 20, 1),
        ("Germany", "Německo", 19, 0),
        ("Germany", "Německo", 20, 0),
    ):
        women = (each for each in records if is_woman_born(each, f"{english}|{czech}", century))
        by_pymarc.append(len({each["001"].data for each in women}) + in_table)
        asked = example(page("graph"), "sparql").replace("Poland", english)
        asked = asked.replace("1900", f"{century}00").replace("1800", f"{century - 1}00")
        by_query.append(int(query(built.store, asked).split()[1]))
    assert by_query == by_pymarc and sum(by_query) > 20


def test_the_skos_view_passes_skosify(built, caplog):
    assert skosify_warnings(Graph().parse(data=exported(built, "skos"), format="nt"), caplog) == []
