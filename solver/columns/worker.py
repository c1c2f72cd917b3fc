"""One thread's search: a greedy roster, the linear programme, then dive after dive."""

from collections.abc import Callable
from itertools import count

import numpy as np

from solver.columns.candidate import Candidate
from solver.columns.dive import Dive, descend
from solver.columns.engine import Engine, Steps
from solver.columns.kernels.mix import Mix
from solver.columns.plans import partial_dive, quick_dive, whole_dive

# Rounds of the linear programme: before the quick dive, before the first full one, between dives.
_ROUGH_ROUNDS = 15
_FIRST_ROUNDS = 45
_FURTHER_ROUNDS = 15
# Partial dives in a row without a gain, after which a roster is left.
_PATIENCE = 20
# Rosters that were left are kept to merge with. They grow alike, so at this many all are dropped.
_MEMORY = 8
# The mean loss, in grains, that a partial dive may bring and still be followed.
_LENIENCE = 0.4
# How often the best roster is taken up again before the next full dive.
_RETURN_CHANCE = 0.3


class Worker:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.best: Candidate | None = None
        self.bound = 0.0
        # Only if no legal row is found for some nurse.
        self.gave_up = False
        self._rounds = 0
        self._earlier: list[Candidate] = []
        self._steps = self._search()

    def work_while(self, going: Callable[[int], bool]) -> None:
        """`going` is asked, with the moves made so far, after each short piece of work."""
        for _ in self._steps:
            if not going(self.engine.moves):
                return
        self.gave_up = True

    def offer(self, roster: Candidate) -> Candidate:
        """Returns the best roster so far."""
        if self.best is None or roster.rank < self.best.rank:
            self.best = roster
        return self.best

    def _search(self) -> Steps[None]:
        engine = self.engine
        greedy = yield from engine.build_greedily()
        if greedy is None:
            return
        self.offer(greedy)
        relaxed = engine.mix_of(greedy)
        yield from self._relax(relaxed, _ROUGH_ROUNDS)
        self._earlier.append((yield from self._dive(quick_dive(engine, relaxed))))
        yield from self._relax(relaxed, _FIRST_ROUNDS)
        for earlier_dives in count():
            roster = yield from self._dive(whole_dive(engine, relaxed, earlier_dives))
            yield from self._relax(relaxed, _FURTHER_ROUNDS)
            if len(self._earlier) == _MEMORY:
                self._earlier = [roster]
            roster = yield from self._improve(relaxed, roster)
            self._earlier.append(roster)
            if engine.random.random() < _RETURN_CHANCE:
                yield from self._improve(relaxed, self.offer(roster))

    def _dive(self, dive: Dive) -> Steps[Candidate]:
        roster = yield from descend(self.engine, dive)
        self.offer(roster)
        return roster

    def _relax(self, relaxed: Mix, rounds: int) -> Steps[None]:
        """Go on solving the linear programme, and take the bound that its duals give."""
        engine = self.engine
        silence = np.zeros_like(engine.model.staff.cell_cost)
        for _ in range(rounds):
            # Prices that move fast at first find their level sooner.
            tuning = engine.tuning(stiffness=1 + 4 * 0.9**self._rounds)
            yield from engine.play_round(relaxed, engine.everyone, silence, tuning)
            self._rounds += 1
        self.bound = max(self.bound, (yield from engine.lower_bound(relaxed.dual)))

    def _improve(self, relaxed: Mix, roster: Candidate) -> Steps[Candidate]:
        """Dive again over parts of the roster until that stops helping."""
        engine, best, failures = self.engine, roster, 0
        while failures < _PATIENCE:
            other = self._earlier[engine.random.integers(len(self._earlier))]
            found = yield from self._dive(partial_dive(engine, relaxed, roster, other))
            failures = 0 if found.rank < best.rank else failures + 1
            loss = engine.random.exponential(_LENIENCE * engine.scale.grain)
            if found.rank <= roster.rank._replace(cost=roster.rank.cost + loss):
                roster = found
            if found.rank <= best.rank:
                best = found
        return best
