"""Too few people: for a shift, a date, a week's nights or a skill."""

from collections.abc import Iterator
from datetime import date

from solver.advice.availability import Availability, Slot, Staff
from solver.advice.finding import Finding
from solver.advice.matching import most_places_filled
from solver.clock import DAY, MINUTE, Span
from solver.text import gettext_noop
from solver.text_parts import say

_NOBODY = gettext_noop("The cover asks for %(role)s staff, but nobody holds that role.")
_SHIFT = gettext_noop(
    "%(shift)s on %(date)s needs %(needed)s %(role)s staff, but only %(count)s can work it."
)
_EMPTY_SHIFT = gettext_noop("%(shift)s on %(date)s needs %(role)s staff, but nobody can work it.")
_DATE = gettext_noop(
    "The shifts on %(date)s have %(needed)s places, but the people available can fill only "
    "%(count)s."
)
_AFTER_NIGHT = gettext_noop(
    "The shifts on %(date)s and the night before have %(needed)s places, but with rest after the "
    "night the people available can fill only %(count)s."
)
_NIGHTS = gettext_noop(
    "The nights from %(first)s to %(last)s have %(needed)s places, but the limit on nights in 7 "
    "days lets the staff fill only %(count)s."
)
_FEW_HOLDERS = gettext_noop(
    "%(shift)s on %(date)s needs %(needed)s with the skill %(skill)s, but only %(count)s can work "
    "it."
)
_FEW_PLACES = gettext_noop(
    "%(shift)s on %(date)s needs %(needed)s with the skill %(skill)s, but its cover allows only "
    "%(count)s."
)


def check_shifts(staff: Staff) -> Iterator[Finding]:
    ward = staff.ward
    needed_roles = {role for (_, _, role), cover in ward.cover.items() if cover.minimum}
    for role in sorted(needed_roles - staff.held_roles):
        yield Finding("too_few_people", say(_NOBODY, role=role), role=role)
    for (day, code, role), able in staff.able.items():
        needed = ward.cover[day, code, role].minimum
        if len(able) < needed and role in staff.held_roles:
            name = ward.shift_by_code[code].name
            template = _SHIFT if able else _EMPTY_SHIFT
            message = say(template, shift=name, date=day, needed=needed, role=role, count=len(able))
            yield Finding("too_few_people", message, date=day, role=role, shift=code)


def _places(staff: Staff) -> dict[date, dict[Slot, int]]:
    """The places to fill on each date, less those that `check_shifts` reports."""
    places: dict[date, dict[Slot, int]] = {day: {} for day in staff.ward.dates}
    for slot, able in staff.able.items():
        if minimum := staff.ward.cover[slot].minimum:
            places[slot.date][slot] = min(minimum, len(able))
    return places


def _needed(staff: Staff, places: dict[Slot, int]) -> int:
    return sum(staff.ward.cover[slot].minimum for slot in places)


def _nights(staff: Staff, places: dict[Slot, int]) -> dict[Slot, int]:
    return {slot: count for slot, count in places.items() if staff.open_slots[slot].night}


def check_dates(staff: Staff) -> Iterator[Finding]:
    places = _places(staff)
    last_nights: dict[Slot, int] = {}
    for day, today in places.items():
        alone = {nurse: _most_shifts(person.slots[day]) for nurse, person in staff.by_id.items()}
        finding = _short_date(staff, _DATE, day, today, alone)
        if last_nights and not finding:
            both = {
                nurse: _most_shifts_after_night(person, day, alone[nurse])
                for nurse, person in staff.by_id.items()
            }
            finding = _short_date(staff, _AFTER_NIGHT, day, last_nights | today, both)
        if finding:
            yield finding
        last_nights = {} if finding else _nights(staff, today)


def _short_date(
    staff: Staff, template: str, day: date, places: dict[Slot, int], capacity: dict[str, int]
) -> Finding | None:
    count = most_places_filled(places, staff.able, capacity)
    if count == sum(places.values()):
        return None
    needed = _needed(staff, places)
    return Finding("too_few_people", say(template, date=day, needed=needed, count=count), date=day)


def _most_shifts(slots: dict[Slot, Span]) -> int:
    """At least as many as one nurse can work of these shifts, which start on one date."""
    roles = len({slot.role for slot in slots})
    can_double = roles > 1 and any(
        first.role != second.role and slots[first].end == slots[second].start
        for first in slots
        for second in slots
    )
    return roles if can_double else min(roles, 1)


def _most_shifts_after_night(person: Availability, day: date, today: int) -> int:
    """The same for the nights of the date before together with the shifts of this date."""
    nights = {slot: span for slot, span in person.slots[day - DAY].items() if span.night}
    if not nights or not today:
        return today + _most_shifts(nights)
    rules = person.nurse.rules
    rest = max(rules.rest_after_night_minutes or 0, rules.min_rest_minutes or 0) * MINUTE
    rested = min(span.end for span in nights.values()) + rest
    if any(span.start >= rested for span in person.slots[day].values()):
        return today + _most_shifts(nights)
    return max(today, _most_shifts(nights))


def check_nights(staff: Staff) -> Iterator[Finding]:
    places, dates = _places(staff), staff.ward.dates
    limits = {nurse.id: nurse.rules.max_nights_in_7_days for nurse in staff.ward.nurses}
    start = 0
    while start < max(1, len(dates) - 6) and set(limits.values()) != {None}:
        week = dates[start : start + 7]
        nights = {slot: n for day in week for slot, n in _nights(staff, places[day]).items()}
        capacity = {n: len(nights) if limit is None else limit for n, limit in limits.items()}
        count = most_places_filled(nights, staff.able, capacity)
        if is_short := count < sum(nights.values()):
            needed = _needed(staff, nights)
            message = say(_NIGHTS, first=week[0], last=week[-1], needed=needed, count=count)
            yield Finding("nights", message, date=week[0])
        # The windows that overlap a short one would say the same again.
        start += 7 if is_short else 1


def check_skills(staff: Staff) -> Iterator[Finding]:
    ward = staff.ward
    slots_of: dict[tuple[date, str], list[Slot]] = {}
    for slot in staff.open_slots:
        slots_of.setdefault((slot.date, slot.shift), []).append(slot)
    for (day, code, skill), needed in ward.skill_cover.items():
        slots = slots_of[day, code]
        able = {nurse for slot in slots for nurse in staff.able[slot]}
        holders = sum(skill in ward.nurse_by_id[nurse].skills for nurse in able)
        places = sum(ward.cover[slot].maximum or needed for slot in slots)
        if min(holders, places) < needed:
            template, count = (_FEW_HOLDERS, holders) if holders < needed else (_FEW_PLACES, places)
            name = ward.shift_by_code[code].name
            message = say(template, shift=name, date=day, needed=needed, skill=skill, count=count)
            yield Finding("skill", message, date=day, shift=code)
