"""Work that recurs. Every worker does it on a thread, so it needs no scheduler and no broker.

Several workers may do one chore at the same moment: each must be safe to repeat.
"""

import logging
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from celery.signals import worker_ready
from django.db import connection

logger = logging.getLogger(__name__)


@dataclass
class Chore:
    work: Callable[[], object]
    seconds: float
    queue: str | None
    due: float = 0.0


_chores: list[Chore] = []


def repeat(work: Callable[[], object], *, seconds: float, queue: str | None = None) -> None:
    """Call this from a package's `tasks` module, which workers import as they start.

    With a `queue`, only the workers on that queue do it.
    """
    _chores.append(Chore(work, seconds, queue))


@worker_ready.connect
def _start(sender: Any, **_: object) -> None:
    queues = {None, *sender.app.amqp.queues.consume_from}
    chores = [chore for chore in _chores if chore.queue in queues]
    threading.Thread(target=_do_chores, args=[chores], name="chores", daemon=True).start()


def _do_chores(chores: list[Chore]) -> None:
    while True:
        for chore in chores:
            if time.monotonic() >= chore.due:
                chore.due = time.monotonic() + chore.seconds
                try:
                    chore.work()
                except Exception:
                    logger.exception("A recurring job failed, and will be tried again")
        connection.close()
        time.sleep(1)
