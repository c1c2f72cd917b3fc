import os
import time
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import connection

from rosterweb.operations import programs
from rosterweb.operations.pulse import has_pulse
from rosterweb.operations.schema import needs_migrating
from rosterweb.refusal import Refusal


class Command(BaseCommand):
    help = "Run one Celery worker: `solve` for searches, or `mail` for mail and other short jobs."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("kind", choices=programs.QUEUES)
        parser.add_argument(
            "--check", action="store_true", help="only say whether such a worker is alive here"
        )

    def handle(self, *args: Any, kind: str, check: bool, **options: Any) -> None:
        queue = programs.QUEUES[kind]
        if check:
            if not has_pulse(queue):
                raise CommandError(f"No {kind} worker here has reached the database lately.")
            return
        while reason := _why_wait():
            self.stderr.write(f"{reason} Waiting.")
            time.sleep(3)
        command = programs.worker_command(queue)
        os.execve(command[0], command, programs.environment())


def _why_wait() -> str:
    try:
        return "The database is not migrated yet; `serve` does that." if needs_migrating() else ""
    except Refusal as refusal:
        return refusal.reason
    finally:
        connection.close()
