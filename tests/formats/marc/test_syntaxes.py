"""One file, saved in each way that libraries save MARC; and files that are something else."""

import gzip
import json
import pickle
import unicodedata
from functools import partial
from xml.sax.saxutils import escape

import pytest
from rdflib import SKOS, Literal

from lod_authority.formats.files import open_input
from lod_authority.formats.marc.syntax import iso2709 as iso_reader, marc_json, marcxml
from tests.formats.marc.syntaxes import (
    MARC8,
    MNEMONICS,
    aleph,
    element,
    in_legacy_set,
    iso2709,
    json_lines,
    json_object,
    marcedit,
    sru,
    xml,
)
from tests.support import Library, texts, uri

LEADER = "00000nz  a2200000n  4500"
FIXED = "008 201002 n azannaabn          |a aaa      "
RECORDS = [
    [
        LEADER,
        "001 a1",
        "003 TEST",
        FIXED,
        "040 ## $aTEST$bslv",
        "100 1# $6880-01$aKovačić, Đuro,$d1900-1980",
        "400 1# $aMüller, Paweł",
        "400 1# $aƏliyev, Đuro",
        "510 2# $wr$iMember of:$aŽaga & sin$0a2",
        "670 ## $aCenik <1950>$bcena 5 ¤ za kos",
        "880 1# $6100-01/(N$aКовач, Иван",
        "880 ## $6667-00/(N$aТаино",
    ],
    [LEADER, "001 a2", "003 TEST", "110 2# $aŽaga & sin"],
]
OBJECTS = list(map(json_object, RECORDS))
OAI = "<record><header><identifier>oai:x:1</identifier></header><metadata>{}</metadata></record>"
WAYS = {
    "iso 2709": iso2709(RECORDS),
    "decomposed": iso2709(RECORDS, lambda text: unicodedata.normalize("NFD", text).encode()),
    "utf-8 under a marc-8 leader": iso2709(RECORDS, coding=" "),
    "marc-8": iso2709(RECORDS, partial(in_legacy_set, table=MARC8), " "),
    "a record on each line": iso2709(RECORDS).replace(b"\x1d", b"\x1d\r\n"),
    "gzip": gzip.compress(iso2709(RECORDS)),
    "gzip of xml": gzip.compress(xml(RECORDS).encode()),
    "utf-16": xml(RECORDS).encode("utf-16"),
    "references": xml(RECORDS).encode("ascii", "xmlcharrefreplace"),
    "single quotes": xml(RECORDS).replace('"', "'"),
    "marcxchange": xml(RECORDS, prefix="mx:", attributes=' format="MARC21" type="Authority"'),
    "oai-pmh": xml(RECORDS, OAI),
    "sru": sru(RECORDS, str),
    "sru as a string": sru(RECORDS, escape),
    "sru in cdata": sru(RECORDS, '<![CDATA[<?xml version="1.0"?>{}]]>'.format),
    "marcedit": marcedit(RECORDS).encode("utf-8-sig"),
    "mnemonics": in_legacy_set(marcedit(RECORDS, " "), MNEMONICS),
    "aleph": aleph(RECORDS),
    "json lines": json_lines(RECORDS),
    "json array": json.dumps(OBJECTS, indent=2, ensure_ascii=False, sort_keys=True),
    "json in a wrapper": json.dumps({"total": 2, "records": OBJECTS}),
    "json with its own key": json.dumps([{"_id": 7, **each} for each in OBJECTS]),
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("marc"))
    assert library.build(xml(RECORDS)).counts == {"created": 2}
    return library


def contents(library, content):
    pieces = open_input(library.file(content)).pieces()
    return [pickle.loads(pickle.dumps(piece)).read().content for piece in pieces]


def test_880_gives_a_variant_and_is_as_public_as_its_field(built):
    assert built.headings() == {"a1": "Kovačić, Đuro, 1900-1980", "a2": "Žaga & sin"}
    variants = texts(built.graph(), uri("a1"), SKOS.altLabel)
    assert variants == ["Müller, Paweł", "Əliyev, Đuro", "Ковач, Иван"]
    served = built.client().get("/authority/a1.marcxml").text
    assert "Ковач, Иван" in served and "Таино" not in served + built.export()


