"""The front that all threads and algorithms share."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from solver.search.cutting import most_valuable, undominated
from solver.search.goal import Goal
from solver.search.kernels.layout import OBJECTIVE_COUNT, Array

# How far from legal: the breach of other rules, then the unfilled shifts.
Level = tuple[int, int]
LEGAL: Level = (0, 0)
NOTHING_YET: Level = (1 << 62, 0)


@dataclass(frozen=True, eq=False)
class Find:
    cells: Array
    algorithm: str
    # Of rosters with equal objectives, the one that spreads refused wishes best is kept.
    squared_wishes: int


@dataclass(frozen=True)
class Front:
    """Undominated rosters that are all equally near to legal."""

    level: Level = NOTHING_YET
    points: Array = field(default_factory=lambda: np.zeros((0, OBJECTIVE_COUNT), np.int64))
    finds: tuple[Find, ...] = ()

    def joined(self, others: Iterable["Front"]) -> "Front":
        fronts = [front for front in (self, *others) if front.finds]
        level = min((front.level for front in fronts), default=NOTHING_YET)
        fronts = [front for front in fronts if front.level == level]
        if len(fronts) < 2:
            return fronts[0] if fronts else self
        points = np.concatenate([front.points for front in fronts])
        finds = tuple(find for front in fronts for find in front.finds)
        order = np.argsort([find.squared_wishes for find in finds], kind="stable")
        return Front(level, points, finds).only(np.sort(order[undominated(points[order])]))

    def only(self, rows: Iterable[int]) -> "Front":
        listed = list(rows)
        return Front(self.level, self.points[listed], tuple(self.finds[row] for row in listed))

    def best(self, goal: Goal, keep: int) -> "Front":
        """The rosters that serve the goal most, the most valuable first."""
        inside = np.flatnonzero(goal.within_limits(self.points))
        front = self.only(inside) if len(inside) else self
        first = []
        if goal.weights is not None and front.finds:
            first = [int((front.points @ goal.weights).argmin())]
        return front.only(most_valuable(front.points, keep, first))
