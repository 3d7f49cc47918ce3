"""What holds for every description, under every profile."""

import pytest
from hypothesis import given, settings, strategies as st

from lod_authority import RecordError, form_heading, profiles
from lod_authority.model.dates import read_date, read_period, year_span
from lod_authority.model.description import FORM_TYPES, KINDS
from lod_authority.model.parse import KEYS
from lod_authority.model.text import nfc
from tests.names import XML_TEXTS
from tests.rules.test_cases import CASES

INPUTS = [case["input"] for case in CASES]
REAL_NAMES = sorted({each["name"] for each in INPUTS if "name" in each})
ODD = [*".,-–()'’\"/:_ʹъЪ²Ⅳ٣ßİſ\u0301\u0345\u0364ﷺ¨", "ʹʹ", " , ", ". ", "0", "II", "1999"]


@st.composite
def mangled(draw):
    """A real name with a piece cut out, and something odd in its place."""
    name = draw(st.sampled_from(REAL_NAMES))
    start, end = sorted(draw(st.tuples(*[st.integers(0, len(name))] * 2)))
    return name[:start] + draw(st.sampled_from(ODD) | XML_TEXTS) + name[end:]


NAMES = st.sampled_from(REAL_NAMES) | mangled()
FORMS = st.lists(
    st.fixed_dictionaries(
        {"name": NAMES},
        optional={
            "type": st.sampled_from(FORM_TYPES),
            "uses": st.integers(0, 2),
            "language": st.sampled_from(["sl", "cs", "de", "en", "la", "ru", "hu", "zh"]),
        },
    ),
    min_size=2,
    max_size=3,
)
# The facts of two worked examples, under any kind and with any names.
DESCRIPTIONS = st.builds(
    lambda one, other, own: {k: v for k, v in (one | other).items() if k != "surname"} | own,
    st.sampled_from(INPUTS),
    st.sampled_from(INPUTS),
    st.fixed_dictionaries(
        {"forms": FORMS},
        optional={
            "kind": st.sampled_from(KINDS),
            "language": st.none(),
            "place": st.fixed_dictionaries({"forms": FORMS}),
            "parents": st.lists(st.fixed_dictionaries({"forms": FORMS}), max_size=2),
        },
    ),
)
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5) | NAMES,
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(st.sampled_from([*sorted(KEYS), "relation", "sl", ""]), inner, max_size=3)
    ),
    max_leaves=5,
)


def outcome(description, profile):
    try:
        return form_heading(description, profile=profile)
    except RecordError:
        return None


def turned_round(value):
    """The same description with every list of forms, and the keys, in the opposite order."""
    if isinstance(value, list):
        return list(map(turned_round, value))
    if not isinstance(value, dict):
        return value
    turned = {key: turned_round(value[key]) for key in reversed(value)}
    return turned | {"forms": turned["forms"][::-1]} if "forms" in turned else turned


def assert_sound(description):
    for profile in profiles():
        result = outcome(description, profile)
        assert result == outcome(turned_round(description), profile)
        for text in (result.heading, *result.variants) if result and result.heading else ():
            assert text.strip()
            assert text == nfc(" ".join(text.split()))


@settings(max_examples=300)
@given(DESCRIPTIONS)
def test_headings_are_tidy_and_the_order_of_forms_decides_nothing(description):
    assert_sound(description)


@settings(max_examples=400)
@given(
    st.dictionaries(st.sampled_from(sorted(KEYS)), JSON, max_size=2), st.sampled_from(profiles())
)
def test_any_json_gives_a_result_or_a_record_error(facts, profile):
    result = outcome({"name": "Ana Kos"} | facts, profile)
    assert result is None or result.rules


@pytest.mark.parametrize(
    "description",
    [
        {"kind": "body", "name": "Iskra ʹʹ servis d.o.o.", "language": "sl", "country": "SI"},
        {"kind": "body", "name": "AV ČR Ústav", "parents": ["Akademie věd ʹʹ ČR"]},
        {"kind": "body", "name": "1\u03015. deputazione", "language": "ro"},
        {"kind": "family", "name": "Kos", "namesake": True, "start": "1974", "place": "Brno"},
        {"kind": "meeting", "name": "semana , Kraków Rainier", "language": "cs", "date": "2012"},
        {
            "kind": "body",
            "forms": [{"name": "A", "language": "sl"}, {"name": "B", "language": "de"}, "Studio 1"],
        },
    ],
)
def test_what_a_fuzzer_found(description):
    assert form_heading(description).heading
    assert_sound(description)


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from([*"019X-/.?~ –", "1900", "02", "29", "ca", "BC", ".."])).map("".join)
)
def test_a_date_is_refused_or_read_once_for_all(text):
    for read in (read_date, read_period):
        try:
            edtf = read(text)
        except RecordError as error:
            assert "is not a date" in str(error) or "ends before it begins" in str(error)
        else:
            assert (read(edtf), bool(year_span(edtf))) == (edtf, True)
