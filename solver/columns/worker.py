"""One thread's search: a greedy roster, the linear programme, then dive after dive."""

from collections.abc import Callable

import numpy as np

from solver.columns.candidate import Candidate, appraise
from solver.columns.dive import descend
from solver.columns.engine import Engine, Steps
from solver.columns.kernels.mix import Mix, heaviest_rows
from solver.columns.plans import partial_dive, whole_dive

_FIRST_ROUNDS = 60
_FURTHER_ROUNDS = 20
_PATIENCE = 12


class Worker:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.best: Candidate | None = None
        self.bound = 0.0
        # Only if no legal row is found for some nurse.
        self.gave_up = False
        self._steps = self._search()

    def work_while(self, going: Callable[[int], bool]) -> None:
        """`going` is asked, with the moves made so far, after each short piece of work."""
        for _ in self._steps:
            if not going(self.engine.moves):
                return
        self.gave_up = True

    def offer(self, roster: Candidate) -> None:
        if self.best is None or roster.rank < self.best.rank:
            self.best = roster

    def _search(self) -> Steps[None]:
        greedy = yield from self.engine.build_greedily()
        if greedy is None:
            return
        self.offer(greedy)
        relaxed = self.engine.mix_of(greedy)
        yield from self._relax(relaxed, _FIRST_ROUNDS, cooling=4.0)
        while True:
            roster = yield from descend(self.engine, whole_dive(self.engine, relaxed))
            self.offer(roster)
            yield from self._relax(relaxed, _FURTHER_ROUNDS)
            yield from self._improve(relaxed, roster)

    def _relax(self, relaxed: Mix, rounds: int, cooling: float = 0.0) -> Steps[None]:
        """Go on solving the linear programme, and take the bound that its duals give."""
        engine = self.engine
        silence = np.zeros_like(engine.model.staff.cell_cost)
        for played in range(rounds):
            tuning = engine.tuning(1 + cooling * 0.9**played)
            yield from engine.play_round(relaxed, engine.everyone, silence, tuning)
            if played % 10 == 9:
                self.offer(appraise(engine.model, *heaviest_rows(relaxed)))
        self.bound = max(self.bound, (yield from engine.lower_bound(relaxed.dual)))

    def _improve(self, relaxed: Mix, roster: Candidate) -> Steps[None]:
        """Dive again over parts of the roster until that stops helping."""
        failures = 0
        while failures < _PATIENCE:
            found = yield from descend(self.engine, partial_dive(self.engine, relaxed, roster))
            failures = 0 if found.rank < roster.rank else failures + 1
            if found.rank <= roster.rank:
                roster = found
                self.offer(roster)
