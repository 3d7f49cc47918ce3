"""Random years of a store's life. LOD_AUTHORITY_LIVES says how many to live, for a long run."""

import os
import re
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

from hypothesis import Phase, note, settings, strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule

import lod_authority
from lod_authority.curation.decisions import decide, deciding, set_heading
from lod_authority.curation.queues import QUEUES
from lod_authority.model.errors import InputError, RecordError
from tests.harvester import Harvester
from tests.support import BASE, Library

# The real name, the year of birth and the pseudonym. The first two may come to hide a name.
PEOPLE = (
    ("Marija Zlatoper", 1950, "Eva Luna"),
    ("Ida Dolenc", 1931, "Zora Skrivnik"),
    ("Janez Novak", 1900, "Peter Svit"),
    ("Janez Novak", 1912, "Pavel Mrak"),
    ("Ana Kosmač", 1960, "Neža Roža"),
)
SECRET_WORDS = {0: "zlatoper", 1: "skrivnik"}
OPTIONAL = ("birth", "death", "note", "viaf", "pseudonym", "spouse")
VALUE = re.compile(r"Opomba\d+|viaf/(\d+)|\"(20\d\d)\"")
chances = st.randoms(use_true_random=True)


def row_of(number, chance, hides):
    name, birth, pen = PEOPLE[number]
    marks = ["; secret" * (hides and number == at) for at in (0, 1)]
    uses = chance.choice([(9, 0), (0, 9), (5, 5)])
    is_slip = number > 1 and chance.random() < 0.2
    return {
        "id": f"p{number}",
        "name": f"{name}{'h' * is_slip} {{uses={uses[0]}; field=a{marks[0]}}}",
        "birth": chance.choice([birth] * 6 + [birth + 1, ""]),
        "death": chance.choice(["", 2001 + number, 2003 + number]),
        "note": chance.choice(["", f"Opomba{number}1", f"Opomba{number}2", "Glej Marijo Zlatoper"]),
        "viaf": chance.choice(["", f"{number + 1}00{number}"]),
        "pseudonym": chance.choice(
            [f"{pen} {{uses={uses[1]}; field=b{marks[1]}}}"] * 3 + [""] * (not hides)
        ),
        "spouse": chance.choice(
            ["", "", f"{{id=p{(number + 1) % 5}}}", PEOPLE[0][0] * (number > 1)]
        ),
    }


def as_table(rows, columns):
    lines = (columns, *([str(row[key]) for key in columns] for row in rows))
    return "".join(",".join(line) + "\n" for line in lines)


