import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.support import Library

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def library(tmp_path):
    return Library(tmp_path)


@pytest.fixture(scope="session")
def corpus():
    folder = os.environ.get("LOD_AUTHORITY_CORPUS")
    if not folder:
        pytest.skip("set LOD_AUTHORITY_CORPUS to the folder of real authority files")
    return Path(folder)
