"""The manual's join to Wikidata, with a stand-in for Wikidata."""

from threading import Thread

import pyoxigraph as ox
from werkzeug import Request, Response
from werkzeug.serving import make_server

from tests.support import COMMAND, server
from tests.test_docs import example, page

ITEM = "http://www.wikidata.org/entity/Q5879"


@Request.application
def wikidata(request):
    graph = ox.Store()
    graph.update(
        f"INSERT DATA {{ <{ITEM}> <http://www.wikidata.org/prop/direct/P214> '24602065' }}"
    )
    return Response(graph.query(request.form["query"]).serialize(format=ox.QueryResultsFormat.JSON))


def test_the_manuals_client_joins_our_persons_to_wikidata(library, capsys, monkeypatch):
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    library.build("name,viaf\nAna Kos,24602065\nEva Vrh,5\n")
    with make_server("127.0.0.1", 0, wikidata) as theirs:
        Thread(target=theirs.handle_request, daemon=True).start()
        with server(*COMMAND, "serve", "--store", library.store) as ours:
            code = example(page("first-queries"), "python").replace("http://localhost:8000", ours)
            code = code.replace("https://query.wikidata.org", f"http://127.0.0.1:{theirs.port}")
            assert "https://" not in code
            exec(code, {})
    assert capsys.readouterr().out == f"Kos, Ana {ITEM}\n"
