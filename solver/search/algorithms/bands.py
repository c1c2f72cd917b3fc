"""Choosing the bands that stand in for the spreads."""

import math

from solver.search.algorithms.pricing import ANY_SHARE, Band, fair_share, shares_of
from solver.search.kernels.layout import SPREADS
from solver.search.walker import Walker


def fair_band(walker: Walker, kind: int, width: int) -> Band:
    """A band of this width, placed at random around the fair share."""
    low = math.floor(fair_share(walker, kind) - width / 2 + walker.random.random())
    return _around_fair_share(walker, kind, low, width)


def random_bands(walker: Walker) -> tuple[Band, ...]:
    widths = walker.random.geometric(0.4, size=SPREADS).tolist()
    return tuple(fair_band(walker, kind, width) for kind, width in enumerate(widths))


def fitted_band(walker: Walker, kind: int, width: int) -> Band:
    """A band of this width that fits the walker's roster well."""
    excess = shares_of(walker, kind)
    if len(excess) == 0:
        return ANY_SHARE
    low, high = int(excess.min()), int(excess.max())
    if high - low > width + 2:
        return fair_band(walker, kind, width)
    while high - low != width:
        # The edge at which more nurses stand is the one that costs more to keep.
        at_low, at_high = (excess <= low).sum() ** 2 + 1, (excess >= high).sum() ** 2 + 1
        low_presses = walker.random.random() * (at_low + at_high) < at_low
        if high - low < width:
            low, high = (low - 1, high) if low_presses else (low, high + 1)
        else:
            low, high = (low, high - 1) if low_presses else (low + 1, high)
    return _around_fair_share(walker, kind, low, width)


def _around_fair_share(walker: Walker, kind: int, low: int, width: int) -> Band:
    """With fixed cover, no roster keeps to a band that misses the mean."""
    if walker.task.scales.is_share_fixed[kind]:
        share = walker.task.scales.fair_excess[kind]
        low = min(max(low, math.ceil(share) - width), math.floor(share))
    return low, low + width
