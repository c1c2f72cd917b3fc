"""Steps 3 to 8 of SMOSA (Liogys and Žilinskas 2014, section 3)."""

from solver.search.kernels.archive import offer
from solver.search.kernels.chance import below, tolerance
from solver.search.kernels.compiled import entry, inlined
from solver.search.kernels.energy import measure
from solver.search.kernels.layout import OBJECTIVE_COUNT, Archive, Array, Record, State
from solver.search.kernels.neighbours import try_neighbour
from solver.search.kernels.trial import force_move, reprice


@inlined
def _is_tolerated(core: Record, temperatures: Array) -> bool:
    """True with probability min(1, the product of exp(-change / temperature))."""
    exponent = 0.0
    for column in range(OBJECTIVE_COUNT):
        exponent += (core.objectives[column] - core.previous[column]) / temperatures[column]
    return exponent <= tolerance(core)


@inlined
def _remember(core: Record) -> None:
    for column in range(OBJECTIVE_COUNT):
        core.previous[column] = core.objectives[column]


@entry
def walk(state: State, archive: Archive, moves: int, temperatures: Array) -> None:
    """Only rules may have a price, so that a neighbour is made exactly when it is feasible."""
    core = state.core
    reprice(state)
    measure(state)
    offer(state, archive)
    _remember(core)
    for _ in range(moves):
        if try_neighbour(state, below(core, len(state.posts)), 0.0):
            measure(state)
            if offer(state, archive) or _is_tolerated(core, temperatures):
                _remember(core)
            else:
                force_move(state)
