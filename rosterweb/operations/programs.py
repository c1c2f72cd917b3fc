"""The command lines of the processes that make up an installation."""

import sys

SOLVE_QUEUE = "solve"
DEFAULT_QUEUE = "celery"


def worker_command(*queues: str, log_level: str = "warning") -> list[str]:
    """A worker that runs one task at a time in its own process.

    A solve spreads over the cores with threads, so a pool of children would add nothing.
    """
    return [
        *(sys.executable, "-m", "celery", "--app", "rosterweb.celery", "--quiet", "worker"),
        *("--queues", ",".join(queues), "--hostname", f"{'-'.join(queues)}@%h"),
        *("--pool", "solo", "--concurrency", "1", "--loglevel", log_level),
        *("--without-gossip", "--without-mingle", "--without-heartbeat"),
    ]
