"""Random numbers, from a generator whose state is passed in (SplitMix64)."""

import numpy as np

from solver.search.kernels.compiled import inlined
from solver.search.kernels.layout import Record

_QUANTILES = 4096
_EXPONENTIAL = -np.log((np.arange(_QUANTILES) + 0.5) / _QUANTILES)


@inlined
def _draw(core: Record) -> int:
    """32 random bits."""
    core.random += np.uint64(0x9E3779B97F4A7C15)
    mixed = (core.random ^ (core.random >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64(mixed >> np.uint64(32))  # type: ignore[return-value]


@inlined
def below(core: Record, end: int) -> int:
    return (_draw(core) * end) >> 32


@inlined
def tolerance(core: Record) -> float:
    """A rise that passes with probability exp(-rise), drawn before the move is looked at."""
    return _EXPONENTIAL[_draw(core) & (_QUANTILES - 1)]
