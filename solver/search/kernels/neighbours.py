"""A random neighbour of the roster, with attention to wherever it breaks a rule."""

import math

from solver.search.kernels.chance import below
from solver.search.kernels.compiled import helper, inlined
from solver.search.kernels.edits import propose_edit, propose_fill
from solver.search.kernels.layout import HARD, Record, State
from solver.search.kernels.swaps import (
    SWAP_KINDS,
    choose_days,
    estimate_swap,
    random_peer,
    write_swap,
)
from solver.search.kernels.trial import reprice, try_move

_MOVES_PER_PRESS = 4096
_PRESSURE_RISE = 1.1
_PRESSURE_FALL = 0.97
_MAX_PRESSURE = 1000.0


@inlined
def in_trouble(core: Record) -> bool:
    return core.totals.nurses[HARD] + core.totals.unfilled + core.totals.team[HARD] > 0


@inlined
def _pressed(pressure: float, in_breach: bool) -> float:
    factor = _PRESSURE_RISE if in_breach else _PRESSURE_FALL
    return min(max(pressure * factor, 1.0), _MAX_PRESSURE)


@helper
def _press(state: State) -> None:
    for index in range(len(state.nurses)):
        nurse = state.nurses[index]
        nurse.pressure = _pressed(nurse.pressure, nurse.tallied[HARD] > 0)
    prices = state.core.prices
    prices.team_pressure = _pressed(prices.team_pressure, state.core.totals.team[HARD] > 0)
    reprice(state)


@inlined
def keep_pressing(state: State, moves: int) -> None:
    """Now and then make lasting breaches dearer, so that no local optimum can keep them."""
    state.core.moves_since_press += moves
    if state.core.moves_since_press >= _MOVES_PER_PRESS + 16 * len(state.nurses):
        state.core.moves_since_press = 0
        _press(state)


@inlined
def _try_swap(state: State, one: int, allowance: float) -> bool:
    core = state.core
    other = random_peer(core, state.posts[one])
    size = choose_days(core, state.posts[one], state.posts[other], below(core, SWAP_KINDS))
    if size == 0:
        return False
    least = estimate_swap(state, one, other, size)
    if least > allowance:
        return False
    write_swap(state, one, other, size)
    return try_move(state, allowance, allowance - least)


@helper
def try_neighbour(state: State, post: int, allowance: float) -> bool:
    """Try one random move of this post, or one that fills the open slot."""
    core = state.core
    if not (core.can_edit or in_trouble(core)) or below(core, 3):
        return _try_swap(state, post, allowance)
    if core.totals.unfilled and below(core, 4):
        propose_fill(state)
    else:
        propose_edit(state, post)
    return core.move.size > 0 and try_move(state, allowance, math.inf)
