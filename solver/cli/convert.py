"""The `convert` command."""

import json
import sys
from argparse import ArgumentParser, Namespace

from solver.cli.status import Status
from solver.convert import convert_benchmark, convert_inrc2
from solver.files.disk import require_writable, write_text

SUMMARY = "turn a public benchmark instance into a ward file"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="+",
        help="one Employee Shift Scheduling instance, or for INRC-II: SCENARIO HISTORY WEEK...",
    )
    parser.add_argument("--out", metavar="WARD", required=True, help="the ward file to write")


def run(options: Namespace) -> Status:
    files = options.files
    ward_file = convert_inrc2(*files) if len(files) > 1 else convert_benchmark(*files)
    for file in files:
        require_writable(options.out, source=file)
    write_text(options.out, [json.dumps(ward_file, indent=1, ensure_ascii=False), "\n"])
    size = f"{len(ward_file['nurses'])} nurses, {ward_file['days']} days"
    print(f"Wrote {options.out}: {size}.", file=sys.stderr)
    return Status.DONE
