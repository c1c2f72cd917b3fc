from functools import partial

from rosterweb.payroll.closing import close_period
from rosterweb.wards.models import Ward
from tests.web.factories import MARCH, make_ward
from tests.web.rosters.helpers import publish
from tests.web.test_at_once import successes


def test_two_at_once_close_a_month_once(transactional_db, in_february, time_machine):
    ward = make_ward()
    publish(ward)
    time_machine.move_to("2027-04-05 10:00 +0000")
    closers = [partial(close_period, Ward.objects.get(), MARCH, by=None) for _ in range(2)]

    assert successes(*closers) == 1
    assert ward.closings.get().rows.count() == 8
