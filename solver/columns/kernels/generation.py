"""Adding rows to the mix: each nurse's cheapest at the prices of the moment."""

import numpy as np

from solver.columns.kernels.arrays import Demand, Floats, Ints, Network, Staff
from solver.columns.kernels.jit import entry, kernel
from solver.columns.kernels.master import trade
from solver.columns.kernels.mix import MOST_COLUMNS, Mix, Tuning, drop_idle_columns
from solver.columns.kernels.pricing import Pricer, own_cost, price_row

# A cell with this much share is as good as decided.
_DECIDED = 0.999


@entry
def generate(
    network: Network,
    staff: Staff,
    demand: Demand,
    mix: Mix,
    pricer: Pricer,
    noise: Floats,
    nurses: Ints,
    tuning: Tuning,
    breadth: int,
) -> int:
    """Give each of these nurses a better row if there is one. Returns their undecided dates.

    `noise` is by nurse, date and choice. Infinity there rules the cell out.
    """
    undecided = 0
    for nurse in nurses:
        role = staff.role[nurse]
        drop_idle_columns(mix, nurse)
        undecided += _set_bias(mix, nurse, noise[nurse], tuning, pricer.bias)
        ceiling = np.inf
        for column in range(mix.size[nurse]):
            ceiling = min(ceiling, _appraise(mix, role, nurse, column, pricer.bias))
        _add_up_costs(staff.cell_cost[nurse], pricer.bias, mix.price[role], pricer.costs)
        found, _ = price_row(network, staff, nurse, pricer, ceiling - tuning.tolerance, breadth)
        new = mix.size[nurse]
        if found and new < MOST_COLUMNS:
            mix.size[nurse] += 1
            for day, choice in enumerate(pricer.row):
                mix.rows[nurse, new, day] = choice
            mix.own_cost[nurse, new] = own_cost(network, staff, nurse, pricer.row)
            _appraise(mix, role, nurse, new, pricer.bias)
            for column in range(new):
                trade(demand, mix, role, nurse, column, new, tuning)
    return undecided


@kernel
def _set_bias(mix: Mix, nurse: int, noise: Floats, tuning: Tuning, bias: Floats) -> int:
    """Write what the dive adds to each cell. Returns the nurse's undecided dates."""
    undecided = 0
    for day in range(len(bias)):
        for choice in range(bias.shape[1]):
            bias[day, choice] = 0
        for column in range(mix.size[nurse]):
            bias[day, mix.rows[nurse, column, day]] += mix.share[nurse, column]
        undecided += bias[day, mix.rows[nurse, 0, day]] < _DECIDED
        for choice in range(bias.shape[1]):
            bias[day, choice] = tuning.noise * noise[day, choice] - tuning.pull * bias[day, choice]
    return undecided


@kernel
def _appraise(mix: Mix, role: int, nurse: int, column: int, bias: Floats) -> float:
    """Store a column's cost with the bias. Returns it with the prices too."""
    cost, prices = mix.own_cost[nurse, column], 0.0
    for day, choice in enumerate(mix.rows[nurse, column]):
        cost += bias[day, choice]
        prices += mix.price[role, day, choice]
    mix.biased_cost[nurse, column] = cost
    return cost + prices


@kernel
def _add_up_costs(own: Floats, bias: Floats, price: Floats, costs: Floats) -> None:
    for day in range(len(costs)):
        for choice in range(costs.shape[1]):
            costs[day, choice] = own[day, choice] + bias[day, choice] + price[day, choice]
