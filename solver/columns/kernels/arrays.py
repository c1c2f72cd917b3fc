"""The ward and the weighted sum as arrays. A comment names each array's axes."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

# A row holds one choice for each date: OFF, or 1 + the shift's index in the ward.
OFF = 0

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Choices = NDArray[np.uint8]
Flags = NDArray[np.bool_]


class Network(NamedTuple):
    """The nurses' layered graphs, as `Graphs` describes them."""

    layers: Ints  # nurse, date
    first_edge: NDArray[np.uint32]  # node
    opens_weekend: Flags  # node
    choice: Choices  # edge
    target: NDArray[np.uint32]  # edge
    cost: Floats  # edge


class Staff(NamedTuple):
    """Each nurse's own costs and totals."""

    role: Ints  # nurse
    cell_cost: Floats  # nurse, date, choice
    units: Ints  # nurse, date, choice
    fewest_units: Ints  # nurse
    most_units: Ints  # nurse
    hours_cost: Floats  # nurse, units
    counts_weekends: Flags  # nurse
    weekend_counts: Ints  # nurse: how many counts of weekends are legal, 0 among them
    weekend_cost: Floats  # nurse, weekends
    cap: Ints  # nurse, choice
    tally_step: Ints  # nurse, choice
    tally_start: Ints  # nurse
    tally_overflow: Ints  # nurse


class Demand(NamedTuple):
    """Cover, by role, date and choice. Being off is never short or over."""

    minimum: Floats
    target: Floats
    maximum: Floats
    under_cost: Floats
    over_cost: Floats


class Model(NamedTuple):
    network: Network
    staff: Staff
    demand: Demand
