"""Stretches of annealing from hot to cold."""

from collections.abc import Iterator

from solver.search.walker import SLICE, Walker


def slices(walker: Walker, moves: float) -> Iterator[tuple[int, float]]:
    """The size of each slice of a stretch of `moves`, and how far along the stretch it lies.

    A stretch that the budget would cut short is hurried, so that it still ends cold.
    """
    size = int(min(max(moves // 32, 1), SLICE))
    began, done, along = walker.budget.fraction(), 0, 0.0
    while along < 1:
        done += size
        spent = (walker.budget.fraction() - began) / max(0.995 - began, 1e-9)
        along = min(max(done / max(moves, 1), spent), 1.0)
        yield size, along


def between(first: float, last: float, along: float) -> float:
    """Geometric interpolation."""
    return first * (last / first) ** along
