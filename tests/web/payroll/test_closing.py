from datetime import date, time

import pytest
from django.utils import translation

from rosterweb.hours.entries import enter_time
from rosterweb.hours.models import Duty
from rosterweb.payroll.anonymising import anonymise_payroll
from rosterweb.payroll.closing import close_period, closed_periods, reopen_period
from rosterweb.payroll.models import KeptFile
from rosterweb.payroll.pay_period import PayPeriod
from rosterweb.refusal import Refusal
from rosterweb.sheets.exporting import payroll as files
from rosterweb.wards.periods import MONTHS
from tests.web.factories import MARCH, make_nurse
from tests.web.hours.helpers import away, correct, named
from tests.web.payroll.helpers import APRIL, MAY, SICK, TOTAL, downloads, export_of, late_in
from tests.web.rosters.helpers import march


def test_a_closed_export_never_changes(ward, sign_in, time_machine, monkeypatch):
    planner, a = sign_in("planner"), named(ward, "A")
    before = downloads(planner)
    close_period(ward, MARCH, by=None)

    away(a, "sick", 14, 17)
    correct(ward, "A", "S", 14, 15, 16)
    ward.holidays.create(date=march(15), name="New")
    ward.nurses.filter(pk=a.pk).update(name="Zoe", staff_number="9")
    ward.absence_kinds.filter(key="sick").update(name="Ill")
    ward.absence_kinds.create(key="study", code="ST", name="Study")
    ward.name = "Renamed"
    ward.save()
    time_machine.move_to("2027-06-06 07:21:09 +0000")

    with translation.override("de"):
        assert [
            files.payroll_file(PayPeriod(ward, MARCH), format) for format in ("csv", "xlsx")
        ] == before
    monkeypatch.setattr(files, "save", lambda _sheet: b"from a newer library")
    planner.force_login(planner.user)
    assert downloads(planner) == before
    reopen_period(ward, MARCH, by=None, reason="Not sent yet")
    assert b"Zoe" in downloads(planner)[0]
    assert not KeptFile.objects.exists()


def test_months_close_without_gaps_and_reopen_from_the_latest(ward, time_machine):
    def refused(action, period, words, **details):
        with pytest.raises(Refusal, match=words):
            action(ward, period, by=None, **details)

    refused(close_period, MONTHS.before(MARCH), "no published roster")
    refused(reopen_period, MARCH, "not closed", reason="Why")
    time_machine.move_to("2027-05-31 23:59 +0300")
    refused(close_period, MAY, "once it is over")
    time_machine.move_to("2027-06-01 00:01 +0300")
    close_period(ward, MAY, by=None)
    refused(close_period, MAY, "closed already")
    refused(close_period, MARCH, "Close April 2027 first")
    refused(reopen_period, MAY, "Give a reason", reason=" ")
    reopen_period(ward, MAY, by=None, reason="Too soon")
    close_period(ward, MARCH, by=None)
    refused(close_period, MAY, "Close April 2027 first")
    close_period(ward, APRIL, by=None)
    refused(reopen_period, MARCH, "Only the latest", reason="Why")

    assert closed_periods(ward) == [MARCH, APRIL]


def test_a_late_change_is_settled_once_even_for_a_leaver(ward):
    spare = named(ward, "S")
    spare.contracts.update(ends_on=march(31))
    close_period(ward, MARCH, by=None)
    away(named(ward, "A"), "sick", 15)
    correct(ward, "A", "S", 15)
    # A contract that is dated back asks nothing of the periods before it was entered.
    make_nurse(ward, "Newcomer")

    late = {
        "A": {TOTAL: -8, SICK: 8},
        "S": {TOTAL: 8, "Hours that count this month": 8, "Balance of the month": 8},
    }
    assert (late_in(ward, APRIL), late_in(ward, MAY)) == (late, {})
    close_period(ward, APRIL, by=None)
    assert (late_in(ward, APRIL), late_in(ward, MAY)) == (late, {})

    spare.adjustments.create(date=march(31), kind="paid_out", minutes=-30)
    paid_out = {"Overtime paid out": 0.5, "Balance of the month": -0.5}
    assert late_in(ward, MAY) == {"S": paid_out}
    ward.holidays.create(date=march(15), name="New")
    assert late_in(ward, MAY)["S"]["On bank holidays"] == 8


def test_anonymising_takes_the_name_and_the_illness_and_leaves_no_adjustment(ward, sign_in):
    planner, a = sign_in("planner"), named(ward, "A")
    ward.absence_kinds.filter(key="other_paid").update(credit="unpaid")
    away(a, "sick", 15)
    away(named(ward, "B"), "sick", 15)
    close_period(ward, MARCH, by=None)
    away(a, "sick", 22)
    away(a, "annual", 23)
    close_period(ward, APRIL, by=None)
    before = export_of(ward)
    downloads(planner)

    a.name, a.staff_number = "Former colleague", "former-1"
    a.leave.update(kind=ward.absence_kinds.get(key="other_paid"))
    anonymise_payroll(a)

    other_paid, after = "Paid absence: Other paid leave", export_of(ward)
    before["A"][other_paid] = before["A"].pop(SICK)
    assert after.pop(a.name) == before.pop("A")
    assert after == before
    assert late_in(ward, APRIL) == {a.name: {TOTAL: -16, other_paid: 16}}
    assert late_in(ward, MAY) == {}
    assert b"former-1,Former colleague" in downloads(planner)[0]


def test_the_page_closes_only_what_it_showed_and_reopens_with_a_reason(ward, sign_in):
    head, address = sign_in("head_nurse"), "/wards/east/payroll/2027-04/"
    a, sick = named(ward, "A"), ward.absence_kinds.get(key="sick")
    a.leave.create(kind=sick, first_day=date(2027, 4, 2), last_day=date(2027, 4, 2))
    a.correction_requests.create(date=date(2027, 4, 1), text="I stayed late")
    enter_time(a, date(2027, 4, 2), Duty(code="D", name="Day"), (time(7), time(15)), by=None)
    page = head.get(address)
    assert "A has asked for a correction" in page.text
    assert "Recorded time breaks a rule: A" in page.text
    assert "March 2027 is still open" in page.text
    assert "1 request for leave" in page.text

    close_period(ward, MARCH, by=None)
    away(a, "sick", 15)
    assert "The hours of 1 nurse have changed" in head.get("/wards/east/payroll/2027-03/").text
    page = head.post(address, {"seen": page.context["payroll"].digest})
    assert "The figures changed" in page.text
    assert closed_periods(ward) == [MARCH]

    page = head.post(address, {"seen": page.context["payroll"].digest}, follow=True)
    assert ward.closings.get(period=APRIL).closed_by == head.user
    assert page.context["adjustments"][0]["periods"] == [
        (MARCH, "/wards/east/payroll/2027-03/", [(TOTAL, -8), (SICK, 8)])
    ]
    assert "calendar month" not in page.text
    refused = head.post("/wards/east/payroll/2027-03/", {"reason": "Typed <b>"}).text
    assert "Only the latest" in refused
    assert 'value="Typed &lt;b&gt;"' in refused
    assert "Wrong &lt;b&gt;" in head.post(address, {"reason": "Wrong <b>"}, follow=True).text
    trail = ward.audit_entries.filter(model="payroll.closing", actor=head.user)
    assert list(trail.values_list("subject", "action", "changes")) == [
        ("April 2027", "changed", [["reopened_because", "", "Wrong <b>"]]),
        ("April 2027", "added", []),
    ]
