"""The demo's published month, found so that the month after it can be staffed too."""

import solver
from rosterweb.planning.search.look_ahead import with_next_month_in_mind
from rosterweb.refusal import Refusal
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Ward
from rosterweb.wards.months import Month

WEIGHTS = {
    "workload": 30,
    "close_nights": 200,
    "night_spread": 300,
    "watch_spread": 300,
    "wishes": 30,
}
# Counted in moves, so that a slow machine finds the same roster.
SEARCH_BUDGETS = (10_000_000, 100_000_000)


def find_roster(ward: Ward, month: Month) -> solver.Roster:
    problem = with_next_month_in_mind(solver.parse_ward(build_ward_file(ward, month)), ward, month)
    for moves in SEARCH_BUDGETS:
        result = solver.solve(problem, moves=moves, threads=1, seed=1, weights=WEIGHTS, keep=1)
        if result.legal:
            return result.solutions[0].roster
    raise Refusal(f"No legal roster was found for the demo ward in {month}.")
