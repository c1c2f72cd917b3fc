"""Wards that plan in weeks, and may be paid by calendar month."""

from datetime import date, time
from io import BytesIO

import pytest
from openpyxl import load_workbook

from rosterweb.hours.entries import enter_time
from rosterweb.hours.models import Duty
from rosterweb.payroll.cautions import cautions_while_open
from rosterweb.payroll.closing import choose_pay_terms, close_period, closed_periods
from rosterweb.payroll.pay_period import PayPeriod
from rosterweb.payroll.table import payroll_table, read_payroll
from rosterweb.refusal import Refusal
from rosterweb.rosters.publishing import record_history
from rosterweb.wards.periods import DAY, MONTHS, Cycle, Period
from rosterweb.wishes.leave import record_leave
from tests.web.factories import MARCH, make_nurse
from tests.web.hours.helpers import away, cycling_rows, named
from tests.web.payroll.helpers import APRIL, MAY, SICK, TOTAL, dates, export_of, late_in, ward_on
from tests.web.rosters.helpers import march

pytestmark = pytest.mark.usefixtures("db", "in_february")

NIGHT, COUNTED, OWED = "At night (22:00–06:00)", "Hours that count this month", "Hours owed"
FIRST, SECOND = dates("2027-03-15", "2027-04-11"), dates("2027-04-12", "2027-05-09")


@pytest.fixture
def ward(time_machine):
    """On 5 June, with two periods of four weeks published."""
    ward = ward_on(Cycle(march(15), weeks=4), published=Period(march(15), SECOND.last_day))
    time_machine.move_to("2027-06-05 10:00 +0000")
    return ward


def pick(ward, period, name, *headings):
    row = export_of(ward, period)[name]
    return tuple(row.get(heading, 0) for heading in headings)


@pytest.mark.parametrize(
    ("night", "name", "after_midnight"), [(march(27), "D", 5), (date(2027, 10, 30), "E", 7)]
)
def test_a_night_between_periods_in_which_the_clocks_change(night, name, after_midnight):
    ward = ward_on(Cycle(night + DAY, weeks=1), published=Period(night, night + DAY))
    first, second = (
        pick(ward, plan.period, name, TOTAL, NIGHT, "At weekends", COUNTED)
        for plan in ward.plans.all()
    )

    assert first == (18, 2, 2, 18 + after_midnight)
    assert second == (16 + after_midnight, after_midnight, 8 + after_midnight, 16)


@pytest.mark.parametrize(("night", "name"), [(date(2027, 12, 31), "C"), (date(2028, 2, 29), "G")])
def test_a_fortnight_across_a_years_end_or_a_leap_day(night, name):
    ward = ward_on(Cycle(night - 6 * DAY, weeks=2), published=Period(night, night))
    first, second = (
        pick(ward, month, name, TOTAL, COUNTED, OWED, "Running balance")
        for month in MONTHS.touching(night, night + DAY)
    )

    assert (first, second) == ((18, 24, 20, 4), (22, 16, 20, 0))


def test_a_month_takes_its_part_of_what_the_period_credits(ward):
    a = named(ward, "A")
    # Three shifts of 8 hours are lost, two in March. Four daily shares of 4 hours are less.
    record_leave(a, "annual", march(30), date(2027, 4, 2), "", None)

    leave = [pick(ward, one, "A", "Paid absence: Annual leave") for one in (FIRST, MARCH, APRIL)]

    assert leave == [(24,), (13.33,), (10.67,)]


def test_a_month_has_rows_and_cautions_for_its_own_days_only(ward):
    make_nurse(ward, "Joiner", starts_on=date(2027, 4, 1))
    # Two hours after a night.
    enter_time(
        named(ward, "A"), date(2027, 4, 2), Duty(code="D", name="Day"), (time(8), time(16)), by=None
    )

    for month, expected in ((MARCH, False), (APRIL, True)):
        cautions = " ".join(cautions_while_open(PayPeriod(ward, month)))
        assert ("Joiner" in export_of(ward, month)) == ("breaks a rule" in cautions) == expected


def test_four_weeks_that_are_february_close_either_way(time_machine):
    february = Period.month(2027, 2)
    ward = ward_on(Cycle(march(1), weeks=4), published=february)
    time_machine.move_to("2027-03-05 10:00 +0000")
    assert "Balance of the period" in payroll_table(ward, february)[0]

    choose_pay_terms(ward, by_month=True)
    close_period(ward, february, by=None)
    assert "Balance of the month" in payroll_table(ward, february)[0]


