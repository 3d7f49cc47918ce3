"""Form name headings by cataloguing rules and publish them as linked data.

The names in `__all__`, and those of `lod_authority.web`, are the public API. Each is imported
on first use, so that forming one heading does not wait for the RDF libraries.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lod_authority.audit.code_changes import Change, CompareReport, compare
    from lod_authority.audit.findings import CheckReport, Finding, check
    from lod_authority.curation.endings import merge, restore, withdraw
    from lod_authority.curation.link_review import ReviewReport, export_review, import_review
    from lod_authority.headings.results import form_heading, profiles
    from lod_authority.ingest.stages import build
    from lod_authority.linking.runs import ReconcileReport, link
    from lod_authority.lookup.file_matches import Candidate, Match, MatchReport, match
    from lod_authority.lookup.queries import query
    from lod_authority.model.errors import InputError, LodAuthorityError, RecordError, StoreError
    from lod_authority.model.heading import HeadingResult, SeeAlso, Step
    from lod_authority.publish.backups import backup
    from lod_authority.publish.exports import export
    from lod_authority.publish.outside_server import PushReport, push
    from lod_authority.publish.publication import refresh
    from lod_authority.publish.validation import ValidationReport, validate_file, validate_store
    from lod_authority.rdf.shacl import Violation
    from lod_authority.work.reports import BuildReport, Duplicate, Problem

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
    "ingest.stages": "build",
    "audit.findings": "CheckReport Finding check",
    "audit.code_changes": "Change CompareReport compare",
    "publish.backups": "backup",
    "curation.endings": "merge restore withdraw",
    "publish.exports": "export",
    "headings.results": "form_heading profiles",
    "lookup.file_matches": "Candidate Match MatchReport match",
    "publish.publication": "refresh",
    "publish.outside_server": "PushReport push",
    "lookup.queries": "query",
    "linking.runs": "ReconcileReport link",
    "work.reports": "BuildReport Duplicate Problem",
    "curation.link_review": "ReviewReport export_review import_review",
    "publish.validation": "ValidationReport validate_file validate_store",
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
