"""From weights on the objectives to the prices of the energy."""

import math
from dataclasses import dataclass

import numpy as np

from solver.search.kernels.layout import (
    BREACH,
    CHANGES,
    CLOSE_NIGHTS,
    COVER,
    NO_LIMIT,
    WISHES,
    WORKLOAD,
    Array,
)
from solver.search.walker import Task, Walker

# The least and the most that a nurse should have of a kind of shift, beyond those requested.
Band = tuple[int, int]
ANY_SHARE: Band = (-NO_LIMIT, NO_LIMIT)


@dataclass(frozen=True)
class Aim:
    """A weighted sum, with a band in place of the weight for each of the two spreads."""

    weights: Array
    bands: tuple[Band, Band] = (ANY_SHARE, ANY_SHARE)


def usual_weights(task: Task) -> Array:
    """A sensible trade between the objectives, in which a minute off contract costs 1."""
    scales, shift = task.scales, task.scales.shift_minutes
    posts = len(task.model.posts)
    workload = {"total": 1.0, "rms": posts, "worst": posts / 2}[task.model.ward.workload]
    wish = shift / 16 / scales.wish
    return np.array([workload, shift / 2, shift, shift, wish, shift / scales.cover, shift])


def steps(task: Task, weights: Array) -> Array:
    """What a typical move's change in each objective costs, for those that count."""
    usual = usual_weights(task)
    shift = task.scales.shift_minutes
    sizes = np.array([1, 1 / 2, 1, 1, 1 / 16, 1, 1]) * shift * weights / usual
    model = task.model
    sizes[COVER] *= model.core["flexible_cover"]
    sizes[CHANGES] *= model.core["replanning"]
    return sizes[sizes > 0] if sizes.any() else np.ones(1)


def set_prices(walker: Walker, aim: Aim, strictness: float = 1.0) -> None:
    """`strictness` scales what it costs to break a rule or to leave a band."""
    prices, weights = walker.prices, aim.weights
    largest = steps(walker.task, weights).max()
    _price_workload(walker, weights[WORKLOAD])
    prices["close_nights"], prices["wishes"] = weights[CLOSE_NIGHTS], weights[WISHES]
    prices["cover"], prices["changes"] = weights[COVER], weights[CHANGES]
    prices["band_low"], prices["band_high"] = zip(*aim.bands, strict=True)
    prices["outside_band"] = largest * strictness
    prices["breach"] = 2 * largest * strictness / BREACH
    prices["unfilled"] = 4 * largest * strictness


def _price_workload(walker: Walker, weight: float) -> None:
    prices, posts = walker.prices, len(walker.state.posts)
    kind = walker.task.model.ward.workload
    prices["miss"] = weight if kind == "total" else 0.0
    if kind != "total":
        # The tangent of the root at the present value, which cannot be steeper than at a floor.
        rms = math.sqrt(walker.totals["squared_miss"] / posts)
        floor = walker.task.scales.shift_minutes / 8
        prices["squared_miss"] = (
            weight * (2 if kind == "worst" else 1) / (2 * posts * max(rms, floor))
        )
