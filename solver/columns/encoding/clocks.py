"""When each shift really starts and ends on each date, as plain numbers."""

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from solver.clock import shift_span
from solver.rules import Day
from solver.ward import HISTORY_DAYS, Ward

# A shift lasts at most a day and a rest at most seven, so it rules out nothing later than this.
LONGEST_REACH = 9


class Clock(NamedTuple):
    """A shift on one date, in minutes since the epoch."""

    start: int
    end: int
    paid: int
    touches: tuple[date, ...]


Clocks = Mapping[Day, tuple[Clock, ...]]


def read_clocks(ward: Ward) -> Clocks:
    """Every shift on every date that the period's rules can reach."""
    first = ward.start.toordinal()
    days = range(first - HISTORY_DAYS, first + ward.days + LONGEST_REACH)
    return {day: tuple(_clock(ward, day, shift.code) for shift in ward.shifts) for day in days}


def _clock(ward: Ward, day: Day, code: str) -> Clock:
    span = shift_span(ward, date.fromordinal(day), code)
    start, end = (int(moment.timestamp()) // 60 for moment in (span.start, span.end))
    return Clock(start, end, span.paid_minutes, span.touches)
