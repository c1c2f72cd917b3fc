"""The search for a legal roster, or failing that for the fewest unfilled shifts."""

from solver.search.algorithms.cooling import between, slices
from solver.search.algorithms.pricing import Aim, set_prices, steps
from solver.search.front import LEGAL
from solver.search.kernels.annealing import anneal
from solver.search.kernels.layout import BREACH
from solver.search.walker import Steps, Walker

_FIRST_TRY_MOVES_PER_CELL = 100


def mend(walker: Walker, aim: Aim, moves: float, guidance: float = 1.0) -> Steps:
    """Anneal until the roster is legal. `guidance` scales the objectives against the rules.

    At first an open shift costs more than a broken rule, so that gaps turn into breaches which
    swaps can remove. At the end it costs less, so that whatever is left is only open shifts.
    """
    fault = steps(walker.task, aim.weights).max() / guidance
    for size, along in slices(walker, moves):
        set_prices(walker, aim)
        walker.prices["breach"] = between(1, 4, along**3) * fault / BREACH
        walker.prices["unfilled"] = between(2, 1.2, along) * fault
        temperature = between(0.25, 0.1, along) * fault
        yield anneal(walker.state, walker.archive, size, temperature, 0.0)
        if walker.level() == LEGAL:
            return


def find_legal(walker: Walker, aim: Aim) -> Steps:
    """Mend with ever more patience, and ever less regard for the objectives."""
    moves = _FIRST_TRY_MOVES_PER_CELL * (walker.task.scales.free_cells + 100)
    for attempt in range(3):
        if walker.level() != LEGAL or attempt == 0:
            yield from mend(walker, aim, moves * 3**attempt, guidance=0.3 / 10**attempt)
    if walker.level() > walker.best_level():
        walker.load_best(aim.weights)


def keep_mending(walker: Walker, aim: Aim) -> Steps:
    """While no legal roster is known, give most of the budget to looking for one."""
    for _ in range(3):
        if walker.best_level() == LEGAL:
            return
        walker.load_best(aim.weights)
        walker.release_pressure()
        moves = walker.stretch(10 ** walker.random.uniform(2.5, 4), parts=8)
        yield from mend(walker, aim, moves, guidance=10 ** walker.random.uniform(-3, -1))
