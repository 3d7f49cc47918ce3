import io

import pymarc
import pytest
from lxml import etree
from rdflib import Graph

from tests.support import Library, marc, uri

NS = {"o": "http://www.openarchives.org/OAI/2.0/", "dc": "http://purl.org/dc/elements/1.1/"}
LIST = "verb=ListIdentifiers&metadataPrefix=oai_dc"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("oai"))
    ana = marc("ana", "100 1# $aKos & <Co>, Ana", "371 ## $aTiha ulica 1", "400 1# $aKos, Anica")
    library.build([ana, marc("club", "110 2# $aZarja"), marc("gone", "100 0# $aJan")])
    library.run("withdraw", "gone")
    library.sql("UPDATE edition SET time = '2020-01-0' || position || 'T12:00:00.500000Z'")
    return library


def oai(client, query):
    answer = client.get(f"/oai?{query}")
    assert (answer.status_code, answer.mimetype) == (200, "text/xml")
    return etree.fromstring(answer.data)


def values(root, path):
    return root.xpath(f"//{path}/text()", namespaces=NS)


def ids(root):
    return [each.rpartition("/")[2] for each in values(root, "o:identifier")]


def test_the_repository_describes_itself(built):
    client = built.client()
    identify = etree.fromstring(client.post("/oai", data={"verb": "Identify"}).data)
    assert [etree.QName(each).localname for each in identify[2]] == [
        *("repositoryName", "baseURL", "protocolVersion", "adminEmail"),
        *("earliestDatestamp", "deletedRecord", "granularity"),
    ]
    assert values(identify, "o:earliestDatestamp") == ["2020-01-03T12:00:00Z"]
    formats = oai(client, f"verb=ListMetadataFormats&identifier={uri('ana')}")
    assert values(formats, "o:metadataPrefix") == ["oai_dc", "marcxml", "marc21", "rdf"]
    assert "person" in values(oai(client, "verb=ListSets"), "o:setSpec")


def test_a_record_in_each_format(built):
    client = built.client()
    dc, marcxml, rdf = (
        oai(client, f"verb=GetRecord&identifier={uri('ana')}&metadataPrefix={prefix}")
        for prefix in ("oai_dc", "marcxml", "rdf")
    )
    assert values(dc, "dc:title") == ["Kos & <Co>, Ana"]
    marc_text, rdf_text = (etree.tostring(e.find(".//o:metadata", NS)[0]) for e in (marcxml, rdf))
    (record,) = pymarc.parse_xml_to_array(io.BytesIO(marc_text), strict=True)
    assert record["400"]["a"] == "Kos, Anica" and "371" not in record
    own = Graph().parse(data=client.get("/authority/ana").text)
    assert set(Graph().parse(data=rdf_text, format="xml")) == set(own)


def test_a_deletion_is_a_header_alone(built):
    root = oai(built.client(), "verb=ListRecords&metadataPrefix=rdf&from=2020-01-04")
    ((header,),) = root.findall(".//o:record", NS)
    assert (header.get("status"), ids(root)) == ("deleted", ["gone"])


@pytest.mark.parametrize(
    ("selection", "expected"),
    [
        ("", "ana club gone"),
        ("set=person", "ana gone"),
        ("until=2020-01-03", "ana club"),
        ("from=2020-01-03T12:00:00Z&until=2020-01-03T12:00:00Z", "ana club"),
        ("from=2020-01-03T12:00:01Z", "gone"),
        ("from=2020-01-04&until=2020-01-04", "gone"),
    ],
)
def test_selective_harvesting_includes_both_ends(built, selection, expected):
    assert ids(oai(built.client(), f"{LIST}&{selection}")) == expected.split()


@pytest.mark.parametrize(
    ("query", "code"),
    [
        *((query, "badVerb") for query in ("", "verb=Nothing", "verb=Identify&verb=Identify")),
        *((query, "badArgument") for query in ("verb=Identify&x=1", "verb=ListRecords")),
        ("verb=GetRecord&metadataPrefix=rdf&identifier=%00", "badArgument"),
        (f"{LIST}&metadataPrefix=rdf", "badArgument"),
        (f"{LIST}&resumptionToken=x", "badArgument"),
        (f"{LIST}&from=2020-02-30", "badArgument"),
        (f"{LIST}&from=2020", "badArgument"),
        (f"{LIST}&from=2020-01-02&until=2020-01-01", "badArgument"),
        (f"{LIST}&from=2020-01-01&until=2020-01-05T00:00:00Z", "badArgument"),
        ("verb=ListRecords&metadataPrefix=mods", "cannotDisseminateFormat"),
        ('verb=GetRecord&metadataPrefix=rdf&identifier="<ana>', "idDoesNotExist"),
        (f"verb=ListMetadataFormats&identifier={uri('nobody')}", "idDoesNotExist"),
        ("verb=ListRecords&resumptionToken=rdf..99.99.0.0", "badResumptionToken"),
        ("verb=ListRecords&resumptionToken=x", "badResumptionToken"),
        ("verb=ListSets&resumptionToken=x", "badResumptionToken"),
        (f"{LIST}&until=2020-01-02", "noRecordsMatch"),
        (f"{LIST}&from=2999-01-01", "noRecordsMatch"),
        (f"{LIST}&set=cats", "noRecordsMatch"),
    ],
)
def test_errors(built, query, code):
    _, request, error = oai(built.client(), query)
    assert error.get("code") == code
    assert bool(request.attrib) == (code not in ("badVerb", "badArgument"))


def test_a_harvest_misses_nothing_that_changes_while_it_runs(library):
    library.build("id,name\n" + "".join(f"{n},Ana Kos{n}\n" for n in range(230)))
    first = oai(library.client(), LIST)
    token = first.find(".//o:resumptionToken", NS)
    assert token.attrib == {"completeListSize": "230", "cursor": "0"}
    library.run("merge", "3", "220")
    rest = oai(library.client(), f"verb=ListIdentifiers&resumptionToken={token.text}")
    assert set(ids(first) + ids(rest)) == set(map(str, range(230))) and ids(rest)[-2:] == [
        "220",
        "3",
    ]
    last = rest.find(".//o:resumptionToken", NS)
    assert (last.text, last.get("cursor")) == (None, "200")
