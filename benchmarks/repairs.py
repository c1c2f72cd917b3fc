"""The smallest repair after a week's sickness, beside the least that CP-SAT can prove."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from random import Random
from typing import Any

from ortools.sat.python import cp_model

from benchmarks.cpsat_model import WardModel
from benchmarks.measures import new_parser
from benchmarks.report import print_table, run_benchmark
from solver import Roster, Ward, compile_kernels, read_front, read_ward, solve

_WEEK = 7


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("ward", metavar="WARD", type=Path)
    parser.add_argument("front", metavar="FRONT", type=Path, help="its first roster is repaired")
    parser.add_argument("--cases", type=int, default=20)
    parser.add_argument("--seconds", type=float, default=2.5, help="as in the application")
    options = parser.parse_args()
    ward = read_ward(options.ward)
    compile_kernels()
    header = ("nurse", "from day", "cells changed", "least possible")
    print_table(header, _cases(ward, read_front(ward, options.front)[0], options))


def _cases(ward: Ward, roster: Roster, options: Any) -> Iterator[tuple[object, ...]]:
    random = Random(options.seed)
    for nurse in random.sample(ward.nurses, options.cases):
        first = random.randrange(ward.days - _WEEK)
        sick = _with_sickness(ward, roster, nurse.id, first)
        budget = {"seconds": options.seconds, "threads": options.threads, "seed": options.seed}
        result = solve(sick, replan=roster, **budget)
        changes = result.solutions[0].objectives["changes"] if result.legal else "open shifts"
        yield nurse.id, first + 1, changes, _least_changes(sick, roster, options.threads)


def _with_sickness(ward: Ward, roster: Roster, sick: str, first: int) -> Ward:
    """The days before are fixed as worked, but for the sick nurse's night before."""
    nurses = []
    for nurse in ward.nurses:
        worked = first - (nurse.id == sick)
        past = {
            (ward.dates[day], held.role): roster.rows[nurse.id, held.role][day]
            for held in nurse.positions
            for day in range(worked)
        }
        away = ward.dates[first : first + _WEEK] if nurse.id == sick else ()
        kept = {cell: code for cell, code in nurse.pinned.items() if cell[0] not in away}
        nurses.append(replace(nurse, pinned=kept | past, leave=nurse.leave.union(away)))
    return replace(ward, nurses=tuple(nurses))


def _least_changes(ward: Ward, roster: Roster, threads: int) -> object:
    peer = WardModel(ward)
    changes: list[Any] = [sum(code is not None for row in roster.rows.values() for code in row)]
    for nurse, cells in peer.cells.items():
        for cell in cells:
            was = roster.rows[nurse, cell.role][(cell.date - ward.start).days]
            if was in (None, cell.shift.code):
                changes.append(-cell.worked if was else cell.worked)
    peer.model.minimize(sum(changes))
    exact = cp_model.CpSolver()
    exact.parameters.num_workers, exact.parameters.max_time_in_seconds = threads, 30
    status = exact.solve(peer.model)
    if status == cp_model.INFEASIBLE:
        return "open shifts"
    bound = round(exact.best_objective_bound)
    return bound if status == cp_model.OPTIMAL else f"at least {bound}"


if __name__ == "__main__":
    run_benchmark(main)
