"""Running the checks on one heading."""

from collections.abc import Sequence
from typing import NamedTuple

from lod_authority.model.marc import Field
from lod_authority.rules import lexicon
from lod_authority.rules.audit import (
    bodies,
    coding,
    dates,
    meetings,
    order,
    persons,
    qualifiers,
    titles,
    typing_errors,
)
from lod_authority.rules.audit.context import Audit, Check, Fault

# In the order in which they run. Each sees the heading as those before it have mended it.
CHECKS: dict[str, Sequence[Check]] = {
    "spacing": (typing_errors.spacing, typing_errors.brackets),
    "letters": (typing_errors.letters, typing_errors.capitals),
    "subfields": (
        dates.misplaced_dates,
        coding.subfields,
        bodies.hierarchy,
        meetings.wrong_field,
        meetings.uncoded_occasion,
    ),
    "names": (
        persons.degrees,
        order.swapped_names,
        order.inversion,
        persons.feminine_ending,
        persons.additions,
        titles.bible,
    ),
    "prefixes": (persons.prefix, persons.abbreviated_prefix),
    "dates": (dates.form_of_dates, dates.dates_of_record),
    "articles": (bodies.article,),
    "omissions": (bodies.omissions,),
    "ordinals": (bodies.ordinals, meetings.printed_occasion, meetings.omissions),
    "qualifiers": (meetings.occasion, qualifiers.qualifiers, bodies.repeated_place),
    "jurisdictions": (bodies.printed_name, bodies.government, bodies.unqualified_place),
    "indicators": (coding.indicators,),
    "punctuation": (
        persons.initials,
        coding.separators,
        typing_errors.closing_mark,
    ),
}
# What any heading can break, and what is cited for it where the heading is no person's.
_OF_BODIES = {name: f"body-{name}" for name in ("punctuation", "letter-case", "script")}
_ROUNDS = 5  # a check is run again after it has mended something


class Audited(NamedTuple):
    faults: list[tuple[str, Fault]]  # each with the name of its check
    mended: Field


def audit_heading(heading: Field, audit: Audit) -> Audited:
    faults: dict[str, tuple[str, Fault]] = {}
    if not any(map(str.isalnum, heading.subfields[0][1] if heading.subfields else "")):
        return Audited(
            [("subfields", Fault("subfield", "the heading begins with no name"))], heading
        )
    skipped = audit.profile.audit["skip"]
    with lexicon.extended(audit.profile.additions):
        for name, checks in CHECKS.items():
            for check in checks if name not in skipped else ():
                for _ in range(_ROUNDS):
                    if not (fault := check(heading, audit)) or fault.message in faults:
                        break
                    if heading.tag != "100":
                        fault = fault._replace(finding=_OF_BODIES.get(fault.finding, fault.finding))
                    faults[fault.message] = (name, fault)
                    if not (fault.mended and fault.mended.subfields):
                        break
                    heading = fault.mended
    return Audited(list(faults.values()), heading)
