"""The `check` command."""

import json
from argparse import ArgumentParser, Namespace
from typing import Any

from solver import Score, read_front, read_ward, score
from solver.cli.reports import list_objectives, list_violations
from solver.cli.status import Status

SUMMARY = "score each roster of a front file and name every broken rule"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("ward", metavar="WARD", help="the ward file")
    parser.add_argument("front", metavar="FRONT", help="the front file to check")
    parser.add_argument("--json", action="store_true", help="print JSON instead of text")


def run(options: Namespace) -> Status:
    ward = read_ward(options.ward)
    scores = [score(ward, roster) for roster in read_front(ward, options.front)]
    if options.json:
        print(json.dumps({"rosters": [_as_json(result) for result in scores]}, indent=1))
    else:
        for number, result in enumerate(scores, start=1):
            verdict = "legal" if result.legal else "NOT legal"
            heading = f"Roster {number}: {verdict}; {list_objectives(result.objectives)}"
            print(heading, *list_violations(result.violations), sep="\n")
    return Status.DONE if all(result.legal for result in scores) else Status.VIOLATIONS


def _as_json(result: Score) -> dict[str, Any]:
    violations = [
        {
            "rule": violation.rule,
            "nurse": violation.nurse,
            "date": violation.date.isoformat() if violation.date else None,
            "shift": violation.shift,
            "role": violation.role,
            "message": str(violation.message),
        }
        for violation in result.violations
    ]
    return {"objectives": result.objectives, "violations": violations}
