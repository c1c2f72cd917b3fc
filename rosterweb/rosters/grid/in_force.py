"""The grid of the version in force, with the record of time laid over its plan."""

from dataclasses import replace

from django.urls import reverse

from rosterweb.hours.account import ward_statements
from rosterweb.hours.statement import Statement
from rosterweb.rosters.grid import Grid, Team, build_grid
from rosterweb.rosters.grid.cells import Cell, describe_cell
from rosterweb.rosters.grid.marks import Mark, Marks, away_mark
from rosterweb.rosters.grid.rows import Figures, Row, with_account
from rosterweb.rosters.grid.worked import Departure, read_departures
from rosterweb.rosters.models import Version
from rosterweb.wards.models import Nurse


def build_grid_in_force(version: Version, marks: Marks, *, detailed: bool) -> Grid:
    """Only those who make rosters see it `detailed`."""
    ward, period = version.ward, version.period
    statements = ward_statements(ward, period) if detailed else {}
    by_nurse = read_departures(ward, period, detailed=detailed)
    # The record knows of leave that was given or cancelled after publishing.
    marks.without_leave()
    grid = build_grid(ward, version.roster, marks, version.score if detailed else None)
    planned, rows = {row.nurse: row for row in grid.rows}, {}
    for nurse in ward.nurses.filter(pk__in={*statements, *by_nurse}):
        departures = by_nurse.get(nurse.pk, {})
        row = planned.get(nurse.key)
        if row is None and any(one.added for one in departures.values()):
            row = _empty_row(nurse, grid, version)
        if row:
            cells = [
                _lay_over(cell, day.classes, marks.at(row.nurse, day.date), departures[day.date])
                if day.date in departures
                else cell
                for cell, day in zip(row.cells, grid.days, strict=True)
            ]
            rows[nurse.key] = replace(row, cells=cells, departures=departures)
            if statement := statements.get(nurse.pk):
                rows[nurse.key] = _with_hours(rows[nurse.key], nurse, statement, grid, version)
    return replace(grid, teams=_seat(grid, planned | rows), in_force=True)


def _lay_over(cell: Cell, day_classes: str, marks: list[Mark], departure: Departure) -> Cell:
    own = [away_mark()] * departure.away + [Mark("differs", note) for note in departure.notes]
    struck, added = frozenset(departure.struck), tuple(departure.added)
    return describe_cell(day_classes, cell.work, [*own, *marks], struck, added)


def _with_hours(row: Row, nurse: Nurse, statement: Statement, grid: Grid, version: Version) -> Row:
    figures = with_account(row.figures or Figures(), statement, grid.legend)
    address = reverse("timesheets:statement", args=[version.ward.slug, version.period, nurse.pk])
    return replace(row, figures=figures, statement=address, pk=nurse.pk)


def _empty_row(nurse: Nurse, grid: Grid, version: Version) -> Row:
    """For someone who joined after the version was published, and has worked."""
    held = nurse.contracts.order_by("-starts_on").values_list("role__code", flat=True)
    role = next((role for role in held if role in grid.legend.roles), "")
    cells = [describe_cell(day.classes, (), []) for day in grid.days]
    return Row(version.problem, nurse.key, nurse.name, role, cells, None)


def _seat(grid: Grid, rows: dict[str, Row]) -> list[Team]:
    seated: list[list[Row]] = [[] for _team in grid.teams]
    places = {team.role: index for index, team in enumerate(grid.teams)}
    for row in rows.values():
        seated[places.get(row.role, 0)].append(row)
    return [replace(team, rows=own) for team, own in zip(grid.teams, seated, strict=True)]
