"""Whatever is changed, closed and reopened, the exports add up to today's true figures."""

from collections import Counter
from contextlib import suppress
from datetime import time, timedelta
from random import Random

import pytest

from rosterweb.hours.account import ward_statements
from rosterweb.hours.entries import enter_time
from rosterweb.hours.totals import ward_balances
from rosterweb.payroll.closing import close_period, closed_periods, open_periods, reopen_period
from rosterweb.payroll.table import payroll_table
from rosterweb.refusal import Refusal
from rosterweb.wishes.leave import cancel_leave, record_leave
from tests.web.factories import MARCH
from tests.web.payroll.helpers import APRIL, LATE, MAY, export_of

PERIODS = (MARCH, APRIL, MAY)


def change_something(ward, random):
    nurse = random.choice(ward.nurses.all()[:3])
    day = random.choice([*MARCH.dates, *APRIL.dates, *[MARCH.last_day] * 5])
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


def add_up(ward):
    sums = Counter()
    for period in PERIODS:
        for name, row in export_of(ward, period).items():
            row.pop("Running balance", None)
            for heading, hours in row.items():
                sums[name, heading.removeprefix(LATE)] += round(hours * 100)
    return {key: value for key, value in sums.items() if value}


def test_the_exports_add_up_to_the_account(ward):
    random, sent = Random(0), {}
    for step in ("close", "close", "reopen", "close", "check"):
        for _ in range(8):
            with suppress(Refusal):
                change_something(ward, random)
        if step == "close":
            period = close_period(ward, open_periods(ward)[0], by=None).period
            sent[period] = payroll_table(ward, period)
        elif step == "reopen":
            reopen_period(ward, closed_periods(ward)[-1], by=None, reason="Why")
    exported = add_up(ward)
    assert {period: payroll_table(ward, period) for period in sent} == sent
    assert any(LATE in heading for row in export_of(ward, MAY).values() for heading in row)

    ward.closings.all().delete()
    assert exported == add_up(ward)
    export, balances = export_of(ward, APRIL), ward_balances(ward, APRIL)
    for pk, statement in ward_statements(ward, APRIL).items():
        row, figures = Counter(export[ward.nurses.get(pk=pk).name]), statement.figures
        row["credited"] = sum(hours for key, hours in row.items() if key.startswith("Paid absence"))
        for heading, minutes in {
            "credited": figures.credited,
            "On-call hours paid": figures.on_call,
            "Hours that count this period": figures.counted,
            "Hours owed": figures.owed,
            "Balance of the period": figures.balance,
            "Running balance": balances[pk],
        }.items():
            assert row[heading] == pytest.approx(round(minutes / 60, 2)), heading
