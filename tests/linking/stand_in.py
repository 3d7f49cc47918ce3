"""A stand-in for VIAF and ISNI on a loopback port, with the quirks of both.

with StandIn() as service:
    service.add_cluster("123", ["Kosovel, Srečko, 1904-1926."], sources={"NKC": "jn1"})
    service.fail_next("429")
    Viaf(fetcher, service.url).search("Kosovel", "person")
"""

import gzip
import json
import re
from collections import deque
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from typing import NamedTuple
from urllib.parse import parse_qsl, unquote, urlsplit
from xml.sax.saxutils import escape, quoteattr

from lod_authority.model.text import folded_words

PAGE = b"<!DOCTYPE html>\n<html><head><title>Just a moment</title></head><body></body></html>"
TOKEN = "token-of-192.0.2.1"
_HTML = {"Content-Type": "text/html"}
_TAGS = {"Personal": "00", "Corporate": "10", "Geographic": "51"}
_INDEXES = {"personal": "Personal", "corporate": "Corporate", "geographic": "Geographic"}


class Request(NamedTuple):
    path: str  # decoded
    query: dict
    headers: dict


class Reply(NamedTuple):
    status: int = 200
    body: bytes = b""
    headers: dict | None = None


_FAILURES = {
    "429": Reply(429, b'{"message": "API rate limit exceeded"}'),
    "403": Reply(403, PAGE, _HTML),
    "404": Reply(404),
    "500": Reply(500, PAGE, _HTML),
    "503": Reply(503, PAGE, _HTML),
    "page": Reply(200, PAGE, _HTML),
    "garbage": Reply(200, b'{"searchRetrieveResponse": {"numberOf'),
    "empty": Reply(200, b"{}"),
}
_MANNERS = ("ok", "cut", "hang", "drop", "trickle", "trickle-headers", "gzip")


def field(tag, *subfields, dtype="MARC21", ind1="1"):
    """A heading with the subfields given as `"aKosovel, Srečko,"`, for `add_cluster`."""
    parts = [{"@code": each[0], "#": each[1:]} for each in subfields]
    return {"@dtype": dtype, "@tag": tag, "@ind1": ind1, "subfield": parts}


def _datafield(heading, first_digit, kind):
    if isinstance(heading, dict):
        return heading
    tag = first_digit + _TAGS.get(kind, "30")
    dated = re.fullmatch(r"(.*?,) ((?:ca\. )?-?[0-9].*)", heading) if kind == "Personal" else None
    return field(tag, f"a{dated[1]}", f"d{dated[2]}") if dated else field(tag, f"a{heading}")


def _shown(datafield):
    return " ".join(part["#"] for part in datafield["subfield"] if part["@code"].isalpha())


def _xml(name, value, prefix=""):
    """XML for a tree in which `@` marks an attribute and `#` the text."""
    if isinstance(value, list):
        return "".join(_xml(name, each, prefix) for each in value)
    if value is None:
        return ""
    value = value if isinstance(value, dict) else {"#": value}
    attributes = "".join(f" {k[1:]}={quoteattr(v)}" for k, v in value.items() if k[0] == "@")
    inner = "".join(_xml(k, v, prefix) for k, v in value.items() if k[0] not in "@#")
    return f"<{prefix}{name}{attributes}>{escape(str(value.get('#', '')))}{inner}</{prefix}{name}>"


def _json(value, prefix):
    """The same tree as VIAF's JSON: no list of one, and numbers wherever they can be."""
    if isinstance(value, list):
        return _json(value[0], prefix) if len(value) == 1 else [_json(v, prefix) for v in value]
    if isinstance(value, dict):
        keys = {k: "content" if k == "#" else k[1:] if k[0] == "@" else prefix + k for k in value}
        return {keys[k]: _json(v, prefix) for k, v in value.items() if v != []}
    if re.fullmatch("0|-?[1-9][0-9]*", str(value)):
        return int(value) if len(str(value)) < 19 else float(value)
    return {"true": True, "false": False}.get(value, value)


def _json_reply(value):
    return Reply(200, json.dumps(value, ensure_ascii=False).encode())


def _has_words(term, names):
    return set(folded_words(term)) <= set(folded_words(" ".join(names)))


def _route_of(source):
    if source.startswith("LC|"):
        return "lccn/" + source[3:].replace(" ", "")
    return f"sourceID/{source}"


def _clause(query):
    """The index and the term of a query, or None if its special characters are not escaped."""
    match = re.fullmatch(r'(\S+) (?:all|=) "((?:[^"\\*?^]|\\.)*)"', query.get("query", ""))
    return match and match.groups()