class Life(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.library = Library(Path(tempfile.mkdtemp()))
        self.store, self.tables, self.secrets, self.ids = self.library.store, [], set(), set()
        self.before = {}  # by the number of a change: the graph and the secrets before it
        self.graph, self.harvested, self.harvester = "", "", None

    def teardown(self):
        shutil.rmtree(self.library.folder)

    def change(self, act, hides=False):
        state = (self.graph, None if hides else set(self.secrets))
        with suppress(InputError, RecordError):
            result = act()
            self.before.setdefault(lod_authority.log(self.store, limit=1)[0].number, state)
            self.graph = self.library.timeless()
            return result

    def build(self, content, hidden=()):
        note(content)
        file, before = self.library.file(content), self.values()
        report = self.change(
            lambda: lod_authority.build(file, self.store, base_uri=BASE, sparql=False, jobs=1)
        )
        note("\n".join(f"  {each.record}: {each.message}" for each in report.problems))
        told = [*report.removed, *report.moved]
        for record_id, value in before - self.values():
            lines = [each.message for each in told if each.id == record_id]
            assert any(value in e or "URI" in e or "not repeated" in e for e in lines), (
                record_id,
                value,
            )
        refused = {each.position for each in report.problems if each.rejected}
        self.secrets |= {word for line, word in hidden if line not in refused}
        # What only bears the name may be a namesake, so it is reported and left to the owner.
        for each in report.problems:
            if found := re.match(r"the record (\S+) publishes a name that is secret", each.message):
                self.change(
                    lambda id_=found[1]: lod_authority.withdraw(self.store, id_), hides=True
                )

    def values(self):
        return {
            (
                re.split("[#>]", line.partition("/authority/")[2])[0],
                found[1] or found[2] or found[0],
            )
            for line in self.graph.splitlines()
            for found in VALUE.finditer(line)
            if "editorialNote" not in line
        }

    def live_ids(self):
        return set(re.findall(r"/authority/(\w+)> \S+#prefLabel>", self.graph))

    def live(self, chance):
        return chance.choice(sorted(self.live_ids()) or ["none"])

    @initialize(chance=chances, has_ids=st.booleans())
    def begin(self, chance, has_ids):
        self.has_ids = has_ids
        rows = [row_of(number, chance, False) for number in range(4)]
        self.tables.append((as_table(rows, ["id"] * has_ids + ["name", *OPTIONAL]), ()))
        self.build(*self.tables[0])
        self.harvester = Harvester(self.library.client())

    @rule(chance=chances, kind=st.sampled_from(["whole", "thinner", "secret", "renumbered"]))
    def build_a_table(self, chance, kind):
        numbers = chance.sample(range(len(PEOPLE)), chance.randint(1, len(PEOPLE)))
        rows = [row_of(number, chance, kind == "secret") for number in numbers]
        if kind == "renumbered":
            rows = [row | {"id": f"p{n}"} for row, n in zip(rows, sorted(numbers), strict=True)]
        columns = chance.sample(OPTIONAL, 2) if kind == "thinner" else OPTIONAL
        has_ids = self.has_ids != (chance.random() < 0.15)
        marked = enumerate(numbers if kind == "secret" else (), 2)
        hidden = [(line, SECRET_WORDS[n]) for line, n in marked if n in SECRET_WORDS]
        self.tables.append((as_table(rows, ["id"] * has_ids + ["name", *columns]), hidden))
        self.build(*self.tables[-1])

    @rule(chance=chances)
    def build_an_older_table(self, chance):
        self.build(*chance.choice(self.tables))

    @rule(syntax=st.sampled_from(["csv", "marcxml"]))
    def build_an_export(self, syntax):
        if self.live_ids():
            before = self.graph
            self.tables.append((self.library.export(syntax), ()))
            self.build(*self.tables[-1])
            assert self.graph == before

    @rule(
        chance=chances, command=st.sampled_from(["merge", "merge", "withdraw", "restore", "split"])
    )
    def run_a_command(self, chance, command):
        ids = [self.live(chance) for _ in range(1 + (command == "merge"))]
        ids = [chance.choice(sorted(self.ids))] if command == "restore" else ids
        note(f"{command} {ids}")
        self.change(lambda: getattr(lod_authority, command)(self.store, *ids))

    @rule(chance=chances, queue=st.sampled_from(["headings", "namesakes", None]))
    def decide(self, chance, queue):
        def act():
            with deciding(self.store) as writer:
                if not queue:
                    heading = chance.choice(
                        ["Luna, Eva (Zlatoper)", "Dolenc, Ida (Skrivnik)", "Kos, Jan", ""]
                    )
                    set_heading(record_id, ["si-znacka"], heading, "cataloguer", writer)
                elif items := QUEUES[queue](writer.store):
                    decide(chance.choice(items)(), chance.random() < 0.6, "cataloguer", writer)
                note(writer.store.journal.summary)

        record_id = self.live(chance)
        self.change(act)

    @rule(times=st.integers(1, 3))
    def undo(self, times):
        for _ in range(times):
            with suppress(InputError):
                undone = lod_authority.undo(self.store)
                note(str(undone))
                self.graph = self.library.timeless()
                graph, secrets = self.before[undone.operation.number]
                if secrets == self.secrets:
                    note("\n".join(sorted({*self.graph.splitlines()} ^ {*graph.splitlines()})[:8]))
                    assert set(self.graph.splitlines()) == set(graph.splitlines())
                self.nothing_is_disclosed_and_no_uri_is_lost()

    @invariant()
    def nothing_is_disclosed_and_no_uri_is_lost(self):
        client = self.harvester.client
        self.ids |= self.live_ids()
        answers = [client.get(f"/authority/{id_}.nt") for id_ in self.ids]
        assert {answer.status_code for answer in answers} <= {200, 301, 410}
        if self.harvester.follow() or self.graph != self.harvested:
            assert set(self.harvester.graph) == set(self.library.graph())
            self.harvested = self.graph
        if self.secrets:
            answers += (client.get(f"/history/{id_}") for id_ in self.ids)
            answers.append(client.get("/oai?verb=ListRecords&metadataPrefix=marc21"))
            texts = [self.graph, self.library.export("csv"), *(each.text for each in answers)]
            with suppress(KeyError, StopIteration):  # a new secret removes the dumps for a while
                texts.append(Harvester(client).graph.serialize(format="nt"))
            lines = "\n".join(texts).lower().splitlines()
            assert [line for line in lines for word in self.secrets if word in line] == []
            assert not any(client.get(f"/search?q={w}").json["results"] for w in self.secrets)


TestLife = Life.TestCase
TestLife.settings = settings(
    max_examples=int(os.environ.get("LOD_AUTHORITY_LIVES", "5")),
    stateful_step_count=15,
    phases=[Phase.generate],
)
