"""Workers run side by side in short spells. Between spells they share their best roster."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from time import monotonic

import numpy as np

from solver.columns.candidate import Candidate
from solver.columns.encoding.model import build_model, to_roster
from solver.columns.engine import Engine, finish
from solver.columns.outcome import Outcome
from solver.columns.worker import Worker
from solver.files.ward_file import FORMAT, parse_ward
from solver.roster import Roster
from solver.ward import Ward

_SPELL_SECONDS = 0.1
_SPELL_MOVES = 500_000


@dataclass(frozen=True)
class Limits:
    # On the monotonic clock.
    deadline: float | None
    moves: int | None
    should_stop: Callable[[], bool] | None

    def interrupted(self) -> bool:
        late = self.deadline is not None and monotonic() >= self.deadline
        return late or (self.should_stop is not None and self.should_stop())

    def spell(self, done: int, threads: int) -> Callable[[int], bool]:
        """Whether a worker goes on. With a budget of moves the clock has no say in that."""
        if self.moves is None:
            end = monotonic() + _SPELL_SECONDS
            return lambda _: monotonic() < end
        last_move = min(done + _SPELL_MOVES * threads, self.moves) / threads
        return lambda moves: moves < last_move


def run_search(
    ward: Ward,
    weights: Mapping[str, float],
    limits: Limits,
    threads: int,
    seed: int,
    on_roster: Callable[[Roster], None],
) -> Outcome:
    model = build_model(ward, _whole_weights(weights), limits.interrupted)
    if model is None:
        return Outcome()
    workers = [Worker(Engine(model, random)) for random in _generator(seed).spawn(threads)]
    best, outcome = None, Outcome()
    with ThreadPoolExecutor(threads, thread_name_prefix="columns") as pool:
        while not _is_over(outcome, limits, workers):
            going = limits.spell(outcome.moves, threads)
            list(pool.map(Worker.work_while, workers, [going] * threads))
            found = _share_best(workers)
            if found is not None and (best is None or found.rank < best.rank):
                best = found
                on_roster(to_roster(ward, best.rows))
            moves = sum(worker.engine.moves for worker in workers)
            outcome = Outcome(moves, _is_optimal(best, workers))
    return outcome


def greedy_roster(ward: Ward, weights: Mapping[str, int], seed: int) -> Roster | None:
    model = build_model(ward, weights)
    found = finish(Engine(model, _generator(seed)).build_greedily()) if model else None
    return to_roster(ward, found.rows) if found else None


def warm_up() -> None:
    """Reach each kernel once, on the smallest of wards."""
    position = {"role": "nurse", "required_minutes": 0}
    ward_file = {
        "format": FORMAT,
        "start": "2024-01-01",
        "days": 1,
        "shifts": [{"code": "D", "name": "Day", "start": "08:00", "end": "16:00"}],
        "cover": [{"shift": "D", "role": "nurse", "count": 1}],
        "nurses": [{"id": "a", "name": "A", "positions": [position]}],
    }
    run_search(parse_ward(ward_file), {}, Limits(None, 10_000, None), 1, 0, lambda _: None)


def _whole_weights(weights: Mapping[str, float]) -> dict[str, float]:
    """The smallest whole numbers in the same proportions."""
    largest = max(weights.values(), default=0) or 1
    ratios = {name: Fraction(w / largest).limit_denominator(10**9) for name, w in weights.items()}
    factor = lcm(*(ratio.denominator for ratio in ratios.values()))
    return {name: float(ratio * factor) for name, ratio in ratios.items()}


def _generator(seed: int) -> np.random.Generator:
    return np.random.default_rng(seed % (1 << 64))


def _is_over(outcome: Outcome, limits: Limits, workers: list[Worker]) -> bool:
    spent = limits.moves is not None and outcome.moves >= limits.moves
    hopeless = all(worker.gave_up for worker in workers)
    return outcome.optimal or spent or hopeless or limits.interrupted()


def _share_best(workers: list[Worker]) -> Candidate | None:
    for best in [worker.best for worker in workers if worker.best]:
        for worker in workers:
            worker.offer(best)
    return workers[0].best


def _is_optimal(best: Candidate | None, workers: list[Worker]) -> bool:
    """Costs are whole numbers, so a bound within 1 leaves no room."""
    if best is None or best.rank.surplus or best.rank.shortfall:
        return False
    return bool(max(worker.bound for worker in workers) > best.rank.cost - 1)