class StandIn:
    def __init__(self):
        self.requests = []
        self.quota = None  # if set, the requests that are left before every answer is a 429
        self.json_refusal = None  # if set, the reply to a request for JSON; clusters come as XML
        self.clusters, self._moved, self._abandoned, self._isnis = {}, {}, {}, {}
        self._planned = deque()
        self._closing = Event()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.service = self
        self.url = f"http://127.0.0.1:{self._server.server_port}"

    def __enter__(self):
        Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._closing.set()
        self._server.shutdown()
        self._server.server_close()

    def add_cluster(
        self, viaf_id, headings, *, kind="Personal", birth=None, death=None, date_type="lived",
        variants=(), titles=(), sources=None, undifferentiated=False,
    ):  # fmt: skip
        """Headings and variants are text or `field`s. Dates are not taken from the headings."""
        main = [_datafield(each, "1", kind) for each in headings]
        mark = {"@differentiated": "false"} if undifferentiated else {}
        sources = sources or {"DNB": f"t{viaf_id}"}
        self.clusters[viaf_id] = {
            "viafID": viaf_id,
            "Document": {"@about": f"http://viaf.org/viaf/{viaf_id}/"},
            "nameType": kind,
            "sources": {"source": [{**mark, "#": f"{k}|{v}"} for k, v in sources.items()]},
            "mainHeadings": {
                "data": [{"text": _shown(each)} for each in main],
                "mainHeadingEl": [{"datafield": each} for each in main],
            },
            "x400s": {"x400": [{"datafield": _datafield(each, "4", kind)} for each in variants]},
            "birthDate": birth or "0",
            "deathDate": death or "0",
            "dateType": date_type,
            "titles": {"work": [{"title": title} for title in titles]},
        }

    def merge(self, old, new):
        """The old id answers with a 301."""
        self.clusters.pop(old, None)
        self._moved[old] = new

    def abandon(self, viaf_id, survivor=None):
        """The id answers with an abandoned record; without a survivor it is withdrawn."""
        self.clusters.pop(viaf_id, None)
        self._abandoned[viaf_id] = {"redirect": {"directto": survivor}} if survivor else {}

    def dump_line(self, viaf_id):
        cluster = {"@xmlns:ns1": "http://viaf.org/viaf/terms#", **self.clusters[viaf_id]}
        return f"{viaf_id}\t{_xml('VIAFCluster', cluster, 'ns1:')}\n"

    def add_isni(
        self, number, names, *, kind="Personal", dates=None, variants=(), titles=(), viaf=None,
        merged=(),
    ):  # fmt: skip
        """Names are `Surname, Forename` or `Body. Unit`, and `dates` is like `1904-1926`."""
        personal = kind == "Personal"

        def name(text):
            first, _, rest = text.partition(", " if personal else ". ")
            if personal:
                return {"forename": rest or None, "surname": first, "marcDate": dates}
            return {"mainName": first, "subdivisionName": rest or None}

        tag = "personalName" if personal else "organisationName"
        identity = {
            tag: [name(each) for each in names],
            "creativeActivity": {"titleOfWork": [{"title": f"@{title}"} for title in titles]},
            f"{tag}Variant": [name(each) for each in variants],
        }
        metadata = {
            "identity": {"personOrFiction" if personal else "organisation": identity},
            "sources": viaf and {"codeOfSource": "VIAF", "sourceIdentifier": viaf},
        }
        record = {"isniUnformatted": number, "mergedISNI": [*merged], "ISNIMetadata": metadata}
        self._isnis[number] = record, [*names, *variants]

    def fail_next(self, how, *, times=1, after=0, headers=None):
        """Plan a `Reply`, or one of `_FAILURES` or `_MANNERS`, to follow `after` good answers."""
        assert isinstance(how, Reply) or how in (*_FAILURES, *_MANNERS)
        self._planned += [("ok", {})] * after + [
            (_FAILURES.get(how, how) if isinstance(how, str) else how, headers or {})
        ] * times

    def _answer(self, request):
        """The reply, and the manner in which to send it."""
        self.requests.append(request)
        how, headers = self._planned.popleft() if self._planned else ("ok", {})
        if self.quota is not None:
            how, self.quota = how if self.quota else _FAILURES["429"], max(self.quota - 1, 0)
            headers = {"ratelimit-remaining": self.quota, "ratelimit-reset": 7200, **headers}
        reply, manner = (how, "ok") if isinstance(how, Reply) else (self._route(request), how)
        return reply._replace(headers={**(reply.headers or {}), **headers}), manner

    def _route(self, request):
        if request.path == "/sru/":
            return self._isni_search(request.query)
        if request.headers.get("Accept") != "application/json":
            if self.json_refusal and (viaf_id := request.path.rpartition("/")[2]) in self.clusters:
                return Reply(200, self.dump_line(viaf_id).partition("\t")[2].encode())
            return _FAILURES["page"]
        if self.json_refusal:
            return self.json_refusal
        name = request.path.removeprefix("/viaf/")
        if name == "search":
            return self._viaf_search(request.query)
        if name.startswith(("sourceID/", "lccn/")):
            for viaf_id, cluster in self.clusters.items():
                if name in (_route_of(each["#"]) for each in cluster["sources"]["source"]):
                    return self._cluster(viaf_id)
            return _FAILURES["empty"]
        return self._cluster(name)

    def _cluster(self, viaf_id):
        if viaf_id in self.clusters:
            return _json_reply(_json({"VIAFCluster": self.clusters[viaf_id]}, "ns1:"))
        if viaf_id in self._moved:
            return Reply(301, headers={"Location": f"/viaf/{self._moved[viaf_id]}"})
        if viaf_id in self._abandoned:
            return _json_reply(_json({"abandoned_viaf_record": self._abandoned[viaf_id]}, "ns0:"))
        return _FAILURES["404"]

    def _viaf_search(self, query):
        if not (clause := _clause(query)):
            error = {"diagnostic": {"uri": "info:srw/diagnostic/1/10", "message": "Query syntax"}}
            return _json_reply({"searchRetrieveResponse": {"diagnostics": error}})
        kind = _INDEXES.get(clause[0].removeprefix("local.").removesuffix("Names"))
        hits = []
        for cluster in self.clusters.values():
            fields = cluster["mainHeadings"]["mainHeadingEl"] + (
                cluster["x400s"]["x400"] if kind else []
            )
            names = [_shown(each["datafield"]) for each in fields]
            if kind in (None, cluster["nameType"]) and _has_words(clause[1], names):
                hits.append(cluster)
        records = [
            {"recordData": _json({"VIAFCluster": cluster}, f"ns{position}:")}
            for position, cluster in enumerate(hits[: int(query["maximumRecords"])], 2)
        ]
        response = {"numberOfRecords": {"xsi:type": "xsd:nonNegativeInteger", "content": len(hits)}}
        if records:
            response["records"] = {"record": records if len(records) > 1 else records[0]}
        return _json_reply({"searchRetrieveResponse": response})

    def _isni_search(self, query):
        index, term = _clause(query) or (None, None)
        hits = [
            record
            for number, (record, names) in self._isnis.items()
            if (index == "pica.isn" and term in (number, *record["mergedISNI"]))
            or (index == "pica.nw" and _has_words(term, names))
        ]
        records = "".join(
            f"<srw:record><srw:recordData>{_xml('responseRecord', {'ISNIAssigned': hit})}"
            "</srw:recordData></srw:record>"
            for hit in hits[: int(query["maximumRecords"])]
        )
        body = (
            '<srw:searchRetrieveResponse xmlns:srw="http://www.loc.gov/zing/srw/" '
            'xmlns:diag="http://www.loc.gov/zing/srw/diagnostic/">'
            f"<srw:numberOfRecords>{len(hits)}</srw:numberOfRecords>"
            f"<srw:records>{records}</srw:records><diag:diagnostics>"
            f"<diag:uri>info:srw/diagnostic/1/{0 if index else 10}</diag:uri></diag:diagnostics>"
            f"<srw:extraResponseData><token>{TOKEN}</token></srw:extraResponseData>"
            "</srw:searchRetrieveResponse>"
        )
        return Reply(200, body.encode(), {"Content-Type": "text/xml; charset=ISO-8859-1"})


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        service, url = self.server.service, urlsplit(self.path)
        request = Request(unquote(url.path), dict(parse_qsl(url.query)), dict(self.headers))
        (status, body, headers), manner = service._answer(request)
        if manner == "gzip":
            body, headers = gzip.compress(body), {**headers, "Content-Encoding": "gzip"}
        headers = {"Content-Type": "application/json", "Content-Length": len(body), **headers}
        lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        whole = f"HTTP/1.0 {status} -\r\n{lines}\r\n".encode() + body
        half = len(whole) - len(body) // 2
        at_once = {"cut": half, "trickle": half, "hang": 0, "drop": 0, "trickle-headers": 0}
        sent = at_once.get(manner, len(whole))
        with suppress(OSError):  # the client may have given up
            self.wfile.write(whole[:sent])
            while manner.startswith("trickle") and not service._closing.wait(0.05):
                self.wfile.write(whole[sent : (sent := sent + 1)])
        if manner == "hang":
            service._closing.wait()

    def log_message(self, *_):
        pass
