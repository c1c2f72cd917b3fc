"""Choose a command, run it, and turn its failures into an exit status."""

import io
import os
import sys
from argparse import ArgumentParser
from collections.abc import Sequence

from solver.cli import check, convert, solve
from solver.cli.status import Status
from solver.errors import InputError

_STATUSES = "Exit status: 0 done, 1 violations found, 2 bad input, 3 no legal roster found."


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name that the terminal cannot show must not stop a report.
        sys.stdout.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(arguments)
    try:
        status: Status = options.run(options)
        sys.stdout.flush()
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        return Status.BAD_INPUT
    except KeyboardInterrupt:
        return Status.INTERRUPTED
    except BrokenPipeError:
        # Python flushes once more as it exits, which would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Status.BROKEN_PIPE
    return status


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="python -m solver", description="Make and check nurse rosters.", epilog=_STATUSES
    )
    commands = parser.add_subparsers(dest="command", required=True)
    for name, module in (("solve", solve), ("check", check), ("convert", convert)):
        command = commands.add_parser(
            name, help=module.SUMMARY, description=module.SUMMARY, epilog=_STATUSES
        )
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser
