"""Rows traced through the table. A beam keeps the caps on shift types, which the table ignores."""

from typing import NamedTuple

import numpy as np

from solver.columns.kernels.arrays import OFF, Choices, Floats, Ints, Model, Network, Staff
from solver.columns.kernels.jit import inline, kernel
from solver.columns.kernels.table import Table, cost_to_finish

# The start of a row. `estimate` adds the tolls paid so far and the table's cost to finish.
LABEL = np.dtype(
    [
        ("node", np.int32),
        ("units", np.int32),
        ("weekends", np.int16),
        ("choice", np.int16),
        ("parent", np.int32),
        ("tally", np.int64),
        ("cost", np.float64),
        ("tolls", np.float64),
        ("estimate", np.float64),
    ]
)
WIDEST_BEAM = 512
_BUCKET_BITS = 12
_BISECTIONS = 10


class Beam(NamedTuple):
    labels: np.ndarray
    # By hash of a label's future, the last label that had it.
    buckets: Ints


def new_beam(model: Model) -> Beam:
    _, days, choices = model.staff.cell_cost.shape
    labels = np.zeros((days + choices + 1) * WIDEST_BEAM, dtype=LABEL)
    return Beam(labels, np.zeros(1 << _BUCKET_BITS, dtype=np.int64))


@kernel
def trace_beam(
    network: Network,
    staff: Staff,
    nurse: int,
    costs: Floats,
    tolls: Floats,
    table: Table,
    beam: Beam,
    breadth: int,
    ceiling: float,
    row: Choices,
) -> tuple[float, int]:
    """Write the cheapest row found below the ceiling. Returns its cost, and the labels made.

    `costs` include the tolls, as in the table; the ceiling and the result do not.
    """
    labels = beam.labels
    root = labels[0]
    root.node, root.units, root.weekends = network.layers[nurse, 0], 0, 0
    root.tally, root.cost, root.tolls = staff.tally_start[nurse], 0.0, 0.0
    refund = 0.0
    for choice in range(len(tolls)):
        refund += tolls[choice] * staff.cap[nurse, choice]
    first, end, made = 0, 1, 0
    for day in range(len(row)):
        grown = _extend(
            network, staff, nurse, day, costs, tolls, table, beam, first, end, ceiling + refund
        )
        made += grown - first
        first, end = end, _keep_best(labels, end, grown, breadth)
    best, cheapest = -1, ceiling
    for index in range(first, end):
        if labels[index].estimate - labels[index].tolls < cheapest:
            best, cheapest = index, labels[index].estimate - labels[index].tolls
    if best < 0:
        return np.inf, made
    for day in range(len(row) - 1, -1, -1):
        row[day], best = labels[best].choice, labels[best].parent
    return cheapest, made


@inline
def _extend(
    network: Network,
    staff: Staff,
    nurse: int,
    day: int,
    costs: Floats,
    tolls: Floats,
    table: Table,
    beam: Beam,
    first: int,
    end: int,
    ceiling: float,
) -> int:
    """Append the labels one date on from those in `first:end`. Returns where they end."""
    grown = end
    for parent in range(first, end):
        label = beam.labels[parent]
        opens = staff.counts_weekends[nurse] and network.opens_weekend[label.node]
        for edge in range(network.first_edge[label.node], network.first_edge[label.node + 1]):
            choice, node = network.choice[edge], network.target[edge]
            tally = label.tally + staff.tally_step[nurse, choice]
            if costs[day, choice] == np.inf or tally & staff.tally_overflow[nurse]:
                continue
            units = label.units + staff.units[nurse, day, choice]
            weekends = label.weekends + (opens and choice != OFF)
            cost = label.cost + costs[day, choice] + network.cost[edge]
            rest = cost_to_finish(table, staff.weekend_counts[nurse], node, units, weekends)
            if cost + rest < ceiling:
                new = beam.labels[grown]
                new.node, new.units, new.weekends, new.tally = node, units, weekends, tally
                new.choice, new.parent = choice, parent
                new.cost, new.tolls, new.estimate = cost, label.tolls + tolls[choice], cost + rest
                grown += not _merge_with_twin(beam, end, grown)
    return grown


@inline
def _merge_with_twin(beam: Beam, first: int, index: int) -> bool:
    """If a label from `first` on has the same future, keep the cheaper of the two there."""
    new = beam.labels[index]
    key = ((new.tally * 1021 + new.units) * 31 + new.weekends) * 8191 + new.node
    bucket = (np.uint64(key) * np.uint64(0x9E3779B97F4A7C15)) >> np.uint64(64 - _BUCKET_BITS)
    other = beam.buckets[bucket]
    if first <= other < index:
        old = beam.labels[other]
        same_totals = old.tally == new.tally and old.units == new.units
        if same_totals and old.node == new.node and old.weekends == new.weekends:
            if new.cost < old.cost:
                beam.labels[other] = new
            return True
    beam.buckets[bucket] = index
    return False


@kernel
def _keep_best(labels: np.ndarray, first: int, end: int, breadth: int) -> int:
    """Move about the `breadth` lowest estimates to the front. Returns where they end."""
    if end - first <= breadth:
        return end
    low, high = np.inf, -np.inf
    for index in range(first, end):
        low, high = min(low, labels[index].estimate), max(high, labels[index].estimate)
    spare = breadth
    for _ in range(_BISECTIONS):
        middle, below = (low + high) / 2, 0
        for index in range(first, end):
            below += labels[index].estimate < middle
        if below > breadth:
            high = middle
        else:
            low, spare = middle, breadth - below
            if spare * 4 < breadth:
                break
    kept = first
    for index in range(first, end):
        borderline = low <= labels[index].estimate <= high and spare > 0
        if labels[index].estimate < low or borderline:
            labels[kept] = labels[index]
            kept, spare = kept + 1, spare - borderline
    return kept
