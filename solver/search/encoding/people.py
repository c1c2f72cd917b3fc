"""A nurse's record and the prices of their cells, as they are for an empty roster."""

import numpy as np

from solver.clock import shares_nights, shares_watches
from solver.search.encoding.timetable import Timetable, as_words
from solver.search.kernels.layout import (
    BARRED,
    DATES,
    FIRST_DATE,
    HARD,
    NO_LIMIT,
    Array,
    Record,
)
from solver.ward import Nurse, Position, Rules

_RUN_RULES = {
    "max_days": ("max_consecutive_days", NO_LIMIT),
    "min_days": ("min_consecutive_days", 0),
    "min_days_off": ("min_consecutive_days_off", 0),
    "max_nights": ("max_consecutive_nights", NO_LIMIT),
    "max_weekends": ("max_weekends", NO_LIMIT),
    "whole_weekends": ("whole_weekends", 0),
}


def limit_or(limit: int | None, unlimited: int) -> int:
    return unlimited if limit is None else min(limit, NO_LIMIT)


def fill_nurse(record: Record, nurse: Nurse, timetable: Timetable) -> None:
    rules = nurse.rules
    record["pressure"] = 1.0
    record["eligible"] = shares_nights(timetable.ward, nurse), shares_watches(timetable.ward, nurse)
    record["counts_close_nights"] = rules.close_nights
    record["excess"][:2] = -nurse.requested_nights, -nurse.requested_watches
    record["shift_room"] = NO_LIMIT
    for code, most in rules.max_shifts.items():
        record["shift_room"][timetable.number[code]] = limit_or(most, NO_LIMIT)
    for wish in nurse.shift_wishes:
        day = timetable.day(wish.date)
        if wish.want and 0 <= day < timetable.ward.days:
            record["wishes"] += wish.weight * nurse.wish_weight
            if wish.shift is None:
                record["wish_to_work"][day] += wish.weight * nurse.wish_weight
    _fill_margins(record, nurse, timetable)
    _fill_run_rules(record, rules, timetable)
    if rules.whole_weekends:
        _fill_weekends(record, nurse, timetable)


def _fill_margins(record: Record, nurse: Nurse, timetable: Timetable) -> None:
    """Enter the shifts outside the period, and the room that they leave in each week."""
    rules = nurse.rules
    minutes, nights = np.zeros(DATES, np.int64), np.zeros(DATES, np.int64)
    for duty in (*nurse.history, *nurse.following):
        index, shift = FIRST_DATE + timetable.day(duty.date), timetable.number[duty.shift]
        if 0 <= index < len(timetable.dates):
            record["shifts_on"][index] |= 1 << (shift - 1)
            record["has_history" if index < FIRST_DATE else "has_following"] = True
            minutes[index] += timetable.paid[index, shift]
            nights[index] += timetable.night[shift]
    record["rolling_week"] = rules.rolling_week
    record["minutes_room"] = _room(limit_or(rules.max_week_minutes, NO_LIMIT), minutes)
    record["nights_room"] = _room(min(limit_or(rules.max_nights_in_7_days, 999), 999), nights)
    record["nights_on"][:FIRST_DATE] = nights[:FIRST_DATE]
    record["worked_dates"] = as_words(set(np.flatnonzero(record["shifts_on"]).tolist()))
    record["night_dates"] = as_words(set(np.flatnonzero(nights).tolist()))


def _room(limit: int, used: Array) -> Array:
    return np.maximum(limit - np.convolve(used, np.ones(7, np.int64))[:DATES], 0)


def _fill_run_rules(record: Record, rules: Rules, timetable: Timetable) -> None:
    for field, (key, unlimited) in _RUN_RULES.items():
        limit = limit_or(getattr(rules, key), unlimited)
        record[field] = limit, rules.soft.get(key, HARD)
        record["has_run_rules"] |= limit != unlimited
    record["weekly_rest"] = rules.weekly_rest_minutes or 0
    record["has_run_rules"] |= bool(rules.weekly_rest_minutes)
    if "forbidden_successions" in rules.soft and rules.forbidden_successions:
        record["has_run_rules"] = True
        record["succession_weight"] = rules.soft["forbidden_successions"]
        for codes in rules.forbidden_successions:
            first, second = (timetable.number[code] for code in codes)
            record["unwanted_after"][first] |= 1 << (second - 1)
            record["unwanted_before"][second] |= 1 << (first - 1)


def _fill_weekends(record: Record, nurse: Nurse, timetable: Timetable) -> None:
    def could_be_worked(index: int) -> bool:
        unknown = (index < FIRST_DATE and not record["has_history"]) or (
            index >= timetable.end_date and not record["has_following"]
        )
        return not unknown and timetable.dates[index] not in nurse.leave

    saturdays = timetable.saturdays()
    record["lone_saturdays"] = as_words({day for day in saturdays if could_be_worked(day + 1)})
    record["lone_sundays"] = as_words({day for day in saturdays if could_be_worked(day)})


def wish_costs(nurse: Nurse, timetable: Timetable) -> Array:
    """[day, shift]: what working it adds to the nurse's wishes."""
    ward, number = timetable.ward, timetable.number
    costs = timetable.touches(nurse.days_off)
    for code in nurse.unwanted_shifts:
        costs[:, number[code]] += 1
    for day, when in enumerate(ward.dates):
        if when.weekday() in nurse.preferred_shifts and ward.is_working_day(when):
            costs[day, 1:] += 1
            costs[day, number[nurse.preferred_shifts[when.weekday()]]] -= 1
    for wish in nurse.shift_wishes:
        day = timetable.day(wish.date)
        if wish.shift is None and not wish.want:
            costs += wish.weight * timetable.touches(frozenset({wish.date}))
        elif 0 <= day < ward.days:
            shifts = slice(1, None) if wish.shift is None else number[wish.shift]
            costs[day, shifts] += -wish.weight if wish.want else wish.weight
    return costs * nurse.wish_weight


def open_cells(nurse: Nurse, position: Position, timetable: Timetable) -> Array:
    """[day, shift]: whether the contract and leave allow it."""
    allowed = timetable.touches(nurse.leave) == 0
    allowed[timetable.days_in(position.off_contract)[:-1], 1:] = False
    for code, number in timetable.number.items():
        if code not in position.shifts or nurse.rules.max_shifts.get(code) == 0:
            allowed[:, number] = False
    return allowed


def bar_cells(costs: Array, allowed: Array, pins: dict[int, int]) -> Array:
    """The costs with every other choice barred. A pin stands even where it is not allowed."""
    choices = allowed.copy()
    for day, shift in pins.items():
        choices[day] = False
        choices[day, shift] = True
    return np.where(choices, costs, BARRED)
