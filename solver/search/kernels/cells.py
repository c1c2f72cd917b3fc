"""One cell's effect on its nurse: every rule and cost that can be kept up cell by cell.

`step` is 1 where a shift is added and -1 where it is removed.
"""

from solver.search.kernels.bits import count, first_shift, mark_date, shift_bit
from solver.search.kernels.compiled import helper, inlined
from solver.search.kernels.layout import BREACH, FIRST_DATE, OFF, Array, Record, State


@inlined
def minutes_breach(excess: int) -> int:
    """Even one minute too many costs half a breach, or the search would hardly notice it."""
    return BREACH // 2 + excess if excess > 0 else 0


@inlined
def hours_breach(post: Record) -> int:
    return minutes_breach(max(post.minutes - post.max_minutes, post.min_minutes - post.minutes))


@helper
def _gaps(calendar: Record, day: int, shifts: int) -> int:
    """H9: how many of one day's shifts, the last apart, have none directly after them."""
    loose_ends = 0
    rest = shifts
    while rest:
        loose_ends += (calendar.abutting[day, first_shift(rest)] & shifts) == 0
        rest &= rest - 1
    return max(loose_ends - 1, 0)


@inlined
def _count_minutes(calendar: Record, nurse: Record, day: int, minutes: int) -> None:
    """H4."""
    first = day + FIRST_DATE if nurse.rolling_week else calendar.week_end[day]
    for week in range(first, first + (7 if nurse.rolling_week else 1)):
        room = nurse.minutes_room[week]
        nurse.minutes_room[week] = room - minutes
        nurse.breach += minutes_breach(minutes - room) - minutes_breach(-room)


@helper
def _count_night(nurse: Record, date: int, step: int) -> None:
    """H3 and the close nights."""
    for week in range(date, date + 7):
        room = nurse.nights_room[week]
        nurse.nights_room[week] = room - step
        nurse.breach += BREACH * (max(step - room, 0) - max(-room, 0))
    nearby = min(step, 0)
    for other in range(date - 2, date + 3):
        nearby += nurse.nights_on[other]
    nurse.nights_on[date] += step
    if nurse.counts_close_nights:
        nurse.close_nights += step * nearby


@helper
def _pair_breach(state: State, nurse: Record, day: int, shift: int, step: int) -> int:
    change = 0
    for index in range(nurse.first_pair, nurse.end_pair):
        pair = state.pairs[index]
        if pair.shifts[day] & shift_bit(shift):
            if state.nurses[pair.other].shifts_on[day + FIRST_DATE] & shift_bit(shift):
                change += -step if pair.always else step
            elif pair.always:
                change += step
    return BREACH * change


@inlined
def _count_neighbours(state: State, nurse: Record, day: int, shift: int, step: int) -> None:
    """Mark the shift on its date, and count what it does to the shifts around it."""
    calendar = state.core.calendar
    date = day + FIRST_DATE
    others = nurse.shifts_on[date] & ~shift_bit(shift)
    faults = 0
    for lag in range(2 * calendar.reach + 1):
        clashing = state.clashes[nurse.profile, day, shift, lag]
        faults += count(clashing & nurse.shifts_on[date - calendar.reach + lag])
    if others:
        faults += _gaps(calendar, day, others | shift_bit(shift)) - _gaps(calendar, day, others)
        # The price of each cell includes the wish to work, which is met only once.
        nurse.wishes += step * nurse.wish_to_work[day]
    nurse.breach += step * BREACH * faults
    nurse.shifts_on[date] ^= shift_bit(shift)
    if nurse.has_run_rules:
        mark_date(nurse.worked_dates, date, nurse.shifts_on[date] != 0)
        mark_date(nurse.night_dates, date, nurse.shifts_on[date] & calendar.night_shifts != 0)
        unwanted = count(nurse.unwanted_after[shift] & nurse.shifts_on[date + 1])
        unwanted += count(nurse.unwanted_before[shift] & nurse.shifts_on[date - 1])
        nurse.wishes += step * unwanted * nurse.succession_weight
    if nurse.end_pair > nurse.first_pair:
        state.core.totals.pair_breach += _pair_breach(state, nurse, day, shift, step)


@inlined
def _in_another_post(posts: Array, index: int, day: int, shift: int) -> bool:
    other = posts[index].next_post
    while other != index:
        if posts[other].cells[day] == shift:
            return True
        other = posts[other].next_post
    return False


@inlined
def _count_shift(state: State, index: int, day: int, shift: int, step: int) -> None:
    calendar = state.core.calendar
    post = state.posts[index]
    nurse = state.nurses[post.nurse]
    if _in_another_post(state.posts, index, day, shift):
        nurse.breach += step * BREACH
    else:
        _count_neighbours(state, nurse, day, shift, step)
    minutes = step * calendar.paid[day, shift]
    post.minutes += minutes
    _count_minutes(calendar, nurse, day, minutes)
    if calendar.night_shifts & shift_bit(shift):
        _count_night(nurse, day + FIRST_DATE, step)
    nurse.excess[calendar.kind[shift]] += step
    room = nurse.shift_room[shift]
    nurse.shift_room[shift] = room - step
    nurse.breach += BREACH * (max(step - room, 0) - max(-room, 0))


@inlined
def set_cell(state: State, index: int, day: int, shift: int) -> int:
    """Put a shift in a post's cell, and return the one that was there. Cover is left as it was."""
    post = state.posts[index]
    nurse = state.nurses[post.nurse]
    old = post.cells[day]
    nurse.breach -= hours_breach(post)
    for step in range(-1, 2, 2):
        counted = old if step < 0 else shift
        if counted != OFF:
            _count_shift(state, index, day, counted, step)
    post.cells[day] = shift
    nurse.breach += hours_breach(post)
    nurse.wishes += state.wish_costs[index, day, shift] - state.wish_costs[index, day, old]
    if state.core.counts_changes:
        nurse.changes += (old == post.original[day]) - (shift == post.original[day])
    return old
