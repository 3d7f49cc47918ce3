from pathlib import Path

import pytest

from tests.formats.agents.support import eac, entry, said

AUTHORIZED = "<authorizedForm>local</authorizedForm>"
PARTS = '<part localType="forename">Ivana</part><part localType="surname">Kobilca</part>'
YEARS = '<part localType="dates">1861-1926</part>'


def test_a_record_builds(library):
    built = library.build(Path(__file__).with_name("eac-cpf.xml"))
    assert (built.status, built.problems) == (0, [])
    assert library.headings() == {"a1": "Kobilca, Ivana"}


@pytest.mark.parametrize(
    ("names", "heading"),
    [
        (entry("Ivana KOBILCA", AUTHORIZED), "Ivana KOBILCA"),
        (entry("Ivana Kobilca"), "Kobilca, Ivana"),
        (entry("Kobilca, Ivana, 1861-1926."), "Kobilca, Ivana, 1861-1926"),
        (entry("Kobilca, I.") + entry("Kobilca, Ivana", AUTHORIZED), "Kobilca, Ivana"),
        (f"<nameEntry>{PARTS}{YEARS}</nameEntry>", "Kobilca, Ivana"),
        (f"<nameEntry>{PARTS}{YEARS}{AUTHORIZED}</nameEntry>", "Kobilca, Ivana, 1861-1926"),
        (
            f"<nameEntryParallel>{entry('Kobilca, Johanna')}"
            f"{entry('Kobilca, Ivana', '<preferredForm>x</preferredForm>')}"
            f"{AUTHORIZED}</nameEntryParallel>",
            "Kobilca, Ivana",
        ),
    ],
)
def test_an_authorized_form_stays_and_any_other_is_formed(library, names, heading):
    assert library.build(eac("a1", names)).problems == []
    assert library.headings() == {"a1": heading}


def test_what_a_record_of_2010_has_is_kept(library):
    names = entry("Kobilca, Ivana", AUTHORIZED) + entry("Kobilca, Johanna")
    more = """<description><existDates><dateRange>
        <fromDate standardDate="1861-12-20">20. december 1861</fromDate><toDate>1926</toDate>
        </dateRange></existDates>
        <place><placeRole>birth</placeRole><placeEntry>Ljubljana</placeEntry>
          <address><addressLine>Stari trg 11</addressLine></address></place>
        <occupation><term>slikarka</term></occupation>
        <biogHist><p>Stari trg 11 je njen dom.</p><p>Učila se je na Dunaju.</p></biogHist>
        </description><relations>
        <cpfRelation cpfRelationType="identity" xlink:href="http://viaf.org/viaf/123"/>
        <cpfRelation cpfRelationType="family"><relationEntry>Kobilca, Fani</relationEntry>
        </cpfRelation><resourceRelation resourceRelationType="creatorOf">
        <relationEntry>Kofetarica</relationEntry></resourceRelation></relations>"""
    library.build(eac("a1", names, more))
    kept = {
        "birth": ["1861-12-20"],
        "death": ["1926"],
        "birthplace": ["Ljubljana"],
        "occupation": ["slikarka"],
        "history": ["[address withheld] je njen dom. Učila se je na Dunaju."],
        "variant": ["Kobilca, Johanna"],
        "viaf": ["123"],
        "associated": ["Kobilca, Fani"],
        "work": ["Kofetarica"],
    }
    record = said(library, "a1")
    assert {key: record[key] for key in kept} == kept


VERSION_2 = """<eac xmlns="https://archivists.org/ns/eac/v2" audience="{}">
<control maintenanceStatus="new"><recordId>https://example.org/agents/b1</recordId></control>
<cpfDescription><identity><entityType value="corporateBody"/>
<nameEntry status="alternative"><part>NUK</part></nameEntry>
<nameEntry status="authorized"><part>Narodna knjižnica</part><part>Rokopisni oddelek</part>
</nameEntry><nameEntry audience="internal"><part>Delovno ime</part></nameEntry></identity>
<description><existDates><dateRange><fromDate standardDate="1945"/><toDate status="ongoing"/>
</dateRange></existDates><places><place><placeName>Ljubljana</placeName>
<contact><contactLine>info@example.org</contactLine></contact></place></places></description>
<relations><relation><targetEntity targetType="corporateBody"><part>Licejska knjižnica</part>
</targetEntity><relationType>temporal-earlier</relationType></relation></relations>
</cpfDescription></eac>"""


def test_version_2_is_read_without_what_is_internal(library):
    library.build(VERSION_2.format("external"))
    assert library.headings() == {"b1": "Narodna knjižnica. Rokopisni oddelek"}
    record = said(library, "b1")
    assert (record["kind"], record["start"], record["place"]) == ("body", ["1945"], ["Ljubljana"])
    assert (record["variant"], record["predecessor"]) == (["NUK"], ["Licejska knjižnica"])
    assert "info@" not in library.export("marcxml")


def test_an_internal_record_is_not_published(library):
    built = library.build(VERSION_2.format("internal"))
    assert built.counts == {"rejected": 1}
    assert "internal audience" in built.problems[0]


def test_a_deleted_record_is_withdrawn(library):
    library.build(eac("a1", entry("Kos, Ana")))
    deleted = eac("a1", "", control="<maintenanceStatus>deleted</maintenanceStatus>")
    assert library.build(deleted).counts == {"withdrawn": 1}


def test_each_identity_is_a_record(library):
    identities = "".join(
        f"<cpfDescription><identity><entityType>person</entityType>{entry(name)}</identity>"
        "</cpfDescription>"
        for name in ("Kos, Ana", "Vrh, Eva")
    )
    library.build(
        "<eac-cpf><control><recordId>a1</recordId></control>"
        f"<multipleIdentities>{identities}</multipleIdentities></eac-cpf>"
    )
    assert library.headings() == {"a1": "Kos, Ana", "a1-2": "Vrh, Eva"}
    assert said(library, "a1-2")["alternate-identity"] == ["a1"]


@pytest.mark.parametrize(
    ("type_", "stated", "kept"),
    [
        ("VIAF", "12345678 87654321", {"viaf": ["12345678", "87654321"]}),
        ("VIAF", "12; 13 | 14", {"viaf": ["12", "13", "14"]}),
        ("", "(DLC)n50019425, viaf:12", {"lc": ["n50019425"], "viaf": ["12"]}),
        ("", "https://viaf.org/viaf/12;https://viaf.org/viaf/13", {"viaf": ["12", "13"]}),
        ("old", "A-1001,A-1002", {"old": ["A-1001", "A-1002"]}),
        ("ISNI", "0000 0001 2146 438X", {"isni": ["000000012146438X"]}),
        ("LCCN", "n 50019425", {"lc": ["n50019425"]}),
        ("WCI:LCCN", "lccn-n50019425", {"lc": ["n50019425"]}),
        ("", "https://example.org/a,12345;b", {"uri": ["https://example.org/a,12345;b"]}),
    ],
)
def test_several_numbers_in_one_element_are_several_and_one_stays_one(library, type_, stated, kept):
    control = f'<otherRecordId localType="{type_}">{stated}</otherRecordId>'
    built = library.build(eac("a1", entry("Kos, Ana"), control=control))
    record = said(library, "a1")
    assert {key: sorted(record[key]) for key in kept} == kept, built.problems
