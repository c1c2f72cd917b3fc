"""Whether a plain search gives a period of many weeks a roster that nurses would accept."""

from argparse import Namespace
from datetime import date, timedelta
from random import Random
from typing import Any

from benchmarks.measures import new_parser, peak_mebibytes, shuffled, solve_timing_first_roster
from benchmarks.patterns import FIGURES, MOST_PATTERNS, judge
from benchmarks.preset_wards import preset_ward_file
from benchmarks.report import print_table, run_benchmark
from solver import compile_kernels

_PRESETS = ("three_shifts", "twelve_hours")
_FIRST_MONDAY = date(2027, 1, 4)


def main() -> None:
    parser = new_parser(__doc__)
    add = parser.add_argument
    add("--weeks", type=int, choices=range(1, 13), default=12, help="default: %(default)s")
    add("--nurses", type=int, default=60, help="default: %(default)s")
    add("--presets", nargs="+", choices=_PRESETS, default=_PRESETS, help="default: both")
    add("--ward-seeds", nargs="+", type=int, default=[300, 301], help="default: %(default)s")
    add("--seconds", type=float, default=120, help="default: %(default)s")
    options = parser.parse_args()
    compile_kernels()
    ward_files = (
        long_ward_file(preset, options.nurses, seed, options.weeks)
        for seed in options.ward_seeds
        for preset in options.presets
    )
    header = ("ward", "first roster, s", "rosters", "acceptable", *FIGURES)
    print_table(header, (_measure(ward_file, options) for ward_file in ward_files))
    print(f"Peak memory: {peak_mebibytes()} MiB.")


def long_ward_file(preset: str, nurses: int, seed: int, weeks: int) -> dict[str, Any]:
    start = _FIRST_MONDAY + timedelta(weeks=Random(f"{preset} {seed}").randrange(52))
    dates = [start + timedelta(days=day) for day in range(7 * weeks)]
    return preset_ward_file(preset, nurses, seed, dates)


def _measure(ward_file: dict[str, Any], options: Namespace) -> tuple[object, ...]:
    """The front's size, and its fair roster with the fewest patterns."""
    ward = shuffled(ward_file, options.seed)
    result, first = solve_timing_first_roster(
        ward, seconds=options.seconds, threads=options.threads, seed=options.seed
    )
    if not result.legal:
        return ward.name, None, 0, 0
    front = [judge(ward, solution.roster) for solution in result.solutions]
    acceptable = sum(not one.is_unfair and one.patterns <= MOST_PATTERNS for one in front)
    return ward.name, first, len(front), acceptable, *min(front)[1:]


if __name__ == "__main__":
    run_benchmark(main)
