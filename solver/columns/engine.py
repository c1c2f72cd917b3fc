"""One thread's use of the kernels.

The longer methods are generators that pause after each short piece of work, so that whoever
drives them can keep to a budget.
"""

from collections.abc import Generator
from typing import TypeVar

import numpy as np

from solver.columns.candidate import Candidate, appraise, cost_of_one_more, cover_costs
from solver.columns.kernels.arrays import Floats, Ints, Model
from solver.columns.kernels.beam import WIDEST_BEAM
from solver.columns.kernels.generation import generate
from solver.columns.kernels.master import balance
from solver.columns.kernels.mix import Mix, Tuning, mix_of
from solver.columns.kernels.pricing import new_pricer, own_cost, price_row
from solver.columns.scale import measure_scale

Result = TypeVar("Result")
Steps = Generator[None, None, Result]

_BREADTH = 48
_SWEEPS = 20
_NURSES_A_PAUSE = 32
_ATTEMPTS_AT_A_ROW = 40
# Steps of the table's inner loop that take as long as an annealing move, and as a call from Python.
_WORK_A_MOVE = 16
_WORK_A_CALL = 4000
# The table adds in single precision.
_ROUNDING = 2e-6


class Engine:
    def __init__(self, model: Model, random: np.random.Generator) -> None:
        self.model = model
        self.random = random
        self.scale = measure_scale(model)
        self.everyone = np.arange(len(model.staff.role), dtype=np.int64)
        self._pricer = new_pricer(model)

    @property
    def moves(self) -> int:
        return int(self._pricer.work[0]) // _WORK_A_MOVE

    def tuning(self, stiffness: float) -> Tuning:
        """`stiffness` is a multiple of the ward's own."""
        return Tuning(stiffness * self.scale.stiffness, self.scale.breach, self.scale.grain / 100)

    def mix_of(self, roster: Candidate) -> Mix:
        seed = int(self.random.integers(1 << 63))
        return mix_of(self.model, roster.rows, roster.own_costs, roster.load, seed)

    def play_round(self, mix: Mix, nurses: Ints, noise: Floats, tuning: Tuning) -> Steps[int]:
        """New rows for these nurses, then new shares and prices. Returns their undecided dates."""
        order, undecided = self.random.permutation(nurses), 0
        for first in range(0, len(order), _NURSES_A_PAUSE):
            some = order[first : first + _NURSES_A_PAUSE]
            undecided += generate(*self.model, mix, self._pricer, noise, some, tuning, _BREADTH)
            self._pricer.work[0] += _WORK_A_CALL
            yield
        work = balance(self.model.demand, self.model.staff.role, mix, order, tuning, _SWEEPS)
        self._pricer.work[0] += work + _WORK_A_CALL
        return undecided

    def build_greedily(self) -> Steps[Candidate | None]:
        """Each nurse in turn takes the row that helps cover most. None if some nurse has none."""
        _, staff, demand = self.model
        nurses, days, _ = staff.cell_cost.shape
        rows, own_costs = np.zeros((nurses, days), dtype=np.uint8), np.zeros(nurses)
        load = np.zeros_like(demand.target)
        for nurse in self.random.permutation(self.everyone):
            prices = cost_of_one_more(demand, load, self.scale.breach)
            if not (yield from self._find_any_row(nurse, prices)):
                return None
            rows[nurse] = self._pricer.row
            own_costs[nurse] = own_cost(self.model.network, staff, nurse, rows[nurse])
            load[staff.role[nurse], np.arange(days), rows[nurse]] += 1
        return appraise(self.model, rows, own_costs)

    def lower_bound(self, prices: Floats) -> Steps[float]:
        """The Lagrangian bound on the cost of any legal roster. It holds for any prices."""
        demand = self.model.demand
        corners = demand.minimum, demand.target, demand.maximum
        parts = [np.min([cover_costs(demand, at) - prices * at for at in corners], axis=0).sum()]
        for nurse in range(len(self.everyone)):
            parts.append(self._price(nurse, prices, -np.inf, _BREADTH)[1])
            yield
        return float(sum(parts) - _ROUNDING * np.abs(parts).sum())

    def _find_any_row(self, nurse: int, prices: Floats) -> Steps[bool]:
        """A beam can run into the caps. Each failure raises the tolls, and the prices fade."""
        for attempt in range(_ATTEMPTS_AT_A_ROW):
            breadth = min(_BREADTH << attempt, WIDEST_BEAM)
            found, bound = self._price(nurse, prices / 2**attempt, np.inf, breadth)
            yield
            if found or bound == np.inf:
                return found
        return False

    def _price(
        self, nurse: int, prices: Floats, ceiling: float, breadth: int
    ) -> tuple[bool, float]:
        network, staff, _ = self.model
        np.add(staff.cell_cost[nurse], prices[staff.role[nurse]], out=self._pricer.costs)
        self._pricer.work[0] += _WORK_A_CALL
        return price_row(network, staff, nurse, self._pricer, ceiling, breadth)


def finish(steps: Steps[Result]) -> Result:
    """Run to the end without pausing."""
    while True:
        try:
            next(steps)
        except StopIteration as end:
            return end.value
