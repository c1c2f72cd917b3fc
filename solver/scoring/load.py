"""Rules about how much one nurse works: H3, H4, `hours` and `max_shifts`."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from datetime import date

from solver.clock import DAY, monday_of
from solver.scoring.results import Violation
from solver.scoring.schedule import Schedule, Stint
from solver.text import gettext_noop
from solver.text_parts import duration

_WEEK = 7 * DAY

_MANY_NIGHTS = gettext_noop(
    "%(nurse)s has too many nights in the 7 days from %(first)s: %(count)s, where the limit is "
    "%(limit)s."
)
_LONG_WEEK = gettext_noop(
    "%(nurse)s works %(worked)s in the 7 days from %(first)s, where the limit is %(limit)s."
)
_FEW_HOURS = gettext_noop(
    "%(nurse)s works %(worked)s as %(role)s, and must work at least %(limit)s."
)
_MANY_HOURS = gettext_noop(
    "%(nurse)s works %(worked)s as %(role)s, and may work at most %(limit)s."
)
_MANY_SHIFTS = gettext_noop(
    "%(nurse)s has too many %(shift)s shifts: %(count)s, where the limit is %(limit)s."
)


def check_nights(schedule: Schedule) -> Iterator[Violation]:
    limit = schedule.nurse.rules.max_nights_in_7_days
    if limit is None:
        return
    nights = [stint for stint in schedule.stints if stint.span.night]
    for first, inside in _windows(nights, (night.date for night in nights)):
        if len(inside) > limit:
            dates = [night.date for night in inside]
            yield schedule.violation(
                "H3", _MANY_NIGHTS, dates, first=first, count=len(inside), limit=limit
            )


def check_week_minutes(schedule: Schedule) -> Iterator[Violation]:
    rules = schedule.nurse.rules
    if rules.max_week_minutes is None:
        return
    starts = (s.date if rules.rolling_week else monday_of(s.date) for s in schedule.stints)
    for first, inside in _windows(schedule.stints, starts):
        worked = sum(stint.span.paid_minutes for stint in inside)
        if worked > rules.max_week_minutes:
            yield schedule.violation(
                "H4",
                _LONG_WEEK,
                [stint.date for stint in inside],
                first=first,
                worked=duration(worked),
                limit=duration(rules.max_week_minutes),
            )


def _windows(stints: list[Stint], starts: Iterable[date]) -> Iterator[tuple[date, list[Stint]]]:
    """The stints of the 7 dates from each start, where the period has one of them.

    A window whose stints all lie in the one before it would only repeat that one's breach.
    """
    dates = [stint.date for stint in stints]
    reached = 0
    for first in sorted(set(starts)):
        stop = bisect_left(dates, first + _WEEK)
        inside = stints[bisect_left(dates, first) : stop]
        if stop > reached and any(stint.in_period for stint in inside):
            yield first, inside
        reached = stop


def check_least_hours(schedule: Schedule) -> Iterator[Violation]:
    for position in schedule.nurse.positions:
        limit = position.min_minutes
        if limit is not None and schedule.paid_minutes(position.role) < limit:
            yield _hours_violation(schedule, _FEW_HOURS, position.role, limit)


def check_most_hours(schedule: Schedule) -> Iterator[Violation]:
    for position in schedule.nurse.positions:
        limit = position.max_minutes
        if limit is not None and schedule.paid_minutes(position.role) > limit:
            yield _hours_violation(schedule, _MANY_HOURS, position.role, limit)


def _hours_violation(schedule: Schedule, template: str, role: str, limit: int) -> Violation:
    worked = duration(schedule.paid_minutes(role))
    return schedule.violation(
        "hours", template, [], role=role, worked=worked, limit=duration(limit)
    )


def check_shift_counts(schedule: Schedule) -> Iterator[Violation]:
    for code, limit in schedule.nurse.rules.max_shifts.items():
        stints = [stint for stint in schedule.own if stint.shift.code == code]
        if len(stints) > limit:
            yield schedule.violation(
                "max_shifts",
                _MANY_SHIFTS,
                [stint.date for stint in stints],
                at=stints[-1],
                shift=stints[-1].shift.name,
                count=len(stints),
                limit=limit,
            )
