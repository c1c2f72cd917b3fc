"""Weekly rests and preferred rests, which are judged on the times of a nurse's shifts."""

from solver.search.kernels.bits import Dates, between, first_shift, is_empty, shift_bit
from solver.search.kernels.compiled import helper, inlined
from solver.search.kernels.layout import FIRST_DATE, Record
from solver.search.kernels.penalty import cost_of
from solver.ward import FOLLOWING_DAYS


@helper
def _missing_rest(calendar: Record, nurse: Record, week: int, minutes: int) -> int:
    """The minutes by which the longest rest of a week falls short."""
    monday = calendar.first_monday + 7 * week
    week_start, week_end = calendar.week_starts[week], calendar.week_starts[week + 1]
    free_from = week_start
    longest = 0
    takes_part = False
    for date in range(monday - 1, monday + 7):
        shifts = nurse.shifts_on[date] + 0
        while shifts:
            shift = first_shift(shifts)
            shifts &= shifts - 1
            if calendar.ends[date, shift] > week_start:
                longest = max(longest, calendar.starts[date, shift] - free_from)
                free_from = max(free_from, calendar.ends[date, shift])
                takes_part |= FIRST_DATE <= date < FIRST_DATE + calendar.days
        if longest >= minutes:
            return 0
    return minutes - max(longest, week_end - free_from) if takes_part else 0


@helper
def weekly_rest_cost(calendar: Record, nurse: Record, check: Record, free: Dates) -> int:
    long_breaks, cost = free, 0
    for length in range(1, check.most):
        long_breaks = long_breaks & (free >> length)
    for week in range(calendar.weeks):
        monday = calendar.first_monday + 7 * week
        if is_empty(long_breaks & between(monday, monday + 8 - check.most)):
            cost += cost_of(check.penalty, _missing_rest(calendar, nurse, week, check.least))
    return cost


@inlined
def _cost_after(calendar: Record, nurse: Record, check: Record, date: int, shift: int) -> int:
    end, cost = FIRST_DATE + calendar.days, 0
    rested = calendar.ends[date, shift] + check.least
    last = end + FOLLOWING_DAYS if date >= FIRST_DATE else end
    for later in range(max(date + 1, FIRST_DATE), last):
        if calendar.starts[later, 1] >= rested:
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
