"""When a shift really starts and ends, and which shifts are nights."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from solver.ward import Shift, Times, Ward

MINUTE = timedelta(minutes=1)
DAY = timedelta(days=1)
MIDNIGHT = time(0)
MINUTES_A_DAY = 24 * 60


@dataclass(frozen=True, slots=True)
class Span:
    """One shift on one date. `start` and `end` are in UTC, so differences are elapsed time."""

    start: datetime
    end: datetime
    paid_minutes: int
    night: bool
    touches: tuple[date, ...]
    # Between the two parts of a shift that has two.
    gap: tuple[datetime, datetime] | None = None


def shift_span(ward: Ward, day: date, code: str) -> Span:
    """The shift `code` as it would be if it started on `day`, inside the period or not."""
    return _span(ward.timezone, day, ward.shift_by_code[code])


@lru_cache(maxsize=16384)
def _span(timezone: str | None, day: date, shift: Shift) -> Span:
    shift = shift.at(day)
    last_day = day + DAY if shift.end <= shift.start else day
    start, end = instant(timezone, day, shift.start), instant(timezone, last_day, shift.end)
    gap, length = None, end - start
    if shift.gap:
        stops, resumes = (instant(timezone, day + DAY * (at < shift.start), at) for at in shift.gap)
        gap, length = (stops, resumes), length - (resumes - stops)
    return Span(
        start=start,
        end=end,
        paid_minutes=_paid(shift, length // MINUTE),
        night=shift.night,
        touches=(day,) if last_day == day or shift.end == MIDNIGHT else (day, last_day),
        gap=gap,
    )


def _paid(shift: Shift, minutes: int) -> int:
    """For so many minutes at work. Half a minute is rounded up."""
    return (max(0, minutes - shift.break_minutes) * shift.paid_percent + 50) // 100


def usual_paid_minutes(shift: Shift) -> int:
    """On a date with no clock change."""
    return _paid(shift, sum(end - start for start, end in clock_parts(shift)))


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


def clock_minutes(shift: Shift | Times) -> int:
    """The shift's length, break and gap included, on a date with no clock change."""
    return minutes_until(shift.start, shift.end)


def clock_parts(shift: Shift | Times) -> list[tuple[int, int]]:
    """The start and end of its one or two parts, in minutes from its date's midnight."""
    first = minute_of_day(shift.start)
    last = first + clock_minutes(shift)
    if shift.gap is None:
        return [(first, last)]
    stops, resumes = (first + minutes_until(shift.start, at) for at in shift.gap)
    return [(first, stops), (resumes, last)]


def minutes_until(start: time, end: time) -> int:
    """An end that is not later than the start is on the next date."""
    return (minute_of_day(end) - minute_of_day(start) - 1) % MINUTES_A_DAY + 1


def minutes_between(parts: list[tuple[int, int]], start: time, end: time) -> int:
    """How much of these `clock_parts` lies between two clock times, on whichever dates."""
    opens, length = minute_of_day(start), minutes_until(start, end)
    return sum(
        max(0, min(last, opens + midnight + length) - max(first, opens + midnight))
        for first, last in parts
        for midnight in range(-MINUTES_A_DAY, last, MINUTES_A_DAY)
    )


def minute_of_day(clock: time) -> int:
    return clock.hour * 60 + clock.minute
