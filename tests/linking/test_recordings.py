"""Recorded answers of VIAF and ISNI. The facts expected were taken from the raw files."""

import gzip
import re
from collections import defaultdict

import pytest

from lod_authority.linking.sources.documents import children, parse
from lod_authority.linking.sources.dumps import read_dump
from lod_authority.linking.sources.fetching import Fetcher, Paused, TryAgain
from lod_authority.linking.sources.isni import Isni
from lod_authority.linking.sources.isni_records import read_record
from lod_authority.linking.sources.viaf import Viaf
from lod_authority.model.errors import InputError
from tests.linking.stand_in import Reply, StandIn

# The id, the group, an established name, birth and death.
HEGEL = "89774942", "person", "Hegel, Georg Wilhelm Friedrich", "1770-08-27", "1831-11-14"
KEROUAC = "27066713", "person", "Kerouac, Jack", "1922-03-12", "1969-10-21"
MANSKE = "30701597", "person", "Manske, Magnus", "1974-05-24", None
SHAKESPEARE = "96994048", "person", "Shakespeare, William", "1564-04", "1616-04-23"

# All hits, those on the page, and one of them.
SEARCHES = {
    "new/sru-search-stephen-benet.json.gz":
        (8, 8, ("100260729", "person", "Benét, S. V.", "1827", "1895-01-22")),
    "old/sru-hegel.xml.gz": (143, 3, HEGEL),
    "old/sru-howard_j_j.xml":
        (37, 10, ("303810772", "person", "Green, Roger Lancelyn", "1918", None)),
    "old/sru-john_jewel_all_viaf.xml.gz":
        (51, 10, ("176145857856923020062", "person", "Jewel, John", "1522-05-24", "1571-09-23")),
    "old/sru-json-noResults.json": (0, 0, None),
    "old/sru-json-organization.json": (1123, 5, (
        "8146147907516879210004", "body", "University of Otago. Bioethics Research Centre",
        None, None)),
    # He flourished in "1900".
    "old/sru-json-person.json":
        (25851, 5, ("9886148947892054950009", "person", "Jones, Sheep", None, None)),
    "old/sru-json-title.json":
        (2819, 5, ("9947149844984402960008", "work", "Jones, Jesse. Scenes", None, None)),
    "old/sru-json-viapy-2017.json": (13, 5, (
        "291145424547286830715", "work", "Benét, Stephen Vincent. America. Turkish", None, None)),
    "old/sru-mindy_kaling.xml": (1, 1, ("9581122", "person", "Kaling, Mindy", "1979-06-24", None)),
    "old/sru-nabokov_nsk.xml.gz":
        (4, 3, ("27069388", "person", "Nabokov, Vladimir", "1899-04-23", "1977-07-02")),
    "old/sru-nonsense.xml": (0, 0, None),
    "old/sru-shakespeare.xml.gz": (183, 3, SHAKESPEARE),
    "old/sru-shakespeare_bnf.xml.gz": (162, 3, SHAKESPEARE),
    "old/sru-shakespeare_dnb.xml.gz": (112, 3, HEGEL),
    "old/sru-shakespeare_exact.xml.gz": (253, 3, SHAKESPEARE),
    "old/sru-shakespeare_lc.xml.gz": (228, 3, SHAKESPEARE),
    "old/sru-wrapper.xml": (158, 10, KEROUAC),
}  # fmt: skip
# The facts, an identifier, and a title or a further name.
CLUSTERS = {
    "dump/cluster-2016.xml": (KEROUAC, ("B2Q", "0000021960"), "Керуак, Д."),
    "new/cluster-30701597.rdf": (MANSKE, ("isni", "0000000022760482"), "Магнус Манске"),
    "new/website-api-cluster-record-dnb-132539691.json":
        (MANSKE, ("wikidata", "Q13520818"), "Magnus Manske"),
    # The file is misnamed.
    "old/cluster-102333412.rdf": (
        ("89599270", "person", "Suetonius", "0069", "0140"), ("wikidata", "Q10133"), "Suétone"),
    "old/cluster-aquarius.xml": (
        ("159591140", "body", "Aquarius (Paris)", None, None), ("BNF", "13932544"), "La Péri"),
    "old/cluster-mark_twain.xml.gz": (
        ("50566653", "person", "Twain, Mark", "1835-11-30", "1910-04-21"),
        ("LC", "n79021164"), "Clemens, Samuel Langhorne"),
    "old/cluster-michelle_belanger.xml": (
        ("38770861", "person", "Belanger, Michelle A.", "1973-01-11", None),
        ("LC", "n2004089789"), "Belanger, Michelle"),
    "old/cluster-palmer.xml": (
        ("2506349", "person", "Palmer, Roy", "1932-02-10", None),
        ("LC", "n81039235"), "Palmer, Roy Ernest"),
    "old/cluster-wrapper.xml": (
        ("102333412", "person", "Austen, Jane", "1775-12-16", "1817-07-18"),
        ("LC", "n79032879"), "Emma"),
}  # fmt: skip
BLOCK = "viaf/new/cloudflare-403.html"
LINKS = "viaf/dump/links-sample.txt.gz"
TRIPLES = "viaf/dump/ntriples-line.txt"
ISNI_ANSWER = "isni/sru-isni-b-0000000078519858.xml.gz"
ISNI_HANDMADE = "isni/HANDMADE-null-name-use.xml"
ISNI_MERGED = "isni/record-merged-0000000114448576.json.gz"


@pytest.fixture
def folder(corpus):
    return corpus / "data" / "services"


@pytest.fixture
def raw(folder):
    def raw(name):
        content = (folder / name).read_bytes()
        return gzip.decompress(content) if name.endswith(".gz") else content

    return raw


