"""Any name that XML can hold goes through every output format and comes back unchanged."""

import re
from urllib.parse import quote, unquote

import pymarc
import pyoxigraph
from hypothesis import Phase, example, given, settings, strategies as st
from rdflib import SKOS

from lod_authority.formats.tables.spreadsheet import read_table
from lod_authority.model.text import tidy
from tests.names import SYNTAX, XML_TEXTS
from tests.support import BASE, Library, marc, marcxml

# Each example is a whole store, which is too slow to shrink.
stores = settings(max_examples=3, phases=[Phase.explicit, Phase.generate])
NON_SORTING = re.compile("<<|>>|[\x88\x89\x98\x9c]")  # in MARC these are marks, and not text
TRANSLITERATED = re.compile(
    "[ſ\u0364\u0370-\u052f\u1c80-\u1fff\u2100-\u214f\ua640-\ua7ff\U0001d400-\U0001d7ff]"
)
NAMES = st.lists(XML_TEXTS, min_size=50, max_size=50, unique=True)
EVERY_SIGN = [name for sign in SYNTAX for name in (sign, f"{sign}Kos{sign}a", f"Kos{sign}")]
MEDIA_TYPES = {
    "nt": "application/n-triples",
    "ttl": "text/turtle",
    "jsonld": "application/ld+json",
    "rdf": "application/rdf+xml",
}


def by_id(names):
    return {f"n{at}": name for at, name in enumerate(names) if name}


def labels(text, syntax):
    """The headings by id, as a strict parser reads them."""
    parsed = pyoxigraph.parse(text, pyoxigraph.RdfFormat.from_media_type(MEDIA_TYPES[syntax]))
    return {
        unquote(triple.subject.value.removeprefix(f"{BASE}/authority/")): triple.object.value
        for triple in parsed
        if triple.predicate.value == str(SKOS.prefLabel)
    }


def assert_same_in_rdf(library, names):
    client = library.client()
    for syntax in ("nt", "ttl", "jsonld"):
        assert labels(library.export(syntax), syntax) == names, syntax
    for record_id, name in names.items():
        served = client.get(f"/authority/{quote(record_id, safe='')}.rdf")
        assert labels(served.data, "rdf")[record_id] == name


def built_again(library, syntax):
    again = Library(library.folder / syntax)
    again.folder.mkdir()
    again.build(library.run("export", "--format", syntax).stdout_bytes)
    return labels(again.export(), "nt")


def assert_same_in_marc(library, names):
    names = {key: name for key, name in names.items() if not NON_SORTING.search(name)}
    for syntax in ("marcxml", "marc"):
        assert built_again(library, syntax).items() >= names.items(), syntax
    # UNIMARC stores no punctuation at the ends of a subfield.
    bare = {key: name for key, name in names.items() if name == name.strip(".,:;")}
    assert built_again(library, "unimarc").items() >= bare.items()


@stores
@given(NAMES)
@example(EVERY_SIGN)
def test_a_described_name_comes_back(tmp_path_factory, texts):
    library, names = Library(tmp_path_factory.mktemp("names")), by_id(map(tidy, texts))
    # An appellative stands as it is written, unless it is transliterated.
    names = {key: name for key, name in names.items() if not TRANSLITERATED.search(name)}
    facts = {"type": "appellative"}
    built = library.build([facts | {"id": key, "name": name} for key, name in names.items()])
    assert built.counts == {"created": len(names)}
    assert_same_in_rdf(library, names)
    assert_same_in_marc(library, names)
    table = library.file(library.run("export", "--format", "csv").stdout_bytes)
    assert {row["id"]: row["heading"] for _, row in read_table(table, ["id", "heading"])} == names


@stores
@given(NAMES)
@example(EVERY_SIGN)
def test_an_established_heading_comes_back(tmp_path_factory, texts):
    library = Library(tmp_path_factory.mktemp("headings"))
    names = by_id(text.strip() for text in texts if not NON_SORTING.search(text))
    records = [marc(record_id) for record_id in names]
    for record, name in zip(records, names.values(), strict=True):
        subfields = [pymarc.Subfield("a", name)]
        record.add_field(pymarc.Field("100", pymarc.Indicators("0", " "), subfields))
    library.build(marcxml(*records).replace("\r", "&#13;"))
    assert_same_in_rdf(library, names)
    assert_same_in_marc(library, names)


@stores
@given(NAMES)
@example(EVERY_SIGN)
def test_any_id_and_any_fact_stays_text(tmp_path_factory, texts):
    library = Library(tmp_path_factory.mktemp("ids"))
    printable = ("".join(filter(str.isprintable, text)) for text in texts)
    ids = {tidy(f"a{text}z").replace("//", "/") for text in printable}
    descriptions = [
        {"id": each, "name": f"Ana Kos{'a' * at}", "note": each, "sources": each, "udc": each}
        | {"occupation": each, "related": {"relation": "member-of", "name": each}}
        for at, each in enumerate(sorted(ids))
    ]
    assert library.build(descriptions).counts == {"created": len(ids)}
    assert_same_in_rdf(library, {d["id"]: f"{d['name'][4:]}, Ana" for d in descriptions})
    texts = {
        t.object.value for t in pyoxigraph.parse(library.export(), pyoxigraph.RdfFormat.N_TRIPLES)
    }
    assert ids <= texts
