import re
from dataclasses import replace

import pytest

from lod_authority import InputError, form_heading, profiles
from lod_authority.model.parse import parse_description
from lod_authority.rules.core import heading_result
from lod_authority.rules.profile import load_profile
from tests.support import ROOT


def test_a_profile_picks_and_orders_the_shared_rules():
    znacka = load_profile("si-znacka")
    other = replace(
        znacka,
        source="Local code",
        person={
            **znacka.person,
            "choice": ["own-preference", "most-used"],
            "surname": [],
            "distinctions": ["occupation", "years"],
        },
    )
    description = parse_description(
        {
            "forms": [
                {"name": "Ana Kos", "uses": 9},
                {"name": "Ana Vidmarjeva", "preferred": True, "uses": 1},
            ],
            "country": "SI",
            "birth": "1900",
            "occupation": "pesnica",
            "namesake": True,
        }
    )
    assert heading_result(description, znacka).heading == "Kos, Ana, 1900-"
    result = heading_result(description, other)
    assert result.heading == "Vidmarjeva, Ana, pesnica"
    assert {step.source for step in result.rules} == {"Local code"}


@pytest.mark.parametrize("name", profiles())
def test_every_finding_has_a_section_and_every_section_a_summary(name):
    profile = load_profile(name)
    cited = {profile.section(finding, home) for finding in profile.cite for home in (True, False)}
    assert cited == set(profile.sections)
    source = "".join(
        path.read_text("utf-8") for path in (ROOT / "lod_authority" / "rules").glob("*.py")
    )
    findings = {
        *re.findall(r'cite\(\s*"([\w-]+)"', source),
        *profile.person["choice"],
        *profile.person["identities"],
    }
    assert findings <= set(profile.cite)


def test_an_unknown_profile_is_named_with_the_known_ones():
    with pytest.raises(InputError, match=r"no profile “aacr2”.*si-znacka"):
        form_heading("Ana Kos", profile="aacr2")
