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


def lines(path):
    return set(gzip.decompress(path.read_bytes()).decode().splitlines())


def test_the_sample_keeps_every_released_triple_and_grows_by_less_than_a_third(library):
    library.build(SAMPLE, options=PROFILES)
    then, now = lines(RELEASED), set(library.timeless().splitlines())
    # Which section a heading cites is the rules' finding, and they may correct it.
    gone = {line for line in then - now if "/terms/conformsTo>" not in line}
    # Under hr-kam a pope now has his Croatian name, and the Latin one is a variant.
    assert {line for line in gone if "/leo-xiii#" not in line} == set()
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
