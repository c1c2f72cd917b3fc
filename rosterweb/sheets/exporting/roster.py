"""The roster as a table that imports again unchanged. Scripts read it: a row is a position."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from django.utils.formats import date_format
from django.utils.translation import gettext as _
from openpyxl.cell.cell import Cell, MergedCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from rosterweb.rosters.grid import Grid, build_grid
from rosterweb.rosters.grid.marks import Marks
from rosterweb.rosters.legend import Assignment, ShiftLook
from rosterweb.rosters.models import Version
from rosterweb.rosters.role_looks import RoleLook
from rosterweb.sheets.cell_text import write_marked, write_role
from rosterweb.sheets.exporting.tables import BOLD, Value, new_sheet, put, save, write_csv

# The background and the letter, as in static/css/base.css.
_COLOURS = {
    "amber": ("FFE3A3", "5C3D00"),
    "green": ("C3EBCD", "14502B"),
    "indigo": ("3D4A9E", "FFFFFF"),
    "plum": ("873A7D", "FFFFFF"),
    "sky": ("C8E4FA", "0F4368"),
    "rose": ("FBD0D6", "781C2C"),
    "teal": ("0B6B75", "FFFFFF"),
    "grey": ("D9E0E3", "2C3B40"),
}
_FREE, _AWAY = PatternFill("solid", fgColor="E9EFF1"), PatternFill("lightUp", fgColor="84959B")
_LINE = Side("thin", color="C5D0D4")
_BOX = Border(_LINE, _LINE, _LINE, _LINE)
_CENTRED = Alignment(horizontal="center", vertical="center", wrap_text=True)
_HEADING_ROW, _FIRST_DAY_COLUMN = 2, 4


class _Position(NamedTuple):
    nurse: str
    role: RoleLook
    other_roles: tuple[str, ...]
    work: list[Assignment | None]
    away: frozenset[date]

    def write(self, one: Assignment) -> str:
        return one.shift.code if one.role == self.role else write_marked(one.shift.code, one.role)


def roster_csv(version: Version) -> bytes:
    grid = _grid(version)
    return write_csv(_table(version, grid, _list_positions(version, grid)))


def roster_xlsx(version: Version) -> bytes:
    grid, values = _grid(version), {"ward": version.ward, "month": version.month.label}
    title = _("%(ward)s, %(month)s, version %(number)d") % (values | {"number": version.number})
    sheet = new_sheet(str(version.month), title)
    positions = _list_positions(version, grid)
    filled = {role for position in positions for role in position.other_roles}
    marked = [role for role in grid.legend.roles.values() if role.code in filled]
    heading, *people = _table(version, grid, positions)
    weekdays: list[Value] = [None] * 3 + [date_format(day.date, "D")[:2] for day in grid.days]
    cover: list[list[Value]] = [
        [None, row.label, team.name, *(cell.people for cell in row.cells)]
        for team in grid.teams
        for row in team.cover
    ]
    rows = [heading, weekdays, *people, *cover]
    for number, row in enumerate(rows, _HEADING_ROW):
        for column, value in enumerate(row, 1):
            put(sheet, number, column, value).border = _BOX
    for cell in sheet[_HEADING_ROW]:
        cell.font = BOLD
    _paint_days(sheet, grid, positions, len(rows))
    _add_legend(sheet, grid, marked, _HEADING_ROW + len(rows) + 1)
    day_width = 6 if marked else 4
    for column, width in enumerate([13, 28, 12, *[day_width] * len(grid.days), 9, 9], 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.freeze_panes = f"{get_column_letter(_FIRST_DAY_COLUMN)}{_HEADING_ROW + 2}"
    sheet.print_title_rows = f"1:{_HEADING_ROW + 1}"
    return save(sheet)


def _grid(version: Version) -> Grid:
    marks = Marks(version.ward, version.problem)
    return build_grid(version.ward, version.roster, marks, version.score)


def _list_positions(version: Version, grid: Grid) -> list[_Position]:
    cells = {row.nurse: row.cells for row in grid.rows}
    return [
        _Position(
            nurse.id,
            role,
            tuple(held.other_roles),
            [
                next((one for one in cell.work if one.role.code in held.roles), None)
                for cell in cells[nurse.id]
            ],
            nurse.leave | held.off_contract,
        )
        for role in grid.legend.roles.values()
        for nurse in version.problem.nurses
        for held in nurse.positions
        if held.role == role.code
    ]


def _table(version: Version, grid: Grid, positions: list[_Position]) -> Iterator[list[Value]]:
    numbers = {nurse.key: nurse.staff_number for nurse in version.ward.nurses.all()}
    contracts = version.contract_minutes
    dates = [day.date for day in grid.days]
    yield [_("Staff number"), _("Name"), _("Role"), *dates, _("Hours"), _("Contract")]
    for held in positions:
        nurse, role = held.nurse, held.role
        minutes = version.score.nurses[nurse].worked_minutes[role.code], contracts[nurse, role.code]
        days = (held.write(one) if one else None for one in held.work)
        hours = (round(amount / 60, 2) for amount in minutes)
        yield [numbers.get(nurse), grid.legend.names[nurse], role.name, *days, *hours]


def _paint_days(sheet: Worksheet, grid: Grid, positions: list[_Position], height: int) -> None:
    for index, day in enumerate(grid.days):
        cells = [
            sheet.cell(_HEADING_ROW + down, _FIRST_DAY_COLUMN + index) for down in range(height)
        ]
        cells[0].number_format = "d"
        for cell in cells:
            cell.alignment = _CENTRED
            if "free" in day.classes:
                cell.fill = _FREE
        for cell, held in zip(cells[2:], positions, strict=False):
            if work := held.work[index]:
                _colour(cell, work.shift)
            elif day.date in held.away:
                cell.fill = _AWAY


def _add_legend(sheet: Worksheet, grid: Grid, marked: list[RoleLook], first_row: int) -> None:
    for number, shift in enumerate(grid.legend.shifts.values(), first_row):
        _colour(put(sheet, number, 1, shift.code), shift)
        put(sheet, number, 2, str(shift))
    last_row = first_row + len(grid.legend.shifts)
    for role in marked:
        put(sheet, last_row, 1, write_role(role)).alignment = _CENTRED
        put(sheet, last_row, 2, role.name)
        last_row += 1
    sheet.cell(last_row, 1).fill = _AWAY
    put(sheet, last_row, 2, _("Away"))


def _colour(cell: Cell | MergedCell, shift: ShiftLook) -> None:
    background, letter = _COLOURS[shift.colour]
    cell.fill, cell.alignment = PatternFill("solid", fgColor=background), _CENTRED
    cell.font = Font(bold=True, color=letter)
