"""The grid's count of people on each shift and day."""

from collections import Counter
from dataclasses import dataclass

import solver
from rosterweb.rosters.grid.marks import Marks
from rosterweb.rosters.legend import Legend, ShiftLook


@dataclass(frozen=True)
class CoverCell:
    people: int
    target: int
    problem: str


@dataclass(frozen=True)
class CoverRow:
    shift: ShiftLook
    role: str
    cells: list[CoverCell]


def count_cover(
    problem: solver.Ward, roster: solver.Roster, legend: Legend, role: str, marks: Marks
) -> list[CoverRow]:
    people = Counter(
        (day, code)
        for (_nurse, held), row in roster.rows.items()
        if held == role
        for day, code in zip(problem.dates, row, strict=True)
    )
    rows = []
    for code, shift in legend.shifts.items():
        cells = [
            CoverCell(
                people[day, code],
                cover.target if (cover := problem.cover.get((day, code, role))) else 0,
                "\n".join(mark.note for mark in marks.at_cover(code, role, day)),
            )
            for day in problem.dates
        ]
        if any(cell.people or cell.target for cell in cells):
            rows.append(CoverRow(shift, role, cells))
    return rows
