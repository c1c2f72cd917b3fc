"""Rosterweb beside OR-Tools CP-SAT on one ward: weighted sum and hypervolume against time.

Rosterweb plans its search around its budget, so each of its points is a run of its own. CP-SAT's
points are what one run has found by then. The two never run at the same time.
"""

from argparse import Namespace
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from plotly.graph_objects import Scatter
from plotly.subplots import make_subplots

from benchmarks.cpsat_runs import Sighting, minimise, sweep
from benchmarks.measures import WEIGHTS, Objectives, Yardstick, best_sum, legal_points, new_parser
from benchmarks.report import print_table, run_benchmark
from solver import Ward, compile_kernels, read_ward, solve
from solver.files.disk import require_writable

# By seconds, the legal rosters found in that time.
Series = Mapping[float, Sequence[Objectives]]
# By solver and seconds, the value of one measure.
Curves = Mapping[str, Mapping[float, float | None]]

_COLOURS = {"Rosterweb": "#0072b2", "CP-SAT": "#d55e00"}


def main() -> None:
    options = _parse_arguments()
    ward = read_ward(options.ward)
    given = Yardstick.read(options.points) if options.points else None
    require_writable(options.plot, source=options.ward)
    crew = options.threads, options.seed
    one_sum = minimise(ward, WEIGHTS, options.cpsat_seconds, *crew)
    many_sums = sweep(ward, options.cpsat_sums, options.cpsat_front_seconds, *crew)
    compile_kernels()
    sums = {
        "Rosterweb": _our_series(ward, WEIGHTS, options),
        "CP-SAT": _their_series(one_sum, options.seconds, options.cpsat_seconds),
    }
    fronts = {
        "Rosterweb": _our_series(ward, None, options),
        "CP-SAT": _their_series(many_sums, options.seconds, options.cpsat_front_seconds),
    }
    everything = [p for series in fronts.values() for points in series.values() for p in points]
    yardstick = given or Yardstick.around(everything)
    measures = {
        "weighted sum": _curves(sums, lambda points: best_sum(points, WEIGHTS)),
        "relative hypervolume": _curves(fronts, yardstick.share),
    }
    _print(measures)
    _plot(measures, options.plot)
    print(f"Reference point: {yardstick}. Plot: {options.plot}")


def _parse_arguments() -> Namespace:
    parser = new_parser(__doc__)
    add, default = parser.add_argument, "(default: %(default)s)"
    add("ward", metavar="WARD", type=Path)
    add("--points", type=Path, help="a reference front (default: all rosters found here)")
    add("--seconds", type=float, nargs="+", default=[1, 2, 5, 10, 30], help=f"Rosterweb {default}")
    add("--cpsat-seconds", type=float, default=60, help=f"for the weighted sum {default}")
    add("--cpsat-front-seconds", type=float, default=600, help=f"for the front {default}")
    add("--cpsat-sums", type=int, default=6, help=f"weighted sums in that front {default}")
    add("--plot", type=Path, default="versus-cpsat.html", help=f"the page to write {default}")
    options = parser.parse_args()
    budgets = (options.cpsat_seconds, options.cpsat_front_seconds, options.cpsat_sums)
    if min(*budgets, *options.seconds) <= 0:
        parser.error("every budget must be above 0")
    return options


def _our_series(ward: Ward, weights: Mapping[str, int] | None, options: Namespace) -> Series:
    same = {"weights": weights, "threads": options.threads, "seed": options.seed}
    return {time: legal_points(solve(ward, seconds=time, **same)) for time in options.seconds}


def _their_series(found: list[Sighting], ours: list[float], budget: float) -> Series:
    """At our times, and at fractions of its own budget. What came in just late counts too."""
    times = [time for time in (*ours, budget / 4, budget / 2) if time < budget]
    series = {time: [one.objectives for one in found if one.seconds <= time] for time in times}
    return {**series, budget: [one.objectives for one in found]}


def _curves(
    solvers: Mapping[str, Series], measure: Callable[[Sequence[Objectives]], float | None]
) -> Curves:
    return {
        solver: {time: measure(series[time]) for time in sorted(series)}
        for solver, series in solvers.items()
    }


def _print(measures: Mapping[str, Curves]) -> None:
    for title, curves in measures.items():
        times = sorted({time for curve in curves.values() for time in curve})
        rows = [(f"{time:g}", *(c.get(time, "") for c in curves.values())) for time in times]
        print_table(("seconds", *(f"{solver}, {title}" for solver in curves)), rows)


def _plot(measures: Mapping[str, Curves], path: Path) -> None:
    figure = make_subplots(cols=len(measures))
    for column, (title, curves) in enumerate(measures.items(), start=1):
        for solver, curve in curves.items():
            style = {"line_color": _COLOURS[solver], "legendgroup": solver, "mode": "lines+markers"}
            x, y = list(curve), list(curve.values())
            trace = Scatter(x=x, y=y, name=solver, showlegend=column == 1, **style)
            figure.add_trace(trace, row=1, col=column)
        figure.update_yaxes(title_text=title, rangemode="tozero", row=1, col=column)
    figure.update_xaxes(title_text="seconds", type="log")
    figure.update_layout(template="plotly_white")
    figure.write_html(path, config={"showSendToCloud": False})


if __name__ == "__main__":
    run_benchmark(main)
