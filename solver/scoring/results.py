"""What scoring a roster gives."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass

from solver.text import Text


@dataclass(frozen=True)
class Violation:
    """One breach of a hard rule. `dates` are all the period's dates that take part in it."""

    rule: str
    message: Text
    nurse: str | None = None
    date: datetime.date | None = None
    dates: tuple[datetime.date, ...] = ()
    shift: str | None = None
    role: str | None = None
    # Places unfilled; above 0 only where cover is short.
    missing: int = 0


@dataclass(frozen=True)
class UnmetWish:
    """A wish or a preferred rule that the roster does not honour, and what that costs."""

    kind: str
    date: datetime.date
    cost: int
    message: Text
    objective: str = "wishes"


@dataclass(frozen=True)
class NurseScore:
    """One nurse's share of each objective. An excess is None if the nurse is not eligible."""

    worked_minutes: Mapping[str, int]
    required_minutes: Mapping[str, int]
    nights: int
    watches: int
    close_nights: int
    wishes: int
    night_excess: int | None
    watch_excess: int | None
    # What adds to `wishes`, and what adds to `patterns` or `cover`.
    unmet: tuple[UnmetWish, ...]
    disliked: tuple[UnmetWish, ...] = ()
    patterns: int = 0
    cover: int = 0
    weekends: int = 0
    weekend_excess: int | None = None


@dataclass(frozen=True)
class Score:
    objectives: dict[str, int]
    violations: tuple[Violation, ...]
    nurses: Mapping[str, NurseScore]
    # Breaches of preferred cover and pair rules, which are no one nurse's.
    unmet: tuple[UnmetWish, ...] = ()

    @property
    def legal(self) -> bool:
        return not self.violations

    @property
    def unfilled(self) -> int:
        """Places below the minimum cover."""
        return sum(violation.missing for violation in self.violations)

    @property
    def only_unfilled(self) -> bool:
        """Whether nothing is wrong but short cover. A legal roster passes too."""
        return all(violation.missing for violation in self.violations)
