"""When a shift really starts and ends, and which shifts are nights."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from solver.ward import Shift, Ward

MINUTE = timedelta(minutes=1)
DAY = timedelta(days=1)
MIDNIGHT = time(0)
MINUTES_A_DAY = 24 * 60
SATURDAY = 5


@dataclass(frozen=True, slots=True)
class Span:
    """One shift on one date. `start` and `end` are in UTC, so differences are elapsed time."""

    start: datetime
    end: datetime
    paid_minutes: int
    night: bool
    touches: tuple[date, ...]


def shift_span(ward: Ward, day: date, code: str) -> Span:
    """The shift `code` as it would be if it started on `day`, inside the period or not."""
    return _span(ward.timezone, day, ward.shift_by_code[code])


@lru_cache(maxsize=16384)
def _span(timezone: str | None, day: date, shift: Shift) -> Span:
    last_day = day + DAY if shift.end <= shift.start else day
    start, end = instant(timezone, day, shift.start), instant(timezone, last_day, shift.end)
    return Span(
        start=start,
        end=end,
        paid_minutes=max(0, (end - start) // MINUTE - shift.break_minutes),
        night=shift.night,
        touches=(day,) if last_day == day or shift.end == MIDNIGHT else (day, last_day),
    )


def instant(timezone: str | None, day: date, clock: time) -> datetime:
    """The first moment at which the ward's clock shows this time or a later one.

    So a time that occurs twice is the first, a skipped time is the moment of the jump, and
    shifts that do not overlap on the clock never overlap in fact.
    """
    wall = datetime.combine(day, clock)
    if timezone is None:
        return wall.replace(tzinfo=UTC)
    zone = ZoneInfo(timezone)
    moment = wall.replace(tzinfo=zone).astimezone(UTC)
    while (moment - MINUTE).astimezone(zone).replace(tzinfo=None) >= wall:
        moment -= MINUTE
    return moment


def clock_minutes(shift: Shift) -> int:
    """The shift's length, break included, on a date with no clock change."""
    return minutes_until(shift.start, shift.end)


def minutes_until(start: time, end: time) -> int:
    """An end that is not later than the start is on the next date."""
    return (minute_of_day(end) - minute_of_day(start) - 1) % MINUTES_A_DAY + 1


def minutes_between(shift: Shift, start: time, end: time) -> int:
    """How much of the shift lies between two clock times, on whichever dates."""
    first = minute_of_day(shift.start)
    last = first + clock_minutes(shift)
    opens, length = minute_of_day(start), minutes_until(start, end)
    return sum(
        max(0, min(last, opens + midnight + length) - max(first, opens + midnight))
        for midnight in (-MINUTES_A_DAY, 0, MINUTES_A_DAY)
    )


def monday_of(day: date) -> date:
    return day - day.weekday() * DAY


def minute_of_day(clock: time) -> int:
    return clock.hour * 60 + clock.minute
