"""One day's step of each tracker. They agree with `checks`, `rests` and `cells`, date by date.

A step takes the tracker's memory, and returns its next one and the cost to its account.
"""

from solver.search.kernels.bits import count, first_shift, has_date, shift_bit
from solver.search.kernels.compiled import helper, inlined
from solver.search.kernels.layout import (
    BREACH,
    DATES,
    DAYS,
    FIRST_DATE,
    FREE_WEEKENDS,
    HARD,
    Record,
    State,
)
from solver.search.kernels.penalty import cost_of
from solver.search.kernels.rests import earliest_shift, really_worked, rest_between
from solver.search.kernels.rows.layout import CLASH, PATTERN, REST, RUN, WEEKLY_REST

Step = tuple[int, int]

# The memory of a week that has had its rest.
_RESTED = -1


@inlined
def _matches(state: State, nurse: Record, step: Record, date: int, shifts: int) -> bool:
    condition = state.conditions[nurse.first_condition + step.condition]
    if condition.facts:
        facts = state.facts[condition.facts]
        worked = shifts & condition.shifts & ~(facts.replaced_on[min(date, DATES - 1)] + 0)
        return worked != 0 or has_date(facts.committed, date)
    return (shifts & condition.shifts) != 0 if shifts else has_date(condition.idle, date)


@inlined
def _run(state: State, nurse: Record, check: Record, date: int, shifts: int, memory: int) -> Step:
    """Remembers a match in this weekend, a known start, the length, and the excess so far."""
    found, last_offset = memory & 1, -7
    for index in range(check.first_step, check.end_step):
        step = state.steps[index]
        last_offset = max(last_offset, step.offset)
        if has_date(check.dates, date - step.offset) and _matches(state, nurse, step, date, shifts):
            found = 1
    at, stride = date - last_offset, 1 if check.unit == DAYS else 7
    if not has_date(check.dates, at):
        return memory | found, 0
    if not found and not has_date(check.known, at):
        return 0, 0
    has_start, length, excess = memory >> 1 & 1, memory >> 8 & 255, memory >> 16
    if found == (check.unit == FREE_WEEKENDS):
        is_near = at >= check.first_own and at - length * stride <= check.last_own + stride
        is_judged = has_start and length > 0 and is_near
        return 2 * (check.least > 1), cost_of(check.penalty, check.least - length) * is_judged
    cost = 0
    if 0 <= check.most <= length and at - check.first_own >= 0:
        cost = check.penalty.weight * (2 * excess + 1)
        cost *= at <= check.last_own + check.most * stride
        excess += check.penalty.square
    length = min(length + 1, max(check.least, check.most))
    return (has_start and length < check.least) << 1 | length << 8 | excess << 16, cost


@inlined
def _pattern(
    state: State, nurse: Record, check: Record, date: int, shifts: int, memory: int
) -> Step:
    """Remembers a bit for each step at which a match stands."""
    begun, length = memory << 1 | has_date(check.dates, date), check.end_step - check.first_step
    for index in range(length):
        step = state.steps[check.first_step + index]
        if begun >> index & 1 and not _matches(state, nurse, step, date, shifts):
            begun ^= 1 << index
    is_whole = begun >> (length - 1)
    return begun ^ is_whole << (length - 1), is_whole * check.penalty.weight


@inlined
def _rest(calendar: Record, check: Record, first: int, date: int, shifts: int, memory: int) -> Step:
    """Remembers those shifts of its first date whose rest is not over."""
    waiting = memory = shifts & check.after if date == first else memory
    cost = 0
    while waiting:
        shift = first_shift(waiting)
        waiting &= waiting - 1
        rested = calendar.ends[first, shift] + check.least
        later = shifts & check.before if date > first and date >= FIRST_DATE else 0
        while later:
            cost += cost_of(check.penalty, rested - calendar.starts[date, first_shift(later)])
            later &= later - 1
        if calendar.first_start[min(date + 1, DATES - 1)] >= rested:
            memory ^= shift_bit(shift)
    return memory, cost


