"""What one spell of leave does to the ward, for whoever decides on it."""

from dataclasses import dataclass, field
from datetime import date, timedelta

from django.db import transaction

import solver
from rosterweb.rosters.review import read_ward_file
from rosterweb.rosters.role_looks import look_up_roles
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period
from rosterweb.wards.wording import say
from rosterweb.wishes.models import Leave
from rosterweb.wishes.rounds import contracts_in
from rosterweb.wishes.wording import with_part


@dataclass(frozen=True)
class RoleCover:
    role: str
    left: int
    needed: int
    # Those of `left` who are away for part of the day.
    in_part: int = 0

    @property
    def short(self) -> int:
        return max(0, self.needed - self.left)


@dataclass(frozen=True)
class DateCover:
    date: date
    roles: list[RoleCover]
    away: list[str]
    asking: list[str]
    # Which part of the date this leave takes, unless it takes all.
    part: str


@dataclass
class Effect:
    dates: list[DateCover] = field(default_factory=list)
    # What the solver's counting finds with the leave that it does not find without.
    impossible: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def weigh_leave(leave: Leave) -> Effect:
    """The ward with this leave approved. Raises Refusal if its set-up cannot be read."""
    ward, effect = leave.nurse.ward, Effect()
    for period in _periods_reached(leave):
        if not contracts_in(period).filter(nurse=leave.nurse).exists():
            continue
        if leave.is_waiting:
            problem = _period_if_approved(leave, period)
            _add_findings(effect, problem, ward, period)
        else:
            problem = _read_period(ward, period)
        effect.dates += _count_cover(leave, problem)
    return effect


def _periods_reached(leave: Leave) -> list[Period]:
    eve = leave.first_day - timedelta(days=1)
    return leave.nurse.ward.periods.touching(eve, leave.last_day)


def _read_period(ward: Ward, period: Period) -> solver.Ward:
    return read_ward_file(build_ward_file(ward, period, carries_over=False))


@transaction.atomic
def _period_if_approved(leave: Leave, period: Period) -> solver.Ward:
    # A trial that is rolled back, so that hours due follow from the same code as in a real run.
    Leave.objects.filter(pk=leave.pk).update(status=Leave.Status.APPROVED)
    problem = _read_period(leave.nurse.ward, period)
    transaction.set_rollback(True)
    return problem


def _add_findings(effect: Effect, after: solver.Ward, ward: Ward, period: Period) -> None:
    """The period without the leave is read only if there is something to blame on it."""
    if not (findings := solver.precheck(after)):
        return
    before, roles = _read_period(ward, period), look_up_roles(ward)
    known = {say(finding.message, roles) for finding in solver.precheck(before)}
    for finding in findings:
        if (message := say(finding.message, roles)) not in known:
            (effect.impossible if finding.proves_impossible else effect.warnings).append(message)


def _count_cover(leave: Leave, problem: solver.Ward) -> list[DateCover]:
    ward = leave.nurse.ward
    role_names = dict(ward.roles.values_list("code", "name"))
    held = [p for nurse in problem.nurses if nurse.id == leave.nurse.key for p in nurse.positions]
    others = (
        Leave.objects.filter(nurse__ward=ward)
        .approved_or_waiting()
        .touching(problem.start, problem.dates[-1])
        .exclude(nurse=leave.nurse)
        .select_related("nurse")
    )
    approved = [other for other in others if other.is_approved]
    waiting = [other for other in others if other.is_waiting]
    found = []
    for day in filter(leave.covers, problem.dates):
        absent = {one.nurse.key for one in (leave, *approved) if one.covers(day)}
        roles = [
            RoleCover(role_names[role], *_count_role(problem, day, role, absent))
            for position in held
            if day not in position.off_contract
            for role in position.roles
        ]
        found.append(
            DateCover(day, roles, _names(approved, day), _names(waiting, day), leave.part_of(day))
        )
    return found


def _names(spells: list[Leave], day: date) -> list[str]:
    """Someone who is ill while on leave is away once."""
    whole = {one.nurse: "" for one in spells if one.fills(day)}
    parts = [(one.nurse, one.part_of(day)) for one in spells if one.covers(day)]
    listed = [*whole.items(), *(part for part in parts if part[0] not in whole)]
    return [with_part(nurse.name, part) for nurse, part in listed]


def _count_role(
    problem: solver.Ward, day: date, role: str, absent: set[str]
) -> tuple[int, int, int]:
    """Those who may fill the role, against the places of every role that only they may fill."""
    positions = [(nurse, held) for nurse in problem.nurses for held in nurse.positions]
    able = [(nurse, held) for nurse, held in positions if role in held.roles]
    left = [one.id for one, held in able if day not in held.off_contract and day not in one.leave]
    theirs = {one for _nurse, held in able for one in held.roles}
    theirs -= {one for _nurse, held in positions if role not in held.roles for one in held.roles}
    places = ((day, shift.code, one) for shift in problem.shifts for one in theirs)
    needed = sum(problem.cover[place].minimum for place in places if place in problem.cover)
    return len(left), needed, len(absent.intersection(left))
