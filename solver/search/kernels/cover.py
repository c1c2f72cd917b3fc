"""Cover, and cover rules: what the cells of one day and shift add up to."""

from solver.search.kernels.compiled import helper, inlined
from solver.search.kernels.layout import BREACH, HARD, OFF, Record, State
from solver.search.kernels.penalty import cost_of, outside


@inlined
def slot_index(calendar: Record, post: Record, day: int, choice: int) -> int:
    role = post.first_role + calendar.role[choice]
    return (role * calendar.days + day) * calendar.shifts + calendar.shift[choice] - 1


@inlined
def _distance(slot: Record) -> int:
    over = slot.staffed - slot.target
    return over * slot.over_weight if over > 0 else -over * slot.under_weight


@inlined
def need_cost(need: Record) -> int:
    return cost_of(need.penalty, outside(need.inside, need.least - need.unfilled, need.most))


@inlined
def _staff(state: State, post: Record, day: int, choice: int, step: int) -> None:
    calendar, totals = state.core.calendar, state.core.totals
    slot, shift = state.slots[slot_index(calendar, post, day, choice)], calendar.shift[choice]
    fewer = slot.staffed + min(step, 0)
    opened = -step if fewer < slot.minimum else 0
    totals.unfilled += opened
    if fewer >= slot.maximum:
        totals.team[HARD] += step * BREACH
    totals.off_target -= _distance(slot)
    slot.staffed += step
    totals.off_target += _distance(slot)
    for index in range(calendar.first_link[day, shift], calendar.first_link[day, shift + 1]):
        need = state.needs[state.links[index]]
        before = need_cost(need)
        need.unfilled += opened
        need.inside += step * state.groups[need.group, post.nurse]
        totals.team[need.penalty.account] += need_cost(need) - before


@helper
def count_cover(state: State, step: int) -> None:
    """Count the cover of a move whose cells are set, or with a `step` of -1 take that back."""
    move = state.core.move
    for change in range(move.size):
        post, day = state.posts[move.post[change]], move.day[change]
        if move.choice[change] != OFF:
            _staff(state, post, day, move.choice[change], -step)
        if post.cells[day] != OFF:
            _staff(state, post, day, post.cells[day], step)
