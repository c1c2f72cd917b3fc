"""What a run asks of the solver, and the solver's answers as rosters of the whole period."""

from collections.abc import Iterable

import solver
from rosterweb.planning.models import Front, Run
from rosterweb.planning.search.look_ahead import with_next_period_in_mind
from rosterweb.rosters.fitting import Rows

KEEP_FOR_A_PERIOD = 200
KEEP_FOR_A_REFINEMENT = 40
KEEP_FOR_A_REPAIR = 12


class Question:
    """The days of a period that are past are left out of the search, and put back afterwards."""

    def __init__(self, run: Run) -> None:
        self._front = front = run.front
        self._limits: dict[str, int] = run.limits
        self._start = self._read(front.start_rows) if front.start_rows else None
        repair = front.purpose == Front.Purpose.REPAIR
        self.problem = front.problem
        if self._start and front.past_days:
            self.problem = solver.remainder(front.problem, self._start, front.past_days)
        if not repair:
            self.problem = with_next_period_in_mind(self.problem, front.ward, front.period)
        # Shifts reserved in next period count in preferred rules, and so can bend the objectives.
        self._must_rescore = front.past_days or (
            self.problem is not front.problem
            and any(
                not rule.hard
                for nurse in self.problem.nurses
                if nurse.following
                for rule in nurse.rules
            )
        )
        self._scores: dict[tuple[object, ...], dict[str, int]] = {}
        self.replan = self._days_left(self._start) if self._start and repair else None
        self.near = self._days_left(self._read(run.near_rows)) if run.near_rows else None
        # Limits speak of the whole period, so with days left out they can only filter the answers.
        self.limits = None if front.past_days else run.limits or None
        self.shows_progress = not repair
        self.keep = KEEP_FOR_A_PERIOD
        if repair:
            self.keep = KEEP_FOR_A_REPAIR
        elif self.near or front.past_days:
            self.keep = KEEP_FOR_A_REFINEMENT

    def answers(self, solutions: Iterable[solver.Solution]) -> list[solver.Solution]:
        whole = [self._whole_period(solution) for solution in solutions]
        return [
            solution
            for solution in whole
            if all(solution.objectives[name] <= most for name, most in self._limits.items())
        ]

    @property
    def reserved(self) -> list[list[str]]:
        """The shifts of next period that the search alone keeps nurses free for."""
        stated = self._front.problem.nurse_by_id
        return [
            [nurse.id, duty.date.isoformat(), duty.shift]
            for nurse in self.problem.nurses
            for duty in nurse.following
            if duty not in stated[nurse.id].following
        ]

    def bounds(self, result: solver.Result) -> dict[str, int]:
        """None from a search of less than the whole period, or of other objectives than its own."""
        is_partial = self._must_rescore or self.replan or self.near or self._limits
        return {} if is_partial else dict(result.bounds)

    def _whole_period(self, solution: solver.Solution) -> solver.Solution:
        if not self._must_rescore:
            return solution
        roster = solution.roster
        if self._start:
            past = {key: row[: self._front.past_days] for key, row in self._start.rows.items()}
            roster = solver.Roster({key: past[key] + row for key, row in roster.rows.items()})
        rows = tuple(roster.rows.values())
        if rows not in self._scores:
            self._scores[rows] = solver.score(self._front.problem, roster).objectives
        objectives = {**solution.objectives, **self._scores[rows]}
        return solver.Solution(roster, objectives, solution.algorithm)

    def _read(self, rows: Rows) -> solver.Roster:
        return solver.parse_roster(self._front.problem, rows)

    def _days_left(self, roster: solver.Roster) -> solver.Roster:
        past = self._front.past_days
        return solver.Roster({position: row[past:] for position, row in roster.rows.items()})
