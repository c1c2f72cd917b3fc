"""The state of the linear programme: each nurse works a mix of rows, and cover has prices."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.columns.kernels.arrays import Choices, Floats, Ints, Model
from solver.columns.kernels.jit import inline, kernel

MOST_COLUMNS = 64


class Mix(NamedTuple):
    size: Ints  # nurse: columns in use
    rows: Choices  # nurse, column, date
    share: Floats  # nurse, column: adds up to 1 for each nurse
    own_cost: Floats  # nurse, column
    biased_cost: Floats  # nurse, column: with what a dive adds to the cells
    load: Floats  # role, date, choice: the shares that work it
    dual: Floats  # role, date, choice: the running estimate of the dual value
    price: Floats  # role, date, choice: the dual, moved by how far the load is off target
    random: NDArray[np.uint64]  # a single state


class Tuning(NamedTuple):
    """The parameters of one round of the method."""

    stiffness: float
    breach: float
    # A new row must be cheaper than the nurse's others by this much.
    tolerance: float
    # The multiple of the dive's noise that is added to each cell.
    noise: float = 1.0
    # The reward for a cell, for each unit of share that the nurse already has in it.
    pull: float = 0.0


def mix_of(model: Model, rows: Choices, own_costs: Floats, load: Floats, seed: int) -> Mix:
    """The mix in which each nurse works just the row of a roster."""
    nurses, days = rows.shape
    share, own_cost, biased_cost = np.zeros((3, nurses, MOST_COLUMNS))
    columns = np.zeros((nurses, MOST_COLUMNS, days), dtype=np.uint8)
    columns[:, 0], share[:, 0], own_cost[:, 0] = rows, 1, own_costs
    dual, price = np.zeros((2, *model.demand.target.shape))
    size, random = np.ones(nurses, dtype=np.int64), np.array([seed], dtype=np.uint64)
    return Mix(size, columns, share, own_cost, biased_cost, load.copy(), dual, price, random)


def copy_mix(mix: Mix) -> Mix:
    return Mix._make(part.copy() for part in mix)


def heaviest_rows(mix: Mix) -> tuple[Choices, Floats]:
    """Each nurse's row with the largest share, and its cost."""
    heaviest = np.arange(len(mix.size)), mix.share.argmax(axis=1)
    return mix.rows[heaviest], mix.own_cost[heaviest]


@inline
def random_below(mix: Mix, count: int) -> np.int64:
    """Knuth's 64-bit linear congruential generator."""
    mix.random[0] = mix.random[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.int64(mix.random[0] >> np.uint64(33)) * count >> 31


@kernel
def drop_idle_columns(mix: Mix, nurse: int) -> None:
    kept = 0
    for column in range(mix.size[nurse]):
        share, mix.share[nurse, column] = mix.share[nurse, column], 0
        if share > 0:
            for day in range(mix.rows.shape[2]):
                mix.rows[nurse, kept, day] = mix.rows[nurse, column, day]
            mix.share[nurse, kept], mix.own_cost[nurse, kept] = share, mix.own_cost[nurse, column]
            kept += 1
    mix.size[nurse] = kept
