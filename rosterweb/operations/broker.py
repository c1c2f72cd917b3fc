"""The embedded broker: a folder for each queue, a file for each message.

It stands in for kombu's own filesystem transport, which lets a worker read a message that is
still being written, and deletes it before the task has run. Here a message appears whole, and
stays until it is acknowledged. Its consumer holds a lock on it, which ends with the process, so
the message of a killed worker is delivered again.
"""

import fcntl
import logging
import os
import time
import uuid
from contextlib import suppress
from pathlib import Path
from queue import Empty
from typing import Any, NamedTuple
from urllib.parse import quote

from kombu.transport import virtual
from kombu.utils import json

logger = logging.getLogger(__name__)

# A task that kills its worker must not do so for ever.
MOST_DELIVERIES = 5


class Claim(NamedTuple):
    """A locked message. Its file is named `<id>.<deliveries so far>.msg`."""

    path: Path
    descriptor: int

    @property
    def deliveries(self) -> int:
        return _deliveries(self.path)

    def release(self) -> None:
        """Hand the message back untried, so this delivery does not count."""
        _recount(self.path, -1)
        os.close(self.descriptor)

    def discard(self) -> None:
        self.path.unlink(missing_ok=True)
        os.close(self.descriptor)

    def set_aside(self, reason: str) -> None:
        kept = self.path.rename(self.path.with_suffix(".failed"))
        os.close(self.descriptor)
        logger.error("A queued task was set aside as %s: %s", kept, reason)


def _deliveries(path: Path) -> int:
    return int(path.name.split(".")[1])


def _recount(path: Path, change: int) -> Path:
    return path.rename(
        path.with_name(f"{path.name.split('.')[0]}.{_deliveries(path) + change}.msg")
    )


def _claim(path: Path) -> Claim | None:
    """None if another consumer holds the message, or has just dealt with it."""
    try:
        descriptor = os.open(path, os.O_RDWR)
    except FileNotFoundError:
        return None
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        return Claim(_recount(path, +1), descriptor)
    except (BlockingIOError, FileNotFoundError):
        os.close(descriptor)
        return None


class Channel(virtual.Channel):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._claims: dict[str, Claim] = {}

    def _folder(self, queue: str) -> Path:
        return Path(self.connection.client.transport_options["folder"], quote(queue, safe=""))

    def _messages(self, queue: str) -> list[Path]:
        return sorted(self._folder(queue).glob("*-*.[0-9].msg"))

    def _put(self, queue: str, message: dict[str, Any], **kwargs: Any) -> None:
        folder = self._folder(queue)
        folder.mkdir(parents=True, exist_ok=True)
        draft = folder / f"{time.time_ns()}-{uuid.uuid4().hex}.0.draft"
        with draft.open("w", encoding="utf-8") as file:
            file.write(json.dumps(message))
            file.flush()
            os.fsync(file.fileno())
        draft.rename(draft.with_suffix(".msg"))

    def _get(self, queue: str, timeout: float | None = None) -> dict[str, Any]:
        for claim in filter(None, map(_claim, self._messages(queue))):
            if claim.deliveries > MOST_DELIVERIES:
                claim.set_aside(f"its worker ended {MOST_DELIVERIES} times before it was done")
                continue
            try:
                message = json.loads(claim.path.read_bytes())
                self._claims[message["properties"]["delivery_tag"]] = claim
            except (ValueError, LookupError, TypeError):
                claim.set_aside("it cannot be read")
            else:
                return message
        raise Empty

    def _restore(self, message: Any) -> None:
        with suppress(KeyError):
            self._claims.pop(message.delivery_tag).release()

    def basic_ack(self, delivery_tag: str, multiple: bool = False) -> None:
        super().basic_ack(delivery_tag, multiple)
        self._discard(delivery_tag)

    def basic_reject(self, delivery_tag: str, requeue: bool = False) -> None:
        super().basic_reject(delivery_tag, requeue)
        self._discard(delivery_tag)

    def _discard(self, delivery_tag: str) -> None:
        with suppress(KeyError):
            self._claims.pop(delivery_tag).discard()

    def _size(self, queue: str) -> int:
        return len(self._messages(queue))

    def _purge(self, queue: str) -> int:
        messages = self._messages(queue)
        for path in messages:
            path.unlink(missing_ok=True)
        return len(messages)


class Transport(virtual.Transport):
    Channel = Channel
    driver_type = driver_name = "filesystem"
    polling_interval = 0.1
