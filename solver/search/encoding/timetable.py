"""When shifts run, and which of them clash."""

from datetime import date, timedelta

import numpy as np

from solver.clock import MIDNIGHT, instant, shift_span
from solver.search.kernels.layout import (
    FIRST_DATE,
    OFF,
    PLAIN_NIGHT,
    UNCOUNTED,
    WATCH,
    Array,
    Record,
)
from solver.ward import FOLLOWING_DAYS, Rules, Ward


def as_words(dates: set[int]) -> list[int]:
    """A set of dates as the two words of a 128-bit mask."""
    high, low = divmod(sum(1 << index for index in dates), 1 << 64)
    return [low, high]


class Timetable:
    """The span of every shift on every date of a period and its margins."""

    def __init__(self, ward: Ward) -> None:
        self.ward = ward
        self.shifts = sorted(ward.shifts, key=lambda shift: shift.start)
        self.number = {shift.code: number for number, shift in enumerate(self.shifts, 1)}
        self.end_date = FIRST_DATE + ward.days
        self.dates = [
            ward.start + timedelta(days=day)
            for day in range(-FIRST_DATE, ward.days + FOLLOWING_DAYS)
        ]
        shape = (len(self.dates), len(self.shifts) + 1)
        self.starts, self.ends, self.paid = (np.zeros(shape, np.int64) for _ in range(3))
        self.overnight = np.zeros(shape, bool)
        self.night = np.zeros(shape[1], bool)
        self._origin = self._midnight(ward.start, 0)
        for index, day in enumerate(self.dates):
            for code, number in self.number.items():
                span = shift_span(ward, day, code)
                self.starts[index, number] = span.start.timestamp() // 60 - self._origin
                self.ends[index, number] = span.end.timestamp() // 60 - self._origin
                self.paid[index, number] = span.paid_minutes
                self.overnight[index, number] = len(span.touches) > 1
                self.night[number] = span.night

    def _midnight(self, day: date, origin: int) -> int:
        return int(instant(self.ward.timezone, day, MIDNIGHT).timestamp()) // 60 - origin

    def day(self, when: date) -> int:
        return (when - self.ward.start).days

    def week_end(self, index: int) -> int:
        return index + 6 - self.dates[index].weekday()

    def days_in(self, dates: frozenset[date]) -> Array:
        """Whether each day of the period, and the one after it, is among `dates`."""
        return np.array([day in dates for day in self.dates[FIRST_DATE : self.end_date + 1]])

    def touches(self, dates: frozenset[date]) -> Array:
        """[day, shift]: how many of `dates` the shift touches."""
        among = self.days_in(dates).astype(np.int64)
        touched = among[:-1, None] + among[1:, None] * self.overnight[FIRST_DATE : self.end_date]
        touched[:, OFF] = 0
        return touched

    def saturdays(self) -> set[int]:
        """Those of the weekends that have a date in the period."""
        dates = range(FIRST_DATE - 1, self.end_date)
        return {index for index in dates if self.dates[index].weekday() == 5}

    def as_set(self, chosen: Array) -> Array:
        """Flags along a last axis of shifts, as bit sets."""
        return (chosen[..., 1:] << np.arange(len(self.shifts))).sum(axis=-1)

    def reach(self, rules: Rules) -> int:
        """The most days between two shifts that clash under these rules."""
        rest = np.maximum(
            self.night * (rules.rest_after_night_minutes or 0), rules.min_rest_minutes or 0
        )
        free_from = (self.ends + rest)[:, 1:].max(axis=1)
        earliest = self.starts[:, 1:].min(axis=1)
        lag = 1
        while (earliest[lag + 1 :] < free_from[: -lag - 1]).any():
            lag += 1
        return lag

    def clashes(self, rules: Rules, reach: int) -> Array:
        """[day, shift, reach + lag]: the shifts that many days on that cannot be worked as well."""
        table = np.zeros((self.ward.days, len(self.shifts) + 1, 2 * reach + 1), np.uint32)
        period = np.arange(FIRST_DATE, self.end_date)
        for lag in range(1, reach + 1):
            table[:, :, reach + lag] = self.as_set(self._too_soon(rules, period, lag))
            earlier = self._too_soon(rules, period - lag, lag)
            table[:, :, reach - lag] = self.as_set(earlier.transpose(0, 2, 1))
        same_day = self._too_soon(rules, period, 0)
        table[:, :, reach] = self.as_set(same_day | same_day.transpose(0, 2, 1))
        return table

    def _too_soon(self, rules: Rules, dates: Array, lag: int) -> Array:
        """[date, first, second]: H5, H8, the least rest, and successions that are not soft."""
        rest = self.night * (rules.rest_after_night_minutes or 0)
        if lag:
            rest = np.maximum(rest, rules.min_rest_minutes or 0)
        second_starts = self.starts[dates + lag, None, :]
        too_soon = second_starts < (self.ends[dates] + rest)[:, :, None]
        if lag == 0:
            too_soon &= second_starts >= self.starts[dates, :, None]
            too_soon &= ~np.eye(len(self.night), dtype=bool)
        if lag == 1 and "forbidden_successions" not in rules.soft:
            for first, second in rules.forbidden_successions:
                too_soon[:, self.number[first], self.number[second]] = True
        return too_soon

    def fill(self, calendar: Record) -> None:
        days, codes = self.ward.days, len(self.shifts) + 1
        period = slice(FIRST_DATE, self.end_date)
        calendar["days"], calendar["shifts"] = days, len(self.shifts)
        calendar["night_shifts"] = self.as_set(self.night)
        calendar["saturdays"] = as_words(self.saturdays())
        calendar["kind"] = UNCOUNTED
        for number, shift in enumerate(self.shifts, 1):
            if shift.watch or self.night[number]:
                calendar["kind"][number] = WATCH if shift.watch else PLAIN_NIGHT
        calendar["paid"][:days, :codes] = self.paid[period]
        calendar["starts"][: len(self.dates), :codes] = self.starts
        calendar["ends"][: len(self.dates), :codes] = self.ends
        calendar["week_end"][:days] = [self.week_end(FIRST_DATE + day) for day in range(days)]
        abutting = self.ends[period, :, None] == self.starts[period, None, :]
        calendar["abutting"][:days, :codes] = self.as_set(abutting)
        # The last night may reach into one more week.
        mondays = range(FIRST_DATE - self.ward.start.weekday(), self.end_date + 8, 7)
        calendar["first_monday"], calendar["weeks"] = mondays[0], len(mondays) - 1
        calendar["week_starts"][: len(mondays)] = [
            self._midnight(self.dates[monday], self._origin) for monday in mondays
        ]
