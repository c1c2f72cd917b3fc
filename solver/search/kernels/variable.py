"""Steps 6 to 11 of SSSA: variable neighbourhood search with greedy repair.

The neighbourhoods are the four kinds of swap, from the smallest up, and then a shift sequence.
"""

import math

from solver.search.kernels.archive import offer
from solver.search.kernels.chance import below, tolerance
from solver.search.kernels.compiled import entry, helper, inlined
from solver.search.kernels.edits import propose_edit
from solver.search.kernels.energy import all_breaches
from solver.search.kernels.layout import Archive, Array, State
from solver.search.kernels.repair import is_within, note_move, open_journal, repair, roll_back
from solver.search.kernels.swaps import (
    SWAP_KINDS,
    choose_days,
    estimate_swap,
    random_day,
    random_peer,
    write_swap,
)
from solver.search.kernels.trial import force_move, is_allowed, reprice

_SEQUENCE, _EDIT = SWAP_KINDS, SWAP_KINDS + 1
_SAMPLES = 48
_REPAIR_MOVES = 24


@helper
def _swap_best(state: State, kind: int) -> None:
    """Make the most promising of a sample of swaps, whether or not it keeps the rules."""
    core = state.core
    best = math.inf
    core.move.size = 0
    for _ in range(_SAMPLES):
        one = below(core, len(state.posts))
        other = random_peer(core, state.posts[one])
        size = choose_days(core, state.posts[one], state.posts[other], kind)
        estimate = estimate_swap(state, one, other, size) if size else math.inf
        if estimate < best:
            best = estimate
            write_swap(state, one, other, size)
    force_move(state)
    note_move(core)


@helper
def _take_shift(state: State, one: int, day: int, choice: int) -> None:
    """Swap that day with some colleague who has the shift."""
    post = state.posts[one]
    start = below(state.core, post.peers)
    for offset in range(post.peers if post.cells[day] != choice else 0):
        other = post.first_peer + (start + offset) % post.peers
        if state.posts[other].cells[day] == choice and is_allowed(
            state, other, day, post.cells[day]
        ):
            state.core.swap_days[0] = day
            write_swap(state, one, other, 1)
            force_move(state)
            note_move(state.core)
            return


@inlined
def _shake(state: State, sequences: Array) -> None:
    core = state.core
    post = below(core, len(state.posts))
    if core.neighbourhood == _SEQUENCE:
        day = random_day(core)
        sequence = sequences[post, day, below(core, 1 + below(core, sequences.shape[2]))]
        for offset in range(sequence.length):
            _take_shift(state, post, day + offset, sequence.choices[offset])
    elif core.neighbourhood == _EDIT:
        propose_edit(state, post)
        force_move(state)
        note_move(core)
    else:
        _swap_best(state, core.neighbourhood)


@entry
def vary_neighbourhoods(
    state: State, archive: Archive, sequences: Array, moves: int, temperature: float
) -> int:
    """Returns the moves tried."""
    core = state.core
    reprice(state)
    offer(state, archive)
    neighbourhoods = _EDIT + core.can_edit
    done = 0
    while done < moves:
        breach, unfilled = all_breaches(core.totals), core.totals.unfilled
        open_journal(core)
        _shake(state, sequences)
        done += _SAMPLES + repair(state, _REPAIR_MOVES, 0.0, breach, unfilled)
        feasible = is_within(core, breach, unfilled)
        archived = feasible and offer(state, archive)
        if not archived and not (feasible and core.journal.rise <= temperature * tolerance(core)):
            roll_back(state)
        improved = archived or (feasible and core.journal.rise < 0)
        core.neighbourhood = 0 if improved else (core.neighbourhood + 1) % neighbourhoods
    return done