@pytest.mark.parametrize("way", WAYS)
def test_every_way_gives_the_same_graph(built, library, way):
    result = library.build(WAYS[way])
    assert (result.counts, result.problems) == ({"created": 2}, [])
    assert library.timeless() == built.timeless()


@pytest.mark.parametrize("way", WAYS)
def test_a_piece_travels_and_does_not_depend_on_the_size_of_a_read(library, monkeypatch, way):
    whole = contents(library, WAYS[way])
    for reader in (iso_reader, marcxml, marc_json):
        monkeypatch.setattr(reader, "BLOCK", 5)
    assert contents(library, WAYS[way]) == whole


def person(number, name, *lines, leader=LEADER):
    return [leader, f"001 {number}", f"100 1# $a{name}", *lines]


@pytest.mark.parametrize("encoding", ["cp1250", "iso-8859-2"])
def test_a_code_page_is_never_taken_for_marc8(library, encoding):
    # The first name alone would be sound MARC-8 for “Koär”.
    names = {"1": "Kočar, Ana", "2": "Dvořák, Jiří", "3": "Kovač, Miha", "4": "Kos, Ana"}
    data = iso2709([person(*each) for each in names.items()], lambda t: t.encode(encoding), " ")
    result = library.build(data)
    assert result.counts == {"created": 1, "rejected": 3}
    assert all("--encoding" in problem for problem in result.problems)
    assert library.build(data, options=["--encoding", encoding]).problems == []
    assert library.headings() == names


@pytest.mark.parametrize(
    ("typed", "heading"),
    [
        (b'\x1b$1!0!!0"\x1b(B', "一丁"),
        (b"\x1b(2`a\x1b(B", "אב"),
        (b"H\x1bb2\x1bsO", "H₂O"),
        (b"\x1b)Q\xc1\x1b)!E\xe2a", "ђá"),
        (b"\x88Le \x89Gros", "Le Gros"),
        (b"R&#x0259;na", "Rəna"),
    ],
)
def test_the_further_sets_of_marc8(library, typed, heading):
    data = iso2709([person(1, "NAME")], lambda text: text.encode().replace(b"NAME", typed), " ")
    assert library.build(data).problems == []
    assert library.headings() == {"1": heading}


def test_a_bare_reference_and_no_thesaurus_give_no_empty_literal(library):
    fixed = FIXED[:15] + "n" + FIXED[16:]
    record = person(1, "Kos, Ana", fixed, "040 ## $aTEST", "500 1# $aKos, Eva", "550 ## $aptice")
    assert library.build(xml([record])).counts == {"created": 1}
    literals = {str(o) for o in library.graph().objects() if isinstance(o, Literal)}
    assert {"Kos, Eva", "ptice"} <= literals and all(map(str.strip, literals))


@pytest.mark.parametrize(
    ("typed", "heading"),
    [
        ("{Scaron}ali, Ren{eacute}", "Šali, René"),
        ("{E9}Sali, R{U+0259}na", "Šali, Rəna"),
        ("{acute}øre, {lcub}A{rcub}", "ǿre, {A}"),
        ("Kos,\nAna", "Kos, Ana"),
    ],
)
def test_mnemonics(library, typed, heading):
    assert library.build(marcedit([person(1, typed)])).problems == []
    assert library.headings() == {"1": heading}


def test_an_unknown_mnemonic_is_kept_and_reported(library):
    (problem,) = library.build(marcedit([person(1, "Kos, {nosuch}Ana")])).problems
    assert "{nosuch}" in problem and library.headings() == {"1": "Kos, {nosuch}Ana"}


def test_alephs_system_number_long_fields_and_deletions(library):
    lines = ["100 1# $aKos, Ana", "678 ## $aPrvi del^", "678 ## $9^^$ain drugi."]
    library.build(aleph([[LEADER, *lines], [LEADER, "100 1# $aKos, Eva"]]))
    assert texts(library.graph(), uri("000000001"), SKOS.historyNote) == ["Prvi del in drugi."]
    assert library.build(aleph([[LEADER, "DEL ## $aY"]])).counts == {"withdrawn": 1}
    assert library.headings() == {"000000002": "Kos, Eva"}


