"""SSSA: shift sequences, then variable neighbourhood search (Liogys and Žilinskas 2014)."""

from solver.search.algorithms.bands import random_bands
from solver.search.algorithms.cooling import between, slices
from solver.search.algorithms.pricing import Aim, random_weights, set_prices, steps
from solver.search.algorithms.sequencing import Builder
from solver.search.front import LEGAL
from solver.search.kernels.variable import vary_neighbourhoods
from solver.search.walker import Steps, Walker

_MOVES_PER_CELL = 2000
# Temperatures, as shares of the cheapest change in an objective.
_HOT, _COLD = 1.0, 0.15


def search(walker: Walker) -> Steps:
    builder = Builder(walker)
    aim = Aim(random_weights(walker), random_bands(walker))
    yield from builder.rank(aim)  # steps 1 to 3
    if walker.task.has_start():
        walker.load(walker.task.start())
        yield from builder.repair(aim)
    while True:
        if walker.best_level() != LEGAL:  # step 4
            order = walker.random.permutation(len(walker.state.nurses))
            yield from builder.build(aim, order.tolist())
        walker.load_best(aim.weights)
        walker.release_pressure()
        step = steps(walker.task, aim.weights).min()
        for size, along in slices(walker, walker.stretch(_MOVES_PER_CELL, parts=4)):  # 5, 12, 13
            set_prices(walker, aim)
            temperature = step * between(_HOT, _COLD, along)
            yield vary_neighbourhoods(  # steps 6 to 11
                walker.state, walker.archive, builder.sequences, size, temperature
            )
        aim = Aim(random_weights(walker), random_bands(walker))
