import pytest


@pytest.fixture(autouse=True)
def _two_roles_in_february(ward, in_february):
    ward.roles.create(code="theatre", name="Theatre")