def test_a_closed_month_follows_changes_in_each_of_its_periods(ward):
    choose_pay_terms(ward, by_month=True)
    close_period(ward, APRIL, by=None)
    assert late_in(ward, MAY) == {}

    record_leave(named(ward, "A"), "sick", date(2027, 4, 7), date(2027, 4, 7), "", None)
    assert late_in(ward, MAY) == {"A": {TOTAL: -8, SICK: 8}}


def test_a_month_says_what_is_unpublished_or_imported(ward, sign_in):
    planner, earlier = sign_in("planner"), ward.periods.before(FIRST)
    planned = pick(ward, MARCH, "A", OWED, "Balance of the month")

    def said(month):
        address = f"/wards/east/payroll/month/{month}/"
        book = load_workbook(BytesIO(planner.get(f"{address}payroll.xlsx").content))
        return planner.get(address).text, book.worksheets[0]["A1"].value

    assert all("10–31 May 2027 has no published roster" in text for text in said(MAY))
    assert planner.get("/wards/east/payroll/month/2027-06/payroll.csv").status_code == 404
    assert "No roster is published" in planner.get("/wards/east/payroll/month/2027-06/").text
    record_history(ward, earlier, cycling_rows(ward, earlier), by=None)
    assert all("1–14 Mar 2027 was imported" in text for text in said(MARCH))
    # February's last night adds 6 hours.
    assert pick(ward, MARCH, "A", TOTAL, OWED, "Balance of the month") == (88 + 6, *planned)
    assert planned == (48, 8)


def test_each_day_is_closed_once_whichever_way_the_ward_closes(ward, sign_in):
    planner, a = sign_in("planner"), named(ward, "A")

    def refused(period, words):
        with pytest.raises(Refusal, match=words):
            close_period(ward, period, by=None)

    def close(address):
        seen = planner.get(address).context["payroll"].digest
        return planner.post(address, {"seen": seen}, follow=True).text

    refused(MARCH, "closes its payroll by period")
    planner.post("/wards/east/payroll/month/2027-03/", {"close_by": "month"})
    refused(FIRST, "closes its payroll by calendar month")
    refused(MAY, "10–31 May 2027 has no published roster")
    assert "15–31 Mar 2027 is closed" in close("/wards/east/payroll/month/2027-03/")
    away(a, "sick", 22)
    assert (late_in(ward, APRIL), late_in(ward, SECOND)) == ({"A": {TOTAL: -8, SICK: 8}}, {})
    assert "for information only" in read_payroll(PayPeriod(ward, SECOND)).title
    assert "15–31 Mar 2027 is closed for payroll" in planner.get(f"/wards/east/hours/{FIRST}/").text
    assert "closed for" not in planner.get(f"/wards/east/hours/2027-04/{a.pk}/1/").text

    # A payment goes into the first month that is open, or the one that is chosen.
    statement = f"/wards/east/hours/{FIRST}/{a.pk}/"
    assert planner.get(statement).context["form"]["month"].initial == "2027-04"
    planner.post(statement, {"kind": "paid_out", "hours": "2", "month": "2027-03"})
    assert a.adjustments.get().date == march(31)

    choose_pay_terms(ward, by_month=False)
    refused(SECOND, "Close 1–11 Apr 2027 first")
    assert not planner.get("/wards/east/payroll/month/2027-04/").context["adjustments"]
    page = close(f"/wards/east/payroll/{FIRST}/")
    assert "15–31 Mar 2027 is left out" in page
    assert 'href="/wards/east/payroll/month/2027-03/">15–31 Mar 2027' in page
    assert late_in(ward, FIRST)["A"]["Overtime paid out"] == 2
    assert "Balance of the period" in payroll_table(ward, FIRST)[0]
    assert "Balance of the month" in payroll_table(ward, APRIL)[0]
    file = planner.get("/wards/east/roster/2027-04/payroll.csv")
    assert "east-2027-04-01_2027-04-11-payroll.csv" in file["Content-Disposition"]
    close_period(ward, SECOND, by=None)
    choose_pay_terms(ward, by_month=True)
    refused(APRIL, "12 Apr – 9 May 2027 is closed, and overlaps it")
    assert closed_periods(ward) == [
        Period(march(15), march(31)),
        dates("2027-04-01", "2027-04-11"),
        SECOND,
    ]
    assert ward.audit_entries.filter(model="payroll.payterms", actor=planner.user).exists()
