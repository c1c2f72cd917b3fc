"""The count form."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial
from itertools import accumulate

from solver.rules import Count, Day, Window
from solver.scoring.breach import Breach, as_dates, breach_of, naming_commitments, started_hours
from solver.scoring.limits import add_by_date, amounts, counted_stints, window_limits
from solver.scoring.schedule import Schedule, Stint
from solver.scoring.weekends import days_of, what_is_counted, worked_days
from solver.text import gettext_noop
from solver.text_parts import duration, say

# By whether the count is over its limit, and whether it is of time.
_TEMPLATES = {
    (True, False): gettext_noop(
        "%(nurse)s has too many %(what)s %(when)s: %(count)s, where the limit is %(limit)s."
    ),
    (False, False): gettext_noop(
        "%(nurse)s has too few %(what)s %(when)s: %(count)s, where the least is %(limit)s."
    ),
    (True, True): gettext_noop("%(nurse)s works %(count)s %(when)s, where the limit is %(limit)s."),
    (False, True): gettext_noop(
        "%(nurse)s works %(count)s %(when)s, where the least is %(limit)s."
    ),
}
_BANNED = gettext_noop("%(nurse)s has %(one)s on %(date)s, which is not allowed.")
_UNWANTED = gettext_noop("%(nurse)s has %(one)s on %(date)s.")
_LACKING = gettext_noop("%(nurse)s does not have %(one)s on %(date)s.")
_IN_PERIOD = gettext_noop("in this period")
_ON_DATE = gettext_noop("on %(first)s")
_IN_DAYS = gettext_noop("in the %(days)s days from %(first)s")
_ON_CHOSEN_DATES = gettext_noop("on the rule's dates %(when)s")


@dataclass
class _Miss:
    """A window that is outside its limits. `counted` are the dates that add to it.

    `own` are those dates that make an excess the roster's doing.
    """

    window: Window
    counted: list[Day]
    total: int
    limit: int
    distances: list[int]
    own: Sequence[Day] = ()

    @property
    def is_over(self) -> bool:
        return self.total > self.limit


def check_count(schedule: Schedule, rule: Count) -> Iterator[Breach]:
    own_days = partial(_own_days, schedule, rule)
    misses = list(_find_misses(schedule, rule, amounts(schedule, rule), own_days))
    for miss in _without_repeats(misses) if rule.rolling else misses:
        yield _breach(schedule, rule, miss)


def check_most_worked(real: Schedule, rule: Count) -> Iterator[Breach]:
    """The count's most, on a schedule with commitments."""
    stints = counted_stints(real, rule)
    own = {stint.day for stint in stints if stint.is_own}
    found = _find_misses(real, rule, add_by_date(rule, stints), lambda days: sorted(own & {*days}))
    misses = [miss for miss in found if miss.is_over]
    for miss in _without_repeats(misses) if rule.rolling else misses:
        yield _breach(real, rule, miss, [stint for stint in stints if stint.day in miss.counted])


def _find_misses(
    schedule: Schedule,
    rule: Count,
    found: dict[Day, int],
    own_days: Callable[[list[Day]], list[Day]],
) -> Iterator[_Miss]:
    days = sorted(found)
    totals = [0, *accumulate(found[day] for day in days)]
    windows = zip(rule.windows, rule.counted_windows, window_limits(schedule, rule), strict=True)
    for window, (first, last), (least, most) in windows:
        start, stop = bisect_left(days, first), bisect_right(days, last)
        total = totals[stop] - totals[start] + (rule.carried or 0)
        if total < least:
            yield _Miss(window, days[start:stop], total, least, [least - total])
        elif most is not None and total > most and (own := own_days(days[start:stop])):
            yield _Miss(window, days[start:stop], total, most, [total - most], own)


def _without_repeats(misses: list[_Miss]) -> list[_Miss]:
    """Rolling windows overlap, so one message stands for all that show the same dates."""
    kept: list[_Miss] = []
    for miss in misses:
        last = kept[-1] if kept and kept[-1].is_over == miss.is_over else None
        if last and miss.is_over and set(last.counted) <= set(miss.counted):
            miss.distances += kept.pop().distances
            kept.append(miss)
        elif last and (
            set(miss.counted) <= set(last.counted)
            if miss.is_over
            else miss.window.first <= last.window.last
        ):
            last.distances += miss.distances
        else:
            kept.append(miss)
    return kept


def _own_days(schedule: Schedule, rule: Count, counted: list[Day]) -> list[Day]:
    """The period's dates that make these count."""
    if rule.unit == "weekends":
        counted = [day for weekend in counted for day in worked_days(schedule, rule, weekend)]
    elif rule.weekend:
        counted = [day for weekend in counted for day in days_of(rule, weekend)]
    return [day for day in counted if day in schedule.period]


def _breach(schedule: Schedule, rule: Count, miss: _Miss, stints: Sequence[Stint] = ()) -> Breach:
    is_time, at = rule.unit == "minutes", None
    if miss.is_over:
        involved = _own_days(schedule, rule, miss.counted)
        if rule.unit == "shifts" and not rule.rolling:
            own = (s for s in reversed(schedule.own) if s.day == miss.own[-1])
            at = next(stint for stint in own if stint.is_of(rule.of.codes, rule.of.sieve))
    else:
        first, last = rule.counted_window(miss.window)
        involved = [day for day in rule.counted_days if first <= day <= last]
        if rule.weekend:
            involved = [day for weekend in involved for day in days_of(rule, weekend)]
    violation = schedule.violation(
        rule.name,
        _template(rule, miss),
        as_dates(involved),
        at=at,
        what=what_is_counted(rule),
        one=rule.of.one,
        date=date.fromordinal(next(day for day in involved if day in schedule.period)),
        when=_when(schedule, rule, miss.window),
        count=duration(miss.total) if is_time else miss.total,
        limit=duration(miss.limit) if is_time else miss.limit,
    )
    violation = naming_commitments(violation, stints)
    distances = map(started_hours, miss.distances) if is_time else miss.distances
    return breach_of(rule, violation, distances, lasting=_is_lasting(rule, is_over=miss.is_over))


def _template(rule: Count, miss: _Miss) -> str:
    """Numbers would say little about a ban, or about one date."""
    if rule.unit in ("days", "shifts") and miss.total + miss.limit == 1:
        if miss.is_over and not rule.carried:
            return _BANNED if rule.hard else _UNWANTED
        if not miss.is_over and miss.window.first == miss.window.last:
            return _LACKING
    return _TEMPLATES[miss.is_over, rule.unit == "minutes"]


def _is_lasting(rule: Count, *, is_over: bool) -> bool:
    if rule.weekend:
        only_shifts = not any(condition.idle for _, condition in rule.weekend)
        return only_shifts and is_over == (rule.unit == "weekends")
    return not (rule.of.idle if is_over else rule.of.codes)


def _when(schedule: Schedule, rule: Count, window: Window) -> object:
    first, days = date.fromordinal(window.first), window.last - window.first + 1
    if days == 1:
        return say(_ON_DATE, first=first)
    is_period = not rule.rolling and window == (schedule.period[0], schedule.period[-1])
    when = say(_IN_PERIOD) if is_period else say(_IN_DAYS, days=days, first=first)
    return when if rule.dates is None else say(_ON_CHOSEN_DATES, when=when)
