"""Steps 1 to 4 of SSA: each post's shift sequences, ranked by penalty.

`sequences[post, day]` lists those that start on that day, best first, up to one of length 0.
"""

from solver.search.kernels.cells import hours_breach
from solver.search.kernels.chance import below
from solver.search.kernels.compiled import entry, helper, inlined
from solver.search.kernels.layout import MAX_SEQUENCE, OFF, Array, Record, State
from solver.search.kernels.trial import add_change, begin_move, is_allowed, trade_cells

# The most shifts that are tried as the next of a sequence.
_BRANCHES = 4
_ILLEGAL = 1e30


@inlined
def is_free(state: State, post: int, day: int, shift: int) -> bool:
    in_period = day < state.core.calendar.days
    return in_period and state.posts[post].cells[day] == OFF and is_allowed(state, post, day, shift)


@inlined
def breach_so_far(post: Record, nurse: Record) -> int:
    """The nurse's breach, leaving out hours that later shifts can still make up."""
    return nurse.breach - (hours_breach(post) if post.minutes < post.min_minutes else 0)


@inlined
def _penalty(prices: Record, nurse: Record) -> float:
    return (
        nurse.wishes * prices.wishes
        + nurse.close_nights * prices.close_nights
        + nurse.changes * prices.changes
    )


@helper
def _evaluate(state: State, index: int) -> float:
    """The penalty for each shift of the sequence in `core.move`, were it all that the post had."""
    core, post = state.core, state.posts[index]
    nurse = state.nurses[post.nurse]
    breach, penalty = breach_so_far(post, nurse), _penalty(core.prices, nurse)
    trade_cells(state, 0, core.move.size)
    legal = breach_so_far(post, nurse) <= breach
    penalty = (_penalty(core.prices, nurse) - penalty) / core.move.size
    trade_cells(state, 0, core.move.size)
    # Among equals the longer ranks first, and chance decides the rest.
    tiebreak = (below(core, 100) - 100 * core.move.size) * 1e-5
    return penalty + tiebreak if legal else _ILLEGAL


@helper
def _extend(state: State, post: int, day: int) -> float:
    """Add to `core.move` the shift that follows it best, and return the penalty."""
    move, shifts = state.core.move, state.core.calendar.shifts
    best_shift, best = OFF, _ILLEGAL
    for branch in range(min(shifts, _BRANCHES)):
        shift = branch + 1
        if shifts > _BRANCHES:
            shift = 1 + below(state.core, shifts) if branch else move.shift[move.size - 1]
        if is_free(state, post, day, shift):
            add_change(move, post, day, shift)
            penalty = _evaluate(state, post)
            move.size -= 1
            if penalty < best:
                best_shift, best = shift, penalty
    add_change(move, post, day, best_shift)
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
        ranked[place].shifts[offset] = move.shift[offset]


@entry
def rank_sequences(state: State, sequences: Array, post: int) -> None:
    """The roster must hold only its pins, and each list have more room than there are shifts."""
    move = state.core.move
    for day in range(state.core.calendar.days):
        ranked = sequences[post, day]
        for place in range(len(ranked)):
            ranked[place].length, ranked[place].penalty = 0, _ILLEGAL
        for shift in range(1, state.core.calendar.shifts + 1):
            if not is_free(state, post, day, shift):
                continue
            begin_move(move, False)
            add_change(move, post, day, shift)
            penalty = _evaluate(state, post)
            while penalty < _ILLEGAL:
                _file(ranked, move, penalty)
                if move.size == MAX_SEQUENCE:
                    break
                penalty = _extend(state, post, day + move.size)
