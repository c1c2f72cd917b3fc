"""The count form, followed date by date."""

from collections.abc import Iterator
from typing import Any

from solver.advice.allowances import Tally
from solver.advice.conflicts.diary import Diary, Entry, State, Tracker
from solver.rules import Count, Day, is_among
from solver.scoring.limits import amounts_beside, window_limits
from solver.scoring.weekends import days_of

_NO_LIMIT = 10**9


class CountTracker(Tracker):
    """Its state: whether this weekend is worked so far, and the total of each open window."""

    def __init__(self, diary: Diary, rule: Count) -> None:
        super().__init__(diary)
        self._rule, self.start = rule, (False, ())
        self._parts = diary.weekend_parts(rule) if rule.weekend else {}
        # A weekend is counted on its last date.
        ends = {
            day: is_among(weekend, rule.dates)
            for day, (weekend, _, is_last) in self._parts.items()
            if is_last
        }
        self._ends = {day for day, is_counted in ends.items() if is_counted}
        self._amounts = {
            day: [self._amount(day, entry) for entry in entries]
            for day, entries in diary.entries.items()
        }
        highest = {day: max(found) or day in self._ends for day, found in self._amounts.items()}
        self._highest = Tally(highest)
        self._windows = sorted(self._list_windows().items())
        self.effort = 1 + len(self._windows) // 16

    def _amount(self, day: Day, entry: Entry) -> int:
        rule = self._rule
        if rule.weekend or not is_among(day, rule.dates):
            return 0
        if rule.unit == "days":
            return self.diary.matches(rule.of, day, entry)
        spans = [span for code, span in entry if code in rule.of.codes]
        return sum(span.paid_minutes for span in spans) if rule.unit == "minutes" else len(spans)

    def _list_windows(self) -> dict[tuple[Day, Day], tuple[int, int]]:
        """The least and the most that the period's part of each window can hold."""
        rule, fixed, period = self._rule, self.diary.fixed, self.diary.period
        beside, delay = Tally(amounts_beside(fixed, rule)), 0
        cut = []
        if rule.weekend:
            delay = rule.weekend[-1][0]
            parts = {
                day: [part in period for part in days_of(rule, day)] for day in rule.counted_days
            }
            cut = [day for day, inside in parts.items() if any(inside) and not all(inside)]
        windows: dict[tuple[Day, Day], tuple[int, int]] = {}
        limits = window_limits(fixed, rule)
        for (first, last), (least, most) in zip(rule.counted_windows, limits, strict=True):
            done = beside.between(first, last) + (rule.carried or 0)
            least -= done + sum(first <= day <= last for day in cut)
            most = _NO_LIMIT if most is None else max(most - done, 0)
            days = max(first + delay, period[0]), min(last + delay, period[-1])
            if days[0] <= days[1] and (least > 0 or most < self._highest.between(*days)):
                other = windows.get(days, (least, most))
                windows[days] = max(least, other[0]), min(most, other[1])
        return windows

    def list_moves(self, day: Day, state: Any) -> Iterator[State]:
        was_worked, totals = state
        windows = [
            (last > day, least - self._highest.between(day + 1, last), least, most)
            for (first, last), (least, most) in self._windows
            if first <= day <= last
        ]
        totals = (*totals, *[0] * (len(windows) - len(totals)))
        after: dict[int, tuple[int, ...] | None] = {}
        for entry, amount in zip(self.diary.entries[day], self._amounts[day], strict=True):
            is_worked = was_worked
            if day in self._parts:
                _, condition, is_last = self._parts[day]
                is_worked = was_worked or self.diary.matches(condition, day, entry)
                if is_last:
                    amount = day in self._ends and is_worked == (self._rule.unit == "weekends")
                    is_worked = False
            if amount not in after:
                after[amount] = _add(totals, amount, windows)
            yield None if after[amount] is None else (is_worked, after[amount])


def _add(
    totals: tuple[int, ...], amount: int, windows: list[tuple[bool, int, int, int]]
) -> tuple[int, ...] | None:
    kept = []
    for total, (goes_on, lowest, least, most) in zip(totals, windows, strict=True):
        total += amount
        if not lowest <= total <= most:
            return None
        if goes_on:
            # Without a most, all totals that are enough are alike.
            kept.append(min(total, least) if most == _NO_LIMIT else total)
    return tuple(kept)
