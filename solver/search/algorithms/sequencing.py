"""What SSA and SSSA share: ranked shift sequences, and rosters built from them."""

from collections.abc import Iterable

import numpy as np

from solver.search.algorithms.cooling import between, slices
from solver.search.algorithms.pricing import Aim, set_prices, steps
from solver.search.front import LEGAL
from solver.search.kernels.layout import BREACH, SEQUENCE
from solver.search.kernels.repair import repair_roster
from solver.search.kernels.scheduling import SWAPS_PER_POST, schedule_post
from solver.search.kernels.sequences import rank_sequences
from solver.search.walker import Steps, Walker

# Every single shift is kept, and so many of the best longer sequences, for each post and day.
_LONGER_SEQUENCES = 12
_REPAIR_MOVES_PER_CELL = 100
# In the end a repair puts rules before objectives by this factor.
_RULES_FIRST = 50


class Builder:
    def __init__(self, walker: Walker) -> None:
        self._walker = walker
        self._model = model = walker.task.model
        self._pins = model.permitted()
        self._patience = 1
        room = int(model.posts["choices"].max()) - 1 + _LONGER_SEQUENCES
        self.sequences = np.zeros((len(model.posts), model.ward.days, room), SEQUENCE)

    def rank(self, aim: Aim) -> Steps:
        """Generate, evaluate and order the sequences, and drop the worst."""
        set_prices(self._walker, aim)
        self._walker.load(self._pins)
        for post, lists in enumerate(self.sequences):
            rank_sequences(self._walker.state, self.sequences, post)
            yield 4 * lists.size

    def build(self, aim: Aim, nurses: Iterable[int]) -> Steps:
        """Schedule the nurses in that order, repair the roster and offer it to the archive."""
        walker = self._walker
        walker.release_pressure()
        set_prices(walker, aim)
        walker.load(self._pins)
        scheduled = np.zeros(len(self._model.posts), bool)
        for nurse in nurses:
            for post in self._model.posts_of[nurse]:
                schedule_post(walker.state, self.sequences, post, scheduled)
            yield 2 * SWAPS_PER_POST
        yield from self.repair(aim)

    def repair(self, aim: Aim) -> Steps:
        """Greedy: the cheapest mends come first. What cannot be mended ends as open shifts."""
        walker = self._walker
        largest = steps(walker.task, aim.weights).max()
        moves = self._patience * _REPAIR_MOVES_PER_CELL * (walker.task.scales.free_cells + 100)
        for size, along in slices(walker, moves):
            urgency = min(3 * along, 1)
            fault = between(0.1, _RULES_FIRST, urgency) * largest
            walker.prices["breach"] = (1 if along < 0.8 else 4) * fault / BREACH
            walker.prices["unfilled"] = 1.5 * fault
            slack = between(0.02, 0.4, urgency) * fault
            tried = repair_roster(walker.state, size, slack)
            walker.offer()
            yield tried
            if walker.level() == LEGAL:
                return
        if walker.best_level() != LEGAL:
            self._patience = min(2 * self._patience, 64)
