from functools import partial
from typing import Any

from celery.signals import celeryd_after_setup

import solver
from rosterweb.celery import SOLVE_QUEUE
from rosterweb.chores import repeat
from rosterweb.operations.programs import QUEUES
from rosterweb.operations.pulse import BEAT_SECONDS, beat

for _queue in QUEUES.values():
    repeat(partial(beat, _queue), seconds=BEAT_SECONDS, queue=_queue)


@celeryd_after_setup.connect
def compile_before_solving(instance: Any, **_: Any) -> None:
    """Compile before taking a task, so that none of a run's time is spent on it."""
    if SOLVE_QUEUE in instance.app.amqp.queues.consume_from:
        solver.compile_kernels()
