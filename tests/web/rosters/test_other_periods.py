"""The grid, paper and the ledger on wards that do not plan by calendar month."""

import io
from datetime import date, time

import pytest
from openpyxl import load_workbook

from rosterweb.hours.entries import enter_time
from rosterweb.hours.totals import hours_balance
from rosterweb.rosters.ledger.balances import list_standings
from rosterweb.wards.periods import MONTHS, Cycle, Periods
from rosterweb.wishes.preferences import Standing, save_standing
from tests.web.factories import MARCH, rotating_rows
from tests.web.rosters.helpers import entry_of, march, publish, who_has
from tests.web.sheets.helpers import apply

pytestmark = pytest.mark.usefixtures("in_february")
SUNDAY_WEEK = {"week_starts": 6, "weekend": [4, 5]}


def plan_in(ward, *cycles, **week):
    """Returns the period with which the last cycle begins."""
    ward.periods = Periods(cycles)
    vars(ward).update(week)
    ward.save()
    return ward.periods.of(cycles[-1].since)


def publish_only(ward, period, shifts):
    """The first nurse works these shifts, and nobody works any other."""
    row = {"nurse": ward.nurses.first().key, "role": "general"}
    publish(ward, period, [row | {"shifts": list(map(shifts.get, period.dates))}], open_shifts=999)


def test_the_grid_has_the_wards_own_months_weeks_and_weekend(ward, sign_in):
    period = plan_in(ward, Cycle(date(2027, 12, 29), weeks=12), **SUNDAY_WEEK)

    reply = sign_in("planner").get(publish(ward, period).get_absolute_url())

    grid = reply.context["grid"]
    assert [(str(month), month.days) for month in grid.months] == [
        *(("Dec", 3), ("January 2028", 31), ("February 2028", 29), ("March 2028", 21))
    ]
    assert {day.date.weekday() for day in grid.days if "week-start" in day.classes} == {6}
    free = (day for day in grid.days if "free" in day.classes and not day.holiday)
    assert {day.date.weekday() for day in free} == {4, 5}
    assert [index for index, _day in grid.weeks] == [0, *range(4, 84, 7)]
    assert '/2028-02/0/29/"' in reply.text


@pytest.mark.parametrize(
    ("cycle", "widths"),
    [
        (Cycle(date(2027, 12, 21)), [31]),
        (Cycle(date(2027, 12, 8), weeks=5), [35]),
        (Cycle(date(2027, 12, 5), weeks=6), [21, 21]),
        (Cycle(date(2027, 12, 8), weeks=12), [32, 28, 24]),
    ],
)
def test_paper_is_cut_between_weeks_and_the_exports_import_again(ward, sign_in, cycle, widths):
    period, planner = plan_in(ward, cycle, **SUNDAY_WEEK), sign_in("planner")
    version = publish(ward, period)
    nurse = who_has(ward, version.rows, period.days, "D")
    duty = nurse.duties.get(date=period.last_day)
    enter_time(nurse, duty.date, duty, (time(8), time(17)), by=None, instead_of="D")
    address = version.get_absolute_url()

    reply = planner.get(f"{address}print/")
    sheets = reply.context["grid"].sheets
    assert [len(one.days) for one in sheets] == widths
    assert [cell for one in sheets for cell in one.rows[0].cells] == (
        reply.context["grid"].rows[0].cells
    )
    assert reply.text.count('<th scope="row">Nurse 01') == len(widths)
    assert [len(one.notes) for one in sheets] == [*[0] * (len(widths) - 1), 1]

    workbook = planner.get(f"{address}roster.xlsx").content
    sheet = load_workbook(io.BytesIO(workbook)).active
    assert (sheet["D2"].value, sheet["D3"].value.date()) == ("December 2027", period.first_day)
    assert (sheet.freeze_panes, sheet.print_title_rows) == ("D5", "$1:$4")
    breaks = [one.id for one in sheet.col_breaks.brk]
    assert breaks == [3 + sum(widths[:count]) for count in range(1, len(widths))]
    assert all(sheet.cell(2, column + 1).value for column in breaks)
    assert sheet.sheet_properties.pageSetUpPr.fitToPage == (not breaks)
    assert sheet.print_title_cols == ("$A:$C" if breaks else None)

    for content in (workbook, planner.get(f"{address}roster.csv").content):
        assert apply("roster", ward, content, period=period)["unchanged"] == 8


def test_balances_and_nights_carry_across_a_changeover(ward, sign_in):
    weeks = plan_in(ward, *MONTHS.cycles, Cycle(date(2027, 4, 5), weeks=12))
    cut, nurse = ward.periods.before(weeks), ward.nurses.first()
    publish_only(ward, MARCH, {march(day): "N" for day in range(1, 31, 4)})
    publish_only(ward, cut, {date(2027, 4, 2): "N"})
    for one in ward.nurses.all():
        wanted = 300 if one == nurse else 0
        one.adjustments.create(
            date=march(1), kind="other", minutes=wanted - hours_balance(one, cut)
        )

    entry = entry_of(nurse, weeks)

    assert entry["positions"][0]["carried_minutes"] == 300
    # Of 9 nights, a fair share is an eighth. A short period takes in no more than a month does.
    assert (entry["carried_nights"], entry_of(nurse, cut)["carried_nights"]) == (8, 3)
    publish(ward, weeks, rotating_rows(ward, weeks))
    reply = sign_in("planner").get(f"/wards/east/roster/{weeks}/fairness/")
    assert "from 1 Jun 2026 to 27 Jun 2027" in reply.text
    assert {one.weeks for one, _cells in reply.context["table"]} == {17}


def test_a_cut_period_asks_for_its_part_of_the_nights_that_a_nurse_would_like(ward):
    weeks = plan_in(ward, *MONTHS.cycles, Cycle(march(7), weeks=4))
    cut, nurse = ward.periods.before(weeks), ward.nurses.first()
    save_standing(nurse, Standing(nights=6, watches=11))
    publish_only(ward, cut, {march(2): "N"})

    short, whole = entry_of(nurse, cut), entry_of(nurse, weeks)

    assert (short["requested_nights"], short["requested_watches"]) == (1, 2)
    assert (whole["requested_nights"], whole.get("carried_nights")) == (6, None)


@pytest.mark.parametrize(
    ("weekend", "days", "counts"),
    [
        ([4, 5], (5, 6), [1, 0]),
        ([4, 5], (6, 7), [0, 1]),
        ([4, 5], (7,), [0, 0]),
        ([3, 4, 5], (4, 6), [1, 0]),
    ],
)
def test_the_wards_weekend_across_two_periods_counts_once(ward, weekend, days, counts):
    second = plan_in(ward, Cycle(march(6), weeks=2), weekend=weekend)
    periods = (ward.periods.before(second), second)
    for period in periods:
        publish_only(ward, period, {march(day): "D" for day in days})

    assert [list_standings(ward, one, one)[0].weekends for one in periods] == counts
