"""Consecutive periods on the demo's English ward, each as its best balanced roster."""

from argparse import Namespace
from collections.abc import Iterator
from datetime import date

from benchmarks.fairness import plan_period
from benchmarks.installation import scratch_installation
from benchmarks.measures import new_parser
from benchmarks.patterns import FIGURES, judge
from benchmarks.report import print_table, run_benchmark
from solver import compile_kernels


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("--seconds", type=float, default=30, help="a period (default: %(default)s)")
    parser.add_argument("--periods", type=int, default=6, help="default: %(default)s")
    parser.add_argument("--year", type=int, default=2027)
    options = parser.parse_args()
    compile_kernels()
    with scratch_installation():
        print_table(("period", *FIGURES), _periods(options))


def _periods(options: Namespace) -> Iterator[tuple[object, ...]]:
    from rosterweb.demo.medical.ward import create_medical_ward

    ward = create_medical_ward(date(options.year - 1, 12, 1))
    for offset in range(options.periods):
        period = ward.periods.plus(ward.periods.of(date(options.year, 1, 7)), offset)
        version = plan_period(ward, period, options, options.seed)
        yield period, *judge(version.problem, version.roster)[1:]


if __name__ == "__main__":
    run_benchmark(main)
