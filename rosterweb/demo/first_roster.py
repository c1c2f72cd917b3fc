"""The demo's published period, found so that the period after it can be staffed too."""

import solver
from rosterweb.planning.search.look_ahead import with_next_period_in_mind
from rosterweb.refusal import Refusal
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period

WEIGHTS = {
    "workload": 30,
    "close_nights": 200,
    "night_spread": 300,
    "watch_spread": 300,
    "wishes": 30,
}
# Counted in moves, so that a slow machine finds the same roster.
SEARCH_BUDGETS = (10_000_000, 100_000_000)


def find_roster(ward: Ward, period: Period) -> solver.Roster:
    problem = with_next_period_in_mind(
        solver.parse_ward(build_ward_file(ward, period)), ward, period
    )
    for moves in SEARCH_BUDGETS:
        result = solver.solve(problem, moves=moves, threads=1, seed=1, weights=WEIGHTS, keep=1)
        if result.legal:
            return result.solutions[0].roster
    raise Refusal(f"No legal roster was found for the demo ward in {period}.")
