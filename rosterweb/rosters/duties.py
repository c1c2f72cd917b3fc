"""Published shifts as people ask about them: mine, my next, and who is on today."""

from dataclasses import dataclass
from datetime import date, datetime

from django.utils import timezone

import solver
from rosterweb.rosters.legend import Assignment, ShiftLook, make_legend
from rosterweb.rosters.models import Version
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wishes.models import Leave


@dataclass(frozen=True)
class Duty:
    date: date
    assignment: Assignment
    # The role of the position that it counts towards, whichever role it fills.
    position: str
    start: datetime
    end: datetime
    paid_minutes: int
    # Leave was approved after it was published, and the roster is not repaired yet.
    on_leave: bool

    @property
    def shift(self) -> ShiftLook:
        return self.assignment.shift

    @property
    def may_be_offered(self) -> bool:
        return not (self.has_begun or self.shift.other_duty)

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
    positions = problem.nurse_by_id[nurse.key].positions
    own = {role: held.role for held in positions for role in held.roles}
    duties = []
    for (_nurse, day), work in legend.work(roster, problem.dates).items():
        for one in work:
            span = solver.shift_span(problem, day, one.shift.code)
            away = any(spell.covers(touched) for spell in leave for touched in span.touches)
            position = own[one.role.code]
            duties.append(Duty(day, one, position, span.start, span.end, span.paid_minutes, away))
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


def crews_today(ward: Ward) -> list[tuple[ShiftLook, list[tuple[str, Assignment]]]]:
    """Each shift that starts today, with the names of those on it. Who is in charge comes first."""
    version = Version.objects.in_force(ward, ward.this_month())
    if version is None:
        return []
    legend, index = make_legend(ward, version.problem), ward.today().day - 1
    crews: dict[str, list[tuple[str, Assignment]]] = {code: [] for code in legend.shifts}
    for (nurse, role), row in version.roster.rows.items():
        if code := row[index]:
            crews[code].append((legend.names[nurse], legend.assignment(nurse, role, code)))
    return [
        (legend.shifts[code], sorted(crew, key=lambda member: not member[1].role.in_charge))
        for code, crew in crews.items()
        if crew
    ]
