"""SSA: rosters built from ranked shift sequences (Liogys and Žilinskas 2014, section 3)."""

import numpy as np

from solver.search.algorithms.bands import random_bands
from solver.search.algorithms.pricing import Aim, random_weights, set_prices
from solver.search.algorithms.sequencing import Builder
from solver.search.walker import Steps, Walker

_REBUILDS = 20


def search(walker: Walker) -> Steps:
    builder = Builder(walker)
    if walker.task.has_start():
        aim = Aim(random_weights(walker))
        set_prices(walker, aim)
        yield from builder.repair(aim)
    while True:
        aim = Aim(random_weights(walker), random_bands(walker))
        yield from builder.rank(aim)  # steps 1 to 4
        order = walker.random.permutation(len(walker.state.nurses))  # step 6
        for _ in range(_REBUILDS):  # steps 5 and 13
            yield from builder.build(aim, order.tolist())  # steps 7 to 11
            order = np.argsort(-walker.state.nurses["charge"], kind="stable")  # step 12
