"""Form name headings by cataloguing rules and publish them as linked data.

The names in `__all__`, and those of `lod_authority.web`, are the public API. Each is imported
on first use, so that forming one heading does not wait for the RDF libraries.
"""

from importlib import import_module
from typing import TYPE_CHECKING

# The public names, by the module that has them.
_MODULES = {
    "audit.code_changes": "Change CompareReport compare",
    "audit.findings": "CheckReport Finding check",
    "curation.endings": "merge restore withdraw",
    "curation.link_review": "ReviewReport export_review import_review",
    "curation.mending": "drop_former_heading split",
    "curation.undoing": "UndoReport log undo",
    "headings.results": "form_heading profiles",
    "ingest.stages": "build",
    "linking.plans": "LinkPlan LinkShare",
    "linking.runs": "ReconcileReport link",
    "lookup.file_matches": "Candidate Match MatchReport match",
    "lookup.queries": "query",
    "model.errors": "InputError LodAuthorityError RecordError StoreError",
    "model.heading": "Alternative HeadingResult SeeAlso Step",
    "publish.backups": "backup",
    "publish.exports": "export",
    "publish.outside_server": "PushReport push",
    "ingest.refreshing": "refresh",
    "publish.validation": "ValidationReport validate_file validate_store",
    "rdf.shacl": "Violation",
    "store.journal": "Operation",
    "work.reports": "BuildReport Duplicate Problem",
}

if TYPE_CHECKING:  # the same again for type checkers, to which “x as x” means exported
    from lod_authority.audit.code_changes import (
        Change as Change,
        CompareReport as CompareReport,
        compare as compare,
    )
    from lod_authority.audit.findings import (
        CheckReport as CheckReport,
        Finding as Finding,
        check as check,
    )
    from lod_authority.curation.endings import (
        merge as merge,
        restore as restore,
        withdraw as withdraw,
    )
    from lod_authority.curation.link_review import (
        ReviewReport as ReviewReport,
        export_review as export_review,
        import_review as import_review,
    )
    from lod_authority.curation.mending import (
        drop_former_heading as drop_former_heading,
        split as split,
    )
    from lod_authority.curation.undoing import UndoReport as UndoReport, log as log, undo as undo
    from lod_authority.headings.results import form_heading as form_heading, profiles as profiles
    from lod_authority.ingest.refreshing import refresh as refresh
    from lod_authority.ingest.stages import build as build
    from lod_authority.linking.plans import LinkPlan as LinkPlan, LinkShare as LinkShare
    from lod_authority.linking.runs import ReconcileReport as ReconcileReport, link as link
    from lod_authority.lookup.file_matches import (
        Candidate as Candidate,
        Match as Match,
        MatchReport as MatchReport,
        match as match,
    )
    from lod_authority.lookup.queries import query as query
    from lod_authority.model.errors import (
        InputError as InputError,
        LodAuthorityError as LodAuthorityError,
        RecordError as RecordError,
        StoreError as StoreError,
    )
    from lod_authority.model.heading import (
        Alternative as Alternative,
        HeadingResult as HeadingResult,
        SeeAlso as SeeAlso,
        Step as Step,
    )
    from lod_authority.publish.backups import backup as backup
    from lod_authority.publish.exports import export as export
    from lod_authority.publish.outside_server import PushReport as PushReport, push as push
    from lod_authority.publish.validation import (
        ValidationReport as ValidationReport,
        validate_file as validate_file,
        validate_store as validate_store,
    )
    from lod_authority.rdf.shacl import Violation as Violation
    from lod_authority.store.journal import Operation as Operation
    from lod_authority.work.reports import (
        BuildReport as BuildReport,
        Duplicate as Duplicate,
        Problem as Problem,
    )
else:
    __all__ = sorted(name for names in _MODULES.values() for name in names.split())

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names.split():
                found = globals()[name] = getattr(import_module(f"{__name__}.{module}"), name)
                return found
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
