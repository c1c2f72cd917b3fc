"""Hours that do not add up: for a contract, a role or a week."""

from collections.abc import Iterable, Iterator
from datetime import date
from itertools import groupby

from solver.advice.availability import Availability, Staff
from solver.advice.finding import Finding
from solver.clock import monday_of
from solver.text import gettext_noop
from solver.text_parts import duration, say
from solver.ward import Position

# Smaller differences are normal, as shifts never add up to contracts exactly.
_NOTABLE_MINUTES, _NOTABLE_PERCENT = 8 * 60, 2

_MINIMUM_TOO_HIGH = gettext_noop(
    "%(nurse)s must work at least %(needed)s as %(role)s, but can work at most %(possible)s."
)
_LIMITS_TOO_CLOSE = gettext_noop(
    "%(nurse)s must work between %(least)s and %(most)s as %(role)s, but no set of shifts adds up "
    "to that."
)
_CONTRACT_TOO_HIGH = gettext_noop(
    "%(nurse)s is contracted for %(needed)s as %(role)s, but can work at most %(possible)s."
)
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
    "The week of %(monday)s needs %(needed)s of %(role)s work, but the staff can work at most "
    "%(possible)s in it."
)
_WARD_WEEK = gettext_noop(
    "The week of %(monday)s needs %(needed)s of work, but the staff can work at most "
    "%(possible)s in it."
)


def check_hours(staff: Staff) -> Iterator[Finding]:
    weeks = {monday: list(days) for monday, days in groupby(staff.ward.dates, monday_of)}
    short_weeks: set[date] = set()
    for role in sorted(staff.held_roles):
        in_period, in_week = 0, dict.fromkeys(weeks, 0)
        for person, position in staff.holders(role):
            weekly = {m: _most_in_week(person, [role], days) for m, days in weeks.items()}
            yield from _check_contract(person, position, sum(weekly.values()))
            in_period += _capped(sum(weekly.values()), position.max_minutes)
            in_week = {monday: in_week[monday] + weekly[monday] for monday in weeks}
        yield from _check_role(staff, role, in_period)
        for monday, days in weeks.items():
            if (needed := _least_demand(staff, [role], days)) > in_week[monday]:
                short_weeks.add(monday)
                hours = {"needed": duration(needed), "possible": duration(in_week[monday])}
                message = say(_ROLE_WEEK, monday=monday, role=role, **hours)
                yield Finding("week_hours", message, date=days[0], role=role)
    if any(len(nurse.positions) > 1 for nurse in staff.ward.nurses):
        for monday in sorted(weeks.keys() - short_weeks):
            yield from _check_shared_week(staff, weeks[monday])


def _check_shared_week(staff: Staff, days: list[date]) -> Iterator[Finding]:
    """All roles together, since a nurse with two positions has one weekly limit."""
    needed = _least_demand(staff, staff.held_roles, days)
    possible = sum(
        _most_in_week(person, [position.role for position in person.nurse.positions], days)
        for person in staff.by_id.values()
    )
    if needed > possible:
        hours = {"needed": duration(needed), "possible": duration(possible)}
        message = say(_WARD_WEEK, monday=monday_of(days[0]), **hours)
        yield Finding("week_hours", message, date=days[0])


def _least_demand(staff: Staff, roles: Iterable[str], days: Iterable[date]) -> int:
    roles, days = set(roles), set(days)
    return sum(
        staff.ward.cover[slot].minimum * span.paid_minutes
        for slot, span in staff.open_slots.items()
        if slot.role in roles and slot.date in days
    )


def _capped(minutes: int, limit: int | None) -> int:
    return minutes if limit is None else min(minutes, limit)


def _possible_totals(
    person: Availability, roles: list[str], days: Iterable[date], limit: int | None
) -> int:
    """Bit n is set if at most one shift a date and role can add up to n minutes."""
    totals = 1
    for day in days:
        for role in roles:
            before = totals
            for minutes in person.lengths(day, role):
                totals |= before << minutes
    return totals if limit is None else totals & ((2 << limit) - 1)


def _most_in_week(person: Availability, roles: list[str], days: list[date]) -> int:
    limit = person.nurse.rules.max_week_minutes
    if limit is not None:
        monday = monday_of(days[0])
        outside = [s for s in person.fixed.stints if not s.in_period]
        spent = sum(s.span.paid_minutes for s in outside if monday_of(s.date) == monday)
        limit = max(0, limit - spent)
    return _possible_totals(person, roles, days, limit).bit_length() - 1


def _check_contract(person: Availability, position: Position, possible: int) -> Iterator[Finding]:
    nurse, role = person.nurse, position.role
    least, most = position.min_minutes, position.max_minutes
    values = {"nurse": nurse.name, "role": role, "possible": duration(possible)}
    if least and least > possible:
        message = say(_MINIMUM_TOO_HIGH, needed=duration(least), **values)
        yield Finding("contract", message, nurse=nurse.id, role=role)
    elif least and most and not _possible_totals(person, [role], person.ward.dates, most) >> least:
        message = say(_LIMITS_TOO_CLOSE, least=duration(least), most=duration(most), **values)
        yield Finding("contract", message, nurse=nurse.id, role=role)
    elif position.required_minutes > possible + _NOTABLE_MINUTES:
        message = say(_CONTRACT_TOO_HIGH, needed=duration(position.required_minutes), **values)
        yield Finding("contract", message, proves_impossible=False, nurse=nurse.id, role=role)


def _check_role(staff: Staff, role: str, possible: int) -> Iterator[Finding]:
    positions = [position for _, position in staff.holders(role)]
    demand = [
        (staff.ward.cover[slot], span.paid_minutes)
        for slot, span in staff.open_slots.items()
        if slot.role == role
    ]
    needed = sum(cover.minimum * minutes for cover, minutes in demand)
    room = sum((cover.maximum or len(positions)) * minutes for cover, minutes in demand)
    promised = sum(position.min_minutes or 0 for position in positions)
    for template, more, less in ((_ROLE_SHORT, needed, possible), (_ROLE_OVER, promised, room)):
        if more > less:
            message = say(template, role=role, needed=duration(more), possible=duration(less))
            yield Finding("role_hours", message, role=role)
            return
    target = sum(cover.target * minutes for cover, minutes in demand)
    yield from _compare_with_contracts(role, target, sum(p.required_minutes for p in positions))


def _compare_with_contracts(role: str, demand: int, contracted: int) -> Iterator[Finding]:
    difference = abs(demand - contracted)
    if difference > max(_NOTABLE_MINUTES, contracted * _NOTABLE_PERCENT // 100):
        kind, template = ("overtime", _OVERTIME) if demand > contracted else ("spare_hours", _SPARE)
        message = say(
            template,
            role=role,
            demand=duration(demand),
            contracted=duration(contracted),
            difference=duration(difference),
        )
        yield Finding(kind, message, proves_impossible=False, role=role)