@inlined
def _weekly_rest(
    state: State, check: Record, first: int, date: int, planned: int, memory: int
) -> Step:
    """Remembers whether the period has a part in the week, the last end, and the longest rest."""
    if memory == _RESTED:
        return memory, 0
    calendar, shifts = state.core.calendar, really_worked(state, check, date, planned)
    week = (first + 1 - calendar.first_week) // 7
    start, end = calendar.week_starts[week], calendar.week_starts[week + 1]
    takes_part, free_from, longest = memory & 1, start + (memory >> 1 & 0xFFFF), memory >> 17
    while shifts:
        shift = earliest_shift(calendar, date, shifts)
        shifts ^= shift_bit(shift)
        if calendar.ends[date, shift] > start:
            rest = rest_between(state, check, week, free_from, calendar.starts[date, shift])
            longest = max(longest, rest)
            free_from = max(free_from, calendar.ends[date, shift])
            takes_part |= FIRST_DATE <= date < FIRST_DATE + calendar.days
    free_until = end if date == first + 7 else calendar.first_start[min(date + 1, DATES - 1)]
    missing = check.least - max(longest, rest_between(state, check, week, free_from, free_until))
    if date == first + 7:
        return 0, cost_of(check.penalty, missing) * takes_part
    if missing <= 0:
        return _RESTED, 0
    # A hard rule does not care by how much it is missed.
    longest *= check.penalty.account != HARD
    return takes_part | (free_from - start) << 1 | longest << 17, 0


@inlined
def _clash(state: State, nurse: Record, first: int, date: int, shifts: int, memory: int) -> Step:
    """Remembers those shifts of its first date that a later one can still clash with."""
    reach, lag = state.core.calendar.reach, date - first
    waiting, memory, clashing = memory if lag else shifts, 0, 0
    while waiting:
        shift = first_shift(waiting)
        waiting &= waiting - 1
        clashing |= state.clashes[nurse.profile, first - FIRST_DATE, shift, reach + lag]
        for later in range(lag + 1, reach + 1):
            if state.clashes[nurse.profile, first - FIRST_DATE, shift, reach + later]:
                memory |= shift_bit(shift)
    return memory, BREACH * (lag > 0 and (clashing & shifts) != 0)


@inlined
def _close_nights(calendar: Record, date: int, shifts: int, memory: int) -> Step:
    """Remembers the nights of the last two dates."""
    nights = count(shifts & calendar.night_shifts)
    pairs = nights * ((memory & 255) + (memory >> 8)) + nights * (nights - 1) // 2
    return nights | (memory & 255) << 8, pairs * (date >= FIRST_DATE)


@inlined
def _step(state: State, nurse: Record, tracker: Record, date: int, shifts: int, old: int) -> Step:
    calendar, form, first = state.core.calendar, tracker.form, tracker.first
    if form == RUN:
        return _run(state, nurse, state.checks[tracker.subject], date, shifts, old)
    if form == PATTERN:
        return _pattern(state, nurse, state.checks[tracker.subject], date, shifts, old)
    if form == REST:
        return _rest(calendar, state.checks[tracker.subject], first, date, shifts, old)
    if form == WEEKLY_REST:
        return _weekly_rest(state, state.checks[tracker.subject], first, date, shifts, old)
    if form == CLASH:
        return _clash(state, nurse, first, date, shifts, old)
    return _close_nights(calendar, date, shifts, old)


@helper
def follow(state: State, nurse: Record, tracker: Record, day: int, shifts: int, old: int) -> Step:
    """Step through a day. Day -1 stands for the history, and the last takes in what follows."""
    memory, cost, days = old, 0, state.core.calendar.days
    first = tracker.first if day < 0 else FIRST_DATE + day
    end = tracker.end if day == days - 1 else FIRST_DATE + day + 1
    for date in range(first, end):
        beside = nurse.shifts_on[date] if date < DATES else 0
        today = shifts if 0 <= date - FIRST_DATE < days else beside
        memory, added = _step(state, nurse, tracker, date, today, memory)
        cost += added
    return memory if end < tracker.end else 0, cost
