"""Drawing the aim of an episode: a trade between the objectives, and bands for the spreads."""

import itertools
from collections.abc import Iterator

import numpy as np

from solver.search.algorithms.bands import fair_band, fitted_band
from solver.search.algorithms.pricing import ANY_SHARE, SPREAD_COLUMNS, Aim, Band, usual_weights
from solver.search.kernels.layout import (
    CHANGES,
    CLOSE_NIGHTS,
    COVER,
    OBJECTIVE_COUNT,
    PATTERNS,
    SPREADS,
    WISHES,
    Array,
)
from solver.search.walker import Walker

# The range of trades, as logarithms of the wishes' weight over its usual one.
LEAST_LEANING, MOST_LEANING = -2.5, 1.5
_GOLDEN_RATIO = (5**0.5 - 1) / 2
_MONTH_DAYS, _NARROW = 31, 2


def front_aims(walker: Walker) -> Iterator[Aim]:
    """Before each one, the walker is given the known roster that suits it best."""
    phase = walker.random.random()
    for count in itertools.count():
        # The golden ratio spreads any number of trades evenly.
        along = (phase + count * _GOLDEN_RATIO) % 1
        leaning = LEAST_LEANING + along * (MOST_LEANING - LEAST_LEANING)
        weights, widths = _trade(walker, leaning), _draw_widths(walker)
        if count == 0 and _is_long_and_fresh(walker):
            widths = [min(width, _NARROW) for width in widths]
        yield _aim_from_front(walker, weights, widths)


def _is_long_and_fresh(walker: Walker) -> bool:
    """Such a period starts with wide spreads, and has too few aims to narrow them step by step."""
    return walker.task.model.ward.days > _MONTH_DAYS and not walker.task.has_start()


def within_limits(walker: Walker, aims: Iterator[Aim]) -> Iterator[Aim]:
    """An objective weighs more for as long as the walker ends above its limit."""
    pull = np.ones(OBJECTIVE_COUNT)
    for aim in aims:
        yield Aim(aim.weights * pull, aim.bands)
        is_over = walker.core["objectives"] > walker.task.goal.limits
        pull = np.clip(pull * np.where(is_over, 3, 0.8), 1, 100)


def sum_aims(walker: Walker, weights: Array) -> Iterator[Aim]:
    """As `front_aims`, for one weighted sum. The early ones try out bands."""
    for count in itertools.count(walker.thread):
        walker.load_best(weights)
        attempt = count if is_trying_bands(walker, weights) else None
        yield Aim(
            weights, tuple(_band_for_sum(walker, weights, k, attempt) for k in range(SPREADS))
        )


def is_trying_bands(walker: Walker, weights: Array) -> bool:
    return bool(walker.budget.fraction() < 0.45 and weights[SPREAD_COLUMNS].any())


def _aim_from_front(walker: Walker, weights: Array, widths: list[int]) -> Aim:
    """Load the known roster that suits the weights and these spreads best."""
    points = walker.known_points()
    costs = points + 10 * np.maximum(points - walker.task.goal.limits, 0)
    costs[:, SPREAD_COLUMNS] = np.maximum(costs[:, SPREAD_COLUMNS], widths)
    walker.load_known(int((costs @ weights).argmin()))
    return Aim(weights, tuple(fitted_band(walker, *both) for both in enumerate(widths)))


def _trade(walker: Walker, leaning: float) -> Array:
    """`leaning` is the logarithm of how much more than usual the wishes weigh."""
    random, weights = walker.random, usual_weights(walker.task)
    weights[WISHES] *= np.exp(leaning)
    weights[PATTERNS] *= np.exp(0.7 * random.normal())
    weights[COVER] *= np.exp(random.normal())
    weights[SPREAD_COLUMNS] *= max(np.exp(leaning), 1)
    if random.random() < 0.15:
        weights[CLOSE_NIGHTS] *= np.exp(-4 * random.random())
    if walker.task.model.original is not None:
        weights[CHANGES] *= np.exp(-2 * random.random())
    else:
        # Not an objective, but it keeps "more like this" recognisable.
        weights[CHANGES] /= 100
    return weights


def _draw_widths(walker: Walker) -> list[int]:
    """Mostly near the least spreads known, and now and then below them."""
    random, widths = walker.random, []
    for column, least in zip(
        SPREAD_COLUMNS, walker.known_points()[:, SPREAD_COLUMNS].min(axis=0), strict=True
    ):
        if random.random() < (0.4 if least > 1 else 0.03):
            width = random.integers(min(1, least - 1), least) if least else 0
        else:
            width = least + random.geometric(0.4) - 1
        widths.append(int(min(width, walker.task.goal.limits[column])))
    return widths


def _band_for_sum(walker: Walker, weights: Array, kind: int, attempt: int | None) -> Band:
    """The best roster's band, or one near it. The first attempts try a narrow one and none."""
    if not weights[SPREAD_COLUMNS[kind]] or attempt == 1:
        return ANY_SHARE
    if attempt == 0:
        return fair_band(walker, kind, 2)
    width = int(walker.core["objectives"][SPREAD_COLUMNS[kind]])
    if attempt is not None:
        width += walker.random.choice([-1, 0, 1], p=[0.35, 0.4, 0.25]) * max(1, width // 3)
    return fitted_band(walker, kind, max(width, 0))
