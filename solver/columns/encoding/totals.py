"""A nurse's totals over the period: minutes, weekends, and shifts of each type."""

from calendar import SATURDAY, SUNDAY
from collections.abc import Mapping, Sequence
from datetime import timedelta
from math import gcd, inf
from typing import NamedTuple

from solver.columns.encoding.effects import Clocks
from solver.ward import Nurse, Ward

# Shift counts are packed into one signed 64-bit integer.
TALLY_BITS = 63


class Hours(NamedTuple):
    """Minutes are counted in the largest unit that divides every shift that the nurse may work."""

    unit: int
    # 0 where minutes neither cost anything nor are limited.
    most_units: int


class Tally(NamedTuple):
    """One bit field for each capped shift. It starts so that passing the cap sets its top bit."""

    caps: list[int]
    steps: list[int]
    start: int
    overflow: int


def workable_choices(ward: Ward, nurse: Nurse) -> list[int]:
    return [
        choice
        for choice, shift in enumerate(ward.shifts, 1)
        if shift.code in nurse.positions[0].shifts and nurse.rules.max_shifts.get(shift.code) != 0
    ]


def shift_lengths(ward: Ward, clocks: Clocks) -> list[set[int]]:
    """By choice, its paid minutes: more than one value where the clocks change."""
    by_date = ([clock.paid for clock in clocks[day]] for day in ward.dates)
    return [{0}, *(set(lengths) for lengths in zip(*by_date, strict=True))]


def count_hours(
    ward: Ward, lengths: Sequence[set[int]], nurse: Nurse, weights: Mapping[str, float]
) -> Hours:
    position = nurse.positions[0]
    own = {minutes for choice in workable_choices(ward, nurse) for minutes in lengths[choice]}
    counted = position.min_minutes or position.max_minutes is not None or weights.get("workload")
    if not counted or not any(own):
        return Hours(unit=0, most_units=0)
    most = max(own) * ward.days
    if position.max_minutes is not None:
        most = min(most, position.max_minutes)
    return Hours(gcd(*own), most // gcd(*own))


def hours_costs(nurse: Nurse, hours: Hours, weights: Mapping[str, float]) -> list[float]:
    """By units worked, the cost of ending the period with them."""
    position = nurse.positions[0]
    return [
        weights.get("workload", 0) * abs(minutes - position.required_minutes)
        if minutes >= (position.min_minutes or 0)
        else inf
        for minutes in (units * hours.unit for units in range(hours.most_units + 1))
    ]


def inherits_weekend(ward: Ward, nurse: Nurse) -> bool:
    """Whether the period starts on the Sunday of a weekend that the nurse has already worked."""
    eve = ward.start - timedelta(days=1)
    return ward.start.weekday() == SUNDAY and any(duty.date == eve for duty in nurse.history)


def weekend_costs(ward: Ward, nurse: Nurse, weights: Mapping[str, float]) -> list[float]:
    """By weekends opened in the period, their cost. Empty where they need no counting."""
    rules = nurse.rules
    if rules.max_weekends is None:
        return []
    inherited = inherits_weekend(ward, nurse)
    allowed = rules.max_weekends - inherited
    saturdays = sum(day.weekday() == SATURDAY for day in ward.dates)
    possible = saturdays + (ward.start.weekday() == SUNDAY) - inherited
    if allowed >= possible:
        return []
    if "max_weekends" not in rules.soft:
        return [0.0] * (allowed + 1)
    price = weights.get("wishes", 0) * rules.soft["max_weekends"]
    return [price * max(0, opened - allowed) for opened in range(possible + 1)]


def tally_shifts(ward: Ward, nurse: Nurse) -> Tally:
    caps = [ward.days] * (len(ward.shifts) + 1)
    steps = [0] * len(caps)
    start = overflow = 0
    for choice in workable_choices(ward, nurse):
        cap = nurse.rules.max_shifts.get(ward.shifts[choice - 1].code, ward.days)
        if cap < ward.days:
            step = 1 << overflow.bit_length()
            top = 1 << cap.bit_length()
            caps[choice], steps[choice] = cap, step
            start += (top - 1 - cap) * step
            overflow += top * step
    return Tally(caps, steps, start, overflow)
