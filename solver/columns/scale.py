"""The sizes of a ward's costs. Every parameter of the search is a multiple of one of them."""

from math import sqrt
from typing import NamedTuple

import numpy as np

from solver.columns.kernels.arrays import Model

_BREACH_IN_STEEPEST = 50
# The table adds in single precision, which loses finer differences.
_WIDEST_RANGE = 100_000


class Scale(NamedTuple):
    # The least and the most by which one shift changes the cost.
    grain: float
    steepest: float

    @property
    def stiffness(self) -> float:
        """By how much one nurse too many or too few moves a price."""
        return sqrt(self.grain * self.steepest)

    @property
    def breach(self) -> float:
        """The cost of one nurse outside the hard bounds of cover."""
        return _BREACH_IN_STEEPEST * self.steepest


def measure_scale(model: Model) -> Scale:
    network, staff, demand = model
    with np.errstate(invalid="ignore"):
        by_unit = np.abs(np.diff(staff.hours_cost))
        by_shift = by_unit * staff.units.max(axis=(1, 2))[:, np.newaxis]
    parts = (staff.cell_cost, staff.weekend_cost, network.cost, demand.under_cost, demand.over_cost)
    costs = np.concatenate([part.ravel() for part in (*parts, by_unit, by_shift)])
    costs = costs[np.isfinite(costs) & (costs > 0)]
    if not costs.size:
        return Scale(grain=1.0, steepest=1.0)
    steepest = float(costs.max())
    return Scale(max(float(costs.min()), steepest / _WIDEST_RANGE), steepest)
