import random
import sys

import pytest

from lod_authority.publish.alphabets import IcuAlphabet, alphabet_of
from tests.lookup.test_search import alphabet
from tests.store.test_formats import unpacked
from tests.support import marc

LETTERS = [*"aábcčćdďđeéěfghiíjklľłmnňoóöôøprřsšśßtťuúůüvyýzžżąäę", "ch", "dž", "lj", "nj"]
OTHERS = [*"абвгдђежзијклљмнњћуцчџшйя", " ", " ", "\t", " 2 ", " 10 "]


@pytest.fixture
def without_icu(monkeypatch):
    monkeypatch.setitem(sys.modules, "icu", None)


@pytest.mark.parametrize(
    "language", ["sl", "hr", "cs", "bs", "sk", "pl", "en", "de", "fr", "it", "nl", "pt"]
)
def test_order_and_letters_are_those_of_icu(language):
    pytest.importorskip("icu", reason="ICU is not installed")
    draw, ours, theirs = random.Random(language), alphabet_of(language), IcuAlphabet(language)
    names = set()
    for _ in range(5000):
        rest = draw.choices(LETTERS + OTHERS * (draw.random() < 0.2), k=draw.randrange(5))
        names.add(draw.choice((str.lower, str.title))("".join([draw.choice(LETTERS), *rest])))
    ordered = sorted(names, key=lambda name: theirs.place(name)[1])
    assert sorted(names, key=lambda name: ours.place(name)[1]) == ordered
    if language in ("sl", "hr", "cs"):
        assert [name for name in ordered if ours.place(name)[0] != theirs.place(name)[0]] == []


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("sl", "Cvetko Čop Ćosić Dular Đurić Éva Ezop Svet Šala Zor Žabot Ωμέγα Чехов 李"),
        ("hr", "Čuk Ćosić Dzeko Džaja Đurić Luka Ljubić Nuić Njegoš Oreb Šimić Žic"),
        ("cs", "Cyril Čapek Ďurych Dvořák Hus Chalupa Ilek Ryba Řezáč Sova Šíma Zeman Žák"),
        ("sv", "2 10 Åberg Berg Öberg Zorn"),  # it has no alphabet here, and files as English
    ],
)
def test_names_file_rightly_without_icu(without_icu, language, expected):
    place = alphabet_of(language).place
    names = expected.split()
    assert [name for _, name in sorted((place(n)[1], n) for n in names)] == names


def test_a_store_that_icu_has_filed_is_filed_again_whole(library, without_icu):
    keys = "SELECT n, sort_key FROM listing WHERE live"
    before = set(unpacked(library, 1).sql(keys))
    library.build([marc("new", "100 1# $aČuk, Ana")])
    assert not before & set(library.sql(keys))
    assert "Čuk, Ana" in alphabet(library.client())


def test_another_language_follows_icu_only_while_it_is_installed(library, monkeypatch):
    pytest.importorskip("icu", reason="ICU is not installed")
    names = [marc(n, "040 ## $bswe", f"100 1# $a{n}") for n in ("Zorn", "Berg")]
    library.build([marc("1", "040 ## $bswe", "100 1# $aÅberg"), names[0]])
    assert alphabet(library.client()) == "Z: Zorn | Å: Åberg"
    monkeypatch.setitem(sys.modules, "icu", None)
    library.build(names[1:])
    assert alphabet(library.client()) == "A: Åberg | B: Berg | Z: Zorn"
