"""The smallest repair of a roster that has become illegal."""

from solver.search.algorithms.cooling import between, slices
from solver.search.algorithms.mending import mend
from solver.search.algorithms.pricing import Aim, set_prices, usual_weights
from solver.search.front import LEGAL
from solver.search.kernels.annealing import anneal
from solver.search.kernels.layout import BREACH, CHANGES
from solver.search.walker import Steps, Walker

# The other objectives only choose among repairs of one size.
_TIE_BREAK = 1e-5


def fewest_changes(walker: Walker, tries: int) -> Steps:
    """Anneal with each changed cell at a cost of 1, from the old roster or the best repair."""
    random = walker.random
    weights = usual_weights(walker.task) * _TIE_BREAK
    weights[CHANGES] = 1.0
    aim = Aim(weights)
    for _ in range(tries):
        if len(walker.known_points()) and random.random() < 0.5:
            walker.load_best(weights)
        else:
            walker.load(walker.task.start())
        yield from _cool(walker, aim, hot=random.uniform(0.25, 0.5))
    if walker.best_level() != LEGAL:
        # Filling every shift comes first, however many changes it takes.
        walker.load_best(weights)
        yield from mend(walker, aim, walker.stretch(1000, parts=20), 10 ** random.uniform(-2, -0.5))
        walker.load_best(weights)
        yield from _cool(walker, aim, hot=0.5)


def _cool(walker: Walker, aim: Aim, hot: float) -> Steps:
    """Faults start out cheap, so that the short chains of changes are found first."""
    walker.release_pressure()
    set_prices(walker, aim)
    for size, along in slices(walker, walker.stretch(1000, parts=20)):
        walker.prices["unfilled"] = between(2, 20, along**2)
        walker.prices["breach"] = between(1.5, 50, along**2) / BREACH
        yield anneal(walker.state, walker.archive, size, between(hot, 0.12, along), 0.1)
