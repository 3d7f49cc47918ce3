"""The text of a column that is reported as used is in the record, or a warning says why not."""

import tempfile
from pathlib import Path

import msgspec
from hypothesis import given, settings, strategies as st

from lod_authority.formats.files import open_input
from lod_authority.formats.tables.columns.words import data, entries
from lod_authority.headings.drafts import Settings
from lod_authority.ingest.batches import form
from lod_authority.model.description import FORM_TYPES, RELATIONS
from lod_authority.model.errors import InputError
from lod_authority.model.text import fold
from lod_authority.rules.profile import bundled_profile
from tests.formats.tables.workbooks import delimited

SETTINGS = Settings([bundled_profile("si-znacka")], None, "", replace=False)
# The keys whose values are text or dates. The others take keywords, which steer the rules.
OWN_KEYS = (
    *(
        "id",
        "name",
        "forms",
        "variants",
        "prefix",
        "surname",
        "nickname",
        "birth",
        "death",
        "active",
    ),
    *("birth_place", "death_place", "title", "occupation", "category", "note", "sources", "udc"),
    *(
        "works",
        "url",
        "image",
        "viaf",
        "conor",
        "place",
        "parents",
        "start",
        "end",
        "date",
    ),
    *FORM_TYPES,
    *RELATIONS,
)
WORDS = {key: [key, *entries(words)] for key, words in data("headers")["keys"].items()}
PARTS = {key: entries(words) for key, words in data("headers")["parts"].items()}


def words_for(*keys):
    return st.sampled_from(keys).flatmap(lambda key: st.sampled_from(WORDS[key]))


def parts_for(*keys):
    return st.sampled_from([word for key in keys for word in PARTS[key]])


NAMING = words_for("name", "surname", "forename", "surname-forename", "body-name", "middle-name")
COMPOUND = (
    st.tuples(parts_for("birth", "death"), parts_for("date", "place", "month", "day"))
    .flatmap(st.permutations)
    .map("_".join)
)
HEADER = st.one_of(NAMING, words_for(*WORDS), st.sampled_from(OWN_KEYS), COMPOUND).flatmap(
    lambda header: st.sampled_from([header, header.upper(), header.replace(" ", "_")])
)
# Each cell has a mark that no other has: a word, or a year.
WORD_SHAPES = ("{}", "Ana {}", "{}, Ana", "{} Zavod", "https://example.org/{}", "{} | Vrh", "ok {}")
YEAR_SHAPES = ("{}", "ca. {}", "2. 3. {}", "{}-", "b. {}")
MARKS = ("Bukal", "Cimol", "Dravk", "Fegur", "Gomiz", "Hlepon", "Jurkap", "Lomben")


@st.composite
def tables(draw):
    headers = draw(st.permutations([draw(NAMING), *draw(st.lists(HEADER, max_size=5))]))
    rows = []
    for _ in range(draw(st.integers(1, 3))):
        row = []
        for at, mark in enumerate(MARKS[: len(headers)]):
            word = st.tuples(st.sampled_from(WORD_SHAPES), st.just(mark))
            year = st.tuples(st.sampled_from(YEAR_SHAPES), st.just(str(1801 + 3 * at)))
            shape, text = draw(st.one_of(word, word, year, st.just(("", ""))))
            row.append((shape.format(text), text))
        rows.append(row)
    return headers, rows


def lost_marks(headers, rows):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table.csv"
        content = delimited([headers, *([cell for cell, _ in row] for row in rows)])
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        try:
            file = open_input(path)
        except InputError:
            return
        items = list(file.items()) if file.table.header_line == 1 else []
    for item in items:
        prepared = form(item, SETTINGS)
        if not prepared.draft:  # it is rejected or skipped, with its cause
            continue
        draft = prepared.draft
        record = msgspec.json.encode((draft.id, draft.all_entities)).decode()
        told = fold(" ".join((record, *item.notes, *item.doubts, *draft.faults)))
        for key, (_, mark) in zip(file.table.keys, rows[item.position - 2], strict=False):
            # The description's own warnings name the key and not its text.
            named = ("start", "end") if key == "end" else (key,)  # “born 1807” is a start anywhere
            if (
                key
                and fold(mark) not in told
                and not any(f"“{each}”" in str(draft.faults) for each in named)
            ):
                yield key, mark


@settings(max_examples=400)
@given(tables())
def test_the_text_of_a_used_column_is_in_the_record_or_in_a_warning(table):
    assert list(lost_marks(*table)) == []
