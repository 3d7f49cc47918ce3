"""What is over a limit is refused by name, and what is just within the limits is formed."""

from functools import reduce

import pytest

from lod_authority import RecordError, form_heading, profiles
from lod_authority.model import limits
from lod_authority.model.description import KINDS


def names(count, size=12):
    letters = str.maketrans("0123456789", "aeioukmrst")
    return [f"Ana K{at:0{size - 5}}".translate(letters) for at in range(count)]


def nested(levels, key):
    return reduce(lambda inner, _: {"name": "Zavod", key: [inner]}, range(levels), "Zavod")


def within_itself():
    parents = []
    parents.append(parents)
    return parents


@pytest.mark.parametrize(
    ("facts", "message"),
    [
        ({"note": "x" * 100_001}, "note: is longer than 100,000 characters"),
        ({"unknown": ["x" * 100_001]}, "unknown: is longer than 100,000 characters"),
        ({"category": {"sl": "x" * 1001}}, "category: is longer than 1,000 characters"),
        ({"part": ["x" * 1001]}, "part: is longer than 1,000 characters"),
        ({"language": "sl" + "-xx" * 400}, "language: is longer than 1,000 characters"),
        ({"number": 10**5000}, "number: the number has more than 100 digits"),
        ({"forms": names(1001)}, "forms: has more than 1,000 members"),
        ({"place": [{"forms": names(1001)}]}, "place: has more than 1,000 members"),
        ({"sources": ["x" * 100_000] * 41}, "sources: makes the description longer than 4,000,000"),
        (nested(26, "co_parents"), "co_parents: it nests too deep; the limit is 50 levels"),
        (nested(5000, "parents"), "parents: it nests too deep"),
        ({"parents": within_itself()}, "parents: it nests too deep"),
        ({"parents": names(21)}, "parents: the hierarchy has more than 20 levels"),
        ({"co_parents": names(101)}, "superiors, places and parts have more than 100 names"),
        ({"parents": [{"forms": names(4, 1000)}]}, "names of more than 3,000 characters together"),
        ({"forms": names(51, 1000)}, "names of more than 50,000 characters together"),
        (
            {"related": [{"relation": "associated", "forms": names(1000)}] * 3},
            "the description and all within it have more than 3,000 names",
        ),
    ],
)
def test_what_is_over_a_limit_is_refused(facts, message):
    with pytest.raises(RecordError) as caught:
        form_heading({"kind": "body", "name": "Zavod"} | facts)
    assert message in str(caught.value)


def test_only_the_description_over_a_limit_is_rejected(library):
    built = library.build([{"name": "Ana Kos"}, {"name": "Eva Vrh", "forms": names(1001)}])
    assert built.counts == {"created": 1, "rejected": 1}
    assert built.problems == ["line 2: forms: has more than 1,000 members"]


@pytest.mark.parametrize(
    ("kind", "profile"),
    [*(("person", each) for each in profiles()), *((kind, "cz-nk") for kind in KINDS[1:])],
)
def test_the_most_forms_all_get_references(kind, profile):
    description = {"kind": kind, "forms": names(limits.MOST_MEMBERS), "language": "sl"}
    result = form_heading(description | {"note": "x" * limits.LONGEST_FIELD}, profile=profile)
    assert len(result.variants) >= limits.MOST_MEMBERS - 1


def test_the_deepest_descriptions_are_formed():
    assert form_heading({"kind": "body"} | nested(25, "co_parents")).heading == "Zavod"
    deepest = {"kind": "body", "name": "Oddelek", "parents": ["Oddelek"] * limits.MOST_LEVELS}
    assert form_heading(deepest).heading == ". ".join(["Oddelek"] * (limits.MOST_LEVELS + 1))
