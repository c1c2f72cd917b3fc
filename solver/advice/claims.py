"""The shifts that a count's `min` still asks of a nurse, such as office days."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from typing import NamedTuple

from solver.advice.allowances import Tally
from solver.advice.slots import Choice, Slot
from solver.rules import Count, Day, is_among
from solver.scoring.limits import amounts, window_limits
from solver.scoring.schedule import Schedule


class Claim(NamedTuple):
    """At least so many more `shifts` and `minutes`, from among the `options` of some dates."""

    rule: Count
    options: Mapping[Day, list[Slot]]
    shifts: int
    minutes: int


def list_claims(fixed: Schedule, choices: Mapping[date, Choice]) -> list[Claim]:
    return [
        claim
        for rule in fixed.nurse.rules
        if isinstance(rule, Count) and rule.least and not rule.weekend and not rule.of.idle
        for claim in _claims_of(fixed, rule, choices)
    ]


def _claims_of(fixed: Schedule, rule: Count, choices: Mapping[date, Choice]) -> Iterator[Claim]:
    found = amounts(fixed, rule)
    tally, options = Tally(found), {}
    for day, choice in zip(fixed.period, choices.values(), strict=True):
        if is_among(day, rule.dates) and not (rule.unit == "days" and day in found):
            options[day] = [slot for slot in choice.free if slot.shift in rule.of.codes]
    for (first, last), (least, _) in zip(rule.windows, window_limits(fixed, rule), strict=True):
        lacking = least - tally.between(first, last) - (rule.carried or 0)
        days = range(max(first, fixed.period[0]), min(last, fixed.period[-1]) + 1)
        within = {day: options[day] for day in days if options.get(day)} if lacking > 0 else {}
        lengths = [choices[s.date].free[s].paid_minutes for slots in within.values() for s in slots]
        if lengths and rule.unit == "minutes":
            yield Claim(rule, within, -(-lacking // max(*lengths, 1)), lacking)
        elif lengths:
            yield Claim(rule, within, lacking, lacking * min(lengths))


def least_claimed(claims: Iterable[Claim]) -> tuple[int, int]:
    """The shifts and minutes that they take together. One shift can meet two that overlap."""
    shifts = minutes = 0
    taken: set[Slot] = set()
    for claim in sorted(claims, key=lambda claim: -claim.minutes / len(claim.options)):
        slots = [slot for slots in claim.options.values() for slot in slots]
        if taken.isdisjoint(slots):
            taken.update(slots)
            shifts, minutes = shifts + claim.shifts, minutes + claim.minutes
    return shifts, minutes
