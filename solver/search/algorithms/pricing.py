"""From weights on the objectives to the prices of the energy."""

import math
from dataclasses import dataclass

import numpy as np

from solver.search.kernels.layout import (
    BREACH,
    CHANGES,
    CLOSE_NIGHTS,
    COVER,
    NIGHT_SPREAD,
    NO_LIMIT,
    OBJECTIVE_COUNT,
    PATTERNS,
    SPREADS,
    WISHES,
    WORKLOAD,
    Array,
)
from solver.search.walker import Task, Walker

# The least and the most that a nurse should have of a kind of shift, beyond those requested.
Band = tuple[int, int]
ANY_SHARE: Band = (-NO_LIMIT, NO_LIMIT)

# What a step in each objective is usually worth, in shifts off contract.
_USUAL_WORTH = np.array([1, 1 / 2, 1, 1, 1 / 2, 1 / 16, 1 / 2, 1, 1])
# As a share of the spread's weight.
_UNEVEN = 0.12
# Each refused wish makes a nurse's next one this much dearer, as a share of the first.
_PILING = 0.1
SPREAD_COLUMNS = [NIGHT_SPREAD + kind for kind in range(SPREADS)]


@dataclass(frozen=True)
class Aim:
    """A weighted sum, with a band in place of the weight for each spread."""

    weights: Array
    bands: tuple[Band, ...] = (ANY_SHARE,) * SPREADS


def usual_weights(task: Task) -> Array:
    """A sensible trade between the objectives, in which a minute off contract costs about 1."""
    return _USUAL_WORTH * task.scales.shift_minutes / task.scales.steps


def random_weights(walker: Walker) -> Array:
    """The caller's weights, or else a random trade around the usual one."""
    if walker.task.goal.weights is not None:
        return walker.task.goal.weights
    return usual_weights(walker.task) * np.exp(0.7 * walker.random.normal(size=OBJECTIVE_COUNT))


def steps(task: Task, weights: Array) -> Array:
    """What a typical move's change in each objective costs, for those that count."""
    sizes = (weights * task.scales.steps)[task.scales.in_use & (weights > 0)]
    return sizes if len(sizes) else np.ones(1)


def set_prices(walker: Walker, aim: Aim) -> None:
    prices, weights = walker.prices, aim.weights
    largest = steps(walker.task, weights).max()
    _price_workload(walker, weights[WORKLOAD])
    prices["close_nights"], prices["wishes"] = weights[CLOSE_NIGHTS], weights[WISHES]
    prices["cover"], prices["changes"] = weights[COVER], weights[CHANGES]
    prices["patterns"] = weights[PATTERNS]
    _price_piling(walker, weights[WISHES])
    prices["band_low"], prices["band_high"] = zip(*aim.bands, strict=True)
    prices["outside_band"] = 0.7 * largest
    _price_unevenness(walker, weights)
    prices["breach"] = 0.6 * largest / BREACH
    prices["unfilled"] = 4 * largest


def price_rules_only(walker: Walker) -> None:
    set_prices(walker, Aim(np.zeros(OBJECTIVE_COUNT)))
    walker.prices["breach"] = walker.prices["unfilled"] = 1.0


def _price_unevenness(walker: Walker, weights: Array) -> None:
    """A spread sees only its two ends, so over months everyone would drift to one of them."""
    scales = walker.task.scales
    if walker.task.model.original is None:
        walker.prices["uneven"] = _UNEVEN * weights[SPREAD_COLUMNS] * scales.carried
        for kind in np.flatnonzero(scales.carried).tolist():
            walker.prices["fair_share"][kind] = fair_share(walker, kind)


def _price_piling(walker: Walker, weight: float) -> None:
    """A weighted sum is searched for as it is given."""
    if walker.task.goal.weights is None:
        walker.prices["squared_wishes"] = _PILING / 2 * weight / walker.task.scales.steps[WISHES]


def shares_of(walker: Walker, kind: int) -> Array:
    """What each eligible nurse has of a kind, beyond their requests."""
    nurses = walker.state.nurses
    return nurses["tallied_excess"][nurses["eligible"][:, kind] > 0, kind]


def fair_share(walker: Walker, kind: int) -> float:
    scales, shares = walker.task.scales, shares_of(walker, kind)
    is_filled = len(shares) and walker.totals["unfilled"] <= len(shares)
    if is_filled and not scales.is_share_fixed[kind]:
        return float(shares.mean())
    return scales.fair_excess[kind]


def _price_workload(walker: Walker, weight: float) -> None:
    prices, scales = walker.prices, walker.task.scales
    kind = walker.task.model.ward.workload
    per_minute = weight * scales.steps[WORKLOAD] / scales.shift_minutes
    if kind == "total":
        prices["miss"] = per_minute
        return
    # The tangent of the root at its present value, but never steeper than at a small miss.
    rms = math.sqrt(walker.totals["squared_miss"] / len(walker.state.posts))
    prices["squared_miss"] = per_minute / (2 * max(rms, scales.shift_minutes / 24))
    if kind == "worst":
        # Squares keep everyone from becoming the next worst; the cap presses on the present ones.
        prices["squared_miss"] *= 0.7
        prices["miss_cap"] = 0.8 * walker.state.posts["tallied_miss"].max()
        prices["miss_over_cap"] = 2 * per_minute
