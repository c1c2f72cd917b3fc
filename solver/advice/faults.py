"""What a change to a roster breaks or makes worse. Faults that it leaves alone do not count."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from solver.scoring.breach import Breach
from solver.scoring.cells import check_cells, check_most_hours
from solver.scoring.nurse import find_hard_breaches
from solver.scoring.rest import check_overlaps, check_split_days
from solver.scoring.results import Violation
from solver.scoring.schedule import Schedule


class Faults(NamedTuple):
    """One nurse's: of the built-in rules that a shift can break, and of the ward's hard rules."""

    built_in: list[Violation]
    breaches: list[Breach]

    def since(self, before: "Faults") -> Iterator[Violation]:
        yield from (violation for violation in self.built_in if violation not in before.built_in)
        yield from made_worse(before.breaches, self.breaches)


def find_faults(schedule: Schedule) -> Faults:
    checks = (check_cells, check_overlaps, check_most_hours, check_split_days)
    built_in = [violation for check in checks for violation in check(schedule)]
    return Faults(built_in, list(find_hard_breaches(schedule)))


def made_worse(before: list[Breach], after: list[Breach]) -> Iterator[Violation]:
    """A breach that is eased has a new message too, so amounts decide."""
    growth: Counter[tuple[int, bool]] = Counter()
    for sign, breaches in ((-1, before), (1, after)):
        for breach in breaches:
            growth[id(breach.rule), breach.lasting] += sign * breach.amount
    for breach in after:
        change = growth[id(breach.rule), breach.lasting]
        is_worse = change >= 0 if breach.lasting else change > 0
        if breach.rule.hard and is_worse and breach not in before:
            yield breach.violation