@pytest.fixture
def replay(raw, tmp_path):
    """A client whose next request gets a recording."""
    with StandIn() as service, Fetcher(tmp_path, 0) as fetcher:

        def replay(name, status=200):
            service.fail_next(Reply(status, raw(name)))
            return (Isni if name.startswith("isni") else Viaf)(fetcher, service.url)

        yield replay


def facts(bearer):
    return bearer.id, bearer.group, bearer.names[0], bearer.birth, bearer.death


def assert_bare_names(bearer):
    assert bearer.label and bearer.names and not bearer.undifferentiated
    assert not re.search("[\x98\x9c]", "".join(bearer.names + bearer.titles))
    assert bearer.group != "person" or not re.search("[0-9]{3}", " ".join(bearer.names))


def test_every_recording_has_an_expectation(folder):
    files = [path for name in ("viaf", "isni") for path in (folder / name).rglob("*.*")]
    assert {path.relative_to(folder).as_posix() for path in files if path.suffix != ".xsd"} == {
        *(f"viaf/{name}" for name in (*SEARCHES, *CLUSTERS)),
        *(BLOCK, LINKS, TRIPLES, ISNI_ANSWER, ISNI_HANDMADE, ISNI_MERGED),
    }


@pytest.mark.parametrize("name", SEARCHES)
def test_search(replay, raw, name):
    total, count, hit = SEARCHES[name]
    found = replay(f"viaf/{name}").search("any", None)
    assert (found.total, len(found.bearers)) == (total, count)
    assert hit is None or hit in map(facts, found.bearers)
    text = raw(f"viaf/{name}").decode()
    assert [each.id for each in found.bearers] == re.findall(r'viafID(?:>|": "?)([0-9]+)', text)
    czech = set(re.findall(r'(?:source [^>]*>|"(?:content|#text)": ")NKC\|(\w+)', text))
    assert czech == {v for each in found.bearers for k, v in each.identifiers if k == "NKC"}
    for bearer in found.bearers:
        assert_bare_names(bearer)


@pytest.mark.parametrize("name", CLUSTERS)
def test_cluster(replay, name):
    expected, identifier, text = CLUSTERS[name]
    bearer = replay(f"viaf/{name}").fetch(expected[0])
    assert facts(bearer) == expected
    assert identifier in bearer.identifiers
    assert text in bearer.names + bearer.titles
    assert_bare_names(bearer)


@pytest.mark.parametrize("status", [200, 403])
def test_the_block_page(replay, status):
    with pytest.raises(Paused):
        replay(BLOCK, status).fetch("1")


def test_the_cluster_of_a_dump(raw, folder, tmp_path):
    name = "viaf/dump/cluster-2016.xml"
    (tmp_path / "dump").write_bytes(b"27066713\t" + re.sub(rb"\s*\n\s*", b"", raw(name)))
    assert list(map(facts, read_dump(tmp_path / "dump", Viaf.dump, pytest.fail))) == [KEROUAC]
    with pytest.raises(InputError, match="on each line"):
        list(read_dump(folder / name, Viaf.dump, pytest.fail))


def test_the_triples_of_a_dump(folder):
    (bearer,) = read_dump(folder / TRIPLES, Viaf.dump, pytest.fail)
    assert facts(bearer) == ("49224511", "person", "Dewey, Melvil", "1851-12-10", "1931-12-26")
    assert len(bearer.identifiers) == 37
    assert {("LC", "n79091588"), ("wikidata", "Q26879")} < set(bearer.identifiers)
    assert_bare_names(bearer)


def test_the_links_of_a_dump(raw, folder):
    expected = defaultdict(set)
    for viaf_id, code, value in re.findall(r"/([0-9]+)\t(\w+)\|(.*)", raw(LINKS).decode()):
        code = {"ISNI": "isni", "WKP": "wikidata"}.get(code, code)
        expected[viaf_id].add((code, value.replace(" ", "")))
    bearers = list(read_dump(folder / LINKS, Viaf.dump, pytest.fail))
    assert len(bearers) == 2541
    for bearer in bearers:
        by_url = {each[0] for each in set(bearer.identifiers) - expected[bearer.id]}
        assert expected[bearer.id] <= set(bearer.identifiers) and by_url <= {"orcid", "DNB", "BNF"}


def test_the_answer_of_isni(replay):
    bearer = replay(ISNI_ANSWER).fetch("0000000078519858")
    assert facts(bearer) == ("0000000078519858", "person", "Swift, Taylor", "1989", None)
    assert {
        *(("viaf", "88580701"), ("LC", "no2007053238")),
        *(("NKC", "xx0095996"), ("wikidata", "Q26876")),
    } < set(bearer.identifiers)
    assert "Love Story" in bearer.titles
    assert [title for title in bearer.titles if "@" in title] == []
    with pytest.raises(TryAgain, match="another ISNI"):
        replay(ISNI_ANSWER).fetch("000000000000001X")


def test_isni_names_without_a_use(replay):
    (bearer,) = replay(ISNI_HANDMADE).search("Entry", "person").bearers
    assert bearer.names == ("Entry, First", "Entry, Second")


def test_a_merged_isni_record(raw):
    (assigned,) = children(parse(raw(ISNI_MERGED)), "responseRecord", "ISNIAssigned")
    bearer, merged = read_record(assigned)
    assert facts(bearer) == ("0000000458257298", "person", "Bowie, David", "1947", None)
    assert merged == ["0000000371983684", "0000000114448576"]
    assert [value for key, value in bearer.identifiers if key == "viaf"] == ["56606484", "79021253"]
    assert "'87 and Cry" in bearer.titles
