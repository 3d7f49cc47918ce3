"""VIAF's three kinds of dump."""

import gzip
import tracemalloc

import pytest

from lod_authority.linking.sources import dumps
from lod_authority.linking.sources.viaf import Viaf
from lod_authority.model.bearer import Bearer
from lod_authority.model.errors import InputError
from tests.linking.stand_in import StandIn

CLUSTER = "http://viaf.org/viaf/7"
SOURCE = "http://viaf.org/viaf/sourceID/LC%7Cn++50000001#skos:Concept"
FROM_RDF = Bearer(
    "7",
    ("Prešeren, France", "Prešern, F.", 'France "Fig" Prešeren'),
    "person",
    "1800-12-03",
    identifiers=(("LC", "n50000001"), ("wikidata", "Q1")),
    label="Prešeren, France, 1800-1849.",
)
TRIPLES = (
    f"7\t<{SOURCE}> <http://www.w3.org/2004/02/skos/core#prefLabel> "
    r'"Pre\u0161eren, France, 1800-1849." .'
    f'<{SOURCE}> <http://www.w3.org/2004/02/skos/core#altLabel> "Prešern, F., ca. 1800-1849" .'
    "<http://viaf.org/viaf/8> <http://schema.org/author> _:b1 ."
    f"<{CLUSTER}> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://schema.org/Person> ."
    f'<{CLUSTER}> <http://schema.org/name> "France \\"Fig\\" Prešeren"@sl-SI . '
    f'<{CLUSTER}> <http://schema.org/birthDate> "1800-12-03"^^<http://example.org/date> .'
    f"<{CLUSTER}> <http://schema.org/sameAs> <http://www.wikidata.org/entity/Q1> .\n"
)
RDF_XML = (
    '7\t<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://schema.org/" '
    f'xmlns:k="http://www.w3.org/2004/02/skos/core#"><r:Description r:about="{CLUSTER}">'
    '<r:type r:resource="http://schema.org/Person"/><name>France "Fig" Prešeren</name>'
    "<birthDate>1800-12-03</birthDate>"
    '<sameAs><r:Description r:about="http://www.wikidata.org/entity/Q1"/></sameAs></r:Description>'
    f'<k:Concept r:about="{SOURCE}"><k:prefLabel>Prešeren, France, 1800-1849.</k:prefLabel>'
    "<k:altLabel>Prešern, F.1800-1849</k:altLabel></k:Concept></r:RDF>\n"
)


@pytest.fixture(scope="module")
def lines():
    with StandIn() as service:
        for viaf_id in "123":
            service.add_cluster(viaf_id, ["Kosovel, Srečko, 1904-1926."], birth="1904")
        return [service.dump_line(viaf_id) for viaf_id in "123"]


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "dump"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        problems = []
        return list(dumps.read_dump(path, Viaf.dump, lambda *each: problems.append(each))), problems

    return read


@pytest.mark.parametrize(
    "saved",
    [
        str.encode,
        lambda text: gzip.compress(text.encode()),
        lambda text: b"".join(gzip.compress(line.encode()) for line in text.splitlines(True)),
        lambda text: text.replace("\n", "\r\n\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: "\n".join(line[2:] for line in text.splitlines()),
    ],
)
def test_clusters_however_they_are_saved(read, lines, saved):
    bearers, problems = read(saved("".join(lines)))
    assert [(each.id, each.names, each.birth) for each in bearers] == [
        (viaf_id, ("Kosovel, Srečko",), "1904") for viaf_id in "123"
    ]
    assert problems == []


@pytest.mark.parametrize("line", [TRIPLES, RDF_XML], ids=["N-Triples", "RDF/XML"])
def test_rdf(read, line):
    assert read(line) == ([FROM_RDF], [])


def test_links_are_gathered_by_cluster(read):
    links = [
        (1, "LC|n  50000001"),
        (1, "Wikipedia@https://example.org/a|b"),
        (1, "ISNI|000000000000001X"),
        (1, "LC@n50000001"),
        (2, "ISNI|0000000000000011"),
        (2, "WKP|Q1"),
    ]
    assert read("".join(f"http://viaf.org/viaf/{n}\t{link}\n" for n, link in links)) == (
        [
            Bearer("1", identifiers=(("LC", "n50000001"), ("isni", "000000000000001X"))),
            Bearer("2", identifiers=(("wikidata", "Q1"),)),
        ],
        [],
    )


def test_bad_lines_are_reported_and_the_rest_is_read(read, lines, monkeypatch):
    monkeypatch.setattr(dumps, "LONGEST_LINE", 2000)
    bad = [lines[0][:99] + "\n", "x" * 4500 + "\n", TRIPLES[:-9] + "\n", "4\t<other/>\n"]
    withdrawn = "5\t<abandoned_viaf_record/>\n"
    text = "".join(["id\tcluster\n", lines[0], *bad, withdrawn, lines[1]])
    bearers, problems = read(text.encode() + lines[2].encode("cp1250"))
    assert [each.id for each in bearers] == ["1", "2"]
    assert [(place, cause.partition(" (")[0]) for place, cause in problems] == [
        ("line 1", "it is neither a cluster nor a link"),
        ("line 3", "it is not well-formed XML"),
        ("line 4", "it is longer than 2,000 characters"),
        ("line 5", "it is not well-formed N-Triples"),
        ("line 6", "it holds no VIAF cluster"),
        ("line 9", "it is not in UTF-8"),
    ]


def test_an_entity_cannot_read_a_file(read, lines, tmp_path):
    (tmp_path / "secret").write_text("hidden")
    doctype = f'<!DOCTYPE c [<!ENTITY e SYSTEM "{(tmp_path / "secret").as_uri()}">]>'
    bearers, problems = read(lines[0] + doctype + lines[1][2:].replace("Kosovel", "&e;"))
    assert (len(bearers), problems) == (1, [("line 2", "it has a DOCTYPE, which no record has")])


@pytest.mark.parametrize(
    "content",
    [b"", b"name,born\nKosovel,1904\n", b"<collection>\n<record/>\n" * 200, bytes(range(256))],
    ids=["empty", "csv", "xml", "binary"],
)
def test_another_file_is_refused_without_a_list_of_its_lines(tmp_path, content):
    (tmp_path / "other").write_bytes(content)
    with pytest.raises(InputError, match="other is not a VIAF dump"):
        list(dumps.read_dump(tmp_path / "other", Viaf.dump, pytest.fail))


def test_a_file_that_is_cut_off_damaged_or_missing(read, lines, tmp_path):
    plain = "".join(lines).encode()
    packed = gzip.compress(plain)
    for content, cause in [
        (plain[:-40], "dump is cut off in line 3"),
        (packed[:-20], "dump is compressed and cut off"),
        (packed[:-8] + bytes(8), "dump is compressed and damaged"),
    ]:
        with pytest.raises(InputError, match=cause):
            read(content)
    with pytest.raises(InputError, match="missing cannot be read"):
        list(dumps.read_dump(tmp_path / "missing", Viaf.dump, print))


def test_memory_does_not_grow_with_the_file(lines, tmp_path):
    path = tmp_path / "dump.gz"
    path.write_bytes(gzip.compress("".join(line + " " * 20_000 for line in lines * 200).encode()))
    tracemalloc.start()
    try:
        assert sum(1 for _ in dumps.read_dump(path, Viaf.dump, print)) == 600
        assert tracemalloc.get_traced_memory()[1] < 2_000_000
    finally:
        tracemalloc.stop()
