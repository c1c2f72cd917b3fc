from datetime import date

from rosterweb.payroll.table import payroll_table
from rosterweb.wards.periods import MONTHS, Period, Periods
from tests.web.factories import MARCH
from tests.web.hours.helpers import cycling_rows, make_cycling_ward
from tests.web.rosters.helpers import publish

APRIL, MAY = MONTHS.plus(MARCH, 1), MONTHS.plus(MARCH, 2)
LATE = "Adjustment for earlier months: "
TOTAL, SICK = "Hours in total", "Paid absence: Sick leave"


def dates(first, last):
    return Period(date.fromisoformat(first), date.fromisoformat(last))


def ward_on(*cycles, published, **fields):
    """The cycling ward on these cycles, with each period that touches `published` published."""
    ward = make_cycling_ward()
    ward.periods = Periods(cycles)
    vars(ward).update(fields)
    ward.save()
    for period in ward.periods.touching(published.first_day, published.last_day):
        publish(ward, period, cycling_rows(ward, period))
    return ward


def export_of(ward, period=MARCH):
    """By name and a month's heading, without the zeros."""
    heading, *rows = payroll_table(ward, period)
    heading = [one.replace("period", "month") for one in heading[2:]]
    return {
        row[1]: {key: value for key, value in zip(heading, row[2:], strict=True) if value != 0}
        for row in rows
    }


def late_in(ward, period):
    found = {
        name: {key.removeprefix(LATE): value for key, value in row.items() if LATE in key}
        for name, row in export_of(ward, period).items()
    }
    return {name: late for name, late in found.items() if late}


def downloads(client, period=MARCH):
    address = f"/wards/east/roster/{period}/payroll."
    return [client.get(address + ending).content for ending in ("csv", "xlsx")]
