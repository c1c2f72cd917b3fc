"""The `convert` command."""

import json
import sys
from argparse import ArgumentParser, Namespace

from solver.cli.status import Status
from solver.convert import convert_benchmark
from solver.files.disk import require_writable, write_text

SUMMARY = "turn an Employee Shift Scheduling benchmark instance into a ward file"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the instance, in the benchmark's text format")
    parser.add_argument("--out", metavar="WARD", required=True, help="the ward file to write")


def run(options: Namespace) -> Status:
    ward_file = convert_benchmark(options.file)
    require_writable(options.out, source=options.file)
    write_text(options.out, [json.dumps(ward_file, indent=1, ensure_ascii=False), "\n"])
    size = f"{len(ward_file['nurses'])} nurses, {ward_file['days']} days"
    print(f"Wrote {options.out}: {size}.", file=sys.stderr)
    return Status.DONE
