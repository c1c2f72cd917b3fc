"""Hours that do not add up: for a contract, a role or a week."""

from collections import Counter
from collections.abc import Collection, Iterator
from datetime import date
from itertools import islice
from typing import Any

from solver.advice.availability import Staff
from solver.advice.capacity import Measure
from solver.advice.contract_hours import NOTABLE_MINUTES, check_contract, duty_minutes
from solver.advice.finding import Finding
from solver.advice.scopes import in_order
from solver.advice.wording import all_of
from solver.text import Text, gettext_noop
from solver.text_parts import duration, say

_NOTABLE_PERCENT = 2

_ROLE_SHORT = gettext_noop(
    "The cover needs %(needed)s of %(role)s work, but the staff can work at most %(possible)s."
)
_ROLE_OVER = gettext_noop(
    "The %(role)s staff must work at least %(needed)s in all, but the cover has room for only "
    "%(possible)s."
)
_OVERTIME = gettext_noop(
    "The cover asks for %(demand)s of %(role)s work and contracts give %(contracted)s, so expect "
    "%(difference)s of overtime."
)
_SPARE = gettext_noop(
    "The cover asks for %(demand)s of %(role)s work and contracts give %(contracted)s, so expect "
    "%(difference)s to go unused."
)
_ROLE_WEEK = gettext_noop(
    "The week of %(first)s needs %(needed)s of %(role)s work, but the staff can work at most "
    "%(possible)s in it."
)
_WARD_WEEK = gettext_noop(
    "The week of %(first)s needs %(needed)s of work, but the staff can work at most "
    "%(possible)s in it."
)
_STRETCH = gettext_noop(
    "The days from %(first)s to %(last)s need %(needed)s of %(role)s work, but the staff can work "
    "at most %(possible)s in them."
)

Roles = tuple[str, ...]


class _Work:
    """The cover of some roles, and how much of it each nurse who holds one can work."""

    def __init__(self, staff: Staff, roles: Roles) -> None:
        self.staff, self.roles = staff, roles
        self.slots = {slot: span for slot, span in staff.open_slots.items() if slot.role in roles}
        self.holders = list(staff.holders(roles))
        self.measure = Measure(self.slots, is_time=True)
        self._people = {person.nurse.id: person for person, _ in self.holders}
        self.needed: Counter[int] = Counter()
        for slot, span in self.slots.items():
            self.needed[slot.date.toordinal()] += staff.ward.cover[slot].minimum * span.paid_minutes

    def shortage(self, days: range) -> dict[str, object] | None:
        needed = sum(self.needed[day] for day in days)
        possible = 0
        for person in self._people.values():
            if possible >= needed:
                return None
            possible += self.measure.capacity(person).most(days)
        hours = {"needed": duration(needed), "possible": duration(possible)}
        return {"role": all_of(self.roles), **hours} if needed > possible else None

    def finding(self, kind: str, message: Text, **keys: Any) -> Finding:
        own = [role for role in self.roles if any(p.role == role for _, p in self.holders)]
        return Finding(kind, message, role=own[0] if len(own) == 1 else None, **keys)


def check_hours(staff: Staff, windows: Collection[range]) -> Iterator[Finding]:
    """`windows` are those in which some rule limits hours, which are tried besides weeks."""
    first = staff.ward.start.toordinal()
    period = range(first, first + staff.ward.days)
    starts = range(staff.ward.week.start_of(first), period.stop, 7)
    weeks = [range(max(day, first), min(day + 7, period.stop)) for day in starts]
    stretches = [*weeks, *in_order(set(windows) - {period, *weeks})]
    short_days: set[int] = set()
    for family in staff.ward.role_families:
        works = {roles: _Work(staff, roles) for roles in _list_pools(staff, family)}
        for person, position in staff.holders(family):
            work = works.get(tuple(sorted(position.roles))) or works[tuple(works)[-1]]
            yield from check_contract(person, position, work.measure)
        yield from _check_family(list(works.values()), period)
        reported: set[int] = set()
        for work in works.values():
            yield from _check_stretches(work, stretches, weeks, reported)
        short_days |= reported
    if any(len(nurse.positions) > 1 for nurse in staff.ward.nurses):
        # A nurse with two positions has one weekly limit.
        work = _Work(staff, tuple(sorted(staff.held_roles)))
        for days in (days for days in weeks if short_days.isdisjoint(days)):
            if hours := work.shortage(days):
                message = say(_WARD_WEEK, first=_week_of(staff, days), **hours)
                yield Finding("week_hours", message, date=date.fromordinal(days[0]))


