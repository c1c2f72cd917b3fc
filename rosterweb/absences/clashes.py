"""The published shifts that a spell of leave takes, and which rosters then need mending."""

from dataclasses import dataclass
from datetime import date, time
from itertools import groupby

from rosterweb.absences.spells import as_absence
from rosterweb.hours.models import Duty
from rosterweb.hours.stretches import instant, within
from rosterweb.hours.terms import Absence
from rosterweb.wards.periods import DAY, Period
from rosterweb.wishes.models import Leave


@dataclass(frozen=True)
class Clash:
    date: date
    shift: str
    # The nurse works the rest of it, so it can stay on the roster.
    in_part: bool = False


@dataclass(frozen=True)
class PeriodClashes:
    period: Period
    clashes: list[Clash]
    is_over: bool

    @property
    def needs_repair(self) -> bool:
        """Otherwise a search has nothing to find, and only a correction can change it."""
        return not self.is_over and not all(clash.in_part for clash in self.clashes)


def published_clashes(leave: Leave) -> list[Clash]:
    """The nurse's published shifts that touch the leave, the night before it included."""
    absence = as_absence(leave, leave.nurse.ward.timezone)
    near = Duty.objects.filter(
        nurse=leave.nurse, date__range=(leave.first_day - DAY, leave.last_day)
    )
    return [
        Clash(duty.date, duty.name, _can_stay(duty, absence))
        for duty in near.standing().order_by("start")
        if within(duty.parts, absence.window)
    ]


def clashes_by_period(leave: Leave) -> list[PeriodClashes]:
    now = leave.nurse.ward.this_period()
    periods = groupby(
        published_clashes(leave), lambda clash: leave.nurse.ward.periods.of(clash.date)
    )
    return [PeriodClashes(period, list(clashes), period < now) for period, clashes in periods]


def _can_stay(duty: Duty, absence: Absence) -> bool:
    """It must start on a date of the leave, and touch none that the leave takes whole."""
    is_overnight = duty.parts[-1].end > instant(duty.date + DAY, time.min, absence.timezone)
    touched = (duty.date, duty.date + DAY * is_overnight)
    return (
        (duty.date >= absence.first_day or absence.starts_at is not None)
        and all(absence.weight(day) < 1 for day in touched)
        and within(duty.parts, absence.window) != duty.parts
    )
