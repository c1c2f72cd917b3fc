"""The experiment of Liogys & Žilinskas (2014): SMOSA, SSA and SSSA from the same start.

As in the paper, workload is the worst miss of any position.
"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import mean, stdev

from benchmarks.measures import Objectives, Yardstick, legal_points, new_parser
from benchmarks.report import print_table, run_benchmark
from solver import InputError, Roster, Ward, compile_kernels, read_front, read_ward, solve

_ALGORITHMS = ("smosa", "ssa", "sssa")
_HEADER = ("algorithm", "hypervolume", "least", "most", "front size", "least", "most")
# So large that the size of a front is the algorithm's own.
_KEEP = 10_000


def main() -> None:
    parser = new_parser(__doc__)
    parser.set_defaults(threads=1)
    parser.add_argument("ward", metavar="WARD", type=Path)
    parser.add_argument("--seconds", type=float, default=5, help="each run (default: %(default)s)")
    parser.add_argument("--runs", type=int, default=10, help="seeds (default: %(default)s)")
    parser.add_argument("--start", metavar="FRONT", type=Path, help="start from its first roster")
    options = parser.parse_args()
    if options.runs < 2:
        parser.error("--runs must be at least 2, to give a spread")
    ward = replace(read_ward(options.ward), workload="worst")
    compile_kernels()
    start = read_front(ward, options.start)[0] if options.start else _early_roster(ward)
    same = {"near": start, "seconds": options.seconds, "threads": options.threads, "keep": _KEEP}
    seeds = range(options.seed, options.seed + options.runs)
    fronts = {
        name: [legal_points(solve(ward, algorithm=name, seed=seed, **same)) for seed in seeds]
        for name in _ALGORITHMS
    }
    _report(fronts)


def _early_roster(ward: Ward) -> Roster:
    """A legal roster from as short a search as gives one, so that there is much to improve."""
    for doublings in range(16):
        result = solve(ward, algorithm="anneal", moves=10_000 << doublings, threads=1, seed=0)
        if result.legal:
            return result.solutions[0].roster
    raise InputError("ward", "no legal roster was found to start from")


def _report(fronts: dict[str, list[list[Objectives]]]) -> None:
    yardstick = Yardstick.around([p for runs in fronts.values() for run in runs for p in run])
    volumes = {name: [yardstick.share(run) for run in runs] for name, runs in fronts.items()}
    rows = (
        (name.upper(), *_spread(volumes[name], 3), *_spread([len(run) for run in runs], 0))
        for name, runs in fronts.items()
    )
    print_table(_HEADER, rows)
    order = sorted(volumes, key=lambda name: -mean(volumes[name]))
    print(f"By mean hypervolume: {' > '.join(order).upper()}. Mean ± standard deviation.")
    print(f"Hypervolume is relative to all runs together. Reference point: {yardstick}.")


def _spread(values: Sequence[float], digits: int) -> tuple[str, str, str]:
    middle, deviation, least, most = (f"{f(values):.{digits}f}" for f in (mean, stdev, min, max))
    return f"{middle} ± {deviation}", least, most


if __name__ == "__main__":
    run_benchmark(main)
