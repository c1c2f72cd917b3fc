"""What a nurse's hard counts and runs leave them free to work, beyond what is fixed."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from solver.rules import Count, Day, Run, limits_working_time
from solver.scoring.limits import amounts_worked, window_limits
from solver.scoring.runs import steps_of
from solver.scoring.schedule import Schedule
from solver.scoring.weekends import weekend_matches

# A date, and the codes that use an allowance on it.
Charge = tuple[Day, frozenset[str]]

# The longest shift, on the date when clocks go back.
_LONGEST_MINUTES = 25 * 60


class Room(NamedTuple):
    """How much more may be counted between two dates, or two weekends' first days."""

    first: Day
    last: Day
    amount: int


@dataclass(frozen=True, eq=False)
class Allowance:
    """A limit that further shifts can only use up.

    `charges` holds dates with the codes that use it, under the date that they are counted by.
    """

    rule: Count | Run
    charges: Mapping[Day, Sequence[Charge]]
    rooms: list[Room]

    def charged_in(self, room: Room) -> Iterator[Charge]:
        for key in range(room.first, room.last + 1):
            yield from self.charges.get(key, ())

    @cached_property
    def tight_rooms(self) -> list[Room]:
        """Those that may be too small for even one shift."""
        most = _LONGEST_MINUTES if self.rule.unit == "minutes" else 1
        return [room for room in self.rooms if room.amount < most]


class Allowances:
    """Those of one ward. Nurses who have used a rule alike share what is left of it."""

    def __init__(self) -> None:
        self._known: dict[object, Allowance] = {}

    def left_to(self, fixed: Schedule) -> list[Allowance]:
        found = (
            self._of_count(fixed, rule) if isinstance(rule, Count) else self._of_run(fixed, rule)
            for rule in fixed.nurse.rules
            if rule.hard and isinstance(rule, Count | Run)
        )
        return [allowance for allowance in found if allowance and allowance.rooms]

    def _of_count(self, fixed: Schedule, rule: Count) -> Allowance | None:
        is_capped = rule.most is not None and _grows_with_shifts(rule)
        if not rule.windows or not (is_capped or (rule.least and _shrinks_with_shifts(rule))):
            return None
        since = rule.counted_windows[0].first
        used = {day: amount for day, amount in amounts_worked(fixed, rule).items() if day >= since}
        # These limits depend on the nurse's leave.
        if rule.average or not is_capped:
            return _left_of_count(fixed, rule, used, is_capped=is_capped)
        key = id(rule), frozenset(used.items()), fixed.nurse.replaced
        if key not in self._known:
            self._known[key] = _left_of_count(fixed, rule, used, is_capped=True)
        return self._known[key]

    def _of_run(self, fixed: Schedule, rule: Run) -> Allowance | None:
        """A run is too long where a stretch of one more than its limit matches throughout."""
        seen, own = steps_of(fixed, rule)
        if rule.most is None or not own or not _grows_with_shifts(rule):
            return None
        step, reach = seen.step, rule.most * seen.step
        starts = range(max(seen[0], own[0] - reach), min(seen[-1] - reach, own[-1]) + 1, step)
        if rule.weekend:
            matches = {day for day in seen if weekend_matches(fixed, rule, day)}
        elif limits_working_time(rule):
            matches = {stint.day for stint in fixed.real.stints_of(rule.of)}
        else:
            matches = fixed.matches(rule.of)
        # Only the run that reaches the period has a part in any stretch that is too long.
        since = own[0]
        while since - step in matches:
            since -= step
        used = frozenset(day for day in matches if day >= since)
        if (key := (id(rule), used, fixed.nurse.replaced)) not in self._known:
            tally = Tally(dict.fromkeys(used, 1))
            rooms = [
                Room(day, day + reach, max(rule.most - tally.between(day, day + reach), 0))
                for day in starts
            ]
            charges = _charges(fixed, rule, [day for day in own if day not in used])
            self._known[key] = Allowance(rule, charges, rooms)
        return self._known[key]


def _grows_with_shifts(rule: Count | Run) -> bool:
    conditions = [condition for _, condition in rule.weekend] or [rule.of]
    return rule.unit != "free_weekends" and not any(part.idle for part in conditions)


def _shrinks_with_shifts(rule: Count) -> bool:
    if rule.weekend:
        return rule.unit == "free_weekends" and not any(part.idle for _, part in rule.weekend)
    return bool(rule.of.idle) and not rule.of.codes


def _left_of_count(
    fixed: Schedule, rule: Count, used: Mapping[Day, int], *, is_capped: bool
) -> Allowance:
    tally, rooms = Tally(used), []
    limits = window_limits(fixed, rule)
    for (first, last), (least, most) in zip(rule.counted_windows, limits, strict=True):
        total = tally.between(first, last) + (rule.carried or 0)
        left = (most or 0) - total if is_capped else total - least
        rooms.append(Room(first, last, max(left, 0)))
    days = list(rule.counted_days)
    if not is_capped:
        days = [day for day in days if day in used]
    elif rule.unit in ("days", "weekends"):
        days = [day for day in days if day not in used]
    return Allowance(rule, _charges(fixed, rule, days), rooms)


def _charges(fixed: Schedule, rule: Count | Run, days: list[Day]) -> dict[Day, list[Charge]]:
    if rule.weekend:
        charges = {
            day: [(day + n, part.codes) for n, part in rule.weekend if day + n in fixed.period]
            for day in days
        }
        return {day: parts for day, parts in charges.items() if parts}
    codes = frozenset(fixed.ward.shift_by_code) if rule.of.idle else rule.of.codes
    charges = {day: [(day, codes)] for day in days if day in fixed.period}
    for when, code in fixed.nurse.replaced if limits_working_time(rule) else ():
        if (day := when.toordinal()) in charges:
            charges[day] = [(day, charges[day][0][1] - {code})]
    return charges


class Tally:
    """Sums amounts between any two dates."""

    def __init__(self, by_day: Mapping[Day, int]) -> None:
        self._days = sorted(by_day)
        self._totals = [0, *accumulate(by_day[day] for day in self._days)]

    def between(self, first: Day, last: Day) -> int:
        start, stop = bisect_left(self._days, first), bisect_right(self._days, last)
        return self._totals[stop] - self._totals[start]
