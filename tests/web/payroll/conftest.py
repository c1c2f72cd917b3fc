import pytest

from tests.web.factories import MARCH
from tests.web.hours.helpers import cycling_rows, make_cycling_ward
from tests.web.payroll.helpers import APRIL, MAY
from tests.web.rosters.helpers import publish


@pytest.fixture
def ward(db, in_february, time_machine):
    """On 5 June, with March, April and May published. Nurse A has 88 hours in March, of 84 owed."""
    ward = make_cycling_ward()
    for period in (MARCH, APRIL, MAY):
        publish(ward, period, cycling_rows(ward, period))
    time_machine.move_to("2027-06-05 10:00 +0000")
    return ward
