"""Rules about runs of days, weekends and successions. A ward may make any of them soft."""

from collections.abc import Iterable, Iterator
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from solver.clock import DAY, SATURDAY, monday_of
from solver.scoring.results import Violation
from solver.scoring.schedule import Schedule
from solver.text import gettext_noop

_LONG_RUN = gettext_noop(
    "%(nurse)s works too many days in a row from %(first)s: %(count)s, where the limit is "
    "%(limit)s."
)
_LONG_NIGHT_RUN = gettext_noop(
    "%(nurse)s works too many nights in a row from %(first)s: %(count)s, where the limit is "
    "%(limit)s."
)
_SHORT_RUN = gettext_noop(
    "%(nurse)s works too few days in a row from %(first)s: %(count)s, where the least is %(limit)s."
)
_SHORT_BREAK = gettext_noop(
    "%(nurse)s has too few days off in a row from %(first)s: %(count)s, where the least is "
    "%(limit)s."
)
_MANY_WEEKENDS = gettext_noop(
    "%(nurse)s works too many weekends: %(count)s, where the limit is %(limit)s."
)
_HALF_WEEKEND = gettext_noop("%(nurse)s works only one day of the weekend of %(saturday)s.")
_SUCCESSION = gettext_noop(
    "%(nurse)s has %(first)s on %(date)s and %(second)s the next day, which should not follow it."
)


class Breach(NamedTuple):
    """A violation and how far it goes, which is what a soft rule charges for."""

    violation: Violation
    amount: int


class Run(NamedTuple):
    first: date
    last: date

    @property
    def length(self) -> int:
        return (self.last - self.first).days + 1

    def dates(self, margin: int = 0) -> list[date]:
        return [self.first + offset * DAY for offset in range(-margin, self.length + margin)]


def find_excesses(schedule: Schedule) -> Iterator[Breach]:
    """Breaches that no further shift can mend."""
    rules = schedule.nurse.rules
    if (limit := rules.max_consecutive_days) is not None:
        runs = _runs(stint.date for stint in schedule.stints)
        yield from _long_runs(schedule, "max_consecutive_days", _LONG_RUN, runs, limit)
    if (limit := rules.max_consecutive_nights) is not None:
        runs = _runs(stint.date for stint in schedule.stints if stint.span.night)
        yield from _long_runs(schedule, "max_consecutive_nights", _LONG_NIGHT_RUN, runs, limit)
    if rules.max_weekends is not None:
        yield from _many_weekends(schedule, rules.max_weekends)
    if rules.forbidden_successions:
        yield from _successions(schedule)


def find_fragments(schedule: Schedule) -> Iterator[Breach]:
    """Breaches that a further shift may mend: runs that are too short, and half weekends."""
    rules = schedule.nurse.rules
    if limit := rules.min_consecutive_days:
        runs = [run for run in _worked_runs(schedule) if not _may_go_on(schedule, run)]
        yield from _short_runs(schedule, "min_consecutive_days", _SHORT_RUN, runs, limit)
    if limit := rules.min_consecutive_days_off:
        runs = [Run(a.last + DAY, b.first - DAY) for a, b in pairwise(_worked_runs(schedule))]
        yield from _short_runs(schedule, "min_consecutive_days_off", _SHORT_BREAK, runs, limit)
    if rules.whole_weekends:
        yield from _half_weekends(schedule)


def _runs(dates: Iterable[date]) -> list[Run]:
    runs: list[Run] = []
    for day in dates:
        if runs and day - runs[-1].last <= DAY:
            runs[-1] = Run(runs[-1].first, day)
        else:
            runs.append(Run(day, day))
    return runs


def _worked_runs(schedule: Schedule) -> list[Run]:
    return _runs(stint.date for stint in schedule.stints)


def _is_unknown(schedule: Schedule, day: date) -> bool:
    """Whether the date lies on a side of the period for which the nurse has no shifts listed."""
    ward, nurse = schedule.ward, schedule.nurse
    return (day < ward.start and not nurse.history) or (
        day > ward.dates[-1] and not nurse.following
    )


def _may_go_on(schedule: Schedule, run: Run) -> bool:
    return _is_unknown(schedule, run.first - DAY) or _is_unknown(schedule, run.last + DAY)


def _long_runs(
    schedule: Schedule, rule: str, template: str, runs: list[Run], limit: int
) -> Iterator[Breach]:
    ward = schedule.ward
    for run in runs:
        # The first dates of the windows of limit + 1 days that fit the run and meet the period.
        starts = Run(
            max(run.first, ward.start - limit * DAY), min(run.last - limit * DAY, ward.dates[-1])
        )
        if starts.length > 0:
            violation = schedule.violation(
                rule, template, run.dates(), first=run.first, count=run.length, limit=limit
            )
            yield Breach(violation, starts.length)


def _short_runs(
    schedule: Schedule, rule: str, template: str, runs: list[Run], limit: int
) -> Iterator[Breach]:
    first, last = schedule.ward.start, schedule.ward.dates[-1]
    for run in runs:
        if run.length < limit and run.last + DAY >= first and run.first - DAY <= last:
            dates = run.dates(margin=1 if run.last < first or run.first > last else 0)
            violation = schedule.violation(
                rule, template, dates, first=run.first, count=run.length, limit=limit
            )
            yield Breach(violation, limit - run.length)


def _worked_weekends(schedule: Schedule) -> dict[date, set[date]]:
    """For each weekend with a date in the period, its Saturday and its worked dates."""
    weekends: dict[date, set[date]] = {}
    for stint in schedule.stints:
        if stint.date.weekday() >= SATURDAY:
            saturday = monday_of(stint.date) + SATURDAY * DAY
            if schedule.ward.start - DAY <= saturday <= schedule.ward.dates[-1]:
                weekends.setdefault(saturday, set()).add(stint.date)
    return weekends


def _many_weekends(schedule: Schedule, limit: int) -> Iterator[Breach]:
    count = len(_worked_weekends(schedule))
    dates = [stint.date for stint in schedule.own if stint.date.weekday() >= SATURDAY]
    if count > limit and dates:
        violation = schedule.violation(
            "max_weekends", _MANY_WEEKENDS, dates, count=count, limit=limit
        )
        yield Breach(violation, count - limit)


def _half_weekends(schedule: Schedule) -> Iterator[Breach]:
    for saturday, worked in _worked_weekends(schedule).items():
        weekend = {saturday, saturday + DAY}
        for day_off in weekend - worked:
            if day_off not in schedule.nurse.leave and not _is_unknown(schedule, day_off):
                violation = schedule.violation(
                    "whole_weekends", _HALF_WEEKEND, weekend, saturday=saturday
                )
                yield Breach(violation, 1)


def _successions(schedule: Schedule) -> Iterator[Breach]:
    forbidden = schedule.nurse.rules.forbidden_successions
    for index, first in enumerate(schedule.stints):
        for second in schedule.stints[index + 1 :]:
            if second.date - first.date > DAY:
                break
            if (
                second.date > first.date
                and (first.shift.code, second.shift.code) in forbidden
                and (first.in_period or second.in_period)
            ):
                violation = schedule.violation(
                    "forbidden_successions",
                    _SUCCESSION,
                    [first.date, second.date],
                    at=second if second.in_period else first,
                    first=first.shift.name,
                    second=second.shift.name,
                    date=first.date,
                )
                yield Breach(violation, 1)
