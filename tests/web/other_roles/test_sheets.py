import io

import pytest
from openpyxl import load_workbook

from rosterweb.sheets.exporting.roster import roster_csv, roster_xlsx
from rosterweb.wards.charge import charge_role_of
from rosterweb.wards.models import Cover
from tests.web.factories import make_nurse, rotating_rows
from tests.web.other_roles.helpers import (
    CHARGE,
    FILLED_DAY,
    give_second_position,
    shifts_in,
    work_of,
)
from tests.web.rosters.helpers import march, publish
from tests.web.sheets.helpers import apply, as_csv, asked, read


def sheet(*people):
    """Each is a name, a role, and their cells by day."""
    days = range(1, 32)
    rows = [[name, role, *(cells.get(day, "") for day in days)] for name, role, cells in people]
    return as_csv([["Name", "Role", *days], *rows])


def drafted(mixed, day, nurse=None):
    return work_of(mixed.ward.drafts.get().rows, nurse or mixed.spare, day)


@pytest.mark.parametrize("write", [roster_csv, roster_xlsx])
def test_an_export_imports_again_with_its_roles(mixed, write):
    give_second_position(mixed, march(FILLED_DAY))
    version = publish(mixed.ward, rows=mixed.rows)
    content = write(version)
    assert apply("roster", mixed.ward, content)["unchanged"] == 11
    version.delete()
    apply("roster", mixed.ward, content)
    assert shifts_in(mixed.ward.drafts.get().rows) == shifts_in(mixed.rows)


def test_the_workbook_has_one_row_a_position_and_explains_its_marks(mixed):
    give_second_position(mixed, march(FILLED_DAY))
    content = roster_xlsx(publish(mixed.ward, rows=mixed.rows))
    rows = list(load_workbook(io.BytesIO(content)).active.values)
    assert [(row[2], row[2 + FILLED_DAY], row[-2]) for row in rows if row[1] == "Spare"] == [
        ("General", "D (HCA)", 14),
        ("Theatre", "E", 3),
    ]
    assert [row[:2] for row in rows[-3:-1]] == [("(HCA)", "Care assistant"), ("★", "In charge")]


def test_scripts_find_each_position_in_a_row_of_plain_codes(ward, in_february):
    theatre = ward.roles.create(code="theatre", name="Theatre")
    Cover.objects.create(shift=ward.shifts.get(code="D"), role=theatre, count=1, date=march(9))
    both = make_nurse(ward, "Both")
    both.contracts.create(role=theatre, fte="0.25", starts_on=march(1))
    shifts = ["D" if day == 9 else None for day in range(1, 32)]
    rows = [*rotating_rows(ward), {"nurse": both.key, "role": "theatre", "shifts": shifts}]
    lines = roster_csv(publish(ward, rows=rows)).decode("utf-8-sig").splitlines()
    assert (lines[1], lines[-1]) == (
        "009,Both,General," + "," * 31 + "0.0,80.85",
        "009,Both,Theatre," + "," * 8 + "D" + "," * 23 + "8.0,40.43",
    )


def test_a_sheet_without_marks_says_so_and_takes_no_role_away(mixed, version):
    work = read("roster", mixed.ward, sheet(("Spare", "", {FILLED_DAY: "D", 12: "D"})))
    work.apply()
    assert "does not say who is in charge" in " ".join(work.interview.notes)
    assert (drafted(mixed, FILLED_DAY), drafted(mixed, 12)) == ({"hca": "D"}, {"general": "D"})


def test_in_a_sheet_with_marks_a_plain_shift_is_in_the_nurses_own_role(mixed, version):
    work = read(
        "roster", mixed.ward, sheet(("Spare", "", {FILLED_DAY: "D", 12: "day (in charge)"}))
    )
    work.apply()
    assert "does not say" not in " ".join(work.interview.notes)
    assert (drafted(mixed, FILLED_DAY), drafted(mixed, 12)) == ({"general": "D"}, {CHARGE: "D"})


def test_a_row_for_one_other_role_leaves_the_nurses_own_shifts(mixed, version):
    apply("roster", mixed.ward, sheet(("Spare", "Care assistant", {12: "D"})))
    assert [drafted(mixed, day) for day in (3, FILLED_DAY, 12)] == [
        {"general": "O"},
        {},
        {"hca": "D"},
    ]


def test_a_shift_that_is_listed_again_under_in_charge_counts_once(mixed):
    apply(
        "roster",
        mixed.ward,
        sheet(("Spare", "In charge", {5: "D"}), ("Spare", "General", {5: "D"})),
    )
    assert drafted(mixed, 5) == {CHARGE: "D"}


def test_a_correction_takes_no_role_that_its_month_was_published_without(ward, in_february):
    publish(ward)
    general = ward.roles.get()
    general.substitutions.create(fills=charge_role_of(general))
    work = read("roster", ward, sheet(("Nurse 01", "", {5: "D★"})))
    assert "a role that they may not fill" in work.interview.problems[0]


def test_a_wards_own_mark_is_asked_about(mixed):
    content = sheet(("Spare", "", {5: "D*"}))
    assert asked(read("roster", mixed.ward, content)) == ["shift:d*"]
    apply("roster", mixed.ward, content, {"shift:d*": f"shift:D:{CHARGE}"})
    assert drafted(mixed, 5) == {CHARGE: "D"}


@pytest.mark.parametrize(
    ("people", "problem"),
    [
        (
            [("Helper", "", {5: "D★"})],
            "G2 (“D★”) has Helper as In charge, a role that they may not",
        ),
        ([("Helper", "General", {5: "D"})], "Helper has no contract for the role in B2"),
        ([("Spare", "hca", {5: "D"}), ("Spare", "", {5: "D★"})], "Rows 2 and 3 give Spare two"),
    ],
)
def test_what_a_nurse_cannot_work_is_refused(mixed, people, problem):
    assert problem in read("roster", mixed.ward, sheet(*people)).interview.problems[0]


def test_an_office_day_is_not_taken_for_a_wish(mixed):
    assert asked(read("wishes", mixed.ward, sheet(("Spare", "", {5: "O"})))) == ["wish:o"]
