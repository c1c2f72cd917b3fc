"""The cheapest legal row of one nurse, for given costs of the cells.

Caps on shift types are priced into the table as tolls (Lagrange multipliers), which each call
moves one subgradient step, and which carry over to that nurse's next call.
"""

from typing import NamedTuple

import numpy as np

from solver.columns.kernels.arrays import OFF, Choices, Floats, Ints, Model, Network, Staff
from solver.columns.kernels.beam import Beam, new_beam, trace_beam
from solver.columns.kernels.jit import entry, kernel
from solver.columns.kernels.table import Table, cost_to_finish, fill_table, new_table

# Work is counted in steps of the table's inner loop. A label of the beam takes about this many.
_LABEL_WORK = 12


class Pricer(NamedTuple):
    table: Table
    beam: Beam
    tolls: Floats  # nurse, choice
    costs: Floats  # date, choice: set by the caller
    bias: Floats  # date, choice: the caller's scratch space
    row: Choices  # date: the result
    excess: Floats  # choice: how far the table's own best row is over each cap
    work: Ints  # a single counter


def new_pricer(model: Model) -> Pricer:
    nurses, days, choices = model.staff.cell_cost.shape
    return Pricer(
        table=new_table(model),
        beam=new_beam(model),
        tolls=np.zeros((nurses, choices)),
        costs=np.zeros((days, choices)),
        bias=np.zeros((days, choices)),
        row=np.zeros(days, dtype=np.uint8),
        excess=np.zeros(choices),
        work=np.zeros(1, dtype=np.int64),
    )


@entry
def price_row(
    network: Network, staff: Staff, nurse: int, pricer: Pricer, ceiling: float, breadth: int
) -> tuple[bool, float]:
    """Whether `pricer.row` now holds a row cheaper than the ceiling, and a bound on any row.

    The tolls are added to `pricer.costs`, so set those again before the next call.
    """
    tolls, costs, table = pricer.tolls[nurse], pricer.costs, pricer.table
    refund = 0.0
    for choice in range(len(tolls)):
        refund += tolls[choice] * staff.cap[nurse, choice]
        for day in range(len(costs)):
            costs[day, choice] += tolls[choice]
    pricer.work[0] += fill_table(network, staff, nurse, costs, table) + costs.size
    width = staff.weekend_counts[nurse]
    bound = cost_to_finish(table, width, network.layers[nurse, 0], 0, 0) - refund
    if bound >= ceiling:
        return False, bound
    _trace_table(network, staff, nurse, costs, table, pricer.row)
    steepness = _measure_excess(staff.cap[nurse], tolls, pricer.row, pricer.excess)
    if steepness == 0:
        return True, bound
    cost, labels = trace_beam(
        network, staff, nurse, costs, tolls, table, pricer.beam, breadth, ceiling, pricer.row
    )
    pricer.work[0] += labels * _LABEL_WORK
    gap = min(cost, ceiling) - bound
    if gap == np.inf:
        gap = steepness + refund
    for choice in range(len(tolls)):
        tolls[choice] = max(0.0, tolls[choice] + 0.5 * gap / steepness * pricer.excess[choice])
    return cost < ceiling, bound


@kernel
def _trace_table(
    network: Network, staff: Staff, nurse: int, costs: Floats, table: Table, row: Choices
) -> None:
    """Write the table's best row, which may pass a cap."""
    node, units, weekends = network.layers[nurse, 0], 0, 0
    for day in range(len(row)):
        opens = staff.counts_weekends[nurse] and network.opens_weekend[node]
        best, cheapest = np.int64(0), np.inf
        for edge in range(network.first_edge[node], network.first_edge[node + 1]):
            choice = network.choice[edge]
            rest = cost_to_finish(
                table,
                staff.weekend_counts[nurse],
                network.target[edge],
                units + staff.units[nurse, day, choice],
                weekends + (opens and choice != OFF),
            )
            if costs[day, choice] + network.cost[edge] + rest < cheapest:
                best, cheapest = np.int64(edge), costs[day, choice] + network.cost[edge] + rest
        row[day], node = network.choice[best], np.int64(network.target[best])
        units += staff.units[nurse, day, row[day]]
        weekends += opens and row[day] != OFF


@kernel
def _measure_excess(caps: Ints, tolls: Floats, row: Choices, excess: Floats) -> float:
    """Write the subgradient of the tolls. Its squared length is 0 if the row is the best one."""
    for choice in range(len(caps)):
        excess[choice] = -caps[choice]
    for choice in row:
        excess[choice] += 1
    steepness = 0.0
    for choice in range(len(caps)):
        if excess[choice] < 0 and tolls[choice] == 0:
            excess[choice] = 0
        steepness += excess[choice] ** 2
    return steepness


@entry
def own_cost(network: Network, staff: Staff, nurse: int, row: Choices) -> float:
    """What a legal row costs its nurse, cover aside."""
    node, units, weekends, cost = network.layers[nurse, 0], 0, 0, 0.0
    for day, choice in enumerate(row):
        edge = np.int64(network.first_edge[node])
        while network.choice[edge] != choice:
            edge += 1
        cost += staff.cell_cost[nurse, day, choice] + network.cost[edge]
        units += staff.units[nurse, day, choice]
        weekends += staff.counts_weekends[nurse] and network.opens_weekend[node] and choice != OFF
        node = np.int64(network.target[edge])
    return cost + staff.hours_cost[nurse, units] + staff.weekend_cost[nurse, weekends]
