from rosterweb.payroll.table import payroll_table
from rosterweb.wards.periods import MONTHS
from tests.web.factories import MARCH

APRIL, MAY = MONTHS.plus(MARCH, 1), MONTHS.plus(MARCH, 2)
LATE = "Adjustment for earlier periods: "
TOTAL, SICK = "Hours in total", "Paid absence: Sick leave"


def export_of(ward, period=MARCH):
    """By name and heading, without the zeros."""
    heading, *rows = payroll_table(ward, period)
    return {
        row[1]: {key: value for key, value in zip(heading[2:], row[2:], strict=True) if value != 0}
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
