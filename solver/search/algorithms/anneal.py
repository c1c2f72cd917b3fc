"""Annealing runs that each aim at another part of the front."""

import numpy as np

from solver.search.algorithms.cooling import cool, find_legal
from solver.search.algorithms.pricing import Aim, Band, steps, usual_weights
from solver.search.kernels.layout import CHANGES, NIGHT_SPREAD, WISHES
from solver.search.walker import Steps, Walker


def search(walker: Walker) -> Steps:
    task, random = walker.task, walker.random
    start = task.model.original if task.goal.near is None else task.goal.near
    walker.load(task.model.permitted(start))
    if start is None:
        yield from find_legal(walker)
    while True:
        weights = task.goal.weights
        if weights is None:
            weights = usual_weights(task)
            weights[[WISHES, CHANGES]] *= np.exp(random.normal(size=2))
        if len(walker.known_points()):
            walker.load_best(weights.__rmatmul__)
        aim = Aim(weights, (_band(walker, 0), _band(walker, 1)))
        sizes = steps(task, weights)
        moves = min(2000 * (task.scales.free_cells + 100), walker.meter.moves_left() / 2)
        yield from cool(walker, aim, max(moves, 10_000), sizes.max() / 5, sizes.min() / 6)


def _band(walker: Walker, kind: int) -> Band:
    nurses = walker.state.nurses
    excess = nurses["excess"][nurses["eligible"][:, kind] > 0, kind]
    width = walker.random.integers(1, walker.core["objectives"][NIGHT_SPREAD + kind] + 3)
    low = int(np.floor(excess.mean() if len(excess) else 0)) - walker.random.integers(width)
    return int(low), int(low + width)
