"""What a run asks of the solver, and the solver's answers as rosters of the whole month."""

from collections.abc import Iterable

import solver
from rosterweb.planning.models import Front, Run
from rosterweb.rosters.review import Rows

KEEP_FOR_A_MONTH = 200
KEEP_FOR_A_REFINEMENT = 40
KEEP_FOR_A_REPAIR = 12


class Question:
    """The days of a month that are past are left out of the search, and put back afterwards."""

    def __init__(self, run: Run) -> None:
        self._front = front = run.front
        self._limits: dict[str, int] = run.limits
        self._start = self._read(front.start_rows) if front.start_rows else None
        repair = front.purpose == Front.Purpose.REPAIR
        self.problem = front.problem
        if self._start and front.past_days:
            self.problem = solver.remainder(front.problem, self._start, front.past_days)
        self.replan = self._days_left(self._start) if self._start and repair else None
        self.near = self._days_left(self._read(run.near_rows)) if run.near_rows else None
        # Limits speak of the whole month, so with days left out they can only filter the answers.
        self.limits = None if front.past_days else run.limits or None
        self.shows_progress = not repair
        self.keep = KEEP_FOR_A_MONTH
        if repair:
            self.keep = KEEP_FOR_A_REPAIR
        elif self.near or front.past_days:
            self.keep = KEEP_FOR_A_REFINEMENT

    def answers(self, solutions: Iterable[solver.Solution]) -> list[solver.Solution]:
        whole = [self._whole_month(solution) for solution in solutions]
        return [
            solution
            for solution in whole
            if all(solution.objectives[name] <= most for name, most in self._limits.items())
        ]

    def _whole_month(self, solution: solver.Solution) -> solver.Solution:
        if not (self._start and self._front.past_days):
            return solution
        roster = solver.Roster(
            {
                position: row[: self._front.past_days] + solution.roster.rows[position]
                for position, row in self._start.rows.items()
            }
        )
        scored = solver.score(self._front.problem, roster).objectives
        return solver.Solution(roster, {**solution.objectives, **scored}, solution.algorithm)

    def _read(self, rows: Rows) -> solver.Roster:
        return solver.parse_roster(self._front.problem, rows)

    def _days_left(self, roster: solver.Roster) -> solver.Roster:
        past = self._front.past_days
        return solver.Roster({position: row[past:] for position, row in roster.rows.items()})
