"""The least and the most that a count allows one nurse in each of its windows.

These depend on leave and on the dates beside the period, but never on the roster.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from datetime import date
from itertools import accumulate
from typing import NamedTuple

from solver.clock import usual_paid_minutes
from solver.rules import Count, Day, Window, is_among, limits_working_time
from solver.scoring.schedule import Schedule, Stint
from solver.scoring.weekends import days_of, is_known, weekend_matches
from solver.week import SUNDAY, weekday_of


class Limits(NamedTuple):
    least: int
    most: int | None


class _Dates:
    """Counts how many of some dates lie in a window, or adds up their `amount`."""

    def __init__(self, days: Iterable[Day], amount: Callable[[Day], int] | None = None) -> None:
        self._days = sorted(days)
        self._totals = (
            [0, *accumulate(map(amount, self._days))] if amount else range(len(self._days) + 1)
        )

    def within(self, window: Window) -> int:
        start, stop = bisect_left(self._days, window.first), bisect_right(self._days, window.last)
        return self._totals[stop] - self._totals[start]


def window_limits(schedule: Schedule, rule: Count) -> list[Limits]:
    limits = [Limits(rule.least, rule.most)] * len(rule.windows)
    if rule.average and rule.windows:
        limits = _averaged(schedule, rule)
    if rule.least and rule.windows:
        least = _reachable(schedule, rule, [limit.least for limit in limits])
        limits = [Limits(low, limit.most) for low, limit in zip(least, limits, strict=True)]
    return limits


def _averaged(schedule: Schedule, rule: Count) -> list[Limits]:
    ward = schedule.ward
    span = range(rule.windows[0].first, rule.windows[-1].last + 1)
    present = [day for day in span if day not in schedule.nurse.absences]
    if rule.average == "week":
        counted, share = _Dates(present), 7
    else:
        counted, share = _Dates(d for d in present if ward.is_working_day(date.fromordinal(d))), 1
    holidays = (day.toordinal() for day in ward.holidays if rule.average == "norm_day")
    # A Sunday is a day of rest by law, so a holiday on it gives no other day off.
    excused = _Dates(d for d in holidays if ward.week.is_weekend(d) and weekday_of(d) != SUNDAY)
    sizes = (max(counted.within(window) - excused.within(window), 0) for window in rule.windows)
    return [
        Limits(rule.least * size // share, None if rule.most is None else rule.most * size // share)
        for size in sizes
    ]


def _reachable(schedule: Schedule, rule: Count, leasts: list[int]) -> list[int]:
    """Each least, less what absence excuses and what unknown dates could add."""
    period = schedule.period
    possible = [day for day in rule.counted_days if _can_match(schedule, rule, day)]
    present = [day for day in possible if _is_present(schedule, rule, day)]
    own = {day for day in present if any(part in period for part in _parts(rule, day))}
    unknown = [
        day
        for day in present
        if day not in own
        and any(part not in schedule.known for part in _parts(rule, day))
        and (rule.carried is None or day > period[-1])
    ]
    can, here, decided = map(_Dates, (possible, present, own))
    daily, reachable = _most_a_day(schedule, rule), []
    own_most, open_ended = _Dates(own, daily), _Dates(unknown, daily)
    beside = amounts_beside(schedule, rule)
    for least, window in zip(leasts, rule.counted_windows, strict=True):
        if not rule.average:
            least = least * here.within(window) // max(can.within(window), 1)
        least -= open_ended.within(window)
        if rule.weekend or window.first < period[0] or window.last > period[-1]:
            # What other periods left undone is not this roster's breach.
            done = sum(n for day, n in beside.items() if window.first <= day <= window.last)
            least = min(least, (rule.carried or 0) + done + own_most.within(window))
        reachable.append(max(least, 0) if decided.within(window) else 0)
    return reachable


def amounts_beside(schedule: Schedule, rule: Count) -> dict[Day, int]:
    """What is counted on dates, or in weekends, that the period has no part in."""
    return {
        day: amount
        for day, amount in amounts(schedule, rule).items()
        if not any(part in schedule.period for part in _parts(rule, day))
    }


def amounts(schedule: Schedule, rule: Count) -> dict[Day, int]:
    """What each date, or each weekend's first day, adds to the count."""
    if rule.weekend:
        return {day: 1 for day in rule.counted_days if weekend_matches(schedule, rule, day)}
    if rule.unit == "days":
        return {day: 1 for day in schedule.matches(rule.of) if is_among(day, rule.dates)}
    return add_by_date(rule, counted_stints(schedule, rule))


def counted_stints(schedule: Schedule, rule: Count) -> list[Stint]:
    """An unpaid one has no part in a count of minutes."""
    return [
        stint
        for stint in schedule.stints_of(rule.of)
        if is_among(stint.day, rule.dates) and (stint.span.paid_minutes or rule.unit != "minutes")
    ]


def amounts_worked(schedule: Schedule, rule: Count) -> dict[Day, int]:
    """What each date adds towards the count's most, for which commitments may count."""
    if schedule.nurse.commitments and limits_working_time(rule):
        return add_by_date(rule, counted_stints(schedule.real, rule))
    return amounts(schedule, rule)


def add_by_date(rule: Count, stints: list[Stint]) -> dict[Day, int]:
    found: dict[Day, int] = {}
    for stint in stints:
        amount = stint.span.paid_minutes if rule.unit == "minutes" else 1
        found[stint.day] = 1 if rule.unit == "days" else found.get(stint.day, 0) + amount
    return found


def _parts(rule: Count, day: Day) -> list[Day]:
    return days_of(rule, day) if rule.weekend else [day]


def _can_match(schedule: Schedule, rule: Count, day: Day) -> bool:
    if rule.unit == "free_weekends":
        # One that is cut by the period's edge can never be shown to be free.
        in_period = any(part in schedule.period for part in _parts(rule, day))
        return not in_period or is_known(schedule, rule, day)
    if rule.weekend or rule.of.idle:
        return True
    ward, when = schedule.ward, date.fromordinal(day)
    return any(ward.runs_on(ward.shift_by_code[code], when) for code in rule.of.codes)


def _is_present(schedule: Schedule, rule: Count, day: Day) -> bool:
    absences = schedule.nurse.absences
    return rule.unit == "free_weekends" or all(
        part not in absences or absences[part] in rule.of.idle for part in _parts(rule, day)
    )


def _most_a_day(schedule: Schedule, rule: Count) -> Callable[[Day], int] | None:
    """None stands for 1."""
    if rule.unit != "minutes":
        return None
    shifts = [schedule.ward.shift_by_code[code] for code in rule.of.codes]
    if any(shift.earlier for shift in shifts):
        return lambda day: max(usual_paid_minutes(s.at(date.fromordinal(day))) for s in shifts)
    most = max(map(usual_paid_minutes, shifts), default=0)
    return lambda _: most
