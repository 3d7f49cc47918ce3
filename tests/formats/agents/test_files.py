"""What holds for every format: packing, encodings, limits, broken records and the commands."""

import gzip
import re

import pytest

import lod_authority
from lod_authority.formats.agents.xml import cutting
from lod_authority.formats.files import open_input
from tests.formats.agents.support import PREFIXES, eac, entry, person, tei
from tests.support import ROOT, run

RDF = (
    '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
    'xmlns:foaf="http://xmlns.com/foaf/0.1/">\n{}\n</rdf:RDF>'
)
FOAF, TYPE = "http://xmlns.com/foaf/0.1/", "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
# How each format writes one record, and a file of them.
FORMATS = {
    "tei": (person, lambda records: tei(*records)),
    "eac": (lambda i, n: eac(i, entry(n)), lambda records: f"<all>{''.join(records)}</all>"),
    "rdfxml": (
        lambda i, n: f'<foaf:Person rdf:about="#{i}"><foaf:name>{n}</foaf:name></foaf:Person>',
        lambda records: RDF.format("\n".join(records)),
    ),
    "turtle": (
        lambda i, n: f':{i} a foaf:Person ;\n  foaf:name "{n}" .',
        lambda records: PREFIXES + "\n".join(records),
    ),
    "nt": (
        lambda i, n: f'<urn:x/{i}> <{TYPE}> <{FOAF}Person> .\n<urn:x/{i}> <{FOAF}name> "{n}" .',
        "\n".join,
    ),
    "jsonld": (
        lambda i, n: f'{{"@id": "{i}", "@type": "Person", "name": "{n}"}}',
        "\n".join,
    ),
}
XML = ("tei", "eac", "rdfxml")
NAMES = {"a": "Kos, Ana", "b": "Čeč, Žiga", "c": "Vrh, Jan"}
OTHERS = {"a": "Kos, Ana", "c": "Vrh, Jan"}


def text_of(syntax, change=lambda record: record):
    """A file of three records, the second of which may be changed."""
    record, file = FORMATS[syntax]
    first, second, third = (record(*each) for each in NAMES.items())
    return file([first, change(second), third])


@pytest.mark.parametrize("syntax", FORMATS)
@pytest.mark.parametrize(
    "saved",
    [
        lambda text: gzip.compress(text.encode()),
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
    ],
)
def test_a_file_may_be_packed_or_in_another_encoding(library, syntax, saved):
    assert library.build(saved(text_of(syntax))).problems == []
    assert library.headings() == NAMES


@pytest.mark.parametrize("syntax", XML)
def test_a_declared_code_page_is_read_after_a_long_comment(library, syntax):
    start = f'<?xml version="1.0" encoding="windows-1250"?><!-- {"<leader> " * 900} -->'
    library.build((start + text_of(syntax)).encode("cp1250"))
    assert library.headings() == NAMES


def within(text):
    return lambda record: record.replace("Žiga", text)


def unclosed(record):
    return record[: record.rindex("</")]


BROKEN = [
    *((syntax, within("A & B"), "not well-formed") for syntax in XML),
    *((syntax, within("<a>" * 60 + "</a>" * 60), "deeper than") for syntax in XML),
    *((syntax, within("&name;"), "no entity is expanded") for syntax in XML),
    *((syntax, unclosed, "never closed") for syntax in XML),
    *((syntax, within("x" * 4_000_001), "limit of 4,000,000") for syntax in FORMATS),
    *((syntax, within("x" * 2000), "1,?000") for syntax in FORMATS),
    *((syntax, within("\udce8"), "encoding|UTF-8") for syntax in FORMATS),
    *((syntax, within('"'), "line .*not valid") for syntax in ("turtle", "nt", "jsonld")),
    *((syntax, lambda record: record[:-1], "not valid") for syntax in ("turtle", "nt")),
]


