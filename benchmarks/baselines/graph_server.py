"""Baseline (b): Flask on an in-memory rdflib graph of a store's triples."""

import gc
import io
import sys
from collections import defaultdict

from flask import Flask, Response, abort, request
from rdflib import Graph

import lod_authority
from lod_authority.rdf.resources import context, prefixes
from lod_authority.web import create_app
from lod_authority.web.server import listen, run

FORMATS = {"text/turtle": "turtle", "application/ld+json": "json-ld"}


def graph_app(ntriples: str) -> Flask:
    graph = Graph(bind_namespaces="none").parse(data=ntriples, format="nt")
    for prefix, iri in prefixes().items():
        graph.bind(prefix, iri)
    subjects = defaultdict(list)  # of each record, so that no request has to search for them
    for subject in graph.subjects(unique=True):
        subjects[subject.partition("#")[0].rpartition("/authority/")[2]].append(subject)
    app = Flask(__name__)

    @app.get("/authority/<name>")
    def record(name: str) -> Response:
        part = Graph(namespace_manager=graph.namespace_manager)
        for subject in subjects.get(name) or abort(404):
            part += graph.triples((subject, None, None))
        media_type = request.accept_mimetypes.best_match(FORMATS, "text/turtle")
        options = {"context": context()} if FORMATS[media_type] == "json-ld" else {}
        return Response(part.serialize(format=FORMATS[media_type], **options), mimetype=media_type)

    return app


def main(store: str) -> None:
    with io.StringIO() as exported:
        lod_authority.export(store, exported, format="nt")
        baseline = graph_app(exported.getvalue())
    gc.freeze()  # or the collector would walk the whole graph between requests
    # The product starts the server, so that workers, threads and settings are the same for both.
    app = create_app(store)
    app.wsgi_app = baseline.wsgi_app
    with listen("127.0.0.1", 0) as listener:
        print(f"Serving at http://127.0.0.1:{listener.getsockname()[1]}/", flush=True)
        run(app, listener)


if __name__ == "__main__":
    main(sys.argv[1])
