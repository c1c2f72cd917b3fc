"""A whole roster in the kernels' terms, and how good it is."""

from typing import NamedTuple

import numpy as np

from solver.columns.kernels.arrays import Choices, Demand, Floats, Model
from solver.columns.kernels.mix import Mix


class Rank(NamedTuple):
    """Lower is better. An open shift is preferred to one that is staffed beyond its maximum."""

    surplus: float
    shortfall: float
    cost: float


class Candidate(NamedTuple):
    rank: Rank
    rows: Choices  # nurse, date
    own_costs: Floats  # nurse
    load: Floats  # role, date, choice


def appraise(model: Model, rows: Choices, own_costs: Floats) -> Candidate:
    demand = model.demand
    _, days, choices = demand.target.shape
    places = (model.staff.role[:, np.newaxis] * days + np.arange(days)) * choices + rows
    counts = np.bincount(places.ravel(), minlength=demand.target.size)
    load = counts.reshape(demand.target.shape).astype(np.float64)
    rank = Rank(
        surplus=np.maximum(load - demand.maximum, 0).sum(),
        shortfall=np.maximum(demand.minimum - load, 0).sum(),
        cost=own_costs.sum() + cover_costs(demand, load).sum(),
    )
    return Candidate(rank, rows, own_costs, load)


def cell_shares(mix: Mix) -> Floats:
    """By nurse, date and choice, the share of the nurse's rows that have it."""
    nurses, _, days = mix.rows.shape
    choices = mix.load.shape[2]
    nurse, column = mix.share.nonzero()
    cells = (nurse[:, np.newaxis] * days + np.arange(days)) * choices + mix.rows[nurse, column]
    shares = np.repeat(mix.share[nurse, column], days)
    totals = np.bincount(cells.ravel(), shares, nurses * days * choices)
    return totals.astype(np.float64, copy=False).reshape(nurses, days, -1)


def cover_costs(demand: Demand, load: Floats) -> Floats:
    off_target = load - demand.target
    return np.maximum(demand.over_cost * off_target, -demand.under_cost * off_target)


def cost_of_one_more(demand: Demand, load: Floats, breach: float) -> Floats:
    soft = np.where(load < demand.target, -demand.under_cost, demand.over_cost)
    return soft + breach * (2 * (load >= demand.maximum) - (load < demand.minimum))