@pytest.mark.parametrize(("syntax", "change", "cause"), BROKEN)
def test_a_bad_record_costs_no_other(library, syntax, change, cause):
    built = library.build(text_of(syntax, change).encode(errors="surrogateescape"))
    assert built.counts == {"created": 2, "rejected": 1}
    assert library.headings() == OTHERS
    assert re.search(cause, built.problems[0])


@pytest.mark.parametrize("syntax", XML)
def test_no_entity_is_expanded(library, syntax):
    secret = library.file("Skrivnost")
    start = f'<!DOCTYPE x [<!ENTITY name SYSTEM "{secret.as_uri()}">]>'
    library.build(start + text_of(syntax, within("&name;")))
    assert library.headings() == OTHERS


@pytest.mark.parametrize("syntax", ["tei", "eac", "rdfxml", "turtle"])
def test_a_file_that_is_cut_off_says_so(library, syntax):
    text = text_of(syntax)
    built = library.build(text[: text.index("Vrh")])
    assert built.counts == {"created": 2, "rejected": 1}


@pytest.mark.parametrize("syntax", XML)
@pytest.mark.parametrize("block", [1, 2, 7, 64])
def test_a_tag_or_a_comment_may_span_blocks(library, monkeypatch, syntax, block):
    monkeypatch.setattr(cutting, "BLOCK", block)
    text = text_of(syntax, lambda r: f"<!-- {r} -->{within('<![CDATA[Žiga]]>')(r)}")
    items = list(open_input(library.file(text)).items())
    assert [(item.id, isinstance(item.content, Exception)) for item in items] == [
        (key, False) for key in NAMES
    ]


@pytest.mark.parametrize("syntax", FORMATS)
def test_a_second_build_changes_nothing(library, syntax):
    library.build(text_of(syntax))
    assert library.build(text_of(syntax)).counts == {"unchanged": 3}


@pytest.mark.parametrize("syntax", FORMATS)
def test_check_compare_and_match_read_it(library, syntax):
    file = library.file(text_of(syntax))
    checked = lod_authority.check(file)
    assert (checked.checked, checked.problems) == (3, [])
    compared = lod_authority.compare(file, old="si-sgc", new="cz-nk")
    assert (compared.compared, compared.problems) == (3, [])
    matched = run("match", file, "--against", library.file("id,name\nz9,Žiga Čeč\n", ".csv"))
    assert "z9" in matched.stdout


def test_the_manuals_example(library):
    page = (ROOT / "docs" / "archives.md").read_text("utf-8")
    assert library.build(re.search("```xml\n(.*?)```", page, re.DOTALL)[1]).problems == []
    assert library.headings() == {"p1": "Trdina, Janez"}


REAL = {
    "aspace-eac-feynman.xml": (1, "Feynman, Richard Phillips, 1918-1988"),
    "eac-cadell.xml": (1, "Cadell, T., (Thomas), 1742-1802"),
    "eac-smithsonian-body.xml": (1, "National Museum of American History (U.S.)"),
    "eac-tufts.xml": (1, "Department of Romance Languages"),
    "si-verlustliste.tei.xml": (42, "Čermejl, Viktor"),
    "tei-kraus-listorg.xml": (826, "Alpine Montangesellschaft"),
    "rdf/bnf_15585136v.rdf": (1, "Louis Bassal (1873-1936)"),
    "rdf/gnd_132539691.rdf": (1, "Manske, Magnus"),
    "rdf/loc_n78095637.rdf": (1, "Darwin, Charles, 1809-1882"),
    "rdf/loc_n80115701.rdf": (1, "Papps, Ivy, 1947-"),
    "rdf/selibr_231727.rdf": (1, "Darwin, Charles"),
    "rdf/viaf_30701597.rdf": (1, "Manske, Magnus"),
}


@pytest.mark.parametrize("name", REAL)
def test_other_institutions_files_build(library, corpus, name):
    count, heading = REAL[name]
    assert library.build(corpus / "data" / "exports" / name).counts == {"created": count}
    assert any(each.startswith(heading) for each in library.headings().values())
