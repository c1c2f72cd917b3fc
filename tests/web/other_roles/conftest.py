import pytest

from tests.web.other_roles.helpers import mix_roles
from tests.web.rosters.helpers import publish


@pytest.fixture
def mixed(ward, in_february):
    return mix_roles(ward)


@pytest.fixture
def version(mixed):
    return publish(mixed.ward, rows=mixed.rows)
