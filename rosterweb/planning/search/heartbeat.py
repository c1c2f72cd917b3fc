"""A part's link to the database: progress goes out, and a request to stop comes in."""

import logging
import threading
import time

from django.db import Error, connection
from django.utils import timezone

from rosterweb.planning.models import Part, Run
from rosterweb.planning.search.scheduling import should_give_way

logger = logging.getLogger(__name__)

LISTEN_SECONDS = 0.2
BEAT_SECONDS = 1.0
# A run is at 1 only once a part has stored its last rosters.
NEARLY_DONE = 0.99


class Heartbeat(threading.Thread):
    """A thread of its own, so that the part stays alive while the search is busy."""

    def __init__(self, part: Part) -> None:
        super().__init__(daemon=True)
        self.progress = part.run.progress
        self.should_stop = threading.Event()
        self._part = part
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
            except Error as error:
                logger.warning("The database did not take a heartbeat: %s", error)
                connection.close()
        connection.close()

    def _beat(self) -> None:
        part = Part.objects.filter(pk=self._part.pk, live=True)
        if not part.filter(run__cancel_requested=False).exists() or should_give_way(self._part):
            self.should_stop.set()
        if time.monotonic() < self._next_beat:
            return
        self._next_beat = time.monotonic() + BEAT_SECONDS
        if part.update(heartbeat_at=timezone.now(), moves=self._part.moves):
            progress = min(self.progress, NEARLY_DONE)
            Run.objects.filter(pk=self._part.run_id, progress__lt=progress).update(
                progress=progress
            )
