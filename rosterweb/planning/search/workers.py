"""The workers that take searches: which there are, and calling them to work."""

import os
import socket
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from rosterweb.celery import SOLVE_QUEUE, call_worker
from rosterweb.planning.models import Part, Run, Worker

# A worker or part that has been silent for this long is taken for dead.
SILENCE = timedelta(seconds=20)
USUAL_WAIT = timedelta(seconds=4)


def own_name() -> str:
    return f"{socket.gethostname()}:{os.getpid()}"


def report_present() -> None:
    Worker.objects.update_or_create(name=own_name(), defaults={"seen_at": timezone.now()})


def present_workers() -> QuerySet[Worker]:
    return Worker.objects.filter(seen_at__gte=timezone.now() - SILENCE)


def idle_workers() -> QuerySet[Worker]:
    return present_workers().exclude(name__in=Part.objects.filter(live=True).values("worker"))


def call_workers(count: int | None = None) -> None:
    """Send a task for each idle worker. If the broker is down, they call for themselves later."""
    for _task in range(count or idle_workers().count() or 1):
        if not call_worker("rosterweb.planning.tasks.search", SOLVE_QUEUE):
            return


def explain_delay(run: Run) -> str:
    """Why a run is not being searched, if that is worth saying."""
    if run.status == Run.Status.RUNNING:
        if run.parts.filter(live=True, heartbeat_at__gte=timezone.now() - SILENCE).exists():
            return ""
    elif timezone.now() - run.queued_at < USUAL_WAIT:
        return ""
    if not present_workers().exists():
        return _(
            "No worker is running. The search is saved and starts as soon as one is. "
            "If this lasts, tell whoever runs Rosterweb."
        )
    if not idle_workers().exists():
        return _("Another search is having its turn. This one follows shortly.")
    return _(
        "The search is saved, but has not reached a worker yet. "
        "If this lasts, tell whoever runs Rosterweb."
    )
