"""The names and colours with which a ward file's codes are shown."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, time

from django.utils.translation import gettext as _

import solver
from rosterweb.rosters.role_looks import RoleLook, look_up_roles
from rosterweb.rosters.ward_file.demand import FORMER_MARK
from rosterweb.wards.models import Colour, Ward


@dataclass(frozen=True)
class ShiftLook:
    code: str
    name: str
    start: time
    end: time
    colour: str
    other_duty: bool = False

    def __str__(self) -> str:
        return f"{self.name} {self.times}"

    @property
    def times(self) -> str:
        return f"{self.start:%H:%M}–{self.end:%H:%M}"


@dataclass(frozen=True)
class Assignment:
    """A shift, and the role in which a nurse works it."""

    shift: ShiftLook
    role: RoleLook
    # False where the role goes without saying: it is the nurse's usual one.
    shows_role: bool

    def __str__(self) -> str:
        return f"{self.name} {self.shift.times}"

    @property
    def name(self) -> str:
        if not self.shows_role:
            return self.shift.name
        return _("%(text)s (%(role)s)") % {"text": self.shift.name, "role": self.role}

    @property
    def codes(self) -> tuple[str, str]:
        return self.role.code, self.shift.code


# What one nurse works on one date, earliest first. Two positions can make it more than one.
DaysWork = tuple[Assignment, ...]


def name_work(work: DaysWork) -> str:
    return " + ".join(one.name for one in work) or _("off")


@dataclass(frozen=True)
class Legend:
    shifts: dict[str, ShiftLook]
    roles: dict[str, RoleLook]
    names: dict[str, str]
    # By nurse: the role of their largest position.
    usual_roles: dict[str, str]

    def assignment(self, nurse: str, role: str, code: str) -> Assignment:
        look = self.roles[role]
        return Assignment(
            self.shifts[code], look, look.in_charge or role != self.usual_roles[nurse]
        )

    def work(
        self, roster: solver.Roster, dates: Sequence[date]
    ) -> dict[tuple[str, date], DaysWork]:
        """Every shift of the roster by nurse and date, whichever row holds it."""
        found: dict[tuple[str, date], DaysWork] = {}
        for (nurse, role), row in roster.rows.items():
            looks = {code: self.assignment(nurse, role, code) for code in set(row) if code}
            for day, code in zip(dates, row, strict=True):
                if code:
                    both = (*found.get((nurse, day), ()), looks[code])
                    found[nurse, day] = tuple(sorted(both, key=_order))
        return found


def _order(assignment: Assignment) -> tuple[time, str]:
    return assignment.shift.start, assignment.role.code


def make_legend(ward: Ward, problem: solver.Ward) -> Legend:
    """Times and names are the ward file's, so a published roster reads as it was published."""
    colours = dict(ward.shifts.values_list("code", "colour"))
    used = {role for family in problem.role_families for role in family}
    return Legend(
        shifts={
            shift.code: ShiftLook(
                shift.code,
                shift.name,
                shift.start,
                shift.end,
                colours.get(shift.code, Colour.GREY),
                shift.other_duty,
            )
            for shift in problem.shifts
            if FORMER_MARK not in shift.code
        },
        roles={code: look for code, look in look_up_roles(ward, used).items() if code in used},
        names={nurse.id: nurse.name for nurse in problem.nurses},
        usual_roles={
            nurse.id: max(nurse.positions, key=lambda held: held.required_minutes).role
            for nurse in problem.nurses
        },
    )
