"""A running search's link to its row: progress goes out, and a request to stop comes in."""

import logging
import threading
import time

from django.db import Error, connection
from django.db.models import QuerySet
from django.utils import timezone

from rosterweb.planning.models import Run

logger = logging.getLogger(__name__)

LISTEN_SECONDS = 0.2
BEAT_SECONDS = 1.0


def claimed(run: Run) -> QuerySet[Run]:
    """The run's row, for as long as this attempt is the one that counts."""
    return Run.objects.filter(pk=run.pk, attempt=run.attempt, status=Run.Status.RUNNING)


class Heartbeat(threading.Thread):
    """A thread of its own, because the search is silent while its kernels compile."""

    def __init__(self, run: Run) -> None:
        super().__init__(daemon=True)
        self.progress, self.moves = run.progress, run.moves
        self.should_stop = threading.Event()
        self._row = claimed(run)
        self._finished = threading.Event()
        self._next_beat = 0.0

    def __enter__(self) -> "Heartbeat":
        self.start()
        return self

    def __exit__(self, *_exception: object) -> None:
        self._finished.set()
        self.join()

    def run(self) -> None:
        while not self._finished.wait(LISTEN_SECONDS):
            try:
                self._beat()
            except Error:
                logger.warning("The database did not take a heartbeat", exc_info=True)
                connection.close()
        connection.close()

    def _beat(self) -> None:
        if not self._row.filter(cancel_requested=False).exists():
            self.should_stop.set()
        if time.monotonic() >= self._next_beat:
            self._row.update(heartbeat_at=timezone.now(), progress=self.progress, moves=self.moves)
            self._next_beat = time.monotonic() + BEAT_SECONDS
