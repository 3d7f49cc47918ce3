"""`validate FILE` on other people's files: it stays within them, and says what is wrong."""

import gzip
import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from rdflib import RDF, RDFS, SKOS

from tests.support import run

TURTLE = (
    f'@prefix skos: <{SKOS}> .\n@prefix : <urn:x:> .\n:c a skos:Concept ; skos:prefLabel "Čuk" .\n'
)
NODE = {"id": "urn:x:p", "type": "Person"}


def xml(label="Čuk", prologue=""):
    return (
        f'{prologue}<rdf:RDF xmlns:rdf="{RDF}" xmlns:skos="{SKOS}">'
        f'<skos:Concept rdf:about="urn:x:c"><skos:prefLabel>{label}</skos:prefLabel>'
        "</skos:Concept></rdf:RDF>"
    )


@pytest.fixture
def elsewhere():
    """The address of a server of our own, which must get no request."""
    requests = []

    class Mock(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Mock) as mock:
        threading.Thread(target=mock.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{mock.server_port}"
        mock.shutdown()
    assert requests == []


def refusal(library, content, suffix="", *options):
    path = library.file(content, suffix)
    result = run("validate", path, *options)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith(f"Error: {path}: ")
    return result.stderr


def test_no_context_is_fetched(library, elsewhere):
    ours, other = f"{elsewhere}/context.jsonld", f"{elsewhere}/other"
    assert run("validate", library.file(json.dumps({"@context": ours} | NODE))).exit_code == 0
    for document in (
        {"@context": other},
        {"@context": [ours, [other]]},
        {"@context": {"@import": other}},
        {"@context": {"@base": elsewhere}, "@graph": [{"@context": "other"}]},
        {"@context": {"Person": {"@id": "urn:x:Person", "@context": other}}},
    ):
        assert "none is fetched" in refusal(library, json.dumps(document | NODE))
    assert "a bare value" in refusal(library, json.dumps(other), ".jsonld")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_no_entity_is_fetched_or_expanded(library, elsewhere, encoding):
    local = library.file("not to be shown").as_uri()
    growing = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    for doctype, cause in (
        (f'SYSTEM "{elsewhere}/a.dtd"', "its DTD is not in the file"),
        (f'[<!ENTITY e9 SYSTEM "{elsewhere}/e">]', "it declares the entity “e9”"),
        (f'[<!ENTITY e9 SYSTEM "{local}">]', "it declares the entity “e9”"),
        (f'[<!ENTITY % p SYSTEM "{elsewhere}/p"> %p;]', "it declares the entity “p”"),
        (f'[<!ENTITY e0 "x">{growing}]', "it declares the entity “e0”"),
    ):
        content = xml("&e9;", f"<!DOCTYPE rdf:RDF {doctype}>").encode(encoding)
        assert f"line 1: {cause}" in refusal(library, content)


@pytest.mark.parametrize("engine", ["auto", "pyshacl"])
def test_no_ontology_is_imported(library, elsewhere, engine):
    imports = f":o <http://www.w3.org/2002/07/owl#imports> <{elsewhere}/o> ."
    assert run("validate", library.file(TURTLE + imports), "--engine", engine).exit_code == 1


BROKEN = [
    (TURTLE + ":c :p " + "[ :p " * 5000 + "1" + "]" * 5000 + ".", ".ttl", "nests too deep"),
    (TURTLE + ":c :p " + "(" * 5000 + ")" * 5000 + ".", ".ttl", "nests too deep"),
    (xml("<a>" * 5000 + "</a>" * 5000), "", "nests too deep; the limit is 50 levels"),
    ('{"urn:x:p": ' * 51 + "1" + "}" * 51, "", "nests too deep; the limit is 50 levels"),
    ("[" * 100_000, ".jsonld", "nests too deep"),
    (TURTLE + ':c :p "Ču', "", "it is cut off"),
    (TURTLE + ":c dc:title 1 .", "", 'line 4: Prefix "dc:" not bound'),
    (TURTLE + ':c :p\n"a",\n"b" ;\n:q\n"c" .\n:c dc:title 1 .', "", "line 9: Prefix"),
    (TURTLE + '"Čuk" a skos:Concept .', "", "is no subject and property"),
    (TURTLE + ':c "Čuk" 1 .', "", "is no subject and property"),
    (TURTLE + ":c :p <urn:x:a b> .", "", "'urn:x:a b' is not a valid IRI"),
    (TURTLE + r':c :p "\uD800" .', "", "half of a surrogate pair"),
    (TURTLE.encode("cp1250"), "", "line 3 is not UTF-8"),
    (gzip.compress(TURTLE.encode())[:-12], ".ttl.gz", "is compressed and cut off"),
    (xml()[:-20], "", "unclosed token: line 1"),
    (xml("&nbsp;"), "", "undefined entity: line 1"),
    ('{"@id": "urn:x:c",\n"@type": ', "", "Expecting value: line 2"),
    ('{"@context": 5}', "", "is not well formed"),
    (bytes(range(256)), "", "is not UTF-8"),
]


@pytest.mark.parametrize(("content", "suffix", "cause"), BROKEN, ids=[row[2] for row in BROKEN])
def test_a_broken_file_is_refused_with_its_cause(library, content, suffix, cause):
    assert cause in refusal(library, content, suffix)


def test_classes_too_deep_for_pyshacl_are_refused(library):
    chain = "".join(f":k{n + 1} <{RDFS.subClassOf}> :k{n} .\n" for n in range(1200))
    content = f"{TURTLE}:k0 <{RDFS.subClassOf}> skos:Concept .\n{chain}"
    assert "nest too deep" in refusal(library, content, "", "--engine", "pyshacl")


def test_the_way_of_saving_changes_nothing(library):
    expected = run("validate", library.file(TURTLE)).stdout
    assert "(Čuk)" in expected
    for content in (
        TURTLE.encode("utf-8-sig"),
        TURTLE.encode("utf-16"),
        TURTLE.replace("\n", "\r\n"),
        TURTLE.replace("\n", "\r"),
        gzip.compress(TURTLE.encode()),
        xml().encode("utf-8-sig"),
        xml().encode("utf-16"),
        xml(prologue='<?xml version="1.0" encoding="windows-1250"?>').encode("cp1250"),
        xml(prologue="<!DOCTYPE rdf:RDF>"),
    ):
        assert run("validate", library.file(content)).stdout == expected


def test_every_dump_can_be_validated(library):
    library.build("name\nAna Čuk\nEva Vrh\n")
    expected, client = library.run("validate").stdout, library.client()
    for syntax in ("nt", "ttl", "jsonl"):
        dump = client.get(f"/dumps/authority.{syntax}.gz", follow_redirects=True).data
        assert run("validate", library.file(dump, f".{syntax}.gz")).stdout == expected


def test_a_value_cannot_drive_the_terminal(library):
    result = run("validate", library.file(TURTLE.replace("Čuk", r"a\u0007\nb")))
    assert r"(a\x07\nb)" in result.stdout
