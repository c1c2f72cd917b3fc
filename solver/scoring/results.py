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
    """A wish, or a soft rule, that the roster does not honour, and what it adds to `wishes`."""

    kind: str
    date: datetime.date
    cost: int
    message: Text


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
    unmet: tuple[UnmetWish, ...]


@dataclass(frozen=True)
class Score:
    objectives: dict[str, int]
    violations: tuple[Violation, ...]
    nurses: Mapping[str, NurseScore]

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
