from itertools import product

import pytest
import requests

from lod_authority.web.app import application
from tests.rich_file import RECORDS, SAMPLE
from tests.support import BASE, COMMAND, server

ACCEPT = ("", "*/*", "application/ld+json", "application/rdf+xml;q=0.9, text/html;q=0.1", "a/b")
OF_THE_SERVER = {"date", "server", "connection"}


def test_the_server_answers_for_a_record_as_the_application_does(library):
    library.build(SAMPLE, RECORDS, "id,name\nx.y,Ana Kos\nx,Eva Vrh\nold,Eva Vrh\n")
    library.run("merge", "old", "x")
    client, ids = library.client(), [id_ for (id_,) in library.sql("SELECT id FROM record")]
    asked = [*product(ids, [""], ["text/turtle"])]
    asked += product(["x", "x.y", "old", "nobody"], ["", ".nt", ".jsonld", ".marcxml"], ACCEPT)
    with server(*COMMAND, "serve", "--store", library.store) as url, requests.Session() as session:
        session.trust_env = False
        for id_, suffix, accept in asked:
            path, headers = f"/authority/{id_}{suffix}", {"Accept": accept}
            expected = client.get(path, headers=headers)
            answer = session.get(url + path, headers=headers, allow_redirects=False)
            assert (answer.status_code, answer.content) == (expected.status_code, expected.data)
            assert own(answer.headers) == own(expected.headers)
        known = {"If-None-Match": client.get("/authority/x").headers["ETag"]}
        assert session.get(f"{url}/authority/x", headers=known).status_code == 304


@pytest.mark.parametrize("prefix", ["", "/lod/names", "/authority", "/auth"])
def test_a_path_prefix_is_read_as_the_application_reads_it(library, prefix):
    library.build("id,name\nx,Eva Vrh\nhealth,Ana Kos\n", options=["--base-uri", BASE + prefix])
    quick = application(library.store, None, {}, ours_alone=True).test_client()
    plain, statuses = library.client(), set()
    for lead, id_, root in product(["", prefix, "/other"], ["x", "health"], ["", "/mounted"]):
        asked = {"path": f"{lead}/authority/{id_}", "base_url": f"http://localhost{root}"}
        answer, expected = quick.get(**asked), plain.get(**asked)
        assert (answer.status_code, answer.data) == (expected.status_code, expected.data)
        statuses.add(answer.status_code)
    assert statuses == {200, 404}


def own(headers):
    return {k.lower(): v for k, v in headers.items() if k.lower() not in OF_THE_SERVER}
