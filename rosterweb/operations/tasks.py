from typing import Any

from celery.signals import celeryd_after_setup

import solver
from rosterweb.celery import SOLVE_QUEUE


@celeryd_after_setup.connect
def compile_before_solving(instance: Any, **_: Any) -> None:
    """Compile before taking a task, so that none of a run's time is spent on it."""
    if SOLVE_QUEUE in instance.app.amqp.queues.consume_from:
        solver.compile_kernels()
