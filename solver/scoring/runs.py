"""The run form."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from solver.rules import WEEKEND_REACH, Day, Run
from solver.scoring.breach import Breach, as_dates, breach_of, naming_commitments
from solver.scoring.schedule import Schedule, Stint
from solver.scoring.weekends import days_of, weekend_matches, what_is_counted
from solver.text import gettext_noop
from solver.ward import FOLLOWING_DAYS, HISTORY_DAYS

_LONG = gettext_noop(
    "%(nurse)s has too many %(what)s in a row from %(first)s: %(count)s, where the limit is "
    "%(limit)s."
)
_SHORT = gettext_noop(
    "%(nurse)s has too few %(what)s in a row from %(first)s: %(count)s, where the least is "
    "%(limit)s."
)


class Steps(NamedTuple):
    """The dates, or the weekends' first days, that a run looks at, and those of the period."""

    seen: range
    own: range


def steps_of(schedule: Schedule, rule: Run) -> Steps:
    period = schedule.period
    first, last = period[0] - HISTORY_DAYS, period[-1] + FOLLOWING_DAYS
    if not rule.weekend:
        return Steps(range(first, last + 1), period)
    before, after = max(WEEKEND_REACH, -rule.weekend[0][0]), max(WEEKEND_REACH, rule.weekend[-1][0])
    seen = rule.week.weekends_between(first + before, last - after)
    own = [day for day in seen if any(part in period for part in days_of(rule, day))]
    return Steps(seen, range(own[0], own[-1] + 1, 7) if own else range(0))


def check_run(schedule: Schedule, rule: Run) -> Iterator[Breach]:
    seen, own = steps_of(schedule, rule)
    if not own:
        return
    if rule.weekend:
        answers = {day: weekend_matches(schedule, rule, day) for day in seen}
        matches = {day for day, answer in answers.items() if answer}
        known: set[Day] | range = {day for day, answer in answers.items() if answer is not None}
    else:
        matches, known = schedule.matches(rule.of), schedule.known
    step = seen.step
    for run in find_runs(sorted(filter(seen.__contains__, matches)), step):
        if rule.most is not None and len(run) > rule.most:
            # Each stretch of one too many that meets the period counts once.
            reach = rule.most * step
            starts = range(max(run[0], own[0] - reach), min(run[-1] - reach, own[-1]) + 1, step)
            if starts:
                yield _breach(schedule, rule, run, run, rule.most, len(starts))
        elif len(run) < rule.least:
            before, after = run[0] - step, run[-1] + step
            has_ends = all(end in known and end in seen for end in (before, after))
            if has_ends and after >= own[0] and before <= own[-1]:
                is_beside = run[-1] < own[0] or run[0] > own[-1]
                involved = range(before, after + 1, step) if is_beside else run
                yield _breach(schedule, rule, run, involved, rule.least, rule.least - len(run))


def check_longest_worked(real: Schedule, rule: Run) -> Iterator[Breach]:
    """The run's most, on a schedule with commitments."""
    seen, most = steps_of(real, rule).seen, rule.most or 0
    stints = [stint for stint in real.stints_of(rule.of) if stint.day in seen]
    own = {stint.day for stint in stints if stint.is_own}
    for run in find_runs(sorted({stint.day for stint in stints}), 1):
        stretches = (range(start, start + most + 1) for start in range(run.start, run.stop - most))
        if amount := sum(not own.isdisjoint(stretch) for stretch in stretches):
            yield _breach(real, rule, run, run, most, amount, [s for s in stints if s.day in run])


def find_runs(days: list[Day], step: int) -> Iterator[range]:
    start = 0
    for index, day in enumerate(days, 1):
        if index == len(days) or days[index] != day + step:
            yield range(days[start], day + 1, step)
            start = index


def _breach(
    schedule: Schedule,
    rule: Run,
    run: range,
    involved: range,
    limit: int,
    amount: int,
    stints: Sequence[Stint] = (),
) -> Breach:
    is_long = len(run) > limit
    days = [part for day in involved for part in days_of(rule, day)] if rule.weekend else involved
    violation = schedule.violation(
        rule.name,
        _LONG if is_long else _SHORT,
        as_dates(days),
        what=what_is_counted(rule),
        first=date.fromordinal(run[0]),
        count=len(run),
        limit=limit,
    )
    violation = naming_commitments(violation, stints)
    conditions = [condition for _, condition in rule.weekend] or [rule.of]
    only_grows = rule.unit != "free_weekends" and not any(c.idle for c in conditions)
    return breach_of(rule, violation, [amount], lasting=is_long and only_grows)
