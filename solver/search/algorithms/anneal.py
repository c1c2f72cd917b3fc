"""Rosterweb's own search: many coolings, each aimed at one part of what is wanted."""

import itertools
from collections.abc import Iterator

import numpy as np

from solver.search.algorithms.bands import fair_band, fitted_band
from solver.search.algorithms.episode import run_episode
from solver.search.algorithms.mending import find_legal, keep_mending
from solver.search.algorithms.pricing import ANY_SHARE, SPREAD_COLUMNS, Aim, Band, usual_weights
from solver.search.algorithms.replanning import fewest_changes
from solver.search.kernels.layout import (
    CHANGES,
    CLOSE_NIGHTS,
    COVER,
    PATTERNS,
    SPREADS,
    WISHES,
    Array,
)
from solver.search.walker import Steps, Walker

# The range of trades, as logarithms of the wishes' weight over its usual one.
_LEAST_LEANING, _MOST_LEANING = -2.5, 1.5
_MOVES_PER_CELL = 3000
# Patterns need a long cooling, so most trades are tried by warming a pooled roster only a little.
_MOVES_PER_CELL_FOR_PATTERNS = 10_000
_REWARMED_SHARE = 0.6
_GOLDEN_RATIO = (5**0.5 - 1) / 2


def search(walker: Walker) -> Steps:
    task = walker.task
    weights = usual_weights(task) if task.goal.weights is None else task.goal.weights
    if task.model.original is None:
        yield from find_legal(walker, Aim(weights))
    else:
        yield from fewest_changes(walker, tries=4)
    if task.goal.weights is None:
        episodes = _front_episodes(walker)
    else:
        episodes = _sum_episodes(walker, weights)
    for episode in episodes:
        yield from episode
        if task.model.original is None:
            yield from keep_mending(walker, Aim(weights))
        elif task.goal.weights is None:
            yield from fewest_changes(walker, tries=1)


def _front_episodes(walker: Walker) -> Iterator[Steps]:
    """Cool a roster afresh for each set of spreads and trade between hours and wishes."""
    phase = walker.random.random()
    for count in itertools.count():
        # The golden ratio spreads any number of trades evenly.
        along = (phase + count * _GOLDEN_RATIO) % 1
        leaning = _LEAST_LEANING + along * (_MOST_LEANING - _LEAST_LEANING)
        aim = _aim_from_front(walker, _trade(walker, leaning))
        moves = walker.stretch(_MOVES_PER_CELL, 20)
        long_moves = walker.stretch(_MOVES_PER_CELL_FOR_PATTERNS, 8)
        if walker.task.has_start():
            yield run_episode(walker, aim, moves / 2, skip=0.35)
        elif not walker.task.scales.in_use[PATTERNS]:
            yield run_episode(walker, aim, moves)
        elif count > 1 and walker.random.random() < _REWARMED_SHARE:
            yield run_episode(walker, aim, long_moves / 5, skip=0.55)
        else:
            yield run_episode(walker, aim, long_moves)


def _aim_from_front(walker: Walker, weights: Array) -> Aim:
    """Draw the spreads, and load the known roster that suits them and the weights best."""
    widths = _draw_widths(walker)
    points = walker.known_points()
    costs = points + 10 * np.maximum(points - walker.task.goal.limits, 0)
    costs[:, SPREAD_COLUMNS] = np.maximum(costs[:, SPREAD_COLUMNS], widths)
    walker.load(walker.known_cells(int((costs @ weights).argmin())))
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


def _sum_episodes(walker: Walker, weights: Array) -> Iterator[Steps]:
    """Short coolings find the bands that suit the sum, and long ones then use them."""
    skip = 0.5 if walker.task.has_start() else 0.0
    for count in itertools.count(walker.thread):
        walker.load_best(weights)
        exploring = walker.budget.fraction() < 0.45 and weights[SPREAD_COLUMNS].any()
        attempt = count if exploring else None
        bands = tuple(_band_for_sum(walker, weights, kind, attempt) for kind in range(SPREADS))
        moves = walker.stretch(5000, 20) if exploring else walker.stretch(100_000, 3.6)
        yield run_episode(walker, Aim(weights, bands), moves, skip)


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
