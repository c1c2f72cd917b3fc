"""Sharing workers among runs.

A free worker starts a waiting run, or else joins one under way for the time that it has left.
When a run has to wait, one part gives way to it.
"""

from datetime import timedelta

from django.db import transaction
from django.db.models import Count, F, Max, Q, QuerySet
from django.utils import timezone

from rosterweb.planning.models import Front, Part, Run
from rosterweb.planning.search.workers import SILENCE, call_workers, idle_workers, own_name

# Longer than the usual search, which is therefore not interrupted for another of its kind.
TURN = timedelta(seconds=35)
LEAST_SECONDS_TO_JOIN = 3
MOST_SETBACKS = 3

_REPAIR = Q(front__purpose=Front.Purpose.REPAIR)


@transaction.atomic
def take_part(worker: str) -> Part | None:
    _lock(Run.objects.active())
    run = _next_run()
    if run is None:
        return None
    Run.objects.filter(pk=run.pk).update(status=Run.Status.RUNNING)
    return run.parts.create(worker=worker)


def should_give_way(part: Part) -> bool:
    waiting = Run.objects.filter(status=Run.Status.QUEUED)
    if not waiting.exists() or idle_workers().exists():
        return False
    parts = list(
        Part.objects.filter(live=True)
        .exclude(run__front__purpose=Front.Purpose.REPAIR)
        .order_by("pk")
    )
    first_of_each_run = {found.run_id: found for found in reversed(parts)}.values()
    if helpers := [found for found in parts if found not in first_of_each_run]:
        return part == helpers[-1]
    if not parts or part != parts[0]:
        return False
    return waiting.filter(_REPAIR).exists() or timezone.now() - part.started_at >= TURN


@transaction.atomic
def end_part(part: Part, *, complete: bool, error: str = "") -> None:
    """`complete` means that it searched to the end of the run's time."""
    run = Run.objects.filter(pk=part.run_id)
    _lock(run)
    if Part.objects.filter(pk=part.pk, live=True).update(live=False, moves=part.moves):
        if complete:
            run.update(progress=1)
        if error:
            run.update(error=error)
        _settle(run.get())


def recover_runs() -> None:
    """Give up on silent parts, and make sure that an idle worker hears of waiting work."""
    silent = Part.objects.filter(live=True, heartbeat_at__lt=timezone.now() - SILENCE)
    for run_id in set(silent.values_list("run", flat=True)):
        with transaction.atomic():
            run = Run.objects.filter(pk=run_id)
            _lock(run)
            if silent.filter(run=run_id).update(live=False):
                _settle(run.get(), lost=True)
    if idle_workers().filter(name=own_name()).exists() and _next_run():
        call_workers(1)


def _next_run() -> Run | None:
    # Of the wards that wait, the one that was served longest ago goes first.
    waiting = (
        Run.objects.filter(status=Run.Status.QUEUED)
        .annotate(served=Max("front__ward__fronts__runs__parts"))
        .order_by(F("served").asc(nulls_first=True), "pk")
    )
    under_way = (
        Run.objects.filter(~_REPAIR, status=Run.Status.RUNNING, cancel_requested=False, error="")
        .annotate(workers=Count("parts", filter=Q(parts__live=True)))
        .order_by("workers", "pk")
    )
    return (
        waiting.filter(_REPAIR).first()
        or waiting.first()
        or next((run for run in under_way if run.seconds_left >= LEAST_SECONDS_TO_JOIN), None)
    )


def _settle(run: Run, lost: bool = False) -> None:
    """Decide what becomes of a run once its last part has ended."""
    if run.parts.filter(live=True).exists():
        return
    run.setbacks += lost
    if run.progress >= 1:
        run.status, run.error = Run.Status.DONE, ""
    elif run.cancel_requested:
        run.status = Run.Status.CANCELLED
    elif run.error or run.setbacks >= MOST_SETBACKS:
        run.status = Run.Status.FAILED
        run.error = run.error or f"Its workers stopped answering {MOST_SETBACKS} times."
    else:
        run.status, run.queued_at = Run.Status.QUEUED, timezone.now()
    run.save(update_fields=["setbacks", "status", "error", "queued_at"])


def _lock(runs: QuerySet[Run]) -> None:
    list(runs.select_for_update(no_key=True).order_by("pk").values("pk"))
