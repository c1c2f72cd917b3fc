import pytest

from tests.web.wishes.helpers import set_clock  # noqa: F401


@pytest.fixture
def nurse(ward):
    """The nurse whom the first `sign_in("nurse")` signs in."""
    return ward.nurses.first()
