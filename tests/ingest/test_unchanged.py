"""A record that is known by its bytes is not read again, and nothing else shows that."""

import os
import re
import tempfile
from collections import Counter
from pathlib import Path
from random import Random

import pytest

import lod_authority
from lod_authority.curation.decisions import decide, deciding, set_heading
from lod_authority.curation.queues import QUEUES
from lod_authority.ingest import batches, recipes
from lod_authority.model.errors import InputError, RecordError
from tests.store.test_life import OPTIONAL, PEOPLE, as_table, row_of
from tests.support import BASE, Library, marc, marcxml

TABLE = "id,name,birth,shelf\np1,Srečko Kosovel,1904,a\np2,Ana Marija Kos Vrh,ca. 1900?x,b\n"
RECORDS = [marc(f"n  {n}", f"100 1# $aVrh{'a' * n}, Eva,$d195{n}-") for n in range(3)]
TIME = re.compile(r"20\d\d-\d\d-\d\dT[\d:.]+Z")


@pytest.fixture
def formed(monkeypatch):
    """The labels of the items that have been formed."""
    labels, form = [], batches.form
    monkeypatch.setattr(
        batches, "form", lambda item, settings: labels.append(item.label) or form(item, settings)
    )
    return labels


@pytest.mark.parametrize(
    "content",
    [
        TABLE,
        re.sub(r"(?m)^\w+,", "", TABLE),
        [{"id": "p1", "name": "Jan Vrh", "birth": "01.02.1874"}],
        RECORDS,
        b"".join(record.as_marc() for record in RECORDS),
        "\n".join(map(str, RECORDS)),
        "\n".join(record.as_json() for record in RECORDS),
    ],
    ids=["table", "no ids", "jsonl", "marcxml", "iso2709", "marcedit", "marcjson"],
)
def test_nothing_is_formed_again_and_the_warnings_are_repeated(library, formed, content):
    file = library.file(content)
    first = library.build(file).report
    before = (library.store / "authority.sqlite").read_bytes()
    formed.clear()
    second = library.build(file).report
    assert formed == [] and second["unchanged"] == first["created"] > 0
    assert (second["problems"], second["review"]) == (first["problems"], first["review"])
    assert (library.store / "authority.sqlite").read_bytes() == before


def test_a_row_that_has_only_moved_is_known_and_reported_at_its_new_line(library, formed):
    library.build(TABLE)
    formed.clear()
    built = library.build(TABLE.replace("p1,", "p0,Jan Dol,1950,c\np1,"))
    assert formed == ["line 2 (p0)"] and built.counts == {"created": 1, "unchanged": 2}
    assert built.problems[0].startswith("line 4 (p2)")


@pytest.mark.parametrize(
    "options",
    [("--profile", "cz-nk"), ("--replace",), ("--column", "note=shelf"), ("--id-prefix", "x")],
)
def test_other_options_form_everything_anew(library, formed, options):
    library.build(TABLE)
    formed.clear()
    library.build(TABLE, options=options)
    assert len(formed) == 2


def test_another_release_forms_everything_anew_once(library, formed, monkeypatch):
    library.build(TABLE)
    monkeypatch.setattr(recipes, "program", lambda: b"the next release")
    formed.clear()
    for _ in range(2):
        assert library.build(TABLE).counts == {"unchanged": 2}
    assert len(formed) == 2 and len(lod_authority.log(library.store)) == 1


def test_an_edited_rule_makes_another_program(tmp_path, monkeypatch):
    monkeypatch.setattr(recipes, "_PACKAGE", tmp_path)
    (rule := tmp_path / "rules" / "words.toml").parent.mkdir()
    digests = set()
    for text in ("van", "von", "von"):
        rule.write_text(text)
        digests.add(recipes.program.__wrapped__())
    assert len(digests) == 2


