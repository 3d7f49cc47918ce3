"""The home page."""

from flask import Blueprint, Response, render_template

from lod_authority.web.negotiation import represent
from lod_authority.web.pages.schema_org import dataset_description
from lod_authority.web.stores import current_store, facet_index, settings_of

blueprint = Blueprint("home", __name__)
_RECENT = 8


@blueprint.get("/")
def home() -> Response:
    with current_store() as store:
        latest = (store.published(store.id_at(row)) for row in store.listing.latest(_RECENT))
        index = facet_index(store)
        page = render_template(
            "home.html",
            kinds=index.totals("kind"),
            letters=index.letters(),
            recent=list(latest),
            base=store.base_uri(),
            has={
                "sparql": store.derived.latest("sparql") or settings_of().sparql_endpoint,
                "dump": store.derived.latest("dump"),
            },
            embedded=dataset_description(store.base_uri(), settings_of()),
        )
    return represent(page, "html", negotiated=False)