@pytest.mark.parametrize(("identifier", "outcome"), [("a2", "withdrawn"), ("77", "rejected")])
def test_an_oai_deletion_counts_only_if_identifiers_hold_the_001(library, identifier, outcome):
    library.build(xml(RECORDS))
    harvest = f"""<OAI-PMH>
        <record><header status="deleted"><identifier>oai:x:a1</identifier></header></record>
        <record><header><identifier>oai:x:{identifier}</identifier></header>
        <metadata>{element(RECORDS[1])}</metadata></record></OAI-PMH>"""
    assert library.build(harvest).counts == {outcome: 1, "unchanged": 1}
    assert ("a1" in library.headings()) == (outcome == "rejected")


BOOK = person(1, "Kos, Ana", "245 10 $aPesmi", leader="00000nam a2200000   4500")
INTERMARC = ["00000c1 as2200000   45  ", "001 1", "100 ## $w 0  b.slv.$aKos$mAna"]
TOPIC = [LEADER, "001 t", "150 ## $aptice"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (iso2709([BOOK, BOOK]), "holds only bibliographic records"),
        (iso2709([BOOK] * 1001), "its first 1000 records are all bibliographic"),
        (xml([["", "001 ## $an$ba$cm", "200 1# $aPesmi"]]), "holds only bibliographic records"),
        (iso2709([INTERMARC]), "holds only records in INTERMARC"),
        (xml(RECORDS, attributes=' format="danMARC2"'), "holds only records in danMARC2"),
        (marcedit([TOPIC]), "topics, genres or periods, and no name heading"),
        ('<OAI-PMH><error code="badVerb">No such verb</error></OAI-PMH>', "“No such verb”"),
    ],
    ids=range(7),
)
def test_a_file_without_names_is_told_what_it_is(library, content, cause):
    result = library.build(content)
    assert result.status == 2 and cause in result.stderr and "rejected:" not in result.stderr


def test_names_may_follow_any_number_of_topics(library):
    result = library.build(iso2709([TOPIC] * 1001 + RECORDS))
    assert result.counts == {"created": 2, "skipped": 1001}


def between(write, *lines):
    return write([person(1, "Kos, Ana"), person(2, "Kos, Eva", *lines), person(3, "Kos, Ida")])


HUGE, LONG = "670 ## $a" + "x" * 4_400_000, "670 ## $a" + "x" * 100_001
NOTE = "670 ## $aNOTE"
FAULTS = {
    **{
        f"{cause} in {write.__name__}": (partial(between, write, *lines), cause)
        for write in (xml, marcedit, aleph, json_lines)
        for lines, cause in (
            ([HUGE], "larger than the limit"),
            ([LONG], "longer than the limit"),
            ([NOTE + "$bx" * 10_000], "more subfields than the limit"),
            ([NOTE] * 20_000, "more fields than the limit"),
        )
    },
    **{
        f"{cause} from {old}": (
            lambda write=write, old=old, new=new: between(write, NOTE).replace(old, new),
            cause,
        )
        for write, old, new, cause in (
            (xml, "NOTE", "<i>" * 60 + "</i>" * 60, "nested deeper"),
            (json_lines, '"NOTE"', "[" * 9999 + "]" * 9999, "nested deeper"),
            (json_lines, "NOTE", "\\ud800", "half of a character"),
            (json_lines, 'NOTE"', "NOTE", "not valid JSON"),
            (json_lines, '{"a": "NOTE"}', "[]", "not MARC-in-JSON"),
            (marcedit, "$aNOTE", "NOTE", "before its first subfield"),
            (marcedit, "NOTE", "{caron}", "not MARC-8"),
            (aleph, "670   L", "67", "does not begin like"),
        )
    },
    "no terminator": (
        lambda: between(iso2709, NOTE).replace(b"NOTE", b"x" * 4_400_000),
        "larger than the limit",
    ),
    "a long heading": (lambda: between(xml).replace("Eva", "x" * 1000), "heading is longer"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_bad_or_boundless_record_costs_no_other(library, fault):
    content, cause = FAULTS[fault]
    result = library.build(content())
    assert result.counts == {"created": 2, "rejected": 1}
    assert result.problems[0].startswith("record 2") and cause in result.problems[0]


def test_a_json_array_that_is_cut_off_says_so(library):
    result = library.build(json.dumps(OBJECTS)[:-1])
    assert result.counts == {"created": 2, "rejected": 1} and "cut off" in result.problems[0]
