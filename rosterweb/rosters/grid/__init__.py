"""A roster laid out as nurses × days, ready for templates/rosters/grid.html."""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from django.utils.html import format_html
from django.utils.safestring import SafeString

import solver
from rosterweb.rosters.grid.cover import CoverRow, count_cover
from rosterweb.rosters.grid.marks import Mark, Marks
from rosterweb.rosters.legend import Legend, make_legend
from rosterweb.wards.models import Ward


@dataclass(frozen=True)
class Day:
    date: date
    classes: str
    holiday: str


@dataclass(frozen=True)
class Cell:
    code: str
    classes: str
    note: str


@dataclass(frozen=True)
class Row:
    nurse: str
    name: str
    role: str
    cells: list[Cell]
    worked: int | None
    required: int

    @property
    def balance(self) -> int:
        return (self.worked or 0) - self.required

    @property
    def cells_html(self) -> SafeString:
        """Written here because a template loop over a month's cells is too slow for the editor."""
        return SafeString("".join(map(_cell_html, self.cells)))


@lru_cache(maxsize=1024)
def _cell_html(cell: Cell) -> SafeString:
    title = format_html(' title="{}"', cell.note) if cell.note else ""
    return format_html('<td class="day {}"{}>{}</td>', cell.classes, title, cell.code)


@dataclass(frozen=True)
class Team:
    name: str
    rows: list[Row]
    cover: list[CoverRow]


@dataclass(frozen=True)
class Grid:
    days: list[Day]
    teams: list[Team]
    legend: Legend
    # False for nurses, who see neither colleagues' hours nor their wishes.
    detailed: bool


def build_grid(
    ward: Ward,
    problem: solver.Ward,
    roster: solver.Roster,
    marks: Marks,
    score: solver.Score | None = None,
) -> Grid:
    """With a score, the grid also shows hours and cover."""
    legend = make_legend(ward, problem)
    days = _describe_days(ward, problem)
    teams = []
    for role, role_name in legend.roles.items():
        rows = [
            Row(
                nurse.id,
                nurse.name,
                role,
                [
                    _describe_cell(day, code, legend, marks.at(nurse.id, role, day.date))
                    for day, code in zip(days, roster.rows[nurse.id, role], strict=True)
                ],
                score.nurses[nurse.id].worked_minutes[role] if score else None,
                held.required_minutes,
            )
            for nurse in problem.nurses
            for held in nurse.positions
            if held.role == role
        ]
        cover = count_cover(problem, roster, legend, role, marks) if score else []
        teams.append(Team(role_name, rows, cover))
    return Grid(days, teams, legend, detailed=score is not None)


def _describe_days(ward: Ward, problem: solver.Ward) -> list[Day]:
    names = dict(ward.holidays.filter(date__in=problem.holidays).values_list("date", "name"))
    today = ward.today()
    days = []
    for day in problem.dates:
        classes = {
            "free": not problem.is_working_day(day),
            "holiday": day in problem.holidays,
            "monday": day.weekday() == 0,
            "today": day == today,
        }
        days.append(Day(day, " ".join(filter(classes.get, classes)), names.get(day, "")))
    return days


def _describe_cell(day: Day, code: str | None, legend: Legend, marks: list[Mark]) -> Cell:
    classes = [day.classes, *dict.fromkeys(mark.kind for mark in marks)]
    if code:
        classes.append(f"colour-{legend.shifts[code].colour}")
    notes = dict.fromkeys(mark.note for mark in marks)
    return Cell(code or "", " ".join(classes).strip(), "\n".join(notes))