def _week_of(staff: Staff, days: range) -> date:
    return date.fromordinal(staff.ward.week.start_of(days[0]))


def _list_pools(staff: Staff, family: Roles) -> list[Roles]:
    """For each role, the roles that only its holders can fill. The whole family comes last."""
    holders = {role: {id(held) for _, held in staff.holders([role])} for role in family}
    held = tuple(role for role in family if holders[role])
    pools = {tuple(other for other in held if holders[other] <= holders[role]) for role in held}
    return sorted(pools | {held} if held else (), key=lambda roles: (len(roles), roles))


def _check_stretches(
    work: _Work, stretches: list[range], weeks: list[range], reported: set[int]
) -> Iterator[Finding]:
    for days in stretches:
        if reported.isdisjoint(days) and (hours := work.shortage(days)):
            reported.update(days)
            first, last = date.fromordinal(days[0]), date.fromordinal(days[-1])
            if days in weeks:
                message = say(_ROLE_WEEK, first=_week_of(work.staff, days), **hours)
                yield work.finding("week_hours", message, date=first)
            else:
                message = say(_STRETCH, first=first, last=last, **hours)
                yield work.finding("limit", message, date=first)


def _check_family(works: list[_Work], period: range) -> Iterator[Finding]:
    """One finding at most, since the roles share their people."""
    for work in works:
        if hours := work.shortage(period):
            yield work.finding("role_hours", say(_ROLE_SHORT, **hours))
            return
    if works:
        findings = (_check_room(works[-1]), *(_compare(w, w is works[-1]) for w in works))
        yield from islice(filter(None, findings), 1)


def _check_room(work: _Work) -> Finding | None:
    """Other duties have room for any hours."""
    ward = work.staff.ward
    if any(shift.other_duty for shift in ward.shifts):
        return None
    promised = sum(position.min_minutes or 0 for _, position in work.holders)
    room = sum(
        (ward.cover[slot].maximum or len(work.holders)) * span.paid_minutes
        for slot, span in work.slots.items()
    )
    hours = {"needed": duration(promised), "possible": duration(room)}
    message = say(_ROLE_OVER, role=all_of(work.roles), **hours)
    return work.finding("role_hours", message) if promised > room else None


def _compare(work: _Work, is_family: bool) -> Finding | None:
    """Only a whole family has hours to spare, since a part's can go to its other roles."""
    contracted = sum(
        max(0, position.required_minutes - duty_minutes(person, position))
        for person, position in work.holders
    )
    least = most = 0
    for slot, span in work.slots.items():
        # Cover may leave its target where that costs nothing.
        cover = work.staff.ward.cover[slot]
        highest = len(work.holders) if cover.maximum is None else cover.maximum
        least += span.paid_minutes * (cover.target if cover.under_weight else cover.minimum)
        most += span.paid_minutes * max(cover.target, 0 if cover.over_weight else highest)
    notable = max(NOTABLE_MINUTES, contracted * _NOTABLE_PERCENT // 100)
    if least - contracted > notable:
        kind, template, demand = "overtime", _OVERTIME, least
    elif is_family and contracted - most > notable:
        kind, template, demand = "spare_hours", _SPARE, most
    else:
        return None
    hours = {"demand": demand, "contracted": contracted, "difference": abs(demand - contracted)}
    values = {name: duration(minutes) for name, minutes in hours.items()}
    message = say(template, role=all_of(work.roles), **values)
    return work.finding(kind, message, proves_impossible=False)
