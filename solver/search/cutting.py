"""Cutting a front to size, and merging fronts. Needs no compiled code."""

import heapq
from collections.abc import Iterable

import moocore
import numpy as np
from numpy.typing import NDArray

from solver.roster import Solution

Points = NDArray[np.int64]

_SAMPLES = 1 << 16
_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23)


def merge_fronts(solutions: Iterable[Solution], keep: int) -> tuple[Solution, ...]:
    """At most `keep` of the solutions, none of which dominates or equals another.

    Of equal solutions the first is kept. The order is that of the objectives.
    """
    listed = list(solutions)
    if not listed:
        return ()
    names = [name for name in listed[0].objectives if all(name in s.objectives for s in listed)]
    points = np.array([[solution.objectives[name] for name in names] for solution in listed])
    front = undominated(points)
    kept = front[most_valuable(points[front], keep)]
    return tuple(listed[index] for index in sorted(kept, key=lambda index: points[index].tolist()))


def undominated(points: Points) -> NDArray[np.intp]:
    """The rows that no other row dominates, and of equal rows the first."""
    _, distinct = np.unique(points, axis=0, return_index=True)
    if points.shape[1] == 1:
        return distinct[:1]
    return np.sort(distinct[moocore.is_nondominated(points[distinct])])


def most_valuable(points: Points, keep: int, first: Iterable[int] = ()) -> list[int]:
    """Up to `keep` rows: `first`, each objective's best, then whichever adds most hypervolume.

    Exact contributions take minutes in five or more dimensions, so volume is counted on a fixed
    grid of samples. Gains only fall as rows are chosen, so few need counting again.
    """
    if len(points) == 0:
        return []
    low, high = points.min(axis=0), points.max(axis=0)
    overall = ((points - low) / np.maximum(high - low, 1)).sum(axis=1)
    extremes = [np.lexsort((overall, column))[0] for column in points.T[high > low]]
    chosen = list(dict.fromkeys(map(int, (*first, *extremes))))[:keep]
    covered = _dominated_samples(points, low, high)
    uncovered = ~np.bitwise_or.reduce(covered[chosen], axis=0)
    queue = [(-_SAMPLES, overall[row], row) for row in range(len(points)) if row not in chosen]
    heapq.heapify(queue)
    while queue and len(chosen) < keep:
        _, tiebreak, row = heapq.heappop(queue)
        loss = -int(np.bitwise_count(covered[row] & uncovered).sum())
        if queue and loss > queue[0][0]:
            heapq.heappush(queue, (loss, tiebreak, row))
        else:
            chosen.append(row)
            uncovered &= ~covered[row]
    return chosen


def _dominated_samples(points: Points, low: Points, high: Points) -> NDArray[np.uint64]:
    """For each point, a bit for each sample that it dominates."""
    covered = np.full((len(points), _SAMPLES // 64), ~np.uint64(0))
    for column in np.flatnonzero(high > low):
        spread_evenly = np.arange(_SAMPLES) * np.sqrt(_PRIMES[column % len(_PRIMES)]) % 1
        width = 1.1 * (high[column] - low[column]) + 1
        samples = (low[column] + spread_evenly * width).astype(np.float32)
        values, rows = np.unique(points[:, column].astype(np.float32), return_inverse=True)
        reached = np.array([np.packbits(samples >= value) for value in values])
        covered &= reached.view(np.uint64)[rows]
    return covered
