"""One call of `solve`: from its arguments to searches, and from their front to solutions."""

import math
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

from solver import columns
from solver.errors import InputError
from solver.roster import Roster, Solution
from solver.search.algorithms import mix_for
from solver.search.budget import Allowance
from solver.search.crew import Crew
from solver.search.encoding.model import Model
from solver.search.front import LEGAL, Front
from solver.search.goal import Goal, as_vector
from solver.search.request import Progress
from solver.search.rescoring import HURRIED_SECONDS, Rescorer
from solver.search.scales import Scales
from solver.search.walker import Task, front_of
from solver.search.warm_up import warm_up
from solver.ward import Ward

_REPORT_SECONDS = 0.15
# The front that is kept during a run, which is larger than the one returned.
_FRONT_SIZE = 1500
_FRONT_CELLS = 30_000_000


@dataclass(frozen=True)
class Watcher:
    on_progress: Callable[[Progress], None] | None
    should_stop: Callable[[], bool] | None


class Run:
    def __init__(
        self,
        ward: Ward,
        watcher: Watcher,
        *,
        keep: int,
        weights: Mapping[str, float] | None,
        replan: Roster | None,
        near: Roster | None,
        limits: Mapping[str, int] | None,
    ) -> None:
        warm_up()
        model = Model(ward, replan, near)
        goal = Goal(
            weights=None if weights is None else as_vector(weights, 0.0),
            limits=as_vector(limits or {}, math.inf),
            near=None if near is None else model.encode(near),
        )
        fitting = _FRONT_CELLS // (len(model.posts) * ward.days)
        front_size = max(min(_FRONT_SIZE, fitting), min(2 * keep, 4 * fitting))
        self.moves = 0
        self.cancelled = False
        self._task = Task(model, Scales.of(model), goal, front_size)
        self._watcher, self._keep = watcher, keep
        self._column_weights = None if replan or near or limits else weights
        self._front = Front()
        self._rescorer = Rescorer(self._task, keep)
        self._next_report = 0.0

    def search(self, algorithm: str, allowance: Allowance) -> None:
        share = self._share_for_columns(algorithm)
        if share:
            columns.compile_kernels()
        allowance = replace(allowance, started=time.monotonic())
        is_optimal = share > 0 and self._generate_columns(allowance, share)
        spent = allowance.fraction(self.moves)
        if not self._front.finds or not (is_optimal or self.cancelled or spent >= 1):
            self._search_locally("anneal" if share else algorithm, allowance, spent)
        if not self.cancelled and self._watcher.on_progress:
            self._watcher.on_progress(self._progress(self._front, 1.0, self.moves))

    def outcome(self, allowance: Allowance) -> tuple[tuple[Solution, ...], bool]:
        """The solutions, and whether they are legal."""
        nurses = len(self._task.model.nurses)
        seconds = HURRIED_SECONDS if self.cancelled else allowance.scoring_seconds(nurses)
        return self._rescorer.outcome(self._front, seconds)

    def _share_for_columns(self, algorithm: str) -> float:
        ward, weights = self._task.model.ward, self._column_weights
        if algorithm not in ("all", "columns"):
            return 0.0
        applies = weights is not None and columns.applies(ward, weights)
        if algorithm == "columns" and not applies:
            raise InputError(
                "algorithm",
                "columns needs weights that split by nurse, and a ward with one role a nurse and "
                "no cover rules, pairs or weekly rest; use all instead",
            )
        if not applies:
            return 0.0
        # Where cover is a hard rule, annealing may well do better.
        has_soft_cover = not self._task.model.slots["minimum"].any()
        return 1.0 if algorithm == "columns" or has_soft_cover else 0.5

    def _generate_columns(self, allowance: Allowance, share: float) -> bool:
        """Whether the best roster is proven optimal."""

        def take(roster: Roster) -> None:
            self._front = self._front.joined([front_of(self._task, roster, "columns")])

        part = allowance.part(share)
        outcome = columns.search(
            self._task.model.ward,
            self._column_weights or {},
            seconds=part.seconds if part.moves is None else None,
            moves=part.moves,
            threads=part.threads,
            seed=part.seed,
            on_roster=take,
            should_stop=lambda: self._report_and_ask(self._front, allowance.fraction(0), 0),
        )
        self.moves = outcome.moves
        return outcome.optimal and self._front.level == LEGAL

    def _search_locally(self, algorithm: str, allowance: Allowance, spent: float) -> None:
        rest = allowance.part(1 - spent)
        crew = Crew(self._task, mix_for(algorithm, self._task), rest, self._front)
        crew.run(
            lambda: self._report_and_ask(
                crew.front, spent + (1 - spent) * crew.fraction(), self.moves + crew.moves()
            )
        )
        self._front = crew.front
        self.moves += crew.moves()

    def _report_and_ask(self, front: Front, fraction: float, moves: int) -> bool:
        """Whether to stop."""
        watcher = self._watcher
        if watcher.on_progress and time.monotonic() >= self._next_report:
            watcher.on_progress(self._progress(front, fraction, moves))
            self._next_report = time.monotonic() + _REPORT_SECONDS
        self.cancelled = self.cancelled or bool(watcher.should_stop and watcher.should_stop())
        return self.cancelled

    def _progress(self, front: Front, fraction: float, moves: int) -> Progress:
        legal = front if front.level == LEGAL else Front()
        found = min(int(self._task.goal.within_limits(legal.points).sum()), self._keep)
        solutions = partial(self._rescorer.solutions, legal, HURRIED_SECONDS)
        return Progress(fraction, moves, found, solutions)
