"""Keeping what a run finds, while people are already looking at it."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count

from django.db import transaction
from django.utils import timezone

import solver
from rosterweb.planning.models import Candidate, Run
from rosterweb.planning.search.heartbeat import claimed

_UNREAD = solver.Roster({})


def store_solutions(run: Run, solutions: Sequence[solver.Solution], keep: int) -> None:
    """Merge into what the run has stored. Earlier runs' rosters and shortlisted ones stay."""
    stored = list(run.front.candidates.filter(legal=True).defer("rows"))
    own = [_placeholder(candidate) for candidate in stored if candidate.run_id == run.pk]
    earlier = [_placeholder(candidate) for candidate in stored if candidate.run_id != run.pk]
    kept = solver.merge_fronts([*own, *_not_beaten(solutions, earlier)], keep)
    if not kept:
        return
    wanted = {_point(solution.objectives): solution for solution in kept}
    with transaction.atomic():
        if not _still_claimed(run):
            return
        beaten = [found.pk for found in stored if _point(found.objectives) not in wanted]
        run.candidates.filter(pk__in=beaten, shortlisted=False).delete()
        run.front.candidates.filter(legal=False).delete()
        for candidate in stored:
            wanted.pop(_point(candidate.objectives), None)
        _insert(run, wanted.values(), legal=True)


@transaction.atomic
def store_best_attempt(run: Run, solution: solver.Solution) -> None:
    """Keep a roster that falls short, unless the front has something to offer already."""
    if _still_claimed(run) and not run.front.candidates.exists():
        _insert(run, [solution], legal=False)


def _still_claimed(run: Run) -> bool:
    # An update, so that the row stays locked until the transaction ends.
    return bool(claimed(run).update(heartbeat_at=timezone.now()))


def _not_beaten(
    solutions: Sequence[solver.Solution], rivals: list[solver.Solution]
) -> list[solver.Solution]:
    if not rivals:
        return list(solutions)
    everyone = [*rivals, *solutions]
    best = {_point(found.objectives) for found in solver.merge_fronts(everyone, len(everyone))}
    best -= {_point(rival.objectives) for rival in rivals}
    return [solution for solution in solutions if _point(solution.objectives) in best]


def _insert(run: Run, solutions: Iterable[solver.Solution], *, legal: bool) -> None:
    taken = set(run.front.candidates.values_list("number", flat=True))
    free_numbers = (number for number in count(1) if number not in taken)
    Candidate.objects.bulk_create(
        Candidate(
            front=run.front,
            run=run,
            number=next(free_numbers),
            algorithm=solution.algorithm,
            objectives=dict(solution.objectives),
            rows=solution.roster.to_json(),
            legal=legal,
        )
        for solution in solutions
    )


def _placeholder(candidate: Candidate) -> solver.Solution:
    return solver.Solution(_UNREAD, candidate.objectives, candidate.algorithm)


def _point(objectives: Mapping[str, int]) -> frozenset[tuple[str, int]]:
    return frozenset(objectives.items())
