"""Why a search found no legal roster, and what is missing from its best one."""

from dataclasses import dataclass, replace

from django.utils.translation import gettext_noop

import solver
from rosterweb.planning.choosing.stand_ins import StandIns, describe_stand_ins
from rosterweb.planning.models import Candidate
from rosterweb.rosters.grid import Grid, build_grid
from rosterweb.rosters.grid.marks import Marks
from rosterweb.rosters.review import Review
from rosterweb.wards.wording import say

MOST_LISTED = 50
_ROTATED = gettext_noop("%(nurse)s would depart from a fixed rotation on %(date)s.")


@dataclass(frozen=True)
class Shortfall:
    review: Review
    # Empty when no legal roster was found but none is proven impossible.
    proofs: list[str]
    contradictions: list[str]
    gaps: list[tuple[int, StandIns]]
    grid: Grid


def explain_shortfall(attempt: Candidate) -> Shortfall:
    ward, review = attempt.front.ward, attempt.front.review(attempt.rows)
    diagnosis = solver.diagnose(review.problem)
    return Shortfall(
        review,
        proofs=[say(found.message, review.roles) for found in diagnosis.proofs],
        contradictions=[say(found.message, review.roles) for found in diagnosis.contradictions],
        gaps=describe_gaps(review, pins_are_rotations=not attempt.front.start_rows),
        grid=build_grid(ward, review.roster, Marks.of_review(ward, review), review.score),
    )


def describe_gaps(
    review: Review, *, pins_are_rotations: bool = False
) -> list[tuple[int, StandIns]]:
    """For each shift that is short, how many are missing and who was ruled out."""
    gaps = solver.explain_gaps(review.problem, review.roster)
    if pins_are_rotations:
        gaps = tuple(
            replace(gap, candidates=tuple(map(_naming_rotations, gap.candidates))) for gap in gaps
        )
    return [(gap.missing, _describe_gap(review, gap)) for gap in gaps]


def _naming_rotations(candidate: solver.Candidate) -> solver.Candidate:
    obstacles = (
        replace(one, message=solver.Text(_ROTATED, one.message.values))
        if one.rule == "pin"
        else one
        for one in candidate.obstacles
    )
    return replace(candidate, obstacles=tuple(obstacles))


def _describe_gap(review: Review, gap: solver.Gap) -> StandIns:
    """On a large ward, those who already work that day are the first to be left out."""
    ranked = sorted(gap.candidates, key=lambda one: any(v.rule == "H2" for v in one.obstacles))
    listed = describe_stand_ins(review, gap.date, gap.shift, gap.role, ranked[:MOST_LISTED])
    return replace(listed, unlisted=len(ranked[MOST_LISTED:]))
