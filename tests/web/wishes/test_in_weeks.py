from datetime import date

import pytest

from rosterweb.notices.reminders import remind_of_deadlines
from rosterweb.wards.models import Shift
from rosterweb.wards.periods import Cycle, Periods
from rosterweb.wishes.rounds import round_of, set_usual_terms


@pytest.fixture
def period(ward):
    """Twelve weeks from 8 March, with a weekend of Friday and Saturday."""
    ward.periods = Periods((Cycle(date(2027, 3, 8), 12),))
    ward.week_starts, ward.weekend = 6, [4, 5]
    ward.save()
    return ward.next_period()


def test_each_day_takes_its_own_wish_in_the_wards_own_week(ward, period, sign_in):
    nurse, planner = sign_in("nurse"), sign_in("planner")
    own = ward.nurses.get(user=nurse.user)
    ward.shifts.filter(code="D").update(runs_on=Shift.RunsOn.WORKDAYS)

    page = nurse.get("/wards/east/wishes/", follow=True).context
    days = {day.date: (day, url) for day, url in page["cells"]}
    nurse.post(days[date(2027, 5, 9)][1], {"wish": "off"})
    planner.post(f"/wards/east/wishes/2027-04/for/{own.pk}/9/", {"wish": "off"})

    assert [wish.date for wish in own.day_wishes.all()] == [date(2027, 4, 9), date(2027, 5, 9)]
    assert (len(days), page["week"][0].weekday(), page["first_column"]) == (84, 6, 2)
    friday, sunday = (days[date(2027, 4, day)][0] for day in (9, 11))
    assert [[shift.code for shift in day.shifts] for day in (friday, sunday)] == [["N"], ["D", "N"]]
    columns = planner.get("/wards/east/wishes/2027-04/overview/").context["columns"]
    assert [column.is_free for column in columns[28:35]] == [0, 0, 0, 0, 1, 1, 0]
    assert nurse.get("/wards/east/wishes/2027-04/31/").status_code == 404
    nurse.post(f"/wards/east/wishes/{period}/preferences/", {"sun": ward.shifts.first().pk})
    assert own.preferred_shifts.get().weekday == 6


def test_the_deadline_is_so_many_days_before(ward, period, sign_in):
    set_usual_terms(ward, deadline_day=15, quota=3)
    assert round_of(ward, period).deadline == date(2027, 2, 19)
    nurse, planner = sign_in("nurse"), sign_in("planner")

    terms = {"scope": "usual", "usual-days_before": 108, "usual-quota": 3}
    planner.post(f"/wards/east/wishes/{period}/deadline/", terms)
    remind_of_deadlines()

    assert not round_of(ward, period).is_open
    title = "Wishes for 31 May – 22 Aug 2027 close on Fri 12 Feb"
    assert [notice.title for notice in nurse.user.notices.all()] == [title]
