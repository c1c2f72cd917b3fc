"""The demo's published month, found so that the month after it can be staffed too."""

from datetime import timedelta
from typing import Any

import solver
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
SKETCH_MOVES = 500_000
SEARCH_BUDGETS = (10_000_000, 100_000_000)


def find_roster(ward: Ward, month: Month) -> solver.Roster:
    ward_file = build_ward_file(ward, month)
    _reserve_next_nights(ward_file, ward, month.next)
    problem = solver.parse_ward(ward_file)
    for moves in SEARCH_BUDGETS:
        result = _search(problem, moves)
        if result.legal:
            return result.solutions[0].roster
    raise Refusal(f"No legal roster was found for the demo ward in {month}.")


def _reserve_next_nights(ward_file: dict[str, Any], ward: Ward, next_month: Month) -> None:
    """Keep nurses free for the nights and watches that end the week in which the month turns.

    Otherwise everyone could work so much of that week that nobody has 24 hours left for a watch.
    """
    problem = solver.parse_ward(build_ward_file(ward, next_month))
    sketch = _search(problem, SKETCH_MOVES).solutions[0].roster
    sunday = next_month.first_day + timedelta(days=6 - next_month.first_day.weekday())
    nurses = {nurse["id"]: nurse for nurse in ward_file["nurses"]}
    for (nurse, role), row in sketch.rows.items():
        for day, code in zip(problem.dates, row, strict=True):
            if code and day <= sunday and solver.shift_span(problem, day, code).night:
                duty = {"date": day.isoformat(), "role": role, "shift": code}
                nurses[nurse].setdefault("following", []).append(duty)


def _search(problem: solver.Ward, moves: int) -> solver.Result:
    return solver.solve(problem, moves=moves, threads=1, seed=1, weights=WEIGHTS, keep=1)
