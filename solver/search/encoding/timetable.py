"""When shifts run."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta

import numpy as np

from solver.clock import MIDNIGHT, instant, shift_span
from solver.rules import Day
from solver.search.kernels.layout import (
    CHOICES,
    FIRST_DATE,
    OFF,
    PLAIN_NIGHT,
    UNCOUNTED,
    WATCH,
    Array,
    Record,
)
from solver.ward import FOLLOWING_DAYS, Ward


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
        self.first_day: Day = self.dates[0].toordinal()
        self.period = slice(FIRST_DATE, self.end_date)
        self._origin = int(instant(ward.timezone, ward.start, MIDNIGHT).timestamp()) // 60
        for index, day in enumerate(self.dates):
            for code, number in self.number.items():
                span = shift_span(ward, day, code)
                self.starts[index, number] = self.minute(span.start)
                self.ends[index, number] = self.minute(span.end)
                self.paid[index, number] = span.paid_minutes
                self.overnight[index, number] = len(span.touches) > 1
                self.night[number] = span.night
        first_week = ward.week.start_of(ward.start.toordinal()) - self.first_day
        # The last night may reach into one more week.
        self.weeks = range(first_week, self.end_date + 8, 7)
        self.midnights = [self.minute(instant(ward.timezone, d, MIDNIGHT)) for d in self.dates]
        self.week_starts = [self.midnights[first] for first in self.weeks]

    def day(self, when: date) -> int:
        return (when - self.ward.start).days

    def minute(self, moment: datetime) -> int:
        """On the scale of `starts` and `ends`."""
        return int(moment.timestamp()) // 60 - self._origin

    def cells(self, dated: Iterable[tuple[date, str]]) -> Array:
        """[date, shift]: whether it is among these dates and codes."""
        cells = np.zeros(self.starts.shape, bool)
        for when, code in dated:
            if 0 <= (index := FIRST_DATE + self.day(when)) < len(cells):
                cells[index, self.number[code]] = True
        return cells

    def as_words(self, days: Iterable[Day]) -> tuple[int, int]:
        """Those of the dates that the timetable has, as the two words of a 128-bit mask."""
        indexes = (day - self.first_day for day in days)
        high, low = divmod(sum(1 << i for i in indexes if 0 <= i < len(self.dates)), 1 << 64)
        return low, high

    def flags(self, codes: Iterable[str]) -> Array:
        """[shift]: whether it is one of `codes`."""
        flags = np.zeros(len(self.shifts) + 1, bool)
        flags[[self.number[code] for code in codes]] = True
        return flags

    def bits(self, codes: Iterable[str]) -> int:
        return sum(1 << self.number[code] - 1 for code in codes)

    def days_in(self, dates: frozenset[date]) -> Array:
        """Whether each day of the period, and the one after it, is among `dates`."""
        return np.array([day in dates for day in self.dates[FIRST_DATE : self.end_date + 1]])

    def touches(self, dates: frozenset[date]) -> Array:
        """[day, shift]: how many of `dates` the shift touches."""
        among = self.days_in(dates).astype(np.int64)
        touched = among[:-1, None] + among[1:, None] * self.overnight[self.period]
        touched[:, OFF] = 0
        return touched

    def as_set(self, chosen: Array) -> Array:
        """Flags along a last axis of shifts, as bit sets."""
        return (chosen[..., 1:] << np.arange(len(self.shifts))).sum(axis=-1)

    def fill(self, calendar: Record) -> None:
        days, codes = self.ward.days, len(self.shifts) + 1
        period, weeks = self.period, self.weeks
        calendar["days"], calendar["shifts"] = days, len(self.shifts)
        calendar["night_shifts"] = self.as_set(self.night)
        first = self.ward.start.toordinal()
        calendar["period"] = self.as_words(range(first, first + days))
        roles, shifts = np.divmod(np.arange(CHOICES - 1), len(self.shifts))
        calendar["role"][1:], calendar["shift"][1:] = roles, shifts + 1
        kinds = [WATCH if s.watch else PLAIN_NIGHT if s.night else UNCOUNTED for s in self.shifts]
        calendar["kind"] = np.array([UNCOUNTED, *kinds])[calendar["shift"]]
        calendar["paid"][:days] = self.paid[period][:, calendar["shift"]]
        calendar["starts"][: len(self.dates), :codes] = self.starts
        calendar["ends"][: len(self.dates), :codes] = self.ends
        abutting = self.ends[period, :, None] == self.starts[period, None, :]
        calendar["abutting"][:days, :codes] = self.as_set(abutting)
        calendar["first_start"][: len(self.dates)] = self.starts[:, 1:].min(axis=1)
        calendar["first_week"], calendar["weeks"] = weeks[0], len(weeks) - 1
        calendar["week_starts"][: len(weeks)] = self.week_starts
        calendar["weekend"][: len(self.ward.weekend) - 1] = self.ward.week.offsets[1:]
