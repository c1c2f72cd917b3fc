"""Child processes that are restarted when they die, and never outlive their parent."""

import os
import signal
import subprocess
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Self

GRACE_SECONDS = 3
LONGEST_PAUSE_SECONDS = 30
# The guard leads the children's process group. Its input closes however the parent ends,
# SIGKILL included, and it then kills the whole group.
GUARD = ("/bin/sh", "-c", "trap '' TERM; read -r _; kill -s KILL 0")

Process = subprocess.Popen[bytes]


@dataclass
class Service:
    name: str
    command: list[str]
    descriptors: tuple[int, ...] = ()
    process: Process | None = None
    start_at: float = 0
    pause: float = 0


class Supervisor:
    def __init__(self, environment: dict[str, str], report: Callable[[str], None]) -> None:
        self._environment = environment
        self._report = report
        self._services: list[Service] = []
        self._guard = subprocess.Popen(GUARD, stdin=subprocess.PIPE, process_group=0)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """Ask the children to stop, and kill those that are still busy after a moment."""
        try:
            self._signal_all(signal.SIGTERM)
            deadline = time.monotonic() + GRACE_SECONDS
            while self._running() and time.monotonic() < deadline:
                time.sleep(0.05)
        finally:
            self._signal_all(signal.SIGKILL)
            self._guard.communicate()
            for process in self._running():
                process.wait()

    def run(self, step: Service) -> bool:
        """Run a step to its end, and say whether it succeeded."""
        self._services.append(step)
        status = self._start(step).wait()
        self._services.remove(step)
        return status == 0

    def keep_running(self, service: Service) -> None:
        self._services.append(service)
        self._start(service)

    def restart_dead(self) -> None:
        now = time.monotonic()
        for service in self._services:
            if service.process is None:
                if now >= service.start_at:
                    self._start(service)
            elif (status := service.process.poll()) is not None:
                # One that keeps dying at once is given longer and longer pauses.
                was_steady = now - service.start_at > LONGEST_PAUSE_SECONDS
                doubled = min(max(1, 2 * service.pause), LONGEST_PAUSE_SECONDS)
                service.pause = 1 if was_steady else doubled
                service.process, service.start_at = None, now + service.pause
                self._report(
                    f"The {service.name} ended with status {status}. "
                    f"Starting it again in {service.pause:.0f} s."
                )

    def _start(self, service: Service) -> Process:
        service.start_at = time.monotonic()
        service.process = subprocess.Popen(
            service.command,
            env=self._environment,
            stdin=subprocess.DEVNULL,
            pass_fds=service.descriptors,
            process_group=self._guard.pid,
        )
        return service.process

    def _signal_all(self, number: int) -> None:
        # macOS answers "not permitted" for a group whose members have all ended.
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._guard.pid, number)

    def _running(self) -> list[Process]:
        started = [service.process for service in self._services if service.process]
        return [process for process in started if process.poll() is None]
