"""A ward on which nurse A works D, D, N and has five days off, from 6 March. B is a day later."""

import csv
from datetime import date, time
from io import StringIO

from rosterweb.hours.account import statement_of
from rosterweb.hours.entries import enter_time
from rosterweb.hours.models import Duty
from rosterweb.rosters.ledger.balances import list_standings
from rosterweb.rosters.models import Version
from rosterweb.rosters.review import review_period
from rosterweb.wards.periods import MONTHS
from rosterweb.wishes.leave import record_leave
from solver import PRESETS
from tests.web.factories import MARCH, make_nurse, make_ward
from tests.web.rosters.helpers import entry_of, march, publish, with_cell

APRIL = MONTHS.after(MARCH)
CYCLE = ["D", "D", "N", None, None, None, None, None]


def make_cycling_ward(slug="east"):
    rules = dict(PRESETS["twelve_hours"].rules)
    ward = make_ward(slug, nurses=0, full_time_week_minutes=2400, rules=rules)
    for name in "ABCDEFGHS":
        make_nurse(ward, name, starts_on=date(2027, 1, 1))
    return ward


def named(ward, name):
    return ward.nurses.get(name=name)


def cycling_rows(ward, period=MARCH):
    def shifts(index):
        return [CYCLE[((day - march(6)).days - index) % 8] for day in period.dates]

    return [
        {
            "nurse": nurse.key,
            "role": "general",
            "shifts": shifts(index) if index < 8 else [None] * period.days,
        }
        for index, nurse in enumerate(ward.nurses.all())
    ]


def hand_over(rows, giver, taker, *days):
    for day in days:
        code = next(row for row in rows if row["nurse"] == giver.key)["shifts"][day - 1]
        rows = with_cell(with_cell(rows, giver, day, None), taker, day, code)
    return rows


def in_force(ward, period=MARCH):
    return Version.objects.in_force(ward, period)


def review(ward, period=MARCH):
    version = in_force(ward, period)
    return review_period(ward, period, version.rows, version)


def correct(ward, giver, taker, *days, **options):
    """Publish a correction of March in which one nurse's shifts on those days go to another."""
    version = in_force(ward)
    rows = hand_over(version.rows, named(ward, giver), named(ward, taker), *days)
    options |= {"replaces": version.number, "as_correction": True, "reason": "A reason"}
    return publish(ward, rows=rows, **options)


def away(nurse, kind, first, last=None, **times):
    return record_leave(nurse, kind, march(first), march(last or first), "", None, **times)


def worked(nurse, day, code, start=None, end=None, **options):
    """In whole hours. It takes the place of the planned shift with that code, if there is one."""
    planned = nurse.duties.standing().filter(date=march(day), code=code).first()
    like = planned or Duty(code=code, name=code, **options.pop("like", {}))
    clocks = None if start is None else (time(start), time(end))
    instead_of = code if planned else ""
    return enter_time(nurse, march(day), like, clocks, by=None, instead_of=instead_of, **options)


def hours_of(nurse, period=MARCH):
    figures = statement_of(nurse, period).figures
    return {name: minutes / 60 for name, minutes in vars(figures).items() if minutes}


def standing_of(nurse):
    return next(one for one in list_standings(nurse.ward, MARCH, MARCH) if one.nurse == nurse)


def balance_of(nurse):
    """In hours, as Fairness shows it."""
    return standing_of(nurse).minutes_over / 60


def carried_by(nurse):
    return sum(held.get("carried_minutes", 0) for held in entry_of(nurse, APRIL)["positions"]) / 60


def paid(client, name):
    """The export's hours in total, at night, at weekends and on bank holidays."""
    export = client.get("/wards/east/roster/2027-03/payroll.csv").content.decode("utf-8-sig")
    return next(
        tuple(map(float, row[2:6])) for row in csv.reader(StringIO(export)) if row[1] == name
    )
