"""Rules about the time between shifts: the rest form, H8 and H9."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta
from functools import lru_cache
from itertools import groupby

from solver.clock import DAY, MIDNIGHT, MINUTE, MINUTES_A_DAY, instant
from solver.rules import Rest, WeeklyRest
from solver.scoring.breach import Breach, breach_of, naming_commitments, started_hours
from solver.scoring.results import Violation
from solver.scoring.schedule import Schedule, Stint
from solver.text import gettext_noop
from solver.text_parts import duration

_OVERLAP = gettext_noop(
    "%(nurse)s has %(first)s on %(first_date)s and %(second)s on %(second_date)s, which overlap."
)
_SHORT_REST = gettext_noop(
    "%(nurse)s has %(rest)s of rest between %(first)s on %(first_date)s and %(second)s on "
    "%(second_date)s, and needs %(limit)s."
)
_SPLIT_DAY = gettext_noop(
    "%(nurse)s has a gap between %(first)s and %(second)s on %(first_date)s; shifts on one day "
    "must follow each other directly."
)
_SHORT_WEEKLY_REST = gettext_noop(
    "%(nurse)s has at most %(rest)s of unbroken rest in the week of %(first)s, and needs %(limit)s."
)


def check_overlaps(schedule: Schedule) -> Iterator[Violation]:
    yield from find_overlaps(schedule.real)
    # Two shifts of one date cannot both count as cover, whatever was worked in their place.
    for first, second, _ in _close_pairs(schedule, 0) if schedule.nurse.replaced else ():
        if first.day == second.day and any(map(schedule.is_replaced, (first, second))):
            yield _between(schedule, "H8", _OVERLAP, first, second)


def find_overlaps(schedule: Schedule) -> Iterator[Violation]:
    for first, second, _ in _close_pairs(schedule, 0):
        yield _between(schedule, "H8", _OVERLAP, first, second)


def check_rest(schedule: Schedule, rule: Rest) -> Iterator[Breach]:
    for first, second, rest in _close_pairs(schedule, rule.minutes):
        if _needs_rest(rule, first, second):
            hours = {"rest": duration(max(0, rest)), "limit": duration(rule.minutes)}
            violation = _between(schedule, rule.name, _SHORT_REST, first, second, **hours)
            yield breach_of(rule, violation, [started_hours(rule.minutes - rest)], lasting=True)


def clashes(one: Stint, other: Stint, rests: Iterable[Rest]) -> bool:
    """Whether the two overlap, or leave too little rest."""
    first, second = (one, other) if one.span.start <= other.span.start else (other, one)
    rest = (second.span.start - first.span.end) // MINUTE
    return rest < 0 or any(rest < r.minutes and _needs_rest(r, first, second) for r in rests)


def days_near(stint: Stint, rests: Iterable[Rest], period: range) -> range:
    """The period's dates on which a shift could clash with it."""
    longest = max((rule.minutes for rule in rests), default=0)
    # A commitment may start on the next date and last for two more.
    reach = (4 if stint.commitment else 1) - (-longest // MINUTES_A_DAY)
    return range(max(stint.day - reach, period.start), min(stint.day + reach + 1, period.stop))


def _needs_rest(rule: Rest, first: Stint, second: Stint) -> bool:
    """Whether the rule applies between these two, of which `second` does not start first."""
    if first.day == second.day:
        if first.commitment or second.commitment:
            if first.shift.other_duty or second.shift.other_duty:
                return False
        elif not rule.same_date:
            return False
    return first.is_of(rule.after, rule.after_sieve) and second.is_of(
        rule.before, rule.before_sieve
    )


def _close_pairs(schedule: Schedule, reach: int) -> Iterator[tuple[Stint, Stint, int]]:
    """Two shifts less than `reach` minutes apart, and the minutes between them."""
    stints, apart = schedule.stints, reach * MINUTE
    for index, first in enumerate(stints):
        free_from, later = first.span.end + apart, index + 1
        while later < len(stints) and (second := stints[later]).span.start < free_from:
            if first.is_own or second.is_own:
                yield first, second, (second.span.start - first.span.end) // MINUTE
            later += 1


def check_split_days(schedule: Schedule) -> Iterator[Violation]:
    for _, same_day in groupby(schedule.own, lambda stint: stint.date):
        last_to_end, *later = same_day
        for stint in later:
            if stint.span.start > last_to_end.span.end:
                yield _between(schedule, "H9", _SPLIT_DAY, last_to_end, stint)
            if stint.span.end > last_to_end.span.end:
                last_to_end = stint


def _between(
    schedule: Schedule, rule: str, template: str, first: Stint, second: Stint, **hours: object
) -> Violation:
    values = {
        "first": first.shift.name,
        "first_date": first.date,
        "second": second.shift.name,
        "second_date": second.date,
    }
    at = second if second.is_own else first
    dates = [first.date, second.date]
    return schedule.violation(rule, template, dates, at=at, role=None, **values, **hours)


def check_weekly_rest(schedule: Schedule, rule: WeeklyRest) -> Iterator[Breach]:
    week = schedule.ward.week
    starts = {week.start_of(d.toordinal()) for stint in schedule.own for d in _dates_near(stint)}
    for first in map(date.fromordinal, sorted(starts)):
        start, end = _week_bounds(schedule.ward.timezone, first)
        inside = [s for s in schedule.stints if s.span.start < end and s.span.end > start]
        rest = _longest_rest(inside, start, end) // MINUTE
        if rest < rule.minutes and any(stint.is_own for stint in inside):
            violation = schedule.violation(
                rule.name,
                _SHORT_WEEKLY_REST,
                [stint.date for stint in inside],
                rest=duration(rest),
                limit=duration(rule.minutes),
                first=first,
            )
            violation = naming_commitments(violation, inside)
            yield breach_of(rule, violation, [started_hours(rule.minutes - rest)], lasting=True)


def _dates_near(stint: Stint) -> Iterable[date]:
    """Those that it may touch."""
    return [stint.date + n * DAY for n in range(-1, 5)] if stint.commitment else stint.span.touches


@lru_cache(maxsize=256)
def _week_bounds(timezone: str | None, first: date) -> tuple[datetime, datetime]:
    return instant(timezone, first, MIDNIGHT), instant(timezone, first + 7 * DAY, MIDNIGHT)


def _longest_rest(stints: list[Stint], start: datetime, end: datetime) -> timedelta:
    longest, free_from = timedelta(0), start
    for stint in stints:
        longest = max(longest, stint.span.start - free_from)
        free_from = max(free_from, stint.span.end)
    return max(longest, end - free_from)
