"""Stretches of time, and what is left when some are cut out of others."""

from collections.abc import Iterable
from datetime import UTC, date, datetime, time
from typing import NamedTuple
from zoneinfo import ZoneInfo

from rosterweb.wards.periods import DAY


class Stretch(NamedTuple):
    """In UTC, so that its length is the time that passes."""

    start: datetime
    end: datetime


def instant(day: date, clock: time, timezone: str) -> datetime:
    return datetime.combine(day, time(clock.hour, clock.minute), ZoneInfo(timezone)).astimezone(UTC)


def stretch_on(
    day: date, start: time, end: time, timezone: str, opens: time | None = None
) -> Stretch:
    """Times that lie before `opens`, which is the start unless given, are on the next date."""
    opens = start if opens is None else opens
    return Stretch(
        instant(day + DAY * (start < opens), start, timezone),
        instant(day + DAY * (end <= opens), end, timezone),
    )


def minutes_in(stretches: Iterable[Stretch]) -> float:
    return sum((end - start).total_seconds() for start, end in stretches) / 60


def within(stretches: Iterable[Stretch], window: Stretch) -> list[Stretch]:
    cut = (Stretch(max(start, window.start), min(end, window.end)) for start, end in stretches)
    return [part for part in cut if part.start < part.end]


def without(stretches: list[Stretch], holes: Iterable[Stretch]) -> list[Stretch]:
    for hole in holes:
        if any(start < hole.end and hole.start < end for start, end in stretches):
            sides = (
                side
                for start, end in stretches
                for side in (
                    Stretch(start, min(end, hole.start)),
                    Stretch(max(start, hole.end), end),
                )
            )
            stretches = [side for side in sides if side.start < side.end]
    return stretches
