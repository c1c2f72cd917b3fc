from unittest.mock import patch

import solver
from rosterweb.planning.models import Run
from rosterweb.planning.search.execution import search_next
from rosterweb.planning.search.requests import generate_period
from tests.web.factories import MARCH, rotating_rows

MOVES = 1_000_000


def finish(run):
    """Carry the run out here, counting moves so that it repeats. Other tests use a real worker."""
    solve, repeatable = solver.solve, {"moves": MOVES, "seed": 1, "threads": 1}
    with patch("solver.solve", lambda ward, **options: solve(ward, **options | repeatable)):
        search_next()
    run.refresh_from_db()
    assert run.error == ""
    return run


def make_candidate(ward, rows=None, period=MARCH, front=None):
    """A roster in a finished front, without a search."""
    run = front.runs.get() if front else generate_period(ward, period, seconds=1, by=None)
    Run.objects.filter(pk=run.pk).update(status=Run.Status.DONE)
    front, rows = run.front, rows or rotating_rows(ward, period)
    score = solver.score(front.problem, solver.parse_roster(front.problem, rows))
    return front.candidates.create(
        run=run,
        number=front.candidates.count() + 1,
        algorithm="anneal",
        objectives=score.objectives,
        rows=rows,
        legal=score.legal,
    )


def add_points(front, points):
    """Made-up rosters, each given by the objectives on which it is not 0."""
    run, taken = front.runs.earliest("pk"), front.candidates.count()
    return [
        front.candidates.create(
            run=run,
            number=number,
            algorithm="anneal",
            objectives=dict.fromkeys(front.problem.objectives, 0) | point,
            rows=rotating_rows(front.ward, front.period),
        )
        for number, point in enumerate(points, taken + 1)
    ]


def make_front(ward, points, period=MARCH):
    """A finished front of made-up rosters only."""
    front = make_candidate(ward, period=period).front
    front.candidates.all().delete()
    add_points(front, points)
    return front


def cell_of(rows, nurse, day):
    return next(row["shifts"][day - 1] for row in rows if row["nurse"] == nurse.key)
