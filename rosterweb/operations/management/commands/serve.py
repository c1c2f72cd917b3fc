import signal
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from rosterweb.environment import text
from rosterweb.operations.claims import parse_port
from rosterweb.operations.serving import serve
from rosterweb.refusal import Refusal


class Command(BaseCommand):
    help = "Migrate, then run the web server and the workers on $ROSTERWEB_HOST:$PORT."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--demo", action="store_true", help="make the demo ward if there are no users yet"
        )
        parser.add_argument("--no-workers", action="store_true", help="they run elsewhere")

    def handle(self, *args: Any, demo: bool, no_workers: bool, **options: Any) -> None:
        _interrupt_on_signals()
        try:
            port = parse_port(text("PORT", "8000"))
            host = text("ROSTERWEB_HOST", "127.0.0.1")
            serve(host, port, demo=demo, workers=not no_workers, report=self.report)
        except Refusal as refusal:
            raise CommandError(refusal.reason) from refusal
        except KeyboardInterrupt:
            self.report("Rosterweb has stopped.")

    def report(self, message: str) -> None:
        self.stdout.write(message)
        self.stdout.flush()


def _interrupt_on_signals() -> None:
    stoppers = [signal.SIGINT, signal.SIGTERM]
    # Under nohup, closing the terminal is not meant to stop the server.
    if signal.getsignal(signal.SIGHUP) is not signal.SIG_IGN:
        stoppers.append(signal.SIGHUP)
    for number in stoppers:
        signal.signal(number, signal.default_int_handler)
