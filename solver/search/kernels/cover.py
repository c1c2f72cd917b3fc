"""Cover and skill mix: what the cells of one day and shift add up to."""

from solver.search.kernels.compiled import helper, inlined
from solver.search.kernels.layout import BREACH, OFF, Record, State


@inlined
def slot_index(calendar: Record, role: int, day: int, shift: int) -> int:
    return (role * calendar.days + day) * calendar.shifts + shift - 1


@inlined
def _distance(slot: Record) -> int:
    over = slot.staffed - slot.target
    return over * slot.over_weight if over > 0 else -over * slot.under_weight


@inlined
def _staff(state: State, post: Record, day: int, shift: int, step: int) -> None:
    calendar, totals = state.core.calendar, state.core.totals
    slot = state.slots[slot_index(calendar, post.role, day, shift)]
    fewer = slot.staffed + min(step, 0)
    opened = -step if fewer < slot.minimum else 0
    totals.unfilled += opened
    if fewer >= slot.maximum:
        totals.team_breach += step * BREACH
    totals.cover -= _distance(slot)
    slot.staffed += step
    totals.cover += _distance(slot)
    for index in range(calendar.first_need[day, shift], calendar.first_need[day, shift + 1]):
        need = state.needs[index]
        before = max(need.lacking, 0)
        need.lacking -= opened + step * state.skills[post.nurse, need.skill]
        totals.team_breach += BREACH * (max(need.lacking, 0) - before)


@helper
def count_cover(state: State, step: int) -> None:
    """Count the cover of a move whose cells are set, or with a `step` of -1 take that back."""
    move = state.core.move
    for change in range(move.size):
        post, day = state.posts[move.post[change]], move.day[change]
        if move.shift[change] != OFF:
            _staff(state, post, day, move.shift[change], -step)
        if post.cells[day] != OFF:
            _staff(state, post, day, post.cells[day], step)
