import shutil

import pytest

from tests.sparql.outside.servers import PASSWORD, Relay, running_virtuoso


@pytest.fixture(scope="session")
def virtuoso(tmp_path_factory):
    if not (shutil.which("virtuoso-t") and shutil.which("isql-vt")):
        pytest.skip("needs Virtuoso, as from Debian's package virtuoso-opensource-7-bin")
    with (
        running_virtuoso(tmp_path_factory.mktemp("virtuoso")) as server,
        pytest.MonkeyPatch.context() as patch,
    ):
        patch.setenv("LOD_AUTHORITY_PUSH_PASSWORD", PASSWORD)
        yield server


@pytest.fixture
def relay(virtuoso):
    with Relay(virtuoso.url).running() as running:
        yield running
