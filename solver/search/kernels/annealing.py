"""Annealing on the energy, with every roster on the way offered to the archive."""

import math

from solver.search.kernels.archive import is_as_legal, offer
from solver.search.kernels.chance import below, tolerance
from solver.search.kernels.compiled import entry, helper, inlined
from solver.search.kernels.edits import find_trouble, propose_edit, propose_fill
from solver.search.kernels.layout import Archive, Array, Record, State
from solver.search.kernels.swaps import (
    SWAP_KINDS,
    choose_days,
    estimate_swap,
    random_peer,
    write_swap,
)
from solver.search.kernels.trial import reprice, try_move

_MOVES_PER_LOOK = 32
_MOVES_PER_PRESS = 4096
_PRESSURE_RISE = 1.1
_PRESSURE_FALL = 0.97
_MAX_PRESSURE = 1000.0


@inlined
def _pressed(pressure: float, in_breach: bool) -> float:
    factor = _PRESSURE_RISE if in_breach else _PRESSURE_FALL
    return min(max(pressure * factor, 1.0), _MAX_PRESSURE)


@helper
def _press(core: Record, nurses: Array, posts: Array) -> None:
    """Make lasting breaches dearer, so that no local optimum can keep them."""
    for index in range(len(nurses)):
        nurse = nurses[index]
        nurse.pressure = _pressed(nurse.pressure, nurse.tallied_breach > 0)
    team_breach = core.totals.team_breach + core.totals.pair_breach
    core.prices.team_pressure = _pressed(core.prices.team_pressure, team_breach > 0)
    reprice(core, nurses, posts)


@inlined
def try_swap(state: State, one: int, kind: int, allowance: float) -> bool:
    core = state.core
    other = random_peer(core, state.posts[one])
    size = choose_days(core, state.posts[one], state.posts[other], kind)
    if size == 0:
        return False
    least = estimate_swap(state, one, other, size)
    team_breach = core.totals.team_breach + core.totals.pair_breach
    least -= team_breach * core.prices.breach * core.prices.team_pressure
    if least > allowance:
        return False
    write_swap(state, one, other, size)
    return try_move(state, allowance, allowance - least)


@inlined
def _try_edit(state: State, post: int, allowance: float) -> bool:
    core = state.core
    if core.totals.unfilled and below(core, 4):
        propose_fill(state)
    else:
        propose_edit(state, post)
    return core.move.size > 0 and try_move(state, allowance, math.inf)


@entry
def anneal(state: State, archive: Archive, moves: int, temperature: float) -> None:
    core = state.core
    reprice(core, state.nurses, state.posts)
    offer(state, archive)
    for move in range(moves):
        in_trouble = core.totals.breach > 0 or core.totals.unfilled > 0
        if in_trouble and move % _MOVES_PER_LOOK == 0:
            find_trouble(core, state.nurses, state.posts, state.slots)
        if move % _MOVES_PER_PRESS == _MOVES_PER_PRESS - 1:
            _press(core, state.nurses, state.posts)
        post = below(core, len(state.posts))
        if core.totals.breach and below(core, 4) == 0:
            post = core.troubled_post
        allowance = temperature * tolerance(core)
        legal = not in_trouble and is_as_legal(core, archive.shelf)
        if (core.flexible_cover or not legal) and below(core, 4) == 0:
            made = _try_edit(state, post, allowance)
        else:
            made = try_swap(state, post, below(core, SWAP_KINDS), allowance)
        if made:
            offer(state, archive)
