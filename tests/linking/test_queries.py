"""A name stays one search term in the CQL that VIAF and ISNI are sent."""

import re

from hypothesis import Phase, example, given, settings, strategies as st

from lod_authority.linking.sources.fetching import Fetcher
from lod_authority.linking.sources.isni import Isni
from lod_authority.linking.sources.viaf import Viaf
from lod_authority.model.text import tidy
from tests.linking.stand_in import StandIn
from tests.names import SYNTAX, XML_TEXTS

ONE_CLAUSE = re.compile(r'(local\.personalNames all|pica\.nw =) "((?:[^"\\*?^]|\\["\\*?^])*)"')
PARAMETERS = {"query", "maximumRecords", "sortKeys", "operation", "version", "recordSchema"}


@settings(max_examples=2, phases=[Phase.explicit, Phase.generate])
@given(st.lists(XML_TEXTS, min_size=20, max_size=20))
@example([*SYNTAX, '" or cql.any = "a', '\\" sortby a', "&maximumRecords=9#"])
def test_a_name_is_sent_as_one_term(tmp_path_factory, texts):
    with StandIn() as service, Fetcher(tmp_path_factory.mktemp("cache"), 0) as fetcher:
        for at, text in enumerate(texts):
            name = f"Kos{at} {text}"
            Viaf(fetcher, service.url).search(name, "person")
            Isni(fetcher, service.url).search(name, "person")
            for request, term in zip(
                service.requests[-2:], (name, name.replace(",", " ")), strict=True
            ):
                assert request.query.keys() <= PARAMETERS
                escaped = ONE_CLAUSE.fullmatch(request.query["query"])[2]
                assert re.sub(r"\\(.)", r"\1", escaped) == tidy(term)
