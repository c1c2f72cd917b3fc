"""The ward's own weekend and night."""

from datetime import time
from importlib import import_module

import pytest
from django.apps import apps

from rosterweb.payroll.closing import close_period
from rosterweb.wards.periods import MONTHS
from tests.web.factories import MARCH
from tests.web.hours.helpers import named, worked
from tests.web.payroll.helpers import APRIL, MAY, export_of, late_in, ward_on
from tests.web.rosters.helpers import march


def nights_and_weekends(ward, period):
    row = export_of(ward, period)["A"]
    return {key: hours for key, hours in row.items() if key.startswith("At ")}


@pytest.mark.usefixtures("db", "in_february")
def test_a_weekend_of_friday_and_saturday():
    ward = ward_on(*MONTHS.cycles, published=MARCH, country="SA", weekend=[4, 5])

    assert export_of(ward)["A"]["At weekends"] == 8


def test_each_hour_follows_the_week_of_its_date(ward):
    close_period(ward, MARCH, by=None)
    ward.former_weeks.create(until=march(31), minutes=2400)
    ward.former_weeks.create(
        until=APRIL.dates[8], minutes=2400, night_start=time(23), night_end=time(5), weekend=[3]
    )
    ward.night_start, ward.night_end = time(0, 30), time(4)
    ward.save()

    assert late_in(ward, APRIL) == {}
    # A's nights start on 1, 9, 17 and 25 April, and the second runs into the newest week.
    assert nights_and_weekends(ward, APRIL) == {
        "At night (23:00–05:00, 00:30–04:00)": 6 + (1 + 3.5) + 3.5 + 3.5,
        "At weekends": 2 + 8 + 6 + 8 + 8 + 2,
    }
    worked(named(ward, "A"), 31, "X", 21, 2)
    assert late_in(ward, APRIL)["A"]["At night (23:00–05:00, 00:30–04:00)"] == 2


@pytest.mark.parametrize("week_changed_on", [march(10), APRIL.dates[9]])
def test_the_upgrade_leaves_closed_months_their_night(ward, week_changed_on):
    ward.former_weeks.create(until=week_changed_on, minutes=2100)
    close_period(ward, MARCH, by=None)
    # It was the rules' night only.
    ward.night_start = time(23)
    ward.save()

    import_module("rosterweb.payroll.migrations.0003_keep_closed_nights").date_the_night(apps, None)

    assert late_in(ward, APRIL) == {}
    assert nights_and_weekends(ward, APRIL)["At night (23:00–06:00)"] == 4 * 7
    assert "At night (23:00–06:00)" in nights_and_weekends(ward, MAY)
    assert ward.weeks().on(week_changed_on).minutes == 2100
