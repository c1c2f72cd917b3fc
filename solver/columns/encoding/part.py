"""What every part of a nurse's automaton has in common."""

from collections.abc import Hashable, Mapping
from math import inf
from typing import Any, NamedTuple, Protocol

from solver.rules import Count, NurseRule, Rest


class Part(Protocol):
    """Follows a rule along a row. Parts that are equal share their transitions."""

    def step(self, state: Any, view: Any, choice: int) -> tuple[Hashable, float]:
        """The next state, and the cost of the choice: infinity if it is not legal."""


class Track(NamedTuple):
    """A part as it applies to one nurse.

    A view is all that the part knows of a date, so dates that look alike share their transitions.
    """

    part: Part
    start: Hashable
    views: tuple[Hashable, ...]


class Price(NamedTuple):
    """What a breach adds to the weighted sum. Each started `unit` of its amount counts as 1."""

    weight: float
    square: bool = False
    unit: int = 1

    def of(self, amount: int) -> float:
        if amount <= 0:
            return 0.0
        units = -(-amount // self.unit)
        return self.weight * (units * units if self.square else units)


def price_of(rule: NurseRule, weights: Mapping[str, float]) -> Price:
    weight = inf if rule.weight is None else rule.weight * weights.get(rule.objective, 0)
    is_time = isinstance(rule, Rest) or (isinstance(rule, Count) and rule.unit == "minutes")
    return Price(weight, rule.square, 60 if is_time else 1)
