import csv
import json
import re

import pytest

from lod_authority import compare
from lod_authority.formats.files import open_input
from lod_authority.formats.marc.marc21.names import heading_text
from lod_authority.model.marc import MarcRecord
from tests.support import marc, run

CODES = ("--from", "hr-ppiak", "--to", "hr-kam")
TABLE = """id,name,pseudonym,birth,occupation
1,Iain McLeod,,1950,
2,Ivo Horvat,,,
3,Ante Marić {uses=9},Vuk Noćni {uses=2},,
4,Ana Kos,,1900,pjesnikinja
5,Ana Kos,,1950,kemičarka
"""


def changes(library, content, codes=CODES):
    result = run("compare", library.file(content), *codes, "--jsonl")
    assert result.exit_code == 0, result.stderr
    return {change["record"]: change for change in map(json.loads, result.stdout.splitlines())}


def test_what_would_change_and_why(library):
    found = changes(library, TABLE)
    assert {
        id_: (each["from"], each["to"], each["to_identities"]) for id_, each in found.items()
    } == {
        "1": ("MacLeod, Iain", "McLeod, Iain, 1950-", []),
        "3": ("Marić, Ante", "Marić, Ante", ["Noćni, Vuk"]),
        "4": ("Kos, Ana, pjesnikinja", "Kos, Ana, 1900-", []),
        "5": ("Kos, Ana, kemičarka", "Kos, Ana, 1950-", []),
    }
    assert "5.3" in [step["rule"] for step in found["1"]["rules"]]
    assert "91/2" in [step["rule"] for step in found["1"]["dropped"]]
    assert "5.2" in [step["rule"] for step in found["3"]["rules"]]


def test_marc_records_are_read_back_into_descriptions(library):
    records = [
        marc("1", "046 ## $f1950", "100 1# $aHorvat, Ivo"),
        marc("2", "100 1# $aMalý, J. K.$q(Jan Karel)"),
        marc("3", "100 1# $aHorvat, Ivo.$tPjesme"),
    ]
    found = changes(library, records)
    assert [(each["from"], each["to"]) for each in found.values()] == [
        ("Horvat, Ivo", "Horvat, Ivo, 1950-"),
        ("Malý, J. K. (Jan Karel)", "Malý, J. K."),
    ]
    assert "read back from the MARC heading" in found["1"]["review"][-1]
    meeting = marc("4", "111 2# $aDnevi medu$n(5 ;$d1999)")
    assert (
        changes(library, [meeting], ("--from", "si-znacka", "--to", "cz-nk"))["4"]["to"]
        == "Dnevi medu (5. : 1999)"
    )


def test_the_heading_of_a_record_wins_and_keeps_its_doubts(library):
    records = [
        marc("1", "046 ## $f1250$g1329", "100 1# $aMalý, Jan,$dasi 1250-1329"),
        marc("2", "046 ## $f1905", "100 1# $aMalá, Eva,$d1950-"),
        marc("3", "100 1# $aVelký, Jan,$dčinný 1850"),
    ]
    found = changes(library, records, ("--from", "cz-nk", "--to", "si-sgc"))
    assert [(each["from"], each["to"]) for each in found.values()] == [
        ("Malý, Jan, asi 1250-1329", "Malý, Jan, 1250?-1329"),
        ("Malá, Eva, 1950-", "Malá, Eva, 1950-...."),
        ("Velký, Jan, činný 1850", "Velký, Jan, 18..?-18..?"),
    ]


def test_real_headings_are_shown_as_they_stand(corpus):
    file = corpus / "data" / "marc21" / "cz-nkc-week40.xml"
    records = (item for item in open_input(file).items() if isinstance(item.content, MarcRecord))
    standing = {r.id: heading_text(f) for r in records for f in r.content.tagged("1")}
    found = compare(file, old="cz-nk", new="si-znacka").changes
    assert found and [each.old for each in found] == [(standing[each.record],) for each in found]


@pytest.mark.parametrize(
    ("codes", "field", "to"),
    [
        (CODES, "100 1# $aHorvat, Ivan,$cliječnik", "Horvat, Ivan, 1950-"),
        (CODES, "100 1# $aMalý, J. K.$q(Jan Karel)", "Malý, J. K., 1950-"),
        (
            ("--from", "cz-nk", "--to", "si-znacka"),
            "110 1# $aČesko.$bMinisterstvo obrany",
            "Česká republika. Ministerstvo obrany",
        ),
        (
            ("--from", "si-znacka", "--to", "cz-nk"),
            "111 2# $aDnevi medu$n(5 ;$d1999)",
            "Dnevi medu (5. : 1999)",
        ),
    ],
)
def test_a_table_of_headings_gives_what_marc_does(library, codes, field, to):
    heading = re.sub(r"\$.", " ", field[9:])
    for content in (
        f'id,heading,birth\n2,"{heading}",1950\n',
        [{"id": "2", "heading": heading, "birth": "1950"}],
        [marc("2", "046 ## $f1950", field)],
    ):
        change = changes(library, content, codes)["2"]
        assert (change["from"], change["to"]) == (heading, to)


def test_a_table_with_names_holds_descriptions_whatever_else_it_has(library):
    found = changes(library, 'id,heading,name,birth\n1,"Kos, A.",Ana Kos,1950\n')
    assert (found["1"]["from"], found["1"]["to"]) == ("Kos, Ana", "Kos, Ana, 1950-")


def test_changes_for_the_terminal_and_for_a_spreadsheet(library):
    table = library.folder / "changes.csv"
    result = run("compare", library.file(TABLE + "6,Eva Vrh,,soon,\n"), *CODES, "-o", table)
    lines = result.stdout.splitlines()
    assert (lines[0], lines[-1]) == (
        "1  MacLeod, Iain  →  McLeod, Iain, 1950-",
        "5 compared: 4 would change",
    )
    assert result.exit_code == 1 and "line 7 (6): rejected: birth" in result.stderr
    with table.open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert rows[1]["to"] == "Marić, Ante | Noćni, Vuk"
    assert "each pseudonym is a bibliographic identity" in rows[1]["why"]
