import json
import re

import pytest
from rdflib import DCTERMS, RDFS, SKOS, Graph, URIRef

from lod_authority import InputError, form_heading, profiles
from lod_authority.rules.profile import bundled_profile
from tests.support import BASE, ROOT, run, texts, uri

LOCAL = """
extends = "si-znacka"
source = "Local code"
[person]
choice = ["own-preference", "most-used"]
surname = []
distinctions = ["occupation", "years"]
[cite]
namesake = "7"
[sections]
"7" = "The occupation comes first."
"""
POET = {
    "forms": [
        {"name": "Ana Kos", "uses": 9},
        {"name": "Ana Vidmarjeva", "preferred": True, "uses": 1},
    ],
    "country": "SI",
    "birth": "1900",
    "occupation": "pesnica",
}


@pytest.fixture
def local(tmp_path):
    def write(text, name="local"):
        (tmp_path / f"{name}.toml").write_text(text, "utf-8")
        return tmp_path / f"{name}.toml"

    return write


def test_a_local_profile_picks_and_orders_the_shared_rules(local):
    namesake = POET | {"namesake": True}
    assert form_heading(namesake).heading == "Kos, Ana, 1900-"
    result = form_heading(namesake, profile=local(LOCAL))
    assert result.heading == "Vidmarjeva, Ana, pesnica"
    assert [step.source for step in result.rules] == ["ZNAČKA", "ZNAČKA", "Local code"]


def test_a_store_keeps_a_local_profile_for_later_builds_and_for_its_rules(library, local):
    path = local(LOCAL)
    library.build([POET | {"id": "1"}], options=["--profile", path])
    path.unlink()
    library.build([{"id": "2", "name": "Ana Vidmarjeva", "occupation": "kemičarka"}])
    assert library.headings() == {
        "1": "Vidmarjeva, Ana, pesnica",
        "2": "Vidmarjeva, Ana, kemičarka",
    }
    assert texts(library.graph(), uri("1"), SKOS.inScheme) == [f"{BASE}/scheme/local"]
    rule = Graph().parse(data=library.client().get("/rules/local/7").text)
    assert texts(rule, URIRef(f"{BASE}/rules/local/7"), RDFS.comment) == [
        "The occupation comes first."
    ]


def test_a_library_extends_the_word_lists(local):
    own = local(
        'extends = "si-znacka"\n[lists.forenames.sl]\nmale = "Žvrgolin"\n'
        '[lists.bodies.sl]\ninstitution = "štacuna"\n[lists.words]\nhonorifics = "spec."\n'
    )
    shop = {"kind": "body", "name": "Mala štacuna", "language": "sl", "parents": ["Občina Bled"]}
    shop["country"] = "SI"
    person = {"name": "spec. Jan Žvrgolin Kos", "country": "SI"}
    for _ in range(2):  # the additions are gone again afterwards
        assert form_heading(shop).heading == "Bled (Slovenija ; občina). Mala štacuna"
        assert form_heading(person).heading != "Kos, Jan Žvrgolin"
        assert form_heading(shop, profile=own).heading == "Mala štacuna"
        assert form_heading(person, profile=own).heading == "Kos, Jan Žvrgolin"


def test_a_rule_that_is_borrowed_is_cited_from_its_own_code(local):
    own = local('extends = "si-znacka"\n[person]\nidentities = ["every-pseudonym"]\n')
    forms = ["Ana Kos", {"name": "Vesna Pomlad", "type": "pseudonym"}]
    result = form_heading({"forms": forms}, profile=own)
    assert result.identities == ("Pomlad, Vesna",)
    assert result.rules[0][:2] == ("5.2", "Ekinović Micak")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("title = 'x'", "extends"),
        ("extends = 'cz-nk'\ncountry = 'Slovenia'", "not a code such as SI"),
        ("extends = 'cz-nk'\n[lists.forenames.slv]\nmale = 'Jan'", "not a code such as sl"),
        ("extends = 'aacr2'", "no profile “aacr2”"),
        ("extends = 'cz-nk'\n[person", "not a valid profile"),
        ("extends = 'cz-nk'\nlangauge = 'sk'", "langauge"),
        ("extends = 'cz-nk'\n[person]\nchoice = ['longest']", "person.choice has no “longest”"),
        ("extends = 'cz-nk'\n[body]\nrules = 'ordinal-last'", "array"),
        ("extends = 'cz-nk'\n[style]\ntwo-places = '{0.x}'", "two-places must hold {} twice"),
        ("extends = 'cz-nk'\n[style]\nemphasis = 'yes'", "bool"),
        ("extends = 'cz-nk'\n[cite]\nnamesake = '9'", "has no “9”"),
        ("extends = 'cz-nk'\n[lists.bodies.cs]\norgan = 'úřad'", "has no “organ”"),
        ("extends = 'cz-nk'\n[lists.words]\nhonorifics = ['dr.']", "honorifics must be text"),
        ("extends = 'cz-nk'\n[audit]\nskip = ['commas']", "audit.skip has no “commas”"),
    ],
)
def test_a_faulty_local_profile_is_named_with_its_cause(local, text, cause):
    result = run("heading", "Ana Kos", "--profile", local(text))
    assert result.exit_code == 2
    assert "local.toml" in result.stderr and cause in result.stderr


