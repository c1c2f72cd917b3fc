"""SMOSA: simulated annealing with a Pareto archive (Liogys and Žilinskas 2014, section 3)."""

import numpy as np

from solver.search.algorithms.cooling import between, slices
from solver.search.algorithms.mending import find_legal, keep_mending
from solver.search.algorithms.pricing import Aim, price_rules_only, random_weights, steps
from solver.search.kernels.layout import OBJECTIVE_COUNT, Array
from solver.search.kernels.pareto_walk import walk
from solver.search.walker import Steps, Walker

# Temperatures, as shares of the dearest step in any objective.
_HOT, _WARM, _COLD = 1 / 8, 1 / 80, 1 / 400


def search(walker: Walker) -> Steps:
    if not len(walker.known_points()):
        # Step 1. With no objective priced, the first feasible roster is a random one.
        yield from find_legal(walker, Aim(np.zeros(OBJECTIVE_COUNT)))
        if walker.share == 1:
            yield from _cool(walker, random_weights(walker), _HOT, walker.stretch(3000, parts=3))
    while True:
        # Step 10 has ended a cooling. The next one starts from the archive.
        weights = random_weights(walker)
        yield from keep_mending(walker, Aim(weights))
        walker.load_best(weights)
        yield from _cool(walker, weights, _WARM, walker.stretch(300, parts=20))


def _cool(walker: Walker, weights: Array, hot: float, moves: float) -> Steps:
    price_rules_only(walker)
    # One temperature for each objective. One that does not count is infinitely hot.
    scales = steps(walker.task, weights).max() / np.maximum(weights, 1e-30)
    for size, along in slices(walker, moves):
        # Steps 2 to 8, at the temperatures of step 9.
        walk(walker.state, walker.archive, size, scales * between(hot, _COLD, along))
        yield size
