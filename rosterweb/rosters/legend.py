"""The names and colours with which a ward file's codes are shown."""

from dataclasses import dataclass
from datetime import time

import solver
from rosterweb.rosters.ward_file.demand import FORMER_MARK
from rosterweb.wards.models import Colour, Ward


@dataclass(frozen=True)
class ShiftLook:
    code: str
    name: str
    start: time
    end: time
    colour: str

    def __str__(self) -> str:
        return f"{self.name} {self.start:%H:%M}–{self.end:%H:%M}"


@dataclass(frozen=True)
class Legend:
    shifts: dict[str, ShiftLook]
    roles: dict[str, str]
    names: dict[str, str]


def make_legend(ward: Ward, problem: solver.Ward) -> Legend:
    """Times and names are the ward file's, so a published roster reads as it was published."""
    colours = dict(ward.shifts.values_list("code", "colour"))
    role_names = dict(ward.roles.values_list("code", "name"))
    positions = [held for nurse in problem.nurses for held in nurse.positions]
    held_roles = {held.role for held in positions} | {role for _day, _code, role in problem.cover}
    return Legend(
        shifts={
            shift.code: ShiftLook(
                shift.code, shift.name, shift.start, shift.end, colours.get(shift.code, Colour.GREY)
            )
            for shift in problem.shifts
            if FORMER_MARK not in shift.code
        },
        roles={code: name for code, name in role_names.items() if code in held_roles}
        | {code: code for code in sorted(held_roles - role_names.keys())},
        names={nurse.id: nurse.name for nurse in problem.nurses},
    )
