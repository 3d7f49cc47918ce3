"""Real records against real items, and against the links that the Czech library has made."""

import csv
import re
from collections import defaultdict

import pytest

import lod_authority
from lod_authority.linking.sources.dumps import read_dump
from lod_authority.linking.sources.wikidata import Wikidata
from lod_authority.model.identifiers import as_compared, read_identifier
from lod_authority.model.wikidata import PROPERTIES
from tests.linking.wikibase import Item, Wikibase


@pytest.fixture
def folder(corpus):
    return corpus / "data" / "services" / "wikidata"


def table(path):
    return list(csv.DictReader(path.read_text("utf-8").splitlines(), delimiter="\t"))


def items_of(at, row):
    """The record's item as Wikidata would label it, and the decoy that its place gives it."""
    entry, *parts = re.sub(r" \(.*?\)", "", row["heading"]).split(", ")
    name = " ".join([*(each for each in parts[:1] if each[0].isupper()), entry])
    life = re.search(r"(?:([0-9]{4})[^,-]*)?-(?:.*?([0-9]{4}))?[^-]*$", ", ".join(parts[1:]))
    years = dict(zip(("P569", "P570"), life.groups(), strict=True)) if life else {}
    number, viaf, decoy = row["nkc"], [str(1000 + at)], f"Q{900_000_000 + at}"
    viaf += [(str(5000 + at), "normal" if at % 10 == 0 else "deprecated")]
    yield Item(row["wikidata"], name, P691=number, P214=viaf, P213=row["isni"], **years)
    yield [
        Item(decoy, name, P214="1", P691=(number, "deprecated"), **years),
        Item(decoy, name, P214="1", **years),
        Item(decoy, name, P214="1", P691=number, P31="Q571"),
        Item(decoy, "Xaver Quirin", P214="1", P691=number, P569="1201"),
    ][at % 4]


def test_czech_records_without_their_links_get_their_items_back(corpus, folder, library):
    rows = table(folder / "tables" / "nkc-wikidata.tsv")
    for row in rows:  # a few are mistyped in the records
        row["wikidata"] = "Q" + re.search("[0-9]+", row["wikidata"])[0]
        row["isni"] = re.findall("[0-9]{15}[0-9X]", row["isni"])
    files = sorted((corpus / "data" / "marc21").glob("cz-nkc-week*.xml"))
    links = r'(?s)<datafield tag="024".*?</datafield>'
    bare = (re.sub(links, "", each.read_text("utf-8")) for each in files)
    library.build(*bare, options=["--no-sparql", "--no-dumps"])
    items = [item for at, row in enumerate(rows) for item in items_of(at, row)]
    for row in table(folder / "tables" / "wikidata-authority-ids.tsv"):
        number = {row["property"]: (row["value"], row["rank"])} if row["value"] else {}
        items.append(Item(row["item"], row["label"], P31=None, **number))
    with Wikibase(items) as service:
        lod_authority.link(library.store, source="wikidata", endpoint=service.url, interval=0)
    accepted = defaultdict(set)
    query = "SELECT registry, record, value FROM judgement WHERE verdict = 'accepted'"
    for registry, *link in library.sql(query):
        accepted[registry].add(tuple(link))
    true = {
        "wikidata": {(row["nkc"], row["wikidata"]) for row in rows},
        "isni": {(row["nkc"], *row["isni"]) for row in rows if len(row["isni"]) == 1},
        "viaf": {(row["nkc"], str(1000 + at)) for at, row in enumerate(rows) if at % 10},
    }
    for registry, expected in true.items():
        assert accepted[registry] <= expected and len(accepted[registry]) >= 0.98 * len(expected)


def test_the_real_dumps_give_the_numbers_that_their_items_have(folder):
    files = [*(folder / "dump").iterdir(), folder / "api" / "entities-with-authority-ids.jsonl.gz"]
    read = defaultdict(list)
    for file in files:
        for each in read_dump(file, Wikidata.dump, pytest.fail):
            read[each.id].append(each)
    registries = {prop: registry for registry, prop in PROPERTIES.items()}
    rows = table(folder / "tables" / "wikidata-authority-ids.tsv")
    checked = [
        r for r in rows if r["source"] == "dump" and r["property"] in ("P691", "P214", "P268")
    ]
    assert len(checked) > 400
    for row in filter(lambda row: row["value"] and row["rank"] != "deprecated", checked):
        registry = registries[row["property"]]
        number = as_compared(registry, read_identifier(registry, row["value"]))
        assert any(number in each.identifiers for each in read[row["item"]]), row
    adams, university = read["Q42"][-1], read["Q1377"][-1]
    assert (adams.group, adams.birth, adams.death) == ("person", "1952-03-11", "2001-05-11")
    assert adams.names[0] == "Douglas Adams" and "Douglas Noel Adams" in adams.names
    assert university.group == "body" and "Univerza v Ljubljani" in university.names
