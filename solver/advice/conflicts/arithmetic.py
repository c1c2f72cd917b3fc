"""Conflicts that adding up shows, where long windows have too many totals to search through."""

from collections.abc import Sequence
from dataclasses import replace

from solver.advice.allowances import Allowances
from solver.advice.availability import Availability
from solver.advice.capacity import Measure
from solver.advice.conflicts.diary import Diary
from solver.rules import Count, NurseRule

_LONG_DAYS = 15


def is_long(rule: NurseRule) -> bool:
    return isinstance(rule, Count) and any(b - a >= _LONG_DAYS for a, b in rule.windows[:1])


def is_out_of_reach(
    diary: Diary, rules: Sequence[NurseRule], paid: frozenset[str], minutes: int
) -> bool:
    """Whether the rules' limits leave less than one's `min`, or than so many minutes of `paid`."""
    hard = tuple(replace(rule, weight=None) for rule in rules)
    nurse = replace(diary.fixed.nurse, rules=hard)
    person = Availability(diary.fixed.ward, nurse, dict(diary.choices), Allowances())
    slots = {slot for on in person.choices.values() for slot in on.slots if slot.shift in paid}
    if paid and Measure(slots, is_time=True).capacity(person).most(diary.period) < minutes:
        return True
    for claim in (claim for claim in person.claims if is_long(claim.rule)):
        is_time = claim.rule.unit == "minutes"
        measure = Measure({slot for on in claim.options.values() for slot in on}, is_time=is_time)
        most = measure.capacity(person).most(diary.period)
        if most < (claim.minutes if is_time else claim.shifts):
            return True
    return False
