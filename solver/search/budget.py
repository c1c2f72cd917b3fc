"""A thread's budget, in seconds or in moves."""

import time

# Until a thread has run for a while, its speed is taken to be this many moves a second.
_ASSUMED_SPEED = 1e7
_ROUND_SECONDS = 0.1
_ROUND_MOVES = 1 << 20


class MoveBudget:
    """Never looks at the clock, so the run can be repeated."""

    def __init__(self, moves: int) -> None:
        self.moves = 0
        self._limit = moves

    def fraction(self) -> float:
        return min(self.moves / self._limit, 1.0)

    def moves_left(self) -> float:
        return max(self._limit - self.moves, 0)

    def end_of_round(self) -> float:
        """The fraction at which the threads next meet."""
        return min((self.moves + _ROUND_MOVES) / self._limit, 1.0)


class TimeBudget:
    def __init__(self, seconds: float) -> None:
        self.moves = 0
        self._seconds = seconds
        self._started = time.monotonic()

    def fraction(self) -> float:
        return min((time.monotonic() - self._started) / self._seconds, 1.0)

    def moves_left(self) -> float:
        elapsed = time.monotonic() - self._started
        speed = (self.moves + _ASSUMED_SPEED * 0.05) / (elapsed + 0.05)
        return speed * max(self._seconds - elapsed, 0.0)

    def end_of_round(self) -> float:
        return min(self.fraction() + _ROUND_SECONDS / self._seconds, 1.0)


Budget = MoveBudget | TimeBudget
