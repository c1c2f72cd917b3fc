from datetime import date

import pytest
from icalendar import Calendar

from rosterweb.rosters.feed import write_feed
from rosterweb.wards.models import Cover
from rosterweb.wards.periods import MONTHS, Cycle, Periods
from tests.web.factories import make_ward, rotating_rows
from tests.web.rosters.helpers import give_leave, publish, with_cell

PERIODS = Periods((*MONTHS.cycles, Cycle(date(2027, 12, 19), weeks=2)))
CUT_SHORT, NEW_YEAR = PERIODS.touching(date(2027, 12, 1), date(2028, 1, 1))
PAGE = "/wards/east/roster/2027-12/mine/"


@pytest.fixture
def ward(db, time_machine):
    time_machine.move_to("2027-11-20 10:00 +0000")
    ward = make_ward(week_starts=6, weekend=[4, 5])
    ward.periods = PERIODS
    ward.save()
    publish(ward, CUT_SHORT)
    publish(ward, NEW_YEAR)
    return ward


def test_the_calendar_runs_on_in_the_wards_own_weeks(ward, sign_in, time_machine):
    nurse, rows = ward.nurses.first(), rotating_rows(ward, NEW_YEAR)
    number = rows[0]["shifts"].index("N") + 1
    rows = with_cell(rows, nurse, number, None)
    publish(ward, NEW_YEAR, rows, replaces=1, reason="Any", open_shifts=1)
    give_leave(nurse, date(2028, 1, 3))
    time_machine.move_to("2027-12-10 10:00 +0000")

    page = sign_in("nurse").get(PAGE)

    days = page.context["calendar"].days

    def dates(mark):
        return [day.date for day in days if getattr(day, mark)]

    assert (days[0].date, days[-1].date) == (date(2027, 11, 28), date(2028, 1, 22))
    assert {day.weekday() for day in dates("is_weekend")} == {4, 5}
    assert dates("work") == sorted(nurse.duties.standing().values_list("date", flat=True))
    assert dates("is_published") == CUT_SHORT.dates + NEW_YEAR.dates
    assert dates("is_today") == [date(2027, 12, 10)]
    assert dates("is_leave") == [date(2028, 1, 3)]
    assert dates("is_changed") == [NEW_YEAR.dates[number - 1]]
    # A heading stands over the first week that begins in its month.
    marks = ("week-2027-12-26", ">1 Jan<", "<h2>January 2028</h2>", "week-2028-01-02")
    assert sorted(marks, key=page.text.index) == list(marks)
    assert "Changed for you" in page.text


def test_the_calendar_grows_both_ways_and_then_opens_afresh(sign_in):
    nurse = sign_in("nurse")

    def follow(query, link):
        address = nurse.get(PAGE + query).context[link].partition("#")[0]
        days = nurse.get(PAGE + address if "?" in address else address).context["calendar"].days
        return str(days[0].date), str(days[-1].date)

    assert follow("?ahead=x", "earlier_url") == ("2027-10-31", "2028-01-22")
    assert follow("?back=-3", "later_url") == ("2027-11-28", "2028-02-19")
    assert follow("?ahead=99999999", "later_url")[0] == "2028-07-02"


def test_home_and_swaps_lead_to_shifts_that_exist(ward, sign_in):
    nurse, first = sign_in("nurse"), ward.nurses.first().duties.earliest("date").date
    for page in ("/wards/east/", "/wards/east/swaps/"):
        assert f"/roster/{first}/mine/" in nurse.get(page).text
    assert nurse.get(f"/wards/east/roster/{first}/mine/").context["period"] == CUT_SHORT


def test_home_lists_short_periods_up_to_the_first_unpublished(sign_in, time_machine):
    time_machine.move_to("2027-12-10 10:00 +0000")
    periods = sign_in("planner").get("/wards/east/").context["periods"]
    assert [one.period for one in periods] == [CUT_SHORT, NEW_YEAR, PERIODS.after(NEW_YEAR)]


def test_a_ward_with_other_periods_is_in_the_same_calendar_and_feed(ward, sign_in):
    client, west = sign_in("nurse"), make_ward("west", nurses=1)
    Cover.objects.filter(role__ward=west).update(minimum=0)
    nurse, there, january = ward.nurses.first(), west.nurses.get(), MONTHS.of(date(2028, 1, 1))
    there.user = client.user
    there.save()
    nurse.refresh_from_db()
    rows = [{"nurse": there.key, "role": "general", "shifts": [None] * 31}]
    for number, day in enumerate((9, 10)):
        publish(west, january, with_cell(rows, there, day, "D"), replaces=number, reason="Any")

    coming = client.get(PAGE).context["calendar"].coming
    events = Calendar.from_ical(write_feed(nurse)).walk("vevent")

    assert (coming[-1].nurse, coming[-1].date) == (there, date(2028, 1, 10))
    assert [event.start for event in events] == [one.start for one in coming]
    assert [event["sequence"] for event in events] == [0] * nurse.duties.count() + [1]
