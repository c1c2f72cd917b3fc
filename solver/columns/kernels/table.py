"""The cheapest way to finish a row from each node, count of units worked and count of weekends.

This is exact for every rule but the caps on shift types, which the beam adds.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.columns.kernels.arrays import OFF, Floats, Ints, Model, Network, Staff
from solver.columns.kernels.jit import inline, kernel
from solver.columns.kernels.lanes import LANES, clear_lanes, lower_lanes

_NO_UNITS = 1 << 40


class Table(NamedTuple):
    """A node's cells cover the units `low` to `high`, and each count of weekends within those."""

    low: Ints  # node
    high: Ints  # node
    origin: Ints  # node: where its cell for no units and no weekends would be
    values: NDArray[np.float32]


def new_table(model: Model) -> Table:
    network, staff = model.network, model.staff
    nodes = network.layers[:, -1] - network.layers[:, 0]
    cells = nodes * ((staff.most_units + 1) * staff.weekend_counts + 2 * LANES)
    low, high, origin = np.zeros((3, len(network.opens_weekend)), dtype=np.int64)
    values = np.empty(cells.max() + 3 * LANES, dtype=np.float32)
    values[: 2 * LANES] = np.inf
    aligned = -values.ctypes.data // values.itemsize % LANES
    return Table(low, high, origin, values[aligned:])


@inline
def cost_to_finish(table: Table, width: int, node: int, units: int, weekends: int) -> float:
    if units < table.low[node] or units > table.high[node] or weekends >= width:
        return np.inf
    return table.values[table.origin[node] + units * width + weekends]


@kernel
def fill_table(network: Network, staff: Staff, nurse: int, costs: Floats, table: Table) -> int:
    """Fill the table for these costs by date and choice. Returns the steps that it took."""
    _mark_reachable(network, staff, nurse, costs, table)
    used = _fill_ends(network, staff, nurse, table)
    width, steps = staff.weekend_counts[nurse], 0
    for day in range(len(costs) - 1, -1, -1):
        units, today = staff.units[nurse, day], costs[day]
        for node in range(network.layers[nurse, day], network.layers[nurse, day + 1]):
            if table.low[node] <= table.high[node]:
                _drop_dead_ends(network, node, units, today, table)
            if table.low[node] <= table.high[node]:
                used = _allot(table, node, width, used)
                opens = staff.counts_weekends[nurse] and network.opens_weekend[node]
                steps += _fill_node(network, node, units, today, width, opens, table)
    return steps + network.layers[nurse, -1] - network.layers[nurse, 0]


@kernel
def _mark_reachable(
    network: Network, staff: Staff, nurse: int, costs: Floats, table: Table
) -> None:
    """Give each node the range of units with which a row can arrive there."""
    layers, low, high = network.layers[nurse], table.low, table.high
    for node in range(layers[0], layers[-1]):
        low[node], high[node] = _NO_UNITS, -_NO_UNITS
    low[layers[0]] = high[layers[0]] = 0
    for day in range(len(costs)):
        for node in range(layers[day], layers[day + 1]):
            least, most = low[node], high[node]
            if least > most:
                continue
            for edge in range(network.first_edge[node], network.first_edge[node + 1]):
                choice, target = network.choice[edge], network.target[edge]
                if costs[day, choice] < np.inf:
                    low[target] = min(low[target], least + staff.units[nurse, day, choice])
                    high[target] = max(high[target], most + staff.units[nurse, day, choice])


@kernel
def _fill_ends(network: Network, staff: Staff, nurse: int, table: Table) -> int:
    """Fill the nodes after the last date with the cost of the totals. Returns the cells used."""
    width, used = staff.weekend_counts[nurse], LANES
    for node in range(network.layers[nurse, -2], network.layers[nurse, -1]):
        _narrow(table, node, staff.fewest_units[nurse], staff.most_units[nurse])
        if table.low[node] <= table.high[node]:
            used = _allot(table, node, width, used)
        for units in range(table.low[node], table.high[node] + 1):
            for weekends in range(width):
                cost = staff.hours_cost[nurse, units] + staff.weekend_cost[nurse, weekends]
                table.values[table.origin[node] + units * width + weekends] = cost
    return used


@inline
def _narrow(table: Table, node: int, least: int, most: int) -> None:
    least, most = max(table.low[node], least), min(table.high[node], most)
    table.low[node] = least if least <= most else _NO_UNITS
    table.high[node] = most if least <= most else -_NO_UNITS


@inline
def _drop_dead_ends(network: Network, node: int, units: Ints, costs: Floats, table: Table) -> None:
    """Keep only the units from which some edge leads on."""
    least, most = _NO_UNITS, -_NO_UNITS
    for edge in range(network.first_edge[node], network.first_edge[node + 1]):
        choice, target = network.choice[edge], network.target[edge]
        if costs[choice] < np.inf:
            least = min(least, table.low[target] - units[choice])
            most = max(most, table.high[target] - units[choice])
    _narrow(table, node, least, most)


@inline
def _allot(table: Table, node: int, width: int, used: int) -> int:
    """Give the node infinite cells, then a margin that whole vectors may run over into."""
    table.origin[node] = used - table.low[node] * width
    end = used + (table.high[node] - table.low[node] + 1) * width + LANES
    while used < end:
        clear_lanes(table.values, used)
        used += LANES
    return used


@inline
def _fill_node(
    network: Network, node: int, units: Ints, costs: Floats, width: int, opens: bool, table: Table
) -> int:
    origin, low, high = table.origin[node], table.low[node], table.high[node]
    steps = 0
    for edge in range(network.first_edge[node], network.first_edge[node + 1]):
        choice, target = network.choice[edge], network.target[edge]
        if costs[choice] == np.inf:
            continue
        if opens and choice == OFF:
            _bar_extra_weekend(table, node, width)
        cell = (origin + max(low, table.low[target] - units[choice]) * width) & -LANES
        end = origin + (min(high, table.high[target] - units[choice]) + 1) * width
        ahead = table.origin[target] - origin + units[choice] * width + (opens and choice != OFF)
        cost = np.float32(costs[choice] + network.cost[edge])
        while cell < end:
            lower_lanes(table.values, cell, cell + ahead, cost)
            cell += LANES
            steps += 1
        steps += 2
    if opens and (costs[OFF] == np.inf or choice != OFF):
        _bar_extra_weekend(table, node, width)
    clear_lanes(table.values, origin + (high + 1) * width)
    return steps


@inline
def _bar_extra_weekend(table: Table, node: int, width: int) -> None:
    """Undo what the working edges, which come first, wrote where no weekend is left."""
    for units in range(table.low[node], table.high[node] + 1):
        table.values[table.origin[node] + (units + 1) * width - 1] = np.inf
