"""One call of `solve`: from its arguments to a crew, and from the crew's front to solutions."""

import math
import time
from collections.abc import Callable, Mapping
from functools import partial

from solver.roster import Roster, Solution
from solver.search.algorithms import anneal
from solver.search.algorithms.pricing import usual_weights
from solver.search.budget import Budget, MoveBudget, TimeBudget
from solver.search.crew import Crew, Mix
from solver.search.cutting import merge_fronts
from solver.search.encoding.model import Model
from solver.search.front import LEGAL, Front
from solver.search.goal import COLUMNS, Goal, as_vector
from solver.search.request import Progress
from solver.search.rescoring import Rescorer
from solver.search.scales import Scales
from solver.search.walker import Task
from solver.search.warm_up import warm_up
from solver.ward import Ward

_MIX: Mix = {"anneal": (anneal.search, 1.0)}
_REPORT_SECONDS = 0.2
_HURRIED_SCORING_SECONDS = 0.4
# The front that is kept during a run, which is larger than the one returned.
_FRONT_SIZE = 1500
_FRONT_CELLS = 30_000_000


class Run:
    def __init__(
        self,
        ward: Ward,
        *,
        keep: int,
        weights: Mapping[str, float] | None,
        replan: Roster | None,
        near: Roster | None,
        limits: Mapping[str, int] | None,
    ) -> None:
        warm_up()
        self.model = Model(ward, replan)
        self.goal = Goal(
            weights=None if weights is None else as_vector(weights, 0.0),
            limits=as_vector(limits or {}, math.inf),
            near=None if near is None else self.model.encode(near),
        )
        self.keep = keep
        self.moves = 0
        self._front = Front()
        self._rescorer = Rescorer(self.model)

    def search(
        self,
        algorithm: str,
        *,
        seconds: float,
        moves: int | None,
        threads: int,
        seed: int,
        on_progress: Callable[[Progress], None] | None,
        should_stop: Callable[[], bool] | None,
    ) -> bool:
        """Whether the search ran to its end."""
        mix = _MIX if algorithm == "all" else {algorithm: _MIX[algorithm]}
        cells = max(len(self.model.posts) * self.model.ward.days, 1)
        front_size = max(min(_FRONT_SIZE, _FRONT_CELLS // cells), min(2 * self.keep, 10_000))
        self._task = Task(
            self.model, Scales.of(self.model), self.goal, front_size, threads, len(mix) == 1
        )
        budgets: list[Budget] = [
            TimeBudget(seconds) if moves is None else MoveBudget(-(-moves // threads))
            for _ in range(threads)
        ]
        crew = Crew(self._task, mix, budgets, seed)
        next_report = 0.0

        def report_and_ask() -> bool:
            nonlocal next_report
            if on_progress and time.monotonic() >= next_report:
                on_progress(self._progress(crew))
                next_report = time.monotonic() + _REPORT_SECONDS
            return bool(should_stop and should_stop())

        finished = crew.run(report_and_ask)
        self._front, self.moves = crew.front, crew.moves()
        if on_progress and finished:
            on_progress(self._progress(crew))
        return finished

    def outcome(self, hurry: bool) -> tuple[tuple[Solution, ...], bool]:
        """The solutions, and whether they are legal."""
        front = self._front
        if front.level == LEGAL:
            return self._solutions(front, _HURRIED_SCORING_SECONDS if hurry else math.inf), True
        weights = self.goal.weights
        costs = front.points @ (usual_weights(self._task) if weights is None else weights)
        if self.model.original is not None:
            changes = front.points[:, COLUMNS.index("changes")]
            costs[changes > changes.min()] = math.inf
        verdict = self._rescorer.verdict(front.finds[costs.argmin()])
        return (verdict.solution,), verdict.legal

    def _progress(self, crew: Crew) -> Progress:
        front = crew.front if crew.front.level == LEGAL else Front()
        found = min(int(self.goal.within_limits(front.points).sum()), self.keep)
        solutions = partial(self._solutions, front, _HURRIED_SCORING_SECONDS)
        return Progress(crew.fraction(), crew.moves(), found, solutions)

    def _solutions(self, front: Front, seconds: float) -> tuple[Solution, ...]:
        best = front.best(self.goal, self.keep)
        if not self.goal.within_limits(best.points).any():
            return ()
        solutions = merge_fronts(self._rescorer.legal_solutions(best, seconds), self.keep)
        weights = self.goal.weights
        if weights is None:
            return solutions
        return tuple(sorted(solutions, key=lambda s: as_vector(s.objectives, 0.0) @ weights))
