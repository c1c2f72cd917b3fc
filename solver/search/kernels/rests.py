"""Weekly rests and preferred rests, which are judged on the times of a nurse's shifts."""

from solver.search.kernels.bits import (
    Dates,
    between,
    complement,
    first_shift,
    is_empty,
    read_dates,
    shift_bit,
)
from solver.search.kernels.compiled import helper, inlined
from solver.search.kernels.layout import FIRST_DATE, Record, State
from solver.search.kernels.penalty import cost_of
from solver.ward import FOLLOWING_DAYS


@inlined
def earliest_shift(calendar: Record, date: int, shifts: int) -> int:
    """A shift's earlier times can put it out of the order of its number."""
    earliest = first_shift(shifts)
    others = shifts & (shifts - 1)
    while others:
        if calendar.starts[date, first_shift(others)] < calendar.starts[date, earliest]:
            earliest = first_shift(others)
        others &= others - 1
    return earliest


@inlined
def really_worked(state: State, check: Record, date: int, shifts: int) -> int:
    return shifts & ~(state.facts[check.facts].replaced_on[date] + 0) if check.facts else shifts


@inlined
def rest_between(state: State, check: Record, week: int, start: int, end: int) -> int:
    """The longest weekly rest in a time with no shift."""
    if not check.facts:
        return end - start
    firsts, longest = state.facts[check.facts].first_free_time, 0
    for index in range(firsts[week], firsts[week + 1]):
        free = state.free_times[index]
        longest = max(longest, min(end, free.end) - max(start, free.start))
    return longest


@helper
def _missing_rest(state: State, nurse: Record, check: Record, week: int) -> int:
    """The minutes by which the longest rest of a week falls short."""
    calendar, minutes = state.core.calendar, check.least
    first = calendar.first_week + 7 * week
    week_start, week_end = calendar.week_starts[week], calendar.week_starts[week + 1]
    free_from = week_start
    longest = 0
    takes_part = False
    for date in range(first - 1, first + 7):
        shifts = really_worked(state, check, date, nurse.shifts_on[date] + 0)
        while shifts:
            shift = earliest_shift(calendar, date, shifts)
            shifts ^= shift_bit(shift)
            if calendar.ends[date, shift] > week_start:
                rest = rest_between(state, check, week, free_from, calendar.starts[date, shift])
                longest = max(longest, rest)
                free_from = max(free_from, calendar.ends[date, shift])
                takes_part |= FIRST_DATE <= date < FIRST_DATE + calendar.days
        if longest >= minutes:
            return 0
    longest = max(longest, rest_between(state, check, week, free_from, week_end))
    return minutes - longest if takes_part else 0


@helper
def weekly_rest_cost(state: State, nurse: Record, check: Record, idle: Dates) -> int:
    calendar = state.core.calendar
    free = idle & complement(read_dates(state.facts[check.facts].committed))
    long_breaks, cost = free, 0
    for length in range(1, check.most):
        long_breaks = long_breaks & (free >> length)
    for week in range(calendar.weeks):
        first = calendar.first_week + 7 * week
        if is_empty(long_breaks & between(first, first + 8 - check.most)):
            cost += cost_of(check.penalty, _missing_rest(state, nurse, check, week))
    return cost


@inlined
def _cost_after(calendar: Record, nurse: Record, check: Record, date: int, shift: int) -> int:
    end, cost = FIRST_DATE + calendar.days, 0
    rested = calendar.ends[date, shift] + check.least
    last = end + FOLLOWING_DAYS if date >= FIRST_DATE else end
    for later in range(max(date + 1, FIRST_DATE), last):
        if calendar.first_start[later] >= rested:
            break
        shifts = nurse.shifts_on[later] & check.before
        while shifts:
            cost += cost_of(check.penalty, rested - calendar.starts[later, first_shift(shifts)])
            shifts &= shifts - 1
    return cost


@helper
def rest_cost(calendar: Record, nurse: Record, check: Record) -> int:
    cost = 0
    for date in range(FIRST_DATE + calendar.days):
        shifts = nurse.shifts_on[date] & check.after
        while shifts:
            shift = first_shift(shifts)
            shifts ^= shift_bit(shift)
            cost += _cost_after(calendar, nurse, check, date, shift)
    return cost
