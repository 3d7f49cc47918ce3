"""Form name headings by cataloguing rules and publish them as linked data.

The names in `__all__`, and those of `lod_authority.web`, are the public API. Each is imported
on first use, so that forming one heading does not wait for the RDF libraries.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lod_authority.api.building import build
    from lod_authority.api.checking import CheckReport, Finding, check
    from lod_authority.api.comparing import Change, CompareReport, compare
    from lod_authority.api.copying import backup
    from lod_authority.api.ending import merge, restore, withdraw
    from lod_authority.api.exporting import export
    from lod_authority.api.headings import form_heading, profiles
    from lod_authority.api.matching import Candidate, Match, MatchReport, match
    from lod_authority.api.publishing import refresh
    from lod_authority.api.pushing import PushReport, push
    from lod_authority.api.querying import query
    from lod_authority.api.reconciling import ReconcileReport, link
    from lod_authority.api.report import BuildReport, Duplicate, Problem
    from lod_authority.api.reviewing import ReviewReport, export_review, import_review
    from lod_authority.api.validating import ValidationReport, validate_file, validate_store
    from lod_authority.model.errors import InputError, LodAuthorityError, RecordError, StoreError
    from lod_authority.model.heading import HeadingResult, SeeAlso, Step
    from lod_authority.rdf.shacl import Violation

__all__ = [
    "BuildReport",
    "Candidate",
    "Change",
    "CheckReport",
    "CompareReport",
    "Duplicate",
    "Finding",
    "HeadingResult",
    "InputError",
    "LodAuthorityError",
    "Match",
    "MatchReport",
    "Problem",
    "PushReport",
    "ReconcileReport",
    "RecordError",
    "ReviewReport",
    "SeeAlso",
    "Step",
    "StoreError",
    "ValidationReport",
    "Violation",
    "backup",
    "build",
    "check",
    "compare",
    "export",
    "export_review",
    "form_heading",
    "import_review",
    "link",
    "match",
    "merge",
    "profiles",
    "push",
    "query",
    "refresh",
    "restore",
    "validate_file",
    "validate_store",
    "withdraw",
]

# The names in each module.
_MODULES = {
    "api.building": "build",
    "api.checking": "CheckReport Finding check",
    "api.comparing": "Change CompareReport compare",
    "api.copying": "backup",
    "api.ending": "merge restore withdraw",
    "api.exporting": "export",
    "api.headings": "form_heading profiles",
    "api.matching": "Candidate Match MatchReport match",
    "api.publishing": "refresh",
    "api.pushing": "PushReport push",
    "api.querying": "query",
    "api.reconciling": "ReconcileReport link",
    "api.report": "BuildReport Duplicate Problem",
    "api.reviewing": "ReviewReport export_review import_review",
    "api.validating": "ValidationReport validate_file validate_store",
    "model.errors": "InputError LodAuthorityError RecordError StoreError",
    "model.heading": "HeadingResult SeeAlso Step",
    "rdf.shacl": "Violation",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names.split():
                found = globals()[name] = getattr(import_module(f"{__name__}.{module}"), name)
                return found
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
