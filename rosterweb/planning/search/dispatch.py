"""Getting a run to a worker, and there again if the task or the worker is lost."""

import logging
from datetime import timedelta

from django.db.models import Q
from django.utils import timezone

from rosterweb.celery import app
from rosterweb.planning.models import Run

logger = logging.getLogger(__name__)

SILENCE = timedelta(seconds=25)
MOST_ATTEMPTS = 3


def send_to_worker(run_id: int) -> None:
    """Sending twice is harmless: only one task can claim a run."""
    Run.objects.filter(pk=run_id, status=Run.Status.QUEUED).update(heartbeat_at=timezone.now())
    try:
        app.send_task("rosterweb.planning.tasks.search", [run_id], queue="solve", retry=False)
    except Exception:
        # The row stays queued, and `revive_runs` sends it when the broker is back.
        logger.exception("Could not send run %s to the broker", run_id)


def revive_runs() -> None:
    """Queue again each run whose worker has gone silent or whose task never arrived."""
    silent = Run.objects.filter(Q(heartbeat_at__lt=timezone.now() - SILENCE) | Q(heartbeat_at=None))
    if not silent.active().exists():
        return
    abandoned = silent.filter(status=Run.Status.RUNNING)
    abandoned.filter(cancel_requested=True).update(status=Run.Status.CANCELLED)
    abandoned.filter(attempt__gte=MOST_ATTEMPTS).update(
        status=Run.Status.FAILED, error=f"The worker stopped answering {MOST_ATTEMPTS} times."
    )
    abandoned.update(status=Run.Status.QUEUED)
    for run_id in list(silent.filter(status=Run.Status.QUEUED).values_list("pk", flat=True)):
        send_to_worker(run_id)
