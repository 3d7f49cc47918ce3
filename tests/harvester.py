"""A harvester that knows only what the manual says: it loads a dump, and then follows the feed."""

import gzip
import hashlib

from rdflib import DCTERMS, Graph, URIRef

from tests.support import BASE


class Harvester:
    def __init__(self, client, from_dump=True):
        self.client, self.graph = client, Graph()
        self.page, self.position = self.get(f"{BASE}/changes").json["first"]["id"], 0
        if from_dump:
            dump = self.get(f"{BASE}/dumps/").json
            file = next(f for f in dump["files"] if f["format"] == "application/n-triples")
            data = self.get(file["url"]).data
            assert hashlib.sha256(data).hexdigest() == file["sha256"]
            self.graph.parse(data=gzip.decompress(data), format="nt")
            self.page, self.position = dump["changes"], dump["position"]

    def get(self, url, accept="application/json"):
        return self.client.get(url.removeprefix(BASE), headers={"Accept": accept}, buffered=True)

    def follow(self):
        """Returns the activities that were new."""
        new = []
        while True:
            page = self.get(self.page).json
            new += [each for each in page["orderedItems"] if each["position"] > self.position]
            if "next" not in page:
                break
            self.page = page["next"]["id"]
        subjects = {}
        for subject in self.graph.subjects(unique=True) if new else ():
            subjects.setdefault(str(subject).partition("#")[0], set()).add(subject)
        for activity in new:
            iri = activity["object"]["id"]
            rules = self.graph.subjects(DCTERMS.isPartOf, URIRef(iri))
            for subject in (*subjects.get(iri, ()), *rules):
                self.graph.remove((subject, None, None))
            answer = self.get(iri, "application/n-triples")
            if activity["type"] not in ("Deprecate", "Delete") and answer.status_code == 200:
                self.graph.parse(data=answer.data, format="nt")
            self.position = activity["position"]
        while unused := self.unused():
            for subject in unused:
                self.graph.remove((subject, None, None))
        return new

    def unused(self):
        """The IRIs of other publishers that nothing refers to any more."""
        shared = (each for each in self.graph.subjects(unique=True) if not each.startswith(BASE))
        return [each for each in shared if (None, None, each) not in self.graph]
