"""What the first release published is still published, and its stores gain the rest."""

import gzip
from pathlib import Path

from rdflib import RDFS, SDO, Graph, Literal

from lod_authority.rdf.terms import EDITION
from tests.harvester import Harvester
from tests.rich_file import SAMPLE
from tests.store.test_formats import KEPT, unpacked
from tests.support import rows, uri

# The first release's export of the sample under these profiles, without the times of the records.
RELEASED = Path(__file__).with_name("released_sample.nt.gz")
PROFILES = ["--profile", "si-znacka", "--profile", "hr-kam", "--profile", "cz-nk"]
# What the rules have corrected since.
CORRECTED = (
    "/terms/conformsTo>",  # sections on Slovene authors were cited for others too
    "/leo-xiii#",  # under hr-kam a pope has his Croatian name
    "/slavisti#cz-nk> <http://www.w3.org/2004/02/skos/core#editorialNote>",  # no longer a guess,
    "/slavisti#nomen-ngzrzsljqp> <http://rdaregistry.info/Elements/n/P80168>",  # nor provisional
    "/rules/cz-nk/24.4C3> <http://www.w3.org/2000/01/rdf-schema#comment>",  # reworded
)


def lines(path):
    return set(gzip.decompress(path.read_bytes()).decode().splitlines())


def test_the_sample_keeps_every_released_triple_and_grows_by_less_than_a_third(library):
    library.build(SAMPLE, options=PROFILES)
    then, now = lines(RELEASED), set(library.timeless().splitlines())
    assert {line for line in then - now if not any(each in line for each in CORRECTED)} == set()
    assert len(then) < len(now) < len(then) * 4 / 3


def test_a_released_store_gains_the_new_triples_by_refresh_and_its_feed_says_so(library):
    unpacked(library, 1)
    ((position,),) = library.sql("SELECT max(n) FROM change")
    library.run("refresh")
    client, then = library.client(), lines(KEPT / "1.nt.gz")
    assert then < set(library.export().splitlines())
    assert rows(client, f"SELECT ?g {{ <{uri('preseren#about')}> schema:gender ?g }}") == [
        [str(SDO.Male)]
    ]
    assert (SDO.Male, RDFS.label, Literal("moški", lang="sl")) in Harvester(client).graph

    harvester = Harvester(client, from_dump=False)
    harvester.graph, harvester.position = Graph().parse(data="\n".join(then), format="nt"), position
    assert "Update" in {activity["type"] for activity in harvester.follow()}
    assert set(harvester.graph) == set(library.graph())
    library.run("refresh")
    assert harvester.follow() == []
    assert library.sql("SELECT value FROM setting WHERE name = 'mapping'") == [(EDITION,)]


def test_a_copy_from_before_the_refresh_is_not_taken_for_current(library):
    unpacked(library, 1)
    library.sql("UPDATE record SET modified = '2020-01-01T00:00:00Z'")
    library.run("refresh", "--no-sparql", "--no-dumps")
    since = {"If-Modified-Since": "Wed, 01 Jan 2020 00:00:00 GMT"}
    assert library.client().get("/authority/preseren.ttl", headers=since).status_code == 200
