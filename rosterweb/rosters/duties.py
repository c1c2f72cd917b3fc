"""Published shifts as people ask about them: mine, my next, and who is on today."""

from dataclasses import dataclass
from datetime import date, datetime

from django.utils import timezone

import solver
from rosterweb.rosters.legend import ShiftLook, make_legend
from rosterweb.rosters.models import Version
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wishes.models import Leave


@dataclass(frozen=True)
class Duty:
    date: date
    role: str
    role_name: str
    shift: ShiftLook
    start: datetime
    end: datetime
    paid_minutes: int
    # Leave was approved after it was published, and the roster is not repaired yet.
    on_leave: bool

    @property
    def has_begun(self) -> bool:
        return self.start <= timezone.now()

    @property
    def is_over(self) -> bool:
        return self.end <= timezone.now()


def list_duties(version: Version, nurse: Nurse) -> list[Duty]:
    part = version.part_for(nurse.key)
    return duties_in(nurse, *part) if part else []


def duties_in(nurse: Nurse, problem: solver.Ward, roster: solver.Roster) -> list[Duty]:
    legend = make_legend(nurse.ward, problem)
    leave = list(Leave.objects.filter(nurse=nurse, last_day__gte=problem.start).approved())
    duties = []
    for (_nurse, role), row in roster.rows.items():
        for day, code in zip(problem.dates, row, strict=True):
            if code:
                span = solver.shift_span(problem, day, code)
                shift, role_name = legend.shifts[code], legend.roles[role]
                away = any(spell.covers(touched) for spell in leave for touched in span.touches)
                duties.append(
                    Duty(day, role, role_name, shift, span.start, span.end, span.paid_minutes, away)
                )
    return sorted(duties, key=lambda duty: duty.start)


def next_duties(nurse: Nurse, most: int) -> list[Duty]:
    """The shift under way, if any, and those that follow."""
    today = nurse.ward.today()
    # On the 1st, last month's final night may still be running.
    first = nurse.ward.this_month().previous if today.day == 1 else nurse.ward.this_month()
    duties: list[Duty] = []
    for version in Version.objects.all_in_force(nurse.ward).filter(month__gte=first):
        duties += [duty for duty in list_duties(version, nurse) if not duty.is_over]
        if len(duties) >= most:
            break
    return duties[:most]


def crews_today(ward: Ward) -> list[tuple[ShiftLook, list[str]]]:
    """Each shift that starts today, with the names of those on it."""
    version = Version.objects.in_force(ward, ward.this_month())
    if version is None:
        return []
    legend, index = make_legend(ward, version.problem), ward.today().day - 1
    crews: dict[str, list[str]] = {code: [] for code in legend.shifts}
    for (nurse, _role), row in version.roster.rows.items():
        if code := row[index]:
            crews[code].append(legend.names[nurse])
    return [(legend.shifts[code], names) for code, names in crews.items() if names]
