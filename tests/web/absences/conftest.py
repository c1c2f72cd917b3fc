import pytest

from rosterweb.wishes.leave import leave_decided, request_leave
from tests.web.wishes.conftest import nurse, set_clock  # noqa: F401
from tests.web.wishes.helpers import march


@pytest.fixture
def asked(ward):
    """The first nurse's request for Monday 1 to Wednesday 3 March."""
    return request_leave(ward.nurses.first(), "annual", march(1), march(3), "A private matter")


@pytest.fixture
def announced():
    """The status of the leave at each `leave_decided` signal."""
    statuses = []

    def note(leave, **_):
        statuses.append(leave.status)

    leave_decided.connect(note)
    yield statuses
    leave_decided.disconnect(note)
