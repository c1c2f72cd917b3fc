"""The names and colours with which a ward file's codes are shown."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, time
from itertools import chain
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _

import solver
from rosterweb.hours.models import Work
from rosterweb.hours.stretches import Stretch
from rosterweb.rosters.role_looks import RoleLook, look_up_roles
from rosterweb.rosters.ward_file.demand import FORMER_MARK
from rosterweb.wards.models import Colour, Ward
from rosterweb.wards.wording import short_date


@dataclass(frozen=True)
class ShiftLook:
    code: str
    name: str
    start: time
    end: time
    colour: str
    other_duty: bool = False
    # Between its parts.
    gaps: tuple[tuple[time, time], ...] = ()
    # Where its times change within the period: the last date of each former look, in order.
    earlier: tuple[tuple[date, "ShiftLook"], ...] = ()

    def __str__(self) -> str:
        return f"{self.name} {self.dated_times}"

    def at(self, day: date) -> "ShiftLook":
        then = next((look for until, look in self.earlier if day <= until), None)
        return then or (replace(self, earlier=()) if self.earlier else self)

    @property
    def times(self) -> str:
        clocks = [f"{one:%H:%M}" for one in (self.start, *chain(*self.gaps), self.end)]
        return ", ".join(map("–".join, zip(clocks[::2], clocks[1::2], strict=True)))

    @property
    def dated_times(self) -> str:
        former = (
            _("%(times)s until %(date)s, then") % {"times": look.times, "date": short_date(until)}
            for until, look in self.earlier
        )
        return " ".join([*former, self.times])


def look_of_work(
    work: Work, timezone: str, colour: str = Colour.GREY, parts: Sequence[Stretch] = ()
) -> ShiftLook:
    """A duty or a time entry with its own times, or with only these `parts` of them."""
    zone = ZoneInfo(timezone)
    start, *inner, end = (one.astimezone(zone).time() for one in chain(*(parts or work.parts)))
    gaps = tuple(zip(inner[::2], inner[1::2], strict=True))
    return ShiftLook(work.code, work.name, start, end, colour, work.other_duty, gaps)


def look_of_shift(shift: solver.Shift, colour: str = Colour.GREY) -> ShiftLook:
    gaps = (shift.gap,) if shift.gap else ()
    return ShiftLook(shift.code, shift.name, shift.start, shift.end, colour, shift.other_duty, gaps)


@dataclass(frozen=True)
class Assignment:
    """A shift, and the role in which a nurse works it."""

    shift: ShiftLook
    role: RoleLook
    # False where the role goes without saying: it is the nurse's usual one.
    shows_role: bool

    def __str__(self) -> str:
        return f"{self.name} {self.shift.times}"

    def at(self, day: date) -> "Assignment":
        return replace(self, shift=self.shift.at(day)) if self.shift.earlier else self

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
                    both = (*found.get((nurse, day), ()), looks[code].at(day))
                    found[nurse, day] = tuple(sorted(both, key=_order))
        return found


def _order(assignment: Assignment) -> tuple[time, str]:
    return assignment.shift.start, assignment.role.code


def _dated_look(shift: solver.Shift, colour: str, dates: Sequence[date]) -> ShiftLook:
    changes = (until for until, _times in shift.earlier if dates[0] <= until < dates[-1])
    earlier = tuple((until, look_of_shift(shift.at(until), colour)) for until in changes)
    return replace(look_of_shift(shift.at(dates[-1]), colour), earlier=earlier)


def make_legend(ward: Ward, problem: solver.Ward) -> Legend:
    """Times and names are the ward file's, so a published roster reads as it was published."""
    colours = dict(ward.shifts.values_list("code", "colour"))
    used = {role for family in problem.role_families for role in family}
    return Legend(
        shifts={
            shift.code: _dated_look(shift, colours.get(shift.code, Colour.GREY), problem.dates)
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
