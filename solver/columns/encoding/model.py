"""Building the arrays for a ward, and reading rows back as a roster."""

from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from solver.columns.encoding.cells import Cells
from solver.columns.encoding.graph import Graphs
from solver.columns.encoding.nurses import Encoder
from solver.columns.encoding.totals import Totals
from solver.columns.kernels.arrays import OFF, Choices, Demand, Floats, Ints, Model, Network, Staff
from solver.roster import Roster
from solver.ward import NO_COVER, Ward


def build_model(
    ward: Ward, weights: Mapping[str, float], should_stop: Callable[[], bool] = bool
) -> Model | None:
    """None if it was told to stop."""
    encoder, graphs = Encoder(ward, weights), Graphs(choices=len(ward.shifts) + 1)
    cells, layers, costs, totals = Cells(ward, encoder.clocks), [], [], []
    for nurse in ward.nurses:
        if should_stop():
            return None
        encoded = encoder.encode(nurse)
        layers.append(graphs.add(encoder.tracks(encoded)))
        costs.append(cells.costs(nurse, encoded.workable, weights.get("wishes", 0)))
        totals.append(encoded.totals)
    held = [nurse.positions[0].role for nurse in ward.nurses]
    roles = sorted({role for _, _, role in ward.cover}.union(held))
    return Model(
        _network(graphs, _ints(layers)),
        _staff(_ints(map(roles.index, held)), np.array(costs), totals),
        _demand(ward, weights.get("cover", 0), roles),
    )


def to_roster(ward: Ward, rows: Choices) -> Roster:
    codes = [None, *(shift.code for shift in ward.shifts)]
    return Roster(
        {
            (nurse.id, nurse.positions[0].role): tuple(codes[choice] for choice in row)
            for nurse, row in zip(ward.nurses, rows.tolist(), strict=True)
        }
    )


def _network(graphs: Graphs, layers: Ints) -> Network:
    return Network(
        layers=layers,
        first_edge=np.array([*graphs.first_edge, len(graphs.choice)], dtype=np.uint32),
        opens_weekend=np.array(graphs.opens_weekend, dtype=np.bool_),
        choice=np.array(graphs.choice, dtype=np.uint8),
        target=np.array(graphs.target, dtype=np.uint32),
        cost=np.array(graphs.cost, dtype=np.float64),
    )


def _staff(roles: Ints, cells: Floats, totals: list[Totals]) -> Staff:
    hours_cost = _padded([own.unit_costs() for own in totals])
    weekends = [own.weekend_costs() for own in totals]
    tallies = [own.tally() for own in totals]
    return Staff(
        role=roles,
        cell_cost=cells,
        units=_ints(own.units for own in totals),
        fewest_units=np.isfinite(hours_cost).argmax(axis=1),
        most_units=_ints(own.most_units for own in totals),
        hours_cost=hours_cost,
        counts_weekends=np.array([bool(costs) for costs in weekends]),
        weekend_counts=_ints(len(costs) or 1 for costs in weekends),
        weekend_cost=_padded([costs or [0.0] for costs in weekends]),
        cap=_ints(tally.caps for tally in tallies),
        tally_step=_ints(tally.steps for tally in tallies),
        tally_start=_ints(tally.start for tally in tallies),
        tally_overflow=_ints(tally.overflow for tally in tallies),
    )


def _demand(ward: Ward, weight: float, roles: list[str]) -> Demand:
    everyone = len(ward.nurses)
    demand = Demand(*np.zeros((len(Demand._fields), len(roles), ward.days, len(ward.shifts) + 1)))
    demand.maximum[:, :, OFF] = everyone
    for role, day, shift in np.ndindex(len(roles), ward.days, len(ward.shifts)):
        cover = ward.cover.get((ward.dates[day], ward.shifts[shift].code, roles[role]), NO_COVER)
        place = role, day, shift + 1
        demand.minimum[place], demand.target[place] = cover.minimum, cover.target
        unlimited = max(everyone, cover.target)
        demand.maximum[place] = unlimited if cover.maximum is None else cover.maximum
        demand.under_cost[place] = weight * cover.under_weight
        demand.over_cost[place] = weight * cover.over_weight
    return demand


def _ints(values: Iterable[object]) -> Ints:
    return np.array(list(values), dtype=np.int64)


def _padded(rows: Sequence[Sequence[float]]) -> Floats:
    table = np.full((len(rows), max(map(len, rows))), np.inf)
    for index, row in enumerate(rows):
        table[index, : len(row)] = row
    return table
