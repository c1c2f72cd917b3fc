"""Whatever is changed, closed and reopened, the exports add up to today's true figures."""

from collections import Counter
from contextlib import suppress
from datetime import date, time, timedelta
from itertools import pairwise
from random import Random

import pytest

from rosterweb.hours.account import ward_statements
from rosterweb.hours.entries import enter_time
from rosterweb.hours.totals import ward_balances
from rosterweb.payroll.closing import choose_pay_terms, close_period, closed_periods, reopen_period
from rosterweb.payroll.pay_period import paid_periods
from rosterweb.payroll.table import payroll_table
from rosterweb.refusal import Refusal
from rosterweb.wards.periods import MONTHS, Cycle
from rosterweb.wishes.leave import cancel_leave, record_leave
from tests.web.factories import MARCH
from tests.web.payroll.helpers import APRIL, LATE, MAY, dates, export_of, late_in, ward_on
from tests.web.rosters.helpers import march

# Fortnights, of which the third is cut to ten days, and then months from the 7th. The clocks go
# forward in the night that ends the second.
CHANGING = (Cycle(march(14), weeks=2), Cycle(date(2027, 4, 7)))
STEPS = ("close", "switch", "close", "close", "switch", "reopen", "close", "switch", "close")


def change_something(ward, random):
    nurse = random.choice(ward.nurses.all()[:3])
    day = random.choice([*MARCH.dates, *APRIL.dates, *[MARCH.last_day, march(27)] * 5])
    match random.choice(["leave", "leave", "cancel", "time", "share", "holiday", "adjust", "kind"]):
        case "leave":
            kind = random.choice(ward.absence_kinds.all())
            last, starts_at = day + timedelta(random.randint(0, 6)), time(random.randint(0, 23), 7)
            record_leave(nurse, kind.key, day, last, "", None, starts_at=starts_at)
        case "cancel":
            for leave in nurse.leave.approved()[:1]:
                cancel_leave(leave, by=None)
        case "time":
            like = nurse.duties.order_by("date").first()
            like.on_call = random.random() < 0.3
            clocks = time(random.randint(15, 23), random.randrange(60)), time(7, 1)
            enter_time(nurse, day, like, clocks, by=None, break_minutes=random.randrange(50))
        case "share":
            nurse.contracts.update(fte=random.randint(100, 999) / 1000)
        case "holiday":
            ward.holidays.get_or_create(date=day, defaults={"name": "New"})
        case "adjust":
            kind = random.choice(["paid_out", "other"])
            nurse.adjustments.create(date=day, kind=kind, minutes=-random.randint(1, 200))
        case "kind":
            kind = random.choice(ward.absence_kinds.all())
            kind.credit = random.choice(["rostered", "share", "unpaid"])
            kind.save()


def add_up(ward, periods):
    sums = Counter()
    for period in periods:
        for name, row in export_of(ward, period).items():
            row.pop("Running balance", None)
            for heading, hours in row.items():
                sums[name, heading.removeprefix(LATE)] += round(hours * 100)
    return {key: value for key, value in sums.items() if value}


def still_to_send(ward):
    """The periods or months that have published days after the last closed one."""
    published = [plan.period for plan in ward.plans.all()]
    first = max([published[0].first_day, *(one.day_after for one in closed_periods(ward))])
    return paid_periods(ward).touching(first, published[-1].last_day)


def live_through(ward, steps, random):
    """What was sent and what is still to send, added up. Nothing is closed afterwards."""
    sent, by_month = {}, False
    for step in (*steps, "check"):
        for _ in range(32 // len(steps)):
            with suppress(Refusal):
                change_something(ward, random)
        if step == "close":
            period = close_period(ward, still_to_send(ward)[0], by=None).whole
            sent[period] = payroll_table(ward, period)
        elif step == "reopen":
            reopen_period(ward, sent.popitem()[0], by=None, reason="Why")
        elif step == "switch":
            choose_pay_terms(ward, by_month=(by_month := not by_month))
    assert {period: payroll_table(ward, period) for period in sent} == sent
    assert all(one.day_after == two.first_day for one, two in pairwise(closed_periods(ward)))
    assert late_in(ward, still_to_send(ward)[0])
    exported = add_up(ward, [*sent, *still_to_send(ward)])
    ward.closings.all().delete()
    return exported


def test_months_and_periods_add_up_alike_however_they_are_closed(db, in_february, time_machine):
    ward = ward_on(*CHANGING, published=dates("2027-03-01", "2027-05-07"))
    time_machine.move_to("2027-06-09 10:00 +0000")
    exported = live_through(ward, STEPS, Random(1))

    periods, months = (
        [plan.period for plan in ward.plans.all()],
        MONTHS.touching(date(2027, 2, 1), date(2027, 6, 1)),
    )
    for true in (add_up(ward, periods), add_up(ward, months)):
        for key in true.keys() | exported.keys():
            # Each export rounds to the minute, which is under two hundredths.
            assert exported.get(key, 0) == pytest.approx(true.get(key, 0), abs=5), key
    so_far = add_up(ward, months[:3])
    for name, row in export_of(ward, APRIL).items():
        balance = so_far.get((name, "Balance of the month"), 0) / 100
        assert row.get("Running balance", 0) == pytest.approx(balance, abs=0.05)


def test_the_exports_add_up_to_the_account(ward):
    exported = live_through(ward, ("close", "close", "reopen", "close"), Random(0))

    assert exported == add_up(ward, (MARCH, APRIL, MAY))
    export, balances = export_of(ward, APRIL), ward_balances(ward, APRIL)
    for pk, statement in ward_statements(ward, APRIL).items():
        row, figures = Counter(export[ward.nurses.get(pk=pk).name]), statement.figures
        row["credited"] = sum(hours for key, hours in row.items() if key.startswith("Paid absence"))
        for heading, minutes in {
            "credited": figures.credited,
            "On-call hours paid": figures.on_call,
            "Hours that count this month": figures.counted,
            "Hours owed": figures.owed,
            "Balance of the month": figures.balance,
            "Running balance": balances[pk],
        }.items():
            assert row[heading] == pytest.approx(round(minutes / 60, 2)), heading
