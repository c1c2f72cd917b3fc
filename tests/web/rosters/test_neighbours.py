"""What a short or a long period knows of the periods around it."""

from datetime import date, timedelta

import pytest

import solver
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.periods import Cycle, Periods, dates_between
from tests.web.factories import rotating_rows
from tests.web.rosters.helpers import entry_of, march, publish

pytestmark = pytest.mark.usefixtures("in_february")


def plan_by(ward, *cycles, published):
    ward.periods = Periods(cycles)
    ward.save()
    for day in published:
        publish(ward, ward.periods.of(day))


def days(first, last):
    return [day.isoformat() for day in dates_between(first, last)]


def worked(ward, day):
    period = ward.periods.of(date.fromisoformat(day))
    return rotating_rows(ward, period)[0]["shifts"][period.index(date.fromisoformat(day))]


def test_a_single_day_sees_several_weeks_each_way_and_nothing_is_asked_of_the_gaps(ward):
    cycles = Cycle(march(1), weeks=1), Cycle(march(23), weeks=1)
    plan_by(ward, *cycles, published=[march(1), march(15), march(30)])
    period = ward.periods.of(march(22))
    entry = entry_of(ward.nurses.first(), period)

    assert period.days == 1
    for key, known in (
        ("history", days(march(1), march(7)) + days(march(15), march(21))),
        ("following", days(march(30), date(2027, 4, 5))),
    ):
        assert [duty["date"] for duty in entry[key]] == [day for day in known if worked(ward, day)]
    gaps = days(march(8), march(14)) + days(march(23), march(29))
    assert entry["positions"][0]["off_contract"] == gaps


@pytest.mark.parametrize("published", [8, 15, 29], ids=["gap between", "only week", "after"])
def test_a_week_need_not_make_up_for_weeks_that_have_no_roster(ward, published):
    plan_by(ward, Cycle(march(1), weeks=1), published=[march(published)])
    ward.rules = {"list": [{"form": "count", "per": {"days": 16}, "min": 4}]}
    period = ward.periods.of(march(22))
    problem = solver.parse_ward(build_ward_file(ward, period))

    assert not solver.score(
        problem, solver.parse_roster(problem, rotating_rows(ward, period))
    ).violations


def test_twelve_weeks_see_only_the_near_ends_of_their_neighbours(ward):
    plan_by(ward, Cycle(march(1), weeks=12), published=[march(1), march(1) + timedelta(weeks=24)])
    period = ward.periods.of(march(1) + timedelta(weeks=12))
    entry = entry_of(ward.nurses.first(), period)

    near = days(period.first_day - timedelta(days=21), period.eve)
    near += days(period.day_after, period.last_day + timedelta(days=14))
    listed = [duty["date"] for duty in entry["history"] + entry["following"]]
    assert listed == [day for day in near if worked(ward, day)]
    assert "off_contract" not in entry["positions"][0]
