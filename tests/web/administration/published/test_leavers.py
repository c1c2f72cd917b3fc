import json
from datetime import time

import pytest

from rosterweb.hours.totals import hours_balance
from rosterweb.payroll.closing import close_period
from rosterweb.payroll.pay_period import PayPeriod
from rosterweb.payroll.table import read_payroll
from rosterweb.wards.persons import join, other_wards
from tests.web.administration.test_leavers import whole_database
from tests.web.factories import MARCH, make_ward
from tests.web.hours.helpers import APRIL, away, correct, hours_of, worked
from tests.web.rosters.helpers import march


def anonymise(admin, nurse, on):
    nurse.contracts.update(ends_on=march(31))
    on("04-05")
    admin.force_login(admin.user)
    admin.save("leaving_nurse", nurse.pk, action="anonymise")
    nurse.refresh_from_db()


def test_hours_are_exported_and_outlast_the_illness_behind_them(admin, ward, a, on):
    join(a, make_ward("west", nurses=1).nurses.get())
    away(a, "annual", 15, 18)
    away(a, "sick", 14, 22)
    on("03-30", "13:00")
    away(a, "sick", 30, starts_at=time(12))
    correct(ward, "A", "S", 30)
    worked(a, 6, "D", 8, 18, note="migraine")
    a.adjustments.create(date=march(1), kind="opening", minutes=90, note="migraine")
    a.correction_requests.create(date=march(7), text="migraine")
    on("04-02")
    close_period(ward, MARCH, by=None)
    admin.force_login(admin.user)
    before, balance = hours_of(a), hours_balance(a, MARCH)

    exported = admin.send("leaving_nurse", a.pk, action="export").text
    data = json.loads(exported)
    assert exported.count("migraine") == 3
    assert (data["balance_minutes"], data["leave"][-1]["starts_at"]) == (balance, "12:00:00")
    assert data["minutes_by_month"][0]["worked"] == before["worked"] * 60
    assert data["minutes_by_month"][0]["month"] == data["closed_payroll"][0]["month"] == "2027-03"
    assert before["worked"] in data["closed_payroll"][0]["hours"].values()

    anonymise(admin, a, on)

    assert (hours_of(a), hours_balance(a, MARCH)) == (before, balance)
    spells = [(one.kind.key, one.first_day.day, one.last_day.day) for one in a.leave.all()]
    assert spells == [("other_paid", *days) for days in ((14, 14), (15, 18), (19, 22), (30, 30))]
    assert not any(row.late for row in read_payroll(PayPeriod(ward, APRIL)).rows)
    assert "sick" not in str(list(a.payroll_rows.values()))
    assert not a.audit_entries.filter(model="wishes.leave").exists()
    assert ("migraine" in whole_database(), other_wards(a)) == (False, [])


@pytest.mark.parametrize("is_ill", [False, True])
def test_leave_that_is_credited_differently_as_one_kind_keeps_the_balance(admin, a, on, is_ill):
    away(a, "annual", 6, 7)
    away(a, "other_paid", 9, 10, ends_at=time(12))
    if is_ill:
        away(a, "annual", 17, starts_at=time(10), ends_at=time(12))
        away(a, "sick", 17)
        a.leave.filter(kind__illness=True).update(credit="share")
    before, balance = hours_of(a), hours_balance(a, MARCH)

    anonymise(admin, a, on)

    assert hours_balance(a, MARCH) == balance
    assert (hours_of(a) == before) != is_ill
    assert not a.leave.filter(kind__illness=True).exists()
