"""CP-SAT on one weighted sum, and on a series of them for a front."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import cycle, islice
from time import monotonic

from ortools.sat.python.cp_model import FEASIBLE, OPTIMAL, CpSolver, CpSolverSolutionCallback

from benchmarks.cpsat_model import WardModel
from benchmarks.measures import WEIGHTS, Objectives
from solver import Roster, Ward, score

# Factors on the weights of workload and wishes, and the most that either spread may be. Plain
# weighted sums leave the spreads wide, and give a much poorer front.
_DIRECTIONS = ((1, 1, 3), (4, 1, 4), (1, 4, 3), (1, 1, 2), (4, 1, 2), (1, 4, 5))


@dataclass(frozen=True)
class Sighting:
    seconds: float
    objectives: Objectives


class _Recorder(CpSolverSolutionCallback):
    def __init__(self, model: WardModel) -> None:
        super().__init__()
        self._cells = [(nurse, cell) for nurse, cells in model.cells.items() for cell in cells]
        self._ward = model.ward
        self._started = monotonic()
        self._found: list[tuple[float, list[bool]]] = []

    def on_solution_callback(self) -> None:
        values = [self.boolean_value(cell.worked) for _, cell in self._cells]
        self._found.append((monotonic() - self._started, values))

    def sightings(self) -> list[Sighting]:
        """Scored by the product's scorer, after the clock has stopped."""
        return [Sighting(seconds, self._score(values)) for seconds, values in self._found]

    def _score(self, values: list[bool]) -> Objectives:
        ward = self._ward
        worked = {
            (nurse, cell.role, cell.date): cell.shift.code
            for (nurse, cell), value in zip(self._cells, values, strict=True)
            if value
        }
        posts = [(nurse.id, p.role) for nurse in ward.nurses for p in nurse.positions]
        rows = {post: tuple(worked.get((*post, day)) for day in ward.dates) for post in posts}
        result = score(ward, Roster(rows))
        if not result.legal:
            raise RuntimeError(f"the CP-SAT model is wrong: {result.violations[0].message}")
        return result.objectives


def minimise(
    ward: Ward,
    weights: Mapping[str, int],
    seconds: float,
    threads: int,
    seed: int,
    widest_spread: int | None = None,
) -> list[Sighting]:
    """Every roster that CP-SAT finds on the way. Building the model is not timed."""
    model = WardModel(ward)
    if widest_spread is not None:
        model.model.add(model.objectives["night_spread"] <= widest_spread)
        model.model.add(model.objectives["watch_spread"] <= widest_spread)
    solver, recorder = CpSolver(), _Recorder(model)
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = threads
    solver.parameters.random_seed = seed
    # Without an objective it finds a legal roster at once, and with one it may find none.
    if solver.solve(model.model, recorder) in (OPTIMAL, FEASIBLE):
        for index, value in enumerate(solver.response_proto.solution):
            model.model.add_hint(model.model.get_int_var_from_proto_index(index), value)
    solver.parameters.max_time_in_seconds = max(seconds - solver.wall_time, 0.01)
    model.model.minimize(sum(weight * model.objectives[name] for name, weight in weights.items()))
    solver.solve(model.model, recorder)
    return recorder.sightings()


def sweep(ward: Ward, sums: int, seconds: float, threads: int, seed: int) -> list[Sighting]:
    """The rosters of several weighted sums that share the time equally."""
    found, each = [], seconds / sums
    for index, (workload, wishes, spread) in enumerate(islice(cycle(_DIRECTIONS), sums)):
        weights = WEIGHTS | {"workload": workload, "wishes": WEIGHTS["wishes"] * wishes}
        run = minimise(ward, weights, each, threads, seed + index, spread)
        found += [Sighting(index * each + one.seconds, one.objectives) for one in run]
    return found
