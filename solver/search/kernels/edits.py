"""Moves that change cover: they fill open places, mend rows, and use a flexible cover's range.

Each writes `core.move`, which stays empty where the move is not possible.
"""

from solver.search.kernels.chance import below
from solver.search.kernels.compiled import helper
from solver.search.kernels.layout import HARD, OFF, State
from solver.search.kernels.swaps import random_day
from solver.search.kernels.trial import add_change, begin_move, is_allowed


@helper
def find_trouble(state: State) -> None:
    """Step on to the next post whose nurse breaks a rule, and the next slot that is short."""
    core, nurses, posts, slots = state.core, state.nurses, state.posts, state.slots
    if core.totals.nurses[HARD]:
        for _ in range(len(posts)):
            core.troubled_post += 1
            if core.troubled_post >= len(posts):
                core.troubled_post = 0
            if nurses[posts[core.troubled_post].nurse].tallied[HARD]:
                break
    else:
        core.troubled_post = below(core, len(posts))
    if core.totals.unfilled:
        for _ in range(len(slots)):
            core.open_slot += 1
            if core.open_slot >= len(slots):
                core.open_slot = 0
            if slots[core.open_slot].staffed < slots[core.open_slot].minimum:
                break


@helper
def _set(state: State, post: int, day: int, choice: int) -> None:
    """Add the change if it is one, and is allowed."""
    in_period = 0 <= day < state.core.calendar.days
    is_change = in_period and state.posts[post].cells[day] != choice
    if is_change and is_allowed(state, post, day, choice):
        add_change(state.core.move, post, day, choice)


@helper
def propose_fill(state: State) -> None:
    """Give the open slot to somebody, who may drop a shift nearby or hand it to a colleague."""
    core = state.core
    begin_move(core.move, False)
    slot = state.slots[core.open_slot]
    if slot.staffed >= slot.minimum or slot.posts == 0:
        return
    post = slot.first_post + below(core, slot.posts)
    if not is_allowed(state, post, slot.day, slot.choice):
        return
    _set(state, post, slot.day, slot.choice)
    day = slot.day + below(core, 5) - 2 if below(core, 2) else random_day(core)
    if not 0 <= day < core.calendar.days or below(core, 4) == 0:
        return
    dropped = state.posts[post].cells[day]
    if day != slot.day:
        _set(state, post, day, OFF)
    colleague = slot.first_post + below(core, slot.posts)
    if dropped != OFF and colleague != post and state.posts[colleague].cells[day] == OFF:
        _set(state, colleague, day, dropped)


@helper
def propose_edit(state: State, post: int) -> None:
    """Change one post alone: a cell, a block of days, or two blocks with each other."""
    core = state.core
    begin_move(core.move, False)
    cells, days = state.posts[post].cells, core.calendar.days
    day = random_day(core)
    kind = below(core, 4)
    if kind < 2:
        choice = OFF if below(core, 3) == 0 else 1 + below(core, state.posts[post].choices - 1)
        for offset in range(1 if kind == 0 else 1 + below(core, 4)):
            _set(state, post, day + offset, choice)
        return
    length = 1 + below(core, 3) * below(core, 2)
    second = day + length + below(core, 5) if kind == 2 else random_day(core)
    if abs(second - day) >= length and max(day, second) + length <= days:
        for offset in range(length):
            _set(state, post, day + offset, cells[second + offset])
            _set(state, post, second + offset, cells[day + offset])
