import csv
import io
from datetime import date

import pytest
from openpyxl import load_workbook

from rosterweb.payroll.table import payroll_table
from rosterweb.wards.periods import MONTHS, Period
from tests.web.factories import MARCH, rotating_rows
from tests.web.rosters.helpers import give_leave, march, publish, who_has
from tests.web.sheets.helpers import apply

FORMULAS = ["=1+1", "+370 Ann", "-Bo", "@SUM(A1)", "'=quoted"]


@pytest.fixture
def download(sign_in):
    planner = sign_in("planner")
    return lambda name: planner.get(f"/wards/east/roster/2027-03/{name}").content


@pytest.fixture
def awkward_names(ward):
    for nurse, name in zip(ward.nurses.all(), [*FORMULAS, "Twin", "Twin"], strict=False):
        nurse.name = name
        nurse.save()
    ward.nurses.first().contracts.create(role=ward.roles.last(), fte=0, starts_on=date(2020, 1, 1))
    ward.name = "=HYPERLINK(1)"
    ward.save()


@pytest.mark.parametrize("name", ["roster.xlsx", "roster.csv"])
def test_an_export_imports_again_unchanged(ward, awkward_names, download, name):
    give_leave(who_has(ward, rotating_rows(ward), 10, "N"), march(13))
    version = publish(ward)
    content = download(name)

    assert apply("roster", ward, content)["unchanged"] == 9
    assert not ward.drafts.exists()

    version.delete()
    apply("roster", ward, content)
    assert ward.drafts.get().rows == version.rows


@pytest.mark.parametrize("name", ["roster", "payroll"])
def test_names_stay_text(ward, awkward_names, download, name):
    publish(ward)

    cells = [
        cell for row in load_workbook(io.BytesIO(download(f"{name}.xlsx"))).active for cell in row
    ]
    assert set(FORMULAS) <= {cell.value for cell in cells}
    assert "f" not in {cell.data_type for cell in cells}
    fields = [f for row in csv.reader(io.StringIO(download(f"{name}.csv").decode())) for f in row]
    assert "'=1+1" in fields
    assert not [field for field in fields if field.startswith(("=", "+", "-", "@"))]


def test_the_workbook_is_formatted_and_set_up_for_printing(ward, download):
    publish(ward)

    sheet = load_workbook(io.BytesIO(download("roster.xlsx"))).active

    assert (sheet.freeze_panes, sheet.page_setup.orientation) == ("D4", "landscape")
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert sheet["A4"].value == "001"
    night = next(cell for cell in sheet[4] if cell.value == "N")
    assert night.fill.fgColor.rgb.endswith("3D4A9E")
    labelled = {row[1]: row for row in sheet.values}
    assert labelled["On duty: Day"][3:34] == (2,) * 31
    assert labelled["Night 22:00–06:00"][0] == "N"


def hours_of(ward, period, shifts):
    """Total, night, weekend and holiday hours of a nurse with only these shifts."""
    nurse = ward.nurses.first()
    for published in (MONTHS.before(period), period):
        row = [shifts.get(day) for day in published.dates]
        rows = [{"nurse": nurse.key, "role": "general", "shifts": row}]
        version = publish(ward, published, rows, open_shifts=999)
    return payroll_table(version.ward, version.period)[1][2:6]


@pytest.mark.parametrize(
    ("period", "shifts", "hours"),
    [
        (MARCH, {march(2): "D"}, [8, 0, 0, 0]),
        (MARCH, {march(5): "N"}, [8, 8, 6, 0]),
        (MARCH, {march(10): "N"}, [8, 8, 0, 6]),
        (MARCH, {march(27): "N"}, [7, 7, 7, 5]),
        (MARCH, {date(2027, 2, 28): "N"}, [6, 6, 0, 0]),
        (MARCH, {march(31): "N"}, [2, 2, 0, 0]),
        (Period.month(2027, 10), {date(2027, 10, 30): "N"}, [9, 9, 9, 0]),
    ],
    ids=["day", "Friday", "holiday eve", "spring", "from last period", "into next", "autumn"],
)
def test_payroll_splits_at_midnight_and_at_the_months_end(ward, period, shifts, hours):
    assert hours_of(ward, period, shifts) == hours


def test_payroll_spreads_a_break_over_its_shift(ward):
    ward.shifts.filter(code="N").update(start="20:00", end="08:00", break_minutes=90)

    assert hours_of(ward, MARCH, {march(2): "N"}) == [10.5, 7, 0, 0]
