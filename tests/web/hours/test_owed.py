"""What is owed under each kind of week, worked out by hand. Everyone is at half of 40 hours."""

from datetime import date

import pytest

from rosterweb.absences.allowances.reading import balances_in
from rosterweb.absences.models import Allowance
from rosterweb.hours.account import statement_of
from rosterweb.hours.totals import read_totals, ward_balances
from rosterweb.timesheets.figures import list_figures
from rosterweb.wards.periods import Cycle, Period, Periods
from rosterweb.wishes.leave import record_leave
from tests.web.factories import MARCH, make_nurse, make_ward
from tests.web.hours.helpers import APRIL, cycling_rows, hours_of, named, review, worked
from tests.web.rosters.helpers import march, publish

pytestmark = pytest.mark.usefixtures("db", "in_february")

MAY = Period.month(2027, 5)
POLISH = {"country": "PL", "free_day_holidays_lower_hours": True}


def nurse_on(**week):
    return make_nurse(make_ward(nurses=0, full_time_week_minutes=2400, **week))


def leave(nurse, first, last, kind="annual"):
    record_leave(nurse, kind, first, last, "", None)


@pytest.mark.parametrize(
    ("week", "period", "owed", "words"),
    [
        ({"country": "SA", "weekend": [4, 5]}, APRIL, 84, "21 working days at 50% of a 40-hour"),
        (POLISH, MAY, 72, "Sat 1 May: a day less, for a bank holiday at the weekend"),
        ({"short_eves": True}, MARCH, 83.5, "Wed 10 Mar: a shorter day before a bank holiday"),
        # The holiday is the first day of the next month.
        ({"short_eves": True}, APRIL, 87.5, "Fri 30 Apr: a shorter day"),
        ({"weekend": [6]}, MARCH, 25 * 20 / 6, "40-hour week, which has 6 working days"),
        (POLISH | {"holidays_lower_hours": False, "short_eves": True}, MAY, 84, "do not lower"),
    ],
)
def test_what_is_owed_is_explained_and_leave_throughout_pays_it(week, period, owed, words):
    nurse = nurse_on(**week)
    leave(nurse, period.first_day, period.last_day)
    figure = list_figures(nurse, period, statement_of(nurse, period))[0]

    assert hours_of(nurse, period) == pytest.approx({"owed": owed, "credited": owed})
    assert sum(item.minutes for item in figure.items) == pytest.approx(owed * 60)
    assert any(words in item.text for item in figure.items)


def test_a_day_in_lieu_is_for_those_employed_on_the_holiday_and_is_a_whole_day():
    leaver = nurse_on(**POLISH, short_eves=True)
    # The last working day is the eve of Corpus Christi.
    leaver.contracts.update(ends_on=date(2027, 5, 26))
    joiner = make_nurse(leaver.ward, starts_on=date(2027, 5, 2))
    leave(leaver, MAY.first_day, date(2027, 5, 26))
    leave(joiner, date(2027, 5, 10), date(2027, 5, 14))

    assert hours_of(leaver, MAY) == {"owed": 17 * 4 - 4.5, "credited": 17 * 4 - 4.5}
    assert hours_of(joiner, MAY) == {"owed": 19 * 4 - 0.5, "credited": 20}


@pytest.mark.parametrize(
    ("week", "first", "last", "days", "week_off"),
    [
        ({"short_eves": True}, march(8), march(14), 4, 5),
        ({"holidays_lower_hours": False}, march(8), march(14), 5, 5),
        ({"weekend": [4]}, march(15), march(21), 6, 6),
        # The leave fills a period of one week, so one of its days is the day in lieu.
        (POLISH, date(2027, 4, 26), date(2027, 5, 2), 4, 5),
    ],
)
def test_leave_costs_the_days_that_it_is_credited(week, first, last, days, week_off):
    nurse = nurse_on(**week)
    ward = nurse.ward
    ward.periods = Periods((Cycle(march(1), weeks=1),))
    ward.save()
    allowance = Allowance.objects.create(kind=ward.absence_kinds.get(key="annual"), unit="days")
    allowance.entitlements.create(year=2027, amount=25)
    leave(nurse, first, last)

    (balance,) = balances_in(ward, [allowance], [nurse], 2027)[nurse]

    assert (balance.booked.value, balance.week_off.value) == (days / 2, week_off / 2)


def test_a_new_holiday_with_its_short_eve_leaves_a_published_roster_legal(ward):
    a, ward.short_eves = named(ward, "A"), True
    ward.save()
    a.contracts.update(most_minutes_over=270)
    publish(ward, rows=cycling_rows(ward))
    assert ward_balances(ward, MARCH)[a.pk] == 270

    ward.holidays.create(date=march(17), name="New")
    assert ward_balances(ward, MARCH)[a.pk] == 2 * 270
    assert not review(ward).breaches

    ward.holidays_lower_hours = False
    ward.save()
    assert ward_balances(ward, MARCH)[a.pk] == (88 - 92) * 60


def test_a_weekend_of_three_days_counts_once_across_periods(ward):
    ward.periods, ward.weekend = Periods((Cycle(march(7), weeks=1),)), [4, 5, 6]
    ward.save()
    a, periods = named(ward, "A"), ward.periods.touching(march(6), march(7))
    for period in periods:
        ward.plans.create(period=period)
    for day in (5, 7):
        worked(a, day, "D", 8, 16)

    assert [read_totals(ward, one, one)[one][a.pk].weekends for one in periods] == [1, 0]
