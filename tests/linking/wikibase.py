"""A real SPARQL engine on loopback, which holds items in the shape of Wikidata's RDF.

with Wikibase([Item("Q1", "Srečko Kosovel", P569="1904-03-18", P691="jn1")]) as service:
    link(store, source="wikidata", endpoint=service.url)
"""

import json
from collections import deque
from threading import Thread

import pyoxigraph as ox
from werkzeug import Request, Response
from werkzeug.serving import WSGIRequestHandler, make_server

_WD, _PROP = "http://www.wikidata.org/entity/", "http://www.wikidata.org/prop/"
_BASE, _XSD = "http://wikiba.se/ontology#", "http://www.w3.org/2001/XMLSchema#"
_LABEL = "http://www.w3.org/2000/01/rdf-schema#label"
_ALIAS = "http://www.w3.org/2004/02/skos/core#altLabel"
_TIMES = ("P569", "P570", "P571", "P576")


class Item:
    """A claim is a value, a `(value, rank)`, or a list of these. A human, unless P31 says not."""

    def __init__(self, id, label=None, *, language="en", aliases=(), merged_into=None, **claims):
        self.id, self.label, self.language = id, label, language
        self.aliases, self.merged_into = aliases, merged_into
        claims = {} if merged_into else {"P31": "Q5", **claims}
        self.claims = {
            prop: [v if isinstance(v, tuple) else (v, "normal") for v in _listed(given)]
            for prop, given in claims.items()
        }

    def triples(self):
        """As N-Triples."""
        item = f"<{_WD}{self.id}>"
        if self.merged_into:
            yield f"{item} <http://www.w3.org/2002/07/owl#sameAs> <{_WD}{self.merged_into}> .\n"
        for term, texts in ((_LABEL, _listed(self.label)), (_ALIAS, self.aliases)):
            yield from (f"{item} <{term}> {_text(each)}@{self.language} .\n" for each in texts)
        for prop, statements in self.claims.items():
            best = "preferred" if "preferred" in dict(statements).values() else "normal"
            for at, (value, rank) in enumerate(statements):
                node, term = f"<{_WD}statement/{self.id}-{prop}-{at}>", _term(prop, value)
                yield f"{item} <{_PROP}{prop}> {node} .\n"
                yield f"{node} <{_PROP}statement/{prop}> {term} .\n"
                yield f"{node} <{_BASE}rank> <{_BASE}{rank.title()}Rank> .\n"
                if rank == best:
                    yield f"{item} <{_PROP}direct/{prop}> {term} .\n"
                if prop in _TIMES:
                    time = f"<http://www.wikidata.org/value/{value}>"
                    yield f"{node} <{_PROP}statement/value/{prop}> {time} .\n"
                    yield f"{time} <{_BASE}timeValue> {term} .\n"
                    yield f'{time} <{_BASE}timePrecision> "{_time(value)[1]}"^^<{_XSD}integer> .\n'

    def entity(self):
        """As in the JSON dump."""
        claims = {
            prop: [
                {"mainsnak": {"datavalue": {"value": _json(prop, value)}}, "rank": rank}
                for value, rank in statements
            ]
            for prop, statements in self.claims.items()
        }
        return {
            "type": "item",
            "id": self.id,
            "labels": {self.language: {"value": self.label}} if self.label else [],
            "aliases": {self.language: [{"value": each} for each in self.aliases]},
            "claims": claims,
        }


def _listed(given):
    return given if isinstance(given, list) else [] if given is None else [given]


def _text(text):
    return json.dumps(text, ensure_ascii=False)


def _time(value):
    """For `1904-03-18`, `1904`, or `1900c`, which is the 19th century."""
    if value.endswith("c"):
        return f"{value[:-1]}-01-01T00:00:00Z", 7
    dashes = value[1:].count("-")
    return value + "-01" * (2 - dashes) + "T00:00:00Z", 9 + dashes


def _term(prop, value):
    if prop in _TIMES:
        return f'"{_time(value)[0]}"^^<{_XSD}dateTime>'
    return f"<{_WD}{value}>" if value.startswith("Q") else _text(value)


def _json(prop, value):
    if prop in _TIMES:
        return {"time": f"+{_time(value)[0]}", "precision": _time(value)[1]}
    return {"id": value} if value.startswith("Q") else value


def dump_of(items):
    return "[\n" + ",\n".join(json.dumps(each.entity()) for each in items) + "\n]\n"


class _Quiet(WSGIRequestHandler):
    def log(self, *_):
        pass


class Loopback:
    """Serves `answer`, but for the responses that are planned in `failures`."""

    path = ""

    def __init__(self):
        self.requests, self.failures = [], deque()
        self._server = make_server(
            "127.0.0.1", 0, Request.application(self._serve), request_handler=_Quiet
        )
        self.url = f"http://127.0.0.1:{self._server.server_port}{self.path}"

    def __enter__(self):
        Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()

    def _serve(self, request):
        self.requests.append((dict(request.headers), request.values.to_dict()))
        return (self.failures and self.failures.popleft()) or self.answer(request)


class Wikibase(Loopback):
    path = "/sparql"

    def __init__(self, items=()):
        super().__init__()
        self.runs_out_of_time = lambda query: False
        self.load(items)

    def load(self, items):
        self._store = ox.Store()
        triples = "".join(line for item in items for line in item.triples())
        self._store.load(triples, ox.RdfFormat.N_TRIPLES)

    def answer(self, request):
        query = request.form["query"]
        assert "SERVICE" not in query
        body = self._store.query(query).serialize(format=ox.QueryResultsFormat.JSON)
        if self.runs_out_of_time(query):
            body = body[: len(body) // 2] + b"SPARQL-QUERY: queryStr=" + query.encode()
        return Response(body, mimetype="application/sparql-results+json")
