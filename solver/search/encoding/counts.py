"""One nurse's count rule as it bears on the period's days."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.rules import Count, Day
from solver.scoring.limits import amounts_beside, amounts_worked, window_limits
from solver.scoring.schedule import Schedule
from solver.search.encoding.timetable import Timetable
from solver.search.kernels.layout import FIRST_DATE, NO_LIMIT, OFF, Array


@dataclass
class OwnCount:
    """`schedule` has the nurse's shifts beside the period, and none in it."""

    rule: Count
    schedule: Schedule
    timetable: Timetable

    @cached_property
    def spans(self) -> Array:
        """[window]: its first day and its end, which may lie outside the period."""
        return np.array(self.rule.counted_windows, np.int64).reshape(-1, 2) - (
            self._first,
            self._first - 1,
        )

    @cached_property
    def given(self) -> dict[Day, int]:
        """What is counted whatever the roster holds."""
        return amounts_beside(self.schedule, self.rule)

    @cached_property
    def limits(self) -> Array:
        """[window]: the least and the most that the period may add."""
        days = np.array(sorted(self.given), np.int64)
        totals = np.cumsum([0, *(self.given[day] for day in days.tolist())])
        used = np.diff(totals[np.searchsorted(days - self._first, self.spans)])
        limits = [
            (least, NO_LIMIT if most is None else min(most, NO_LIMIT))
            for least, most in window_limits(self.schedule, self.rule)
        ]
        return np.array(limits, np.int64).reshape(-1, 2) - used - (self.rule.carried or 0)

    @cached_property
    def own_days(self) -> list[Day]:
        """The counted dates, or weekends' first days, that the period has a part in."""
        period, offsets = self.schedule.period, [o for o, _ in self.rule.weekend] or [0]
        return [day for day in self.rule.counted_days if any(day + o in period for o in offsets)]

    @cached_property
    def amounts(self) -> Array:
        """[day, shift]: what it adds, were it the nurse's only one. Not for weekends."""
        rule, timetable = self.rule, self.timetable
        paid = timetable.paid[FIRST_DATE : timetable.end_date]
        amounts = timetable.flags(rule.of.codes) * (paid if rule.unit == "minutes" else 1)
        amounts = np.array(np.broadcast_to(amounts, paid.shape))
        if rule.of.idle:
            reason = self.schedule.nurse.absences.get
            amounts[:, OFF] = [reason(day, "off") in rule.of.idle for day in self.schedule.period]
        if rule.dates is not None:
            amounts[[day not in rule.dates for day in self.schedule.period]] = 0
        return amounts

    def within(self, by_day: Array) -> Array:
        """[window]: the sum over its days."""
        totals = np.concatenate([[0], np.cumsum(by_day)])
        return np.diff(totals[self.spans.clip(0, len(by_day))])[:, 0]

    def days_of(self, windows: Array) -> Array:
        """[day]: whether one of these windows has it."""
        days = np.zeros(len(self.schedule.period), bool)
        for first, end in self.spans[windows].clip(0):
            days[first:end] = True
        return days

    def barred(self) -> Array:
        """[day, shift]: what would break the rule whatever the other days hold, if it is hard."""
        if self.rule.weekend:
            return self._barred_weekends()
        least, most = self.limits.T
        barred = np.zeros(self.amounts.shape, bool)
        for window in np.flatnonzero(most < self.amounts.max()):
            days = slice(*self.spans[window].clip(0))
            barred[days] |= self.amounts[days] > max(most[window], 0)
        if len(self.schedule.nurse.positions) > 1:
            barred[:, OFF] = False
        elif self.rule.unit != "minutes" and self.rule.least:
            can_count = self.amounts.any(axis=1)
            is_full = (least > 0) & (least >= self.within(can_count))
            barred |= (self.days_of(is_full) & can_count)[:, None] & (self.amounts == 0)
        return barred

    def _barred_weekends(self) -> Array:
        rule, period = self.rule, self.schedule.period
        barred = np.zeros((len(period), len(self.timetable.shifts) + 1), bool)
        if rule.unit == "weekends" and rule.most == 0:
            for offset, condition in rule.weekend:
                days = [day - offset in self.own_days for day in period]
                barred[days] |= self.timetable.flags(condition.codes)
        return barred

    @property
    def _first(self) -> Day:
        return self.schedule.period.start


class WorkedCount(OwnCount):
    """A most that commitments count towards, and replaced shifts do not."""

    @cached_property
    def given(self) -> dict[Day, int]:
        return amounts_worked(self.schedule, self.rule)

    @cached_property
    def _full_days(self) -> set[Day]:
        """Those that count already, and to which a shift can add nothing."""
        return set(self.given) if self.rule.unit == "days" else set()

    @cached_property
    def own_days(self) -> list[Day]:
        return [day for day in super().own_days if day not in self._full_days]

    @cached_property
    def amounts(self) -> Array:
        timetable = self.timetable
        amounts = super().amounts * ~timetable.cells(self.schedule.nurse.replaced)[timetable.period]
        amounts[[day in self._full_days for day in self.schedule.period]] = 0
        return amounts

    def overfull_days(self) -> list[Day]:
        """Those on which a shift would add nothing, and yet take part in an excess."""
        days = np.flatnonzero(self.days_of(self.limits[:, 1] < 0)) + self._first
        return [day for day in days.tolist() if day in self._full_days]
