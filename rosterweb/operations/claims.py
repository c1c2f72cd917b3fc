"""What one server must have to itself: its port and its data directory."""

import errno
import fcntl
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rosterweb.refusal import Refusal


def parse_port(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= 5 and 1 <= int(text) <= 65535):
        raise Refusal(f"PORT must be a number from 1 to 65535, not {text!r}.")
    return int(text)


@contextmanager
def claim_port(host: str, port: int) -> Iterator[socket.socket]:
    """A bound socket that does not listen yet, so that visitors are not left hanging."""
    with socket.socket() as listener:
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        with _explaining_failure(port):
            listener.bind((host, port))
        yield listener


def open_port(listener: socket.socket) -> None:
    with _explaining_failure(listener.getsockname()[1]):
        listener.listen()


@contextmanager
def _explaining_failure(port: int) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        taken = error.errno == errno.EADDRINUSE
        cause = "is taken by another program" if taken else f"cannot be used ({error.strerror})"
        if error.errno == errno.EADDRNOTAVAIL or isinstance(error, socket.gaierror):
            raise Refusal("ROSTERWEB_HOST must be an IPv4 address of this machine.") from error
        raise Refusal(f"Port {port} {cause}. Set PORT to another number.") from error


@contextmanager
def claim_data_dir(data_dir: Path, address: str) -> Iterator[None]:
    with (data_dir / "serve.lock").open("a+") as lock:
        lock.seek(0)
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise Refusal(
                f"{data_dir} is already being served at {lock.read()}. "
                "Stop that server, or set ROSTERWEB_DATA_DIR to another directory."
            ) from None
        lock.truncate()
        lock.write(address)
        lock.flush()
        yield
