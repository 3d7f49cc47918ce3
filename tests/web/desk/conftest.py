import pytest

from tests.web.desk.support import Desk


@pytest.fixture
def desk(library):
    return Desk(library)
