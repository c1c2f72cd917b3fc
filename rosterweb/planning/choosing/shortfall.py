"""Why a search found no legal roster, and what is missing from its best one."""

from dataclasses import dataclass

import solver
from rosterweb.planning.choosing.stand_ins import StandIns, describe_stand_ins
from rosterweb.planning.models import Candidate
from rosterweb.rosters.grid import Grid, build_grid
from rosterweb.rosters.grid.marks import Marks
from rosterweb.rosters.review import Review, review_rows
from rosterweb.wards.wording import say


@dataclass(frozen=True)
class Shortfall:
    review: Review
    # Empty when no legal roster was found but none is proven impossible.
    proofs: list[str]
    gaps: list[tuple[int, StandIns]]
    grid: Grid


def explain_shortfall(attempt: Candidate) -> Shortfall:
    review = review_rows(attempt.front.ward_file, attempt.rows)
    problem, roster = review.problem, review.roster
    return Shortfall(
        review,
        proofs=[
            say(found.message) for found in solver.precheck(problem) if found.proves_impossible
        ],
        gaps=describe_gaps(problem, roster),
        grid=build_grid(attempt.front.ward, problem, roster, Marks.of_review(review), review.score),
    )


def describe_gaps(problem: solver.Ward, roster: solver.Roster) -> list[tuple[int, StandIns]]:
    """For each shift that is short, how many are missing and who was ruled out."""
    return [
        (gap.missing, describe_stand_ins(problem, gap.date, gap.shift, gap.role, gap.candidates))
        for gap in solver.explain_gaps(problem, roster)
    ]
