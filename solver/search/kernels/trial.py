"""Making a move, and taking it back if it costs too much."""

import math

from solver.search.kernels.bits import toggle_date
from solver.search.kernels.cells import count_empty_windows, set_cell
from solver.search.kernels.compiled import entry, helper, inlined
from solver.search.kernels.cover import count_cover, need_cost
from solver.search.kernels.energy import measure, nurse_charge, rule_charge, settle, team_charge
from solver.search.kernels.layout import BARRED, FIRST_DATE, Array, Record, State
from solver.search.kernels.review import review, review_dates, review_rests


@inlined
def begin_move(move: Record, keeps_cover: bool) -> None:
    move.size = 0
    move.keeps_cover = keeps_cover


@inlined
def add_change(move: Record, post: int, day: int, choice: int) -> None:
    """A move changes a cell at most once, and lists each nurse's changes side by side."""
    move.post[move.size] = post
    move.day[move.size] = day
    move.choice[move.size] = choice
    move.size += 1


@inlined
def is_allowed(state: State, post: int, day: int, choice: int) -> bool:
    return state.wish_costs[post, day, choice] < BARRED


@helper
def trade_cells(state: State, first: int, end: int) -> None:
    """Trade the choices of these changes with those in their cells."""
    move = state.core.move
    for change in range(first, end):
        move.choice[change] = set_cell(
            state, move.post[change], move.day[change], move.choice[change]
        )


@inlined
def _end_of_nurse(move: Record, posts: Array, first: int) -> int:
    end = first + 1
    while end < move.size and posts[move.post[end]].nurse == posts[move.post[first]].nurse:
        end += 1
    return end


@inlined
def _preview(state: State, nurse: Record, first: int, end: int, most: float) -> float:
    """Review the dates that these changes would give a nurse with one post."""
    core = state.core
    move, calendar, dates_of = core.move, core.calendar, core.trial_dates_of
    for shift in range(1, calendar.shifts + 1):
        dates_of[shift, 0], dates_of[shift, 1] = nurse.dates_of[shift, 0], nurse.dates_of[shift, 1]
    cells = state.posts[nurse.first_post].cells
    for change in range(first, end):
        day = move.day[change]
        toggle_date(dates_of[calendar.shift[cells[day]]], day + FIRST_DATE)
        toggle_date(dates_of[calendar.shift[move.choice[change]]], day + FIRST_DATE)
    return review_dates(state, nurse, dates_of, most)


@helper
def try_move(state: State, allowance: float, rule_allowance: float) -> bool:
    """Make `core.move` if the energy rises by no more than `allowance`.

    It is given up as soon as its nurses' rules alone cost more than `rule_allowance`. Runs and
    patterns come first, as they refuse most moves and can be judged before any cell is set.
    A move that was made holds its own reverse.
    """
    core, posts = state.core, state.posts
    move, prices = core.move, core.prices
    done = 0
    while core.has_reviews and done < move.size:
        nurse = state.nurses[posts[move.post[done]].nurse]
        first, done = done, _end_of_nurse(move, posts, done)
        if nurse.is_reviewed and nurse.has_one_post:
            rule_allowance -= _preview(state, nurse, first, done, rule_allowance)
            if rule_allowance < 0:
                return False
    rise = -team_charge(core)
    done = 0
    while done < move.size:
        nurse = state.nurses[posts[move.post[done]].nurse]
        first, done = done, _end_of_nurse(move, posts, done)
        trade_cells(state, first, done)
        rule_allowance -= rule_charge(prices, nurse.counted, nurse.pressure)
        if rule_allowance < 0:
            trade_cells(state, 0, done)
            return False
        if not nurse.has_one_post:
            review(state, nurse)
        elif nurse.end_check > nurse.first_rest:
            review_rests(state, nurse)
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


# Inlining this would put a copy of `try_move` at every call, and double the time to compile.
@helper
def force_move(state: State) -> None:
    try_move(state, math.inf, math.inf)


@helper
def reprice(state: State) -> None:
    """Charge every nurse afresh, as is needed whenever the prices have changed."""
    nurses = state.nurses
    for index in range(len(nurses)):
        nurse = nurses[index]
        review(state, nurse)
        nurse.trial_charge = nurse_charge(state, nurse)
        settle(state, nurse)


@inlined
def _count_empty_roster(state: State) -> None:
    for index in range(len(state.nurses)):
        count_empty_windows(state, state.nurses[index])
    for index in range(len(state.needs)):
        need = state.needs[index]
        state.core.totals.team[need.penalty.account] += need_cost(need)


@entry
def load_roster(state: State, cells: Array) -> None:
    core = state.core
    if core.is_new:
        core.is_new = False
        _count_empty_roster(state)
    for post in range(len(state.posts)):
        begin_move(core.move, False)
        for day in range(core.calendar.days):
            if cells[post, day] != state.posts[post].cells[day]:
                add_change(core.move, post, day, cells[post, day])
        force_move(state)
    reprice(state)
    measure(state)
