"""A short stretch of shifts that breaks one rule, to show what the rule means."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass, replace

from solver.advice.conflicts.questions import without_circumstances
from solver.advice.drafts import Draft, Drafter
from solver.errors import InputError
from solver.rules import NurseRule
from solver.scoring.nurse import find_breaches
from solver.scoring.rest import check_overlaps
from solver.scoring.schedule import Schedule
from solver.text import Text
from solver.ward import Nurse, Ward


@dataclass(frozen=True)
class Example:
    """A shift's code or None for each date, and what the scorer says of them."""

    dates: tuple[datetime.date, ...]
    shifts: tuple[str | None, ...]
    message: Text


def find_example(ward: Ward, nurse_id: str, rule_name: str) -> Example | None:
    """For a count, run, pattern or rest that binds the nurse. Leave and history are left out.

    None if there is no such rule, or nothing within the period breaks it.
    """
    if nurse_id not in ward.nurse_by_id:
        raise InputError("nurse", f'"{nurse_id}" is not the id of a nurse of this ward')
    nurse = ward.nurse_by_id[nurse_id]
    plain = without_circumstances(nurse)
    rules = (rule for rule in nurse.rules if rule.name == rule_name)
    return next((found for rule in rules for found in _examples(ward, plain, rule)), None)


def _examples(ward: Ward, nurse: Nurse, rule: NurseRule) -> Iterator[Example]:
    """Those whose shifts overlap come last, as they are wrong for another reason too."""
    overlapping = []
    for draft in Drafter(Schedule(ward, nurse, {})).list_drafts(rule):
        schedule = _schedule(ward, nurse, draft)
        if breach := next(find_breaches(schedule, [rule]), None):
            (shifts,) = schedule.rows.values()
            example = Example(schedule.ward.dates, shifts, breach.violation.message)
            if any(check_overlaps(schedule)):
                overlapping.append(example)
            else:
                yield example
    yield from overlapping


def _schedule(ward: Ward, nurse: Nurse, draft: Draft) -> Schedule:
    """The stretch as a period of its own, so that a breach holds whatever lies around it."""
    days = range(min(draft), max(draft) + 1)
    stretch = replace(ward, start=datetime.date.fromordinal(days[0]), days=len(days))
    return Schedule(stretch, nurse, {nurse.positions[0].role: tuple(map(draft.get, days))})