class Twins:
    """Two stores with one life. The slow one forgets its inputs before each build."""

    def __init__(self, folder, chance, formed):
        self.chance, self.formed, self.files, self.spared = chance, formed, [], 0
        self.inputs, self.has_ids = Library(folder), chance.random() < 0.6
        self.quick, self.slow = (Library(Path(tempfile.mkdtemp(dir=folder))) for _ in range(2))

    def both(self, act):
        results = []
        for library in (self.quick, self.slow):
            self.formed.clear()
            try:
                result = act(library)
            except (InputError, RecordError) as error:
                result = error
            results.append(TIME.sub("", repr(result).replace(str(library.folder), "")))
            self.spared += len(self.formed) * (1 if library is self.slow else -1)
        assert results[0] == results[1]
        assert content_of(self.quick) == content_of(self.slow)

    def build(self, *files, options=None):
        unusual = [{"replace": True}, {"profiles": ["cz-nk"]}, {"dry_run": True}]
        options = self.chance.choice([{}] * 16 + unusual) if options is None else options

        def act(library):
            if library is self.slow and library.store.exists():
                library.sql("DELETE FROM known_input")
            return lod_authority.build(
                files, library.store, base_uri=BASE, sparql=False, dumps=False, jobs=1, **options
            )

        self.both(act)

    def rows(self):
        chance = self.chance
        hides = chance.random() < 0.15
        rows = [row_of(n, chance, hides) for n in chance.sample(range(len(PEOPLE)), 4)]
        for row in rows:  # most records are plain, and only those are known by their bytes
            if chance.random() < 0.75:
                row |= {"name": row["name"].partition(" {")[0], "pseudonym": ""}
        if chance.random() < 0.3:
            rows.append(chance.choice(rows) | chance.choice([{}, {"id": "p9"}, {"id": "n 1"}]))
        rows = [row | {"shelf": chance.choice("aab")} for row in rows]
        has_ids = self.has_ids != (chance.random() < 0.2)
        columns = chance.choice([OPTIONAL, OPTIONAL, chance.sample(OPTIONAL, 2)])
        return as_table(rows, ["id"] * has_ids + ["name", *columns, "shelf"])

    def records(self):
        chance = self.chance
        return marcxml(
            *(
                marc(
                    f"n {n}",
                    f"005 202{chance.choice('001')}0101000000.0",
                    f"100 1# $a{', '.join(PEOPLE[n][0].split()[::-1])},$d{PEOPLE[n][1]}-",
                    chance.choice(["", "", "400 1# $aKos, Jan", "500 1# $aDolenc, Ida,$d1931-"]),
                    status=chance.choice("nnnnnnd"),
                )
                for n in chance.choices(range(len(PEOPLE)), k=4)
            )
        )

    def build_a_new_file(self):
        self.files.append(self.inputs.file(self.chance.choice([self.rows] * 2 + [self.records])()))
        self.build(self.files[-1])

    def build_again(self):
        self.build(*self.chance.choices(self.files[-3:], k=self.chance.choice([1, 1, 2])))

    def build_after_a_line_is_added(self):
        head, *lines = self.chance.choice(self.files[-2:]).read_text().splitlines(keepends=True)
        line = self.chance.choice(lines[:-1])
        line = line.replace(*self.chance.choice([("p", "q"), ("19", "18"), (",a\n", ",c\n")]), 1)
        lines.insert(self.chance.randrange(len(lines)), line)
        self.files.append(self.inputs.file("".join([head, *lines])))
        self.build(self.files[-1])

    def run_a_command(self):
        command = self.chance.choice(["merge", "merge", "withdraw", "restore", "split", "undo"])
        ids = [self.any_id() for _ in range({"merge": 2, "undo": 0}.get(command, 1))]
        self.both(lambda library: getattr(lod_authority, command)(library.store, *ids))

    def decide(self):
        record_id, seed = self.any_id(), self.chance.random()

        def act(library):
            chance = Random(seed)
            with deciding(library.store) as writer:
                if not (queue := chance.choice(["headings", "namesakes", None])):
                    set_heading(record_id, ["si-znacka"], "Kos, Jan", "cataloguer", writer)
                elif items := QUEUES[queue](writer.store):
                    decide(chance.choice(items)(), chance.random() < 0.6, "cataloguer", writer)

        self.both(act)

    def any_id(self):
        return self.chance.choice(self.quick.sql("SELECT id FROM record ORDER BY n"))[0]


def content_of(library):
    """Of the name index only the terms count, and not how SQLite has laid them out."""
    tables = library.sql("SELECT name FROM sqlite_master WHERE type = 'table'")
    return {
        name: Counter(TIME.sub("", repr(row)) for row in library.sql(f"SELECT * FROM {name}"))
        for (name,) in tables
        if name != "known_input" and not name.startswith("name_index_")
    }


@pytest.mark.parametrize("seed", range(int(os.environ.get("LOD_AUTHORITY_LIVES", "5"))))
def test_reports_and_stores_are_those_of_the_slow_way(tmp_path, formed, seed):
    twins = Twins(tmp_path, chance := Random(seed), formed)
    twins.files.append(twins.inputs.file(TABLE))
    steps = [twins.build_a_new_file, twins.build_after_a_line_is_added, twins.decide]
    steps += [twins.build_again] * 4 + [twins.run_a_command] * 2
    twins.build(twins.files[0], options={})
    twins.build_a_new_file()
    for step in chance.choices(steps, k=25):
        step()
    assert twins.spared > 0
