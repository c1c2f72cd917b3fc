"""A short stretch of shifts that breaks one rule, to show what the rule means."""

import datetime
from dataclasses import dataclass, replace
from itertools import islice

from solver.advice.conflicts.questions import without_circumstances
from solver.advice.drafts import Draft, Drafter
from solver.errors import InputError
from solver.rules import Count, NurseRule
from solver.scoring.nurse import find_breaches, find_lasting_violations
from solver.scoring.rest import check_overlaps
from solver.scoring.schedule import Schedule
from solver.text import Text
from solver.ward import Nurse, Ward

_MOST_TRIED = 40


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
    plain = without_circumstances(nurse, tuple(rule for rule in nurse.rules if rule.hard))
    for rule in (rule for rule in nurse.rules if rule.name == rule_name):
        drafts = Drafter(Schedule(ward, plain, {})).list_drafts(rule)
        schedules = (_schedule(ward, plain, draft) for draft in drafts)
        breaking = (one for one in schedules if any(find_breaches(one, [rule])))
        if tried := list(islice(breaking, _MOST_TRIED)):
            return _as_example(min(tried, key=lambda one: _other_faults(one, rule)), rule, ward)
    return None


def _other_faults(schedule: Schedule, rule: NurseRule) -> tuple[bool, bool]:
    """A stretch that is wrong for another reason too shows the rule less well."""
    breaks_others = any(found.rule != rule.name for found in find_lasting_violations(schedule))
    return any(check_overlaps(schedule)), breaks_others


def _as_example(schedule: Schedule, rule: NurseRule, ward: Ward) -> Example:
    if isinstance(rule, Count) and schedule.ward.days < ward.days:
        # A rolling window is named by its dates, and never called the period.
        rule = replace(rule, rolling=True)
    (shifts,) = schedule.rows.values()
    message = next(find_breaches(schedule, [rule])).violation.message
    return Example(schedule.ward.dates, shifts, message)


def _schedule(ward: Ward, nurse: Nurse, draft: Draft) -> Schedule:
    """The stretch as a period of its own, so that a breach holds whatever lies around it."""
    days = range(min(draft), max(draft) + 1)
    stretch = replace(ward, start=datetime.date.fromordinal(days[0]), days=len(days))
    return Schedule(stretch, nurse, {nurse.positions[0].role: tuple(map(draft.get, days))})
