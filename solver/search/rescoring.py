"""Every roster is scored again by the plain scorer before anyone sees it."""

import math
import time
from typing import NamedTuple
from weakref import WeakKeyDictionary

from solver.roster import Solution
from solver.scoring.total import score
from solver.search.encoding.model import Model
from solver.search.front import Find, Front


class Verdict(NamedTuple):
    solution: Solution
    legal: bool


class Rescorer:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._verdicts: WeakKeyDictionary[Find, Verdict] = WeakKeyDictionary()

    def verdict(self, find: Find) -> Verdict:
        if find not in self._verdicts:
            model = self._model
            roster = model.decode(find.cells)
            result = score(model.ward, roster)
            objectives = dict(result.objectives)
            if model.original is not None:
                objectives["changes"] = int((find.cells != model.original).sum())
            solution = Solution(roster, objectives, find.algorithm)
            self._verdicts[find] = Verdict(solution, result.legal)
        return self._verdicts[find]

    def legal_solutions(self, front: Front, seconds: float = math.inf) -> list[Solution]:
        """Once `seconds` have passed, only rosters that were scored before are added."""
        deadline = time.monotonic() + seconds
        verdicts = [
            self.verdict(find)
            for row, find in enumerate(front.finds)
            if row == 0 or find in self._verdicts or time.monotonic() < deadline
        ]
        return [verdict.solution for verdict in verdicts if verdict.legal]
