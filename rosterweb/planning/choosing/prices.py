"""What each objective is worth to a ward, so that unlike things can be traded.

The currency is the point: one ordinary wish refused. The ward itself weighs wishes, preferred
rules and cover in points. No price depends on the front, so its extremes cannot bend a choice.
"""

from dataclasses import dataclass
from math import sqrt

import solver


@dataclass(frozen=True)
class Prices:
    hour_off_contract: float = 0.5
    close_nights: float = 2
    # A shift that is short of people is felt by all who work it.
    cover_point: float = 2
    # Times the root of the staff: only the nurses at a spread's two ends feel a step of it.
    spread_step: float = 1.5
    # How many times its price an objective has in the suggestion that favours it.
    emphasis: float = 4
    # The most that such a suggestion may be worse overall than the balanced one, for each nurse.
    most_given_up: float = 2
    # A smaller gain is a tie.
    least_gain: float = 1
    # What two searches of one period can differ by, for each nurse.
    chance: float = 0.25


PRICES = Prices()


def price_objectives(problem: solver.Ward) -> dict[str, float]:
    """Points for one unit of each."""
    nurses = len(problem.nurses)
    # The worst miss tends to be twice the typical one.
    people = {"total": 1, "worst": nurses / 2, "rms": nurses}[problem.workload]
    spread = PRICES.spread_step * sqrt(nurses)
    return {
        "workload": PRICES.hour_off_contract * people / 60,
        "close_nights": PRICES.close_nights,
        "cover": PRICES.cover_point,
        **dict.fromkeys(("wishes", "patterns"), 1),
        **dict.fromkeys(("night_spread", "watch_spread", "weekend_spread"), spread),
    }
