"""The grid's count of people on each shift and day."""

from collections import Counter
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

import solver
from rosterweb.rosters.grid.marks import Marks
from rosterweb.rosters.legend import ShiftLook
from rosterweb.rosters.role_looks import RoleLook


@dataclass(frozen=True)
class CoverCell:
    people: int
    target: int
    problem: str
    starts_week: bool


@dataclass(frozen=True)
class CoverRow:
    shift: ShiftLook
    role: RoleLook
    # The role under whose nurses it is listed.
    team: str
    cells: list[CoverCell]

    @property
    def label(self) -> str:
        wording = _("In charge: %(shift)s") if self.role.in_charge else _("On duty: %(shift)s")
        return wording % {"shift": self.shift.name}


def count_cover(roster: solver.Roster, marks: Marks) -> list[CoverRow]:
    """Whoever is in charge also counts in their role's numbers, as the ward states them."""
    problem, legend = marks.problem, marks.legend
    people = Counter(
        (day, code, role)
        for (_nurse, role), row in roster.rows.items()
        for day, code in zip(problem.dates, row, strict=True)
        if code
    )

    def count(day: date, code: str, roles: list[str]) -> CoverCell:
        places = [(day, code, role) for role in roles]
        return CoverCell(
            sum(people[place] for place in places),
            sum(problem.cover[place].target for place in places if place in problem.cover),
            "\n".join(mark.note for mark in marks.at_cover(code, roles[0], day)),
            day.weekday() == problem.week_starts,
        )

    rows = []
    for role in sorted(legend.roles.values(), key=lambda role: role.in_charge):
        roles = [role.code, *(r.code for r in legend.roles.values() if r.part_of == role.code)]
        team = role.part_of if role.part_of and role.part_of in legend.roles else role.code
        for shift in (shift for shift in legend.shifts.values() if not shift.other_duty):
            cells = [count(day, shift.code, roles) for day in problem.dates]
            if any(cell.people or cell.target for cell in cells):
                rows.append(CoverRow(shift, role, team, cells))
    return rows
