"""The aims that a search for a front draws."""

import pytest

from solver.search.algorithms.trades import front_aims
from solver.search.kernels.layout import PLAIN_NIGHT
from tests.search.helpers import walker_for
from tests.solver.small_wards import make_roster, make_ward, nurse


@pytest.mark.parametrize(
    ("days", "replans", "is_narrow"), [(84, False, True), (84, True, False), (31, False, False)]
)
def test_a_long_period_aims_for_even_nights_at_once(days, replans, is_narrow):
    ward = make_ward(days, nurses=[nurse(), nurse("bea")])
    roster = make_roster(ward, "N" * days, "." * days)
    walker = walker_for(ward, replan=roster if replans else None)
    walker.load(walker.task.model.encode(roster))
    walker.offer()
    low, high = next(front_aims(walker)).bands[PLAIN_NIGHT]
    assert (high - low <= 2) == is_narrow
