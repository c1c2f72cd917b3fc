"""Column generation, for weighted sums that split into each nurse's own costs and cover.

`docs/column-generation.md` explains the method. Importing this package does not import numba.
"""

from collections.abc import Callable, Mapping
from time import monotonic

from solver.columns.outcome import Outcome
from solver.columns.scope import applies
from solver.roster import Roster
from solver.ward import Ward

__all__ = ["Outcome", "applies", "compile_kernels", "first_roster", "search"]

_PLAIN_WEIGHTS = {"wishes": 1, "cover": 1}


def first_roster(ward: Ward, seed: int) -> Roster | None:
    """Quickly, rows that keep every nurse's own rules. Cover may be broken.

    None if the ward is outside the class, or if no legal row is found for some nurse.
    """
    if not applies(ward, _PLAIN_WEIGHTS):
        return None
    from solver.columns.run import greedy_roster

    return greedy_roster(ward, _PLAIN_WEIGHTS, seed)


def search(
    ward: Ward,
    weights: Mapping[str, float],
    *,
    seconds: float | None = None,
    moves: int | None = None,
    threads: int,
    seed: int,
    on_roster: Callable[[Roster], None],
    should_stop: Callable[[], bool] | None,
) -> Outcome:
    """Minimise the weighted sum until the budget ends or the best roster is proven optimal.

    Each roster passed to `on_roster` keeps every nurse's own rules, and either breaks cover less
    than the one before or costs less. There is none if no legal row is found for some nurse
    within the budget. Both callbacks run in the calling thread. Given `moves`, a run repeats.
    """
    if seconds is None and moves is None:
        raise ValueError("give a budget: seconds or moves")
    deadline = None if seconds is None else monotonic() + seconds
    if not applies(ward, weights):
        raise ValueError("column generation does not apply to this ward and these weights")
    from solver.columns.run import Limits, run_search

    limits = Limits(deadline, moves, should_stop)
    return run_search(ward, weights, limits, threads, seed, on_roster)


def compile_kernels() -> None:
    """Compile the kernels, or load them from the cache, so that a search does not have to."""
    from solver.columns.run import warm_up

    warm_up()
