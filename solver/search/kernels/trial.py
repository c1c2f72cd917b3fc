"""Making a move, and taking it back if it costs too much."""

import math

from solver.search.kernels.cells import set_cell
from solver.search.kernels.compiled import entry, helper, inlined
from solver.search.kernels.cover import count_cover
from solver.search.kernels.energy import measure, nurse_charge, settle, team_charge
from solver.search.kernels.layout import BARRED, Array, Record, State
from solver.search.kernels.runs import review_runs


@inlined
def begin_move(move: Record, keeps_cover: bool) -> None:
    move.size = 0
    move.keeps_cover = keeps_cover


@inlined
def add_change(move: Record, post: int, day: int, shift: int) -> None:
    """A move changes a cell at most once, and lists each nurse's changes side by side."""
    move.post[move.size] = post
    move.day[move.size] = day
    move.shift[move.size] = shift
    move.size += 1


@inlined
def is_allowed(state: State, post: int, day: int, shift: int) -> bool:
    return state.wish_costs[post, day, shift] < BARRED


@helper
def trade_cells(state: State, first: int, end: int) -> None:
    """Trade the shifts of these changes with those in their cells."""
    move = state.core.move
    for change in range(first, end):
        move.shift[change] = set_cell(
            state, move.post[change], move.day[change], move.shift[change]
        )


@inlined
def _end_of_nurse(move: Record, posts: Array, first: int) -> int:
    end = first + 1
    while end < move.size and posts[move.post[end]].nurse == posts[move.post[first]].nurse:
        end += 1
    return end


@helper
def try_move(state: State, allowance: float, breach_allowance: float) -> bool:
    """Make `core.move` if the energy rises by no more than `allowance`.

    It is given up as soon as one nurse's new breaches alone cost more than `breach_allowance`.
    A move that was made holds its own reverse.
    """
    core, posts = state.core, state.posts
    move, prices = core.move, core.prices
    rise = -team_charge(core)
    done = 0
    while done < move.size:
        nurse = state.nurses[posts[move.post[done]].nurse]
        first, done = done, _end_of_nurse(move, posts, done)
        trade_cells(state, first, done)
        if nurse.breach * prices.breach * nurse.pressure > breach_allowance:
            trade_cells(state, 0, done)
            return False
        if nurse.has_run_rules:
            review_runs(core.calendar, nurse)
        nurse.trial_charge = nurse_charge(state, nurse)
        rise += nurse.trial_charge - nurse.charge
    counts_cover = not move.keeps_cover or len(state.needs) > 0
    if counts_cover:
        count_cover(state, 1)
    move.rise = rise + team_charge(core)
    if move.rise > allowance:
        if counts_cover:
            count_cover(state, -1)
        trade_cells(state, 0, done)
        return False
    done = 0
    while done < move.size:
        settle(state, state.nurses[posts[move.post[done]].nurse])
        done = _end_of_nurse(move, posts, done)
    return True


@inlined
def force_move(state: State) -> None:
    try_move(state, math.inf, math.inf)


@helper
def reprice(state: State) -> None:
    """Charge every nurse afresh, as is needed whenever the prices have changed."""
    core, nurses = state.core, state.nurses
    for index in range(len(nurses)):
        nurse = nurses[index]
        if nurse.has_run_rules:
            review_runs(core.calendar, nurse)
        nurse.trial_charge = nurse_charge(state, nurse)
        settle(state, nurse)


@entry
def load_roster(state: State, cells: Array) -> None:
    core = state.core
    for post in range(len(state.posts)):
        begin_move(core.move, False)
        for day in range(core.calendar.days):
            if cells[post, day] != state.posts[post].cells[day]:
                add_change(core.move, post, day, cells[post, day])
        force_move(state)
    reprice(state)
    measure(state)
