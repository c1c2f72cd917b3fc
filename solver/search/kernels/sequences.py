"""Steps 1 to 4 of SSA: each post's shift sequences, ranked by penalty.

`sequences[post, day]` lists those that start on that day, best first, up to one of length 0.
"""

from solver.search.kernels.cells import excess_so_far
from solver.search.kernels.chance import below
from solver.search.kernels.compiled import entry, helper, inlined
from solver.search.kernels.energy import review_charge
from solver.search.kernels.layout import (
    MAX_SEQUENCE,
    OFF,
    TO_COVER,
    TO_PATTERNS,
    TO_WISHES,
    Array,
    Record,
    State,
)
from solver.search.kernels.review import review
from solver.search.kernels.trial import add_change, begin_move, is_allowed, trade_cells

# The most shifts that are tried as the next of a sequence.
_BRANCHES = 4
_ILLEGAL = 1e30


@inlined
def is_free(state: State, post: int, day: int, choice: int) -> bool:
    is_empty = day < state.core.calendar.days and state.posts[post].cells[day] == OFF
    return is_empty and is_allowed(state, post, day, choice)


@helper
def _penalty(state: State, nurse: Record) -> float:
    """A run that is too short is only dear, as a longer sequence may mend it."""
    prices = state.core.prices
    review(state, nurse)
    return (
        (nurse.wishes + nurse.counted[TO_WISHES]) * prices.wishes
        + nurse.counted[TO_PATTERNS] * prices.patterns
        + nurse.counted[TO_COVER] * prices.cover
        + nurse.close_nights * prices.close_nights
        + nurse.changes * prices.changes
        + review_charge(prices, nurse)
    )


@helper
def _evaluate(state: State, index: int) -> float:
    """The penalty for each shift of the sequence in `core.move`, were it all that the post had."""
    core, post = state.core, state.posts[index]
    nurse = state.nurses[post.nurse]
    breach, penalty = excess_so_far(state, post), _penalty(state, nurse)
    trade_cells(state, 0, core.move.size)
    legal = excess_so_far(state, post) <= breach
    penalty = (_penalty(state, nurse) - penalty) / core.move.size
    trade_cells(state, 0, core.move.size)
    # Among equals the longer ranks first, and chance decides the rest.
    tiebreak = (below(core, 100) - 100 * core.move.size) * 1e-5
    return penalty + tiebreak if legal else _ILLEGAL


@helper
def _extend(state: State, post: int, day: int) -> float:
    """Add to `core.move` the shift that follows it best, and return the penalty."""
    move, shifts = state.core.move, state.posts[post].choices - 1
    best_choice, best = OFF, _ILLEGAL
    for branch in range(min(shifts, _BRANCHES)):
        choice = branch + 1
        if shifts > _BRANCHES:
            choice = 1 + below(state.core, shifts) if branch else move.choice[move.size - 1]
        if is_free(state, post, day, choice):
            add_change(move, post, day, choice)
            penalty = _evaluate(state, post)
            move.size -= 1
            if penalty < best:
                best_choice, best = choice, penalty
    add_change(move, post, day, best_choice)
    return best


@helper
def _file(ranked: Array, move: Record, penalty: float) -> None:
    """Put the sequence in its place. When the list is full, the worst of several shifts goes."""
    place = len(ranked) - 1
    while ranked[place].length == 1:
        place -= 1
    if ranked[place].length and move.size > 1 and ranked[place].penalty <= penalty:
        return
    while place + 1 < len(ranked) and ranked[place + 1].penalty < penalty:
        ranked[place] = ranked[place + 1]
        place += 1
    while place > 0 and ranked[place - 1].penalty > penalty:
        ranked[place] = ranked[place - 1]
        place -= 1
    ranked[place].penalty, ranked[place].length = penalty, move.size
    for offset in range(move.size):
        ranked[place].choices[offset] = move.choice[offset]


@entry
def rank_sequences(state: State, sequences: Array, post: int) -> None:
    """The roster must hold only its pins, and each list have more room than there are choices."""
    move = state.core.move
    for day in range(state.core.calendar.days):
        ranked = sequences[post, day]
        for place in range(len(ranked)):
            ranked[place].length, ranked[place].penalty = 0, _ILLEGAL
        for choice in range(1, state.posts[post].choices):
            if not is_free(state, post, day, choice):
                continue
            begin_move(move, False)
            add_change(move, post, day, choice)
            penalty = _evaluate(state, post)
            while penalty < _ILLEGAL:
                _file(ranked, move, penalty)
                if move.size == MAX_SEQUENCE:
                    break
                penalty = _extend(state, post, day + move.size)
