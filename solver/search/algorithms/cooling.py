"""One run of the annealing kernel from hot to cold, and its use for finding a legal roster."""

from collections.abc import Iterator

from solver.search.algorithms.pricing import Aim, set_prices, steps, usual_weights
from solver.search.front import LEGAL
from solver.search.kernels.annealing import anneal
from solver.search.walker import SLICE, Steps, Walker


def slices(walker: Walker, moves: float) -> Iterator[tuple[int, float]]:
    """The size of each slice of a stretch of `moves`, and how far along the stretch it lies.

    A stretch that the budget would cut short is hurried, so that it still ends cold.
    """
    size = int(min(max(moves // 32, 1), SLICE))
    began, done, along = walker.meter.fraction(), 0, 0.0
    while along < 1:
        done += size
        spent = (walker.meter.fraction() - began) / max(0.995 - began, 1e-9)
        along = min(max(done / max(moves, 1), spent), 1.0)
        yield size, along


def cool(walker: Walker, aim: Aim, moves: float, hot: float, cold: float) -> Steps:
    for size, along in slices(walker, moves):
        set_prices(walker, aim)
        anneal(walker.state, walker.archive, size, hot * (cold / hot) ** along)
        yield size


def find_legal(walker: Walker) -> Steps:
    """Mend the walker's roster, until it is legal or the tries have stopped paying."""
    aim = Aim(usual_weights(walker.task))
    largest = steps(walker.task, aim.weights).max()
    moves = 100 * (walker.task.scales.free_cells + 100)
    for _ in range(3):
        for size in cool(walker, aim, moves, largest / 2, largest / 10):
            yield size
            if walker.level() == LEGAL:
                return
        moves *= 3
