import csv
import json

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
        ("Malý, Jan Karel", "Malý, J. K."),
    ]
    assert "read back from the MARC heading" in found["1"]["review"][-1]
    meeting = marc("4", "111 2# $aDnevi medu$n(5 ;$d1999)")
    assert (
        changes(library, [meeting], ("--from", "si-znacka", "--to", "cz-nk"))["4"]["to"]
        == "Dnevi medu (5. : 1999)"
    )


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
