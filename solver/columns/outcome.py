"""What a search reports besides its rosters."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Outcome:
    # The work done, in units that take about as long as one move of the annealer.
    moves: int = 0
    # No legal roster has a lower weighted sum than the last one reported.
    optimal: bool = False
