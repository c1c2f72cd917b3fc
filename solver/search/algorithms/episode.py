"""One cooling of the annealer towards one aim."""

import numpy as np

from solver.search.algorithms.cooling import between, slices
from solver.search.algorithms.pricing import Aim, set_prices, steps
from solver.search.kernels.annealing import anneal
from solver.search.kernels.layout import BREACH, WISHES, WORKLOAD
from solver.search.walker import Steps, Walker

# Temperatures, as shares of the finest step that counts.
_HOT, _COLD = 0.5, 0.1
# How far along a cooling the objectives reach their true weights.
_FIRM = 0.75
# Of the moves. Pieces are single days, which seldom suit a ward that has rules on runs or patterns.
_PIECE_SHARE, _PIECE_SHARE_WITH_RUNS = 0.45, 0.15
# An objective melts at a temperature of about this share of its step. The spreads have bands.
_MELTING = np.array([2.0, 0.2, 1e-9, 1e-9, 1e-9, 0.7, 0.45, 0.3, 0.3])
# Hours can be balanced far more finely than by whole shifts.
_FINEST_MISS = 1 / 40


def run_episode(walker: Walker, aim: Aim, moves: float, skip: float = 0.0) -> Steps:
    """Cool from hot, or with `skip` from that far along, which keeps more of the roster.

    At one temperature the dear objectives would freeze while the cheap ones are still noise, and
    fix the nights and watches in the wrong places. So each starts at a weight at which it is
    just molten, and reaches its true weight near the end.
    """
    hot, cold = _temperatures(walker, aim)
    molten = np.minimum(aim.weights, hot / (_MELTING * walker.task.scales.steps))
    softening = np.divide(molten, aim.weights, out=np.ones(len(molten)), where=aim.weights > 0)
    pull, gap_pressure = np.ones(len(molten)), 1.0
    piece_share = _PIECE_SHARE_WITH_RUNS if walker.core["has_reviews"] else _PIECE_SHARE
    walker.release_pressure()
    for size, along in slices(walker, moves):
        along = skip + (1 - skip) * along
        weights = aim.weights * pull * softening ** max(1 - along / _FIRM, 0)
        set_prices(walker, Aim(weights, aim.bands))
        _price_faults(walker, gap_pressure, along)
        temperature = between(hot, cold, along)
        yield anneal(walker.state, walker.archive, size, temperature, piece_share)
        has_new_gaps = walker.level()[1] > walker.best_level()[1]
        gap_pressure = np.clip(gap_pressure * (1.3 if has_new_gaps else 0.95), 1, 1000)
        over_limit = walker.core["objectives"] > walker.task.goal.limits
        pull = np.clip(pull * np.where(over_limit, 1.1, 0.97), 1, 30)


def _temperatures(walker: Walker, aim: Aim) -> tuple[float, float]:
    """The wishes set the pace, unless they hardly count beside the hours."""
    sizes = aim.weights * walker.task.scales.steps
    finest = max(sizes[WISHES], sizes[WORKLOAD] * _FINEST_MISS)
    finest = finest or steps(walker.task, aim.weights).min()
    coldest = min(finest, 4 * sizes[WORKLOAD] * _FINEST_MISS) or finest
    return _HOT * finest, _COLD * max(coldest, finest / 2)


def _price_faults(walker: Walker, gap_pressure: float, along: float) -> None:
    prices = walker.prices
    # Faults are cheap at first, so that the roster can cross them, and dear at the end.
    closing = 1 + 3 * along**4
    prices["outside_band"] *= 0.3 ** (1 - along) * closing
    prices["breach"] *= 0.2 ** (1 - along) * closing
    prices["unfilled"] *= gap_pressure
    if walker.best_level()[1]:
        # Some shifts have to stay open, and breaking a rule to fill one must never pay.
        prices["breach"] = 3 * prices["unfilled"] / BREACH
