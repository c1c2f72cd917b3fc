from contextlib import contextmanager

from aiosmtpd.controller import Controller
from aiosmtpd.handlers import Message

from tests.servers import free_port


class Inbox(Message):
    def __init__(self):
        super().__init__()
        self.received = []

    def handle_message(self, message):
        self.received.append(message)


@contextmanager
def mail_server():
    """An SMTP server on loopback that is not yet started."""
    server = Controller(Inbox(), hostname="127.0.0.1", port=free_port())
    try:
        yield server
    finally:
        server.stop(no_assert=True)
