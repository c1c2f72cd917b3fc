"""Carrying out a run, in a worker."""

import logging
import time

from django.conf import settings
from django.db import OperationalError, transaction
from django.db.models import F
from django.utils import timezone

import solver
from rosterweb.planning.models import Run
from rosterweb.planning.search.heartbeat import Heartbeat, claimed
from rosterweb.planning.search.question import Question
from rosterweb.planning.search.storage import store_best_attempt, store_solutions

logger = logging.getLogger(__name__)

STORE_EVERY_SECONDS = 2.0
LEAST_SECONDS = 1.0


def execute_run(run_id: int) -> None:
    run = _claim(run_id)
    if run is None:
        return
    try:
        with Heartbeat(run) as heartbeat:
            _search(run, heartbeat)
    except OperationalError:
        # The run falls silent, and `revive_runs` starts it again.
        raise
    except Exception as error:
        logger.exception("Run %s failed", run.pk)
        claimed(run).update(status=Run.Status.FAILED, error=f"{type(error).__name__}: {error}")


@transaction.atomic
def _claim(run_id: int) -> Run | None:
    won = Run.objects.filter(pk=run_id, status=Run.Status.QUEUED).update(
        status=Run.Status.RUNNING, attempt=F("attempt") + 1, heartbeat_at=timezone.now()
    )
    return Run.objects.select_related("front").get(pk=run_id) if won else None


def _search(run: Run, heartbeat: Heartbeat) -> None:
    question = Question(run)
    next_store = 0.0

    def on_progress(progress: solver.Progress) -> None:
        nonlocal next_store
        heartbeat.progress = run.progress + (1 - run.progress) * progress.fraction
        heartbeat.moves = run.moves + progress.moves
        if progress.found and question.shows_progress and time.monotonic() >= next_store:
            store_solutions(run, question.answers(progress.solutions()), question.keep)
            next_store = time.monotonic() + STORE_EVERY_SECONDS

    result = solver.solve(
        question.problem,
        # After a lost worker, the search goes on with the time that was left.
        seconds=max(run.seconds * (1 - run.progress), min(run.seconds, LEAST_SECONDS)),
        seed=run.seed + run.attempt,
        threads=settings.SOLVER_THREADS,
        keep=question.keep,
        replan=question.replan,
        near=question.near,
        limits=question.limits,
        on_progress=on_progress,
        should_stop=heartbeat.should_stop.is_set,
    )
    answers = question.answers(result.solutions)
    if result.legal:
        store_solutions(run, answers, question.keep)
    elif answers and not result.cancelled:
        store_best_attempt(run, answers[0])
    claimed(run).update(
        status=Run.Status.CANCELLED if result.cancelled else Run.Status.DONE,
        progress=heartbeat.progress if result.cancelled else 1,
        moves=run.moves + result.moves,
    )
