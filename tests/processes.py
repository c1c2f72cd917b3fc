"""Real processes for tests, started on the test database and always stopped again."""

import os
import signal
import subprocess
import time
from contextlib import contextmanager, suppress
from urllib.parse import quote, urlsplit

from django.conf import settings
from django.db import connection

from rosterweb.operations.programs import environment


def wait_until(condition, seconds=60):
    """Return the first true value of `condition()`."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still not true after {seconds} s: {condition}"
        time.sleep(0.05)
    return value


def shared_environment():
    """The environment in which the product's own settings reach this test's database and broker."""
    name = connection.settings_dict["NAME"]
    if connection.vendor == "sqlite":
        url = f"sqlite:///{quote(name)}"
    else:
        given = urlsplit(os.environ["DATABASE_URL"])
        url = f"{given.scheme}://{given.netloc}/{quote(name)}?{given.query}"
    return environment() | {"DATABASE_URL": url, "DJANGO_SETTINGS_MODULE": "rosterweb.settings"}


class Process(subprocess.Popen):
    def __init__(self, command, log, env, cwd):
        self.log = log
        with log.open("w") as output:
            super().__init__(
                command,
                cwd=cwd,
                env=env,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )

    @property
    def output(self):
        return self.log.read_text()

    def wait_for_output(self, text, seconds=60):
        wait_until(lambda: text in self.output or self.poll() is not None, seconds)
        assert text in self.output


@contextmanager
def running(command, log, env, cwd=settings.BASE_DIR):
    process = Process(command, log, env, cwd)
    try:
        yield process
    finally:
        if process.poll() is None:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
        process.wait()
        # pytest shows this only when the test has failed.
        print(process.output)
