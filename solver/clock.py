"""When a shift really starts and ends, and which shifts are nights."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from solver.ward import Nurse, Shift, Ward

MINUTE = timedelta(minutes=1)
DAY = timedelta(days=1)
MIDNIGHT = time(0)
MINUTES_A_DAY = 24 * 60
SATURDAY = 5

# Night runs from 22:00 to 06:00, here in minutes from midnight.
_NIGHT_STARTS, _NIGHT_ENDS = -2 * 60, 6 * 60
_LEAST_NIGHT_MINUTES = 3 * 60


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
        night=is_night(shift),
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
    return (_minute_of_day(shift.end) - _minute_of_day(shift.start) - 1) % MINUTES_A_DAY + 1


def is_night(shift: Shift) -> bool:
    """Whether at least 3 hours of the shift lie between 22:00 and 06:00 on the clock."""
    start = _minute_of_day(shift.start)
    end = start + clock_minutes(shift)
    at_night = sum(
        max(0, min(end, midnight + _NIGHT_ENDS) - max(start, midnight + _NIGHT_STARTS))
        for midnight in (0, MINUTES_A_DAY, 2 * MINUTES_A_DAY)
    )
    return at_night >= _LEAST_NIGHT_MINUTES


def shares_nights(ward: Ward, nurse: Nurse) -> bool:
    """Whether the nurse is eligible for, and so counts in, `night_spread`."""
    return _is_eligible(ward, nurse, {s.code for s in ward.shifts if not s.watch and is_night(s)})


def shares_watches(ward: Ward, nurse: Nurse) -> bool:
    """Whether the nurse is eligible for, and so counts in, `watch_spread`."""
    return _is_eligible(ward, nurse, {shift.code for shift in ward.shifts if shift.watch})


def _is_eligible(ward: Ward, nurse: Nurse, codes: set[str]) -> bool:
    allowed = any(position.shifts & codes for position in nurse.positions)
    return allowed and not nurse.leave.issuperset(ward.dates)


def monday_of(day: date) -> date:
    return day - day.weekday() * DAY


def _minute_of_day(clock: time) -> int:
    return clock.hour * 60 + clock.minute