@pytest.mark.parametrize("name", ["cz-nk", "about", "nomen-x", "naš profil"])
def test_a_local_profile_needs_a_name_that_can_stand_in_a_uri(local, name):
    with pytest.raises(InputError, match="the file's name"):
        form_heading("Ana Kos", profile=local("extends = 'cz-nk'", name))


@pytest.mark.parametrize("name", profiles())
def test_every_section_is_cited_and_has_a_summary(name):
    profile = bundled_profile(name)
    own = (citation for citation in profile.cite.values() if citation.profile == name)
    assert {section for citation in own for section in citation.sections} == set(profile.sections)
    picked = (*profile.person["choice"], *profile.person["identities"], *profile.body["choice"])
    assert {*picked, *profile.work["choice"]} <= set(profile.cite)


def test_every_finding_in_the_code_is_cited_by_a_profile():
    files = (ROOT / "lod_authority" / "rules").rglob("*.py")
    source = "".join(path.read_text("utf-8") for path in files)
    findings = set(re.findall(r'(?:cite|Fault)\(\s*"([\w-]+)"', source))
    assert findings <= {finding for name in profiles() for finding in bundled_profile(name).cite}


@pytest.mark.parametrize(
    ("profile", "description", "heading"),
    [
        (
            "cz-nk",
            {"name": "Karel Hynek Mácha", "birth": 1810, "death": 1836},
            "Mácha, Karel Hynek, 1810-1836",
        ),
        ("cz-nk", {"kind": "work", "name": "Nový zákon"}, "Biblia. N. T."),
        (
            "hr-kam",
            {"kind": "body", "name": "Sveučilište u Splitu", "place": "Split", "language": "hr"},
            "Sveučilište (Split)",
        ),
        (
            "hr-ppiak",
            {
                "kind": "jurisdiction",
                "name": "Republika Hrvatska",
                "act": "constitution",
                "date": 1990,
            },
            "Hrvatska. Ustav (1990)",
        ),
        (
            "si-sgc",
            {"kind": "meeting", "name": "3. dnevi čebelarstva", "language": "sl"},
            "Dnevi čebelarstva (3)",
        ),
        ("si-znacka", {"kind": "family", "name": "rodbina Zois"}, "Zois (rodbina)"),
    ],
)
def test_where_a_rulebook_is_silent_the_trace_says_so(profile, description, heading):
    result = form_heading(description, profile=profile)
    assert result.heading == heading
    assert (result.rules[0].profile, result.rules[0].rule) == (profile, "general")
    assert "has no rules for" in result.rules[0].effect


@pytest.mark.parametrize("name", profiles())
def test_every_rule_that_a_record_cites_is_in_the_export_and_resolves(library, name):
    cases = (ROOT / "tests" / "cases").glob("*.jsonl")
    lines = [
        json.loads(line) for path in sorted(cases) for line in path.read_text("utf-8").splitlines()
    ]
    library.build([case["input"] for case in lines[::12]], options=["--profile", name])
    graph, client = library.graph(), library.client()
    cited = set(graph.objects(None, DCTERMS.conformsTo))
    assert len(cited) > 20
    for rule in cited:
        assert graph.value(rule, RDFS.comment)
        assert client.get(rule.removeprefix(BASE)).status_code == 200


def test_an_unknown_profile_is_named_with_the_known_ones():
    with pytest.raises(InputError, match=r"no profile “aacr2”.*si-znacka"):
        form_heading("Ana Kos", profile="aacr2")
