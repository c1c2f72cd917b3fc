import os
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
def prepare_to_solve(instance: Any, **_: Any) -> None:
    if SOLVE_QUEUE in instance.app.amqp.queues.consume_from:
        # A search fills every core, and pages must still come first.
        os.nice(10)
        # Before taking a task, so that none of a run's time is spent on it.
        solver.compile_kernels()
