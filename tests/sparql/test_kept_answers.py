from pathlib import Path

import pytest

from lod_authority.sparql.kept_answers import KeptAnswers
from lod_authority.sparql.pool import Pool
from lod_authority.sparql.protocol import Answer, Job
from tests.support import ask, rows

HEADINGS = "SELECT ?heading { ?record skos:prefLabel ?heading }"


def test_an_answer_is_kept_by_its_format_until_the_next_build(library, monkeypatch):
    asked, really = [], Pool.ask
    monkeypatch.setattr(Pool, "ask", lambda *given: asked.append(1) or really(*given))
    library.build([{"id": "p1", "name": "Jan Vhr"}])
    client = library.client()
    assert [rows(client, HEADINGS) for _ in range(3)] == [[["Vhr, Jan"]]] * 3 and len(asked) == 1
    assert ask(client, HEADINGS, "text/tab-separated-values").text.startswith("?heading")
    library.build([{"id": "p1", "name": "Jan Vrh"}], options=["--replace"])
    assert rows(client, HEADINGS) == [["Vrh, Jan"]]
    library.run("refresh", "--no-sparql")
    assert ask(client, HEADINGS).status_code == 503


@pytest.mark.parametrize("call", ["RAND()", "struuid ()", "NOW #\n()", "BNODE()", r"\u0052AND()"])
def test_what_differs_each_time_is_not_kept(call):
    kept, job = KeptAnswers(), Job(f"SELECT ({call} AS ?x) {{}}", "", {}, "csv", None)
    kept.get(Path(), job)
    kept.keep(Path(), job, Answer("csv", b"x"))
    assert kept.get(Path(), job) is None


def test_the_answers_that_were_used_longest_ago_make_room():
    kept, jobs = KeptAnswers(100_000), [Job(str(n), "", {}, "csv", None) for n in range(30)]
    for job in jobs:
        kept.get(Path(), jobs[0])
        kept.keep(Path(), job, Answer("csv", bytes(20_000 if job is jobs[-1] else 8_900)))
    assert [int(job.query) for job in jobs if kept.get(Path(), job)] == [0, *range(20, 29)]
