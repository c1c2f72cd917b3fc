"""What each choice on each date means to the rules that look back from one date to the next."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import NamedTuple

from solver.clock import shift_span
from solver.ward import HISTORY_DAYS, Rules, Ward

# A shift lasts at most a day and a rest at most seven, so it rules out nothing later than this.
_LONGEST_REACH = 9


class Clock(NamedTuple):
    """A shift on one date, in minutes since the epoch."""

    start: int
    end: int
    paid: int
    night: bool
    touches: tuple[date, ...]


class Effect(NamedTuple):
    """What a choice does to the dates after it. The masks have one bit for each choice."""

    minutes: int = 0
    night: bool = False
    # A mask for tomorrow, one for the day after, and so on.
    blocks: tuple[int, ...] = ()
    # The choices that would be a forbidden succession tomorrow.
    forbids: int = 0


Clocks = Mapping[date, tuple[Clock, ...]]


def read_clocks(ward: Ward) -> Clocks:
    """Every shift on every date that the period's rules can reach."""
    offsets = range(-HISTORY_DAYS, ward.days + _LONGEST_REACH)
    dates = (ward.start + timedelta(days=offset) for offset in offsets)
    return {day: tuple(_clock(ward, day, shift.code) for shift in ward.shifts) for day in dates}


def _clock(ward: Ward, day: date, code: str) -> Clock:
    span = shift_span(ward, day, code)
    start, end = (int(moment.timestamp()) // 60 for moment in (span.start, span.end))
    return Clock(start, end, span.paid_minutes, span.night, span.touches)


def effects_on(ward: Ward, clocks: Clocks, rules: Rules, day: date) -> tuple[Effect, ...]:
    """The effect of each choice on that date."""
    effects = [Effect()]
    for shift, clock in zip(ward.shifts, clocks[day], strict=True):
        forbids = sum(
            1 << choice
            for choice, later in enumerate(ward.shifts, 1)
            if (shift.code, later.code) in rules.forbidden_successions
        )
        blocks = _too_soon(clocks, day, clock.end + rest_after(rules, night=clock.night))
        effects.append(Effect(clock.paid, clock.night, blocks, forbids))
    return tuple(effects)


def rest_after(rules: Rules, *, night: bool) -> int:
    """Minutes that must pass between the end of a shift and the start of the next."""
    return max(rules.min_rest_minutes or 0, (rules.rest_after_night_minutes or 0) if night else 0)


def _too_soon(clocks: Clocks, day: date, free_from: int) -> tuple[int, ...]:
    masks = []
    for lag in range(1, _LONGEST_REACH + 1):
        later = clocks[day + timedelta(days=lag)]
        mask = sum(1 << choice for choice, clock in enumerate(later, 1) if clock.start < free_from)
        if not mask:
            break
        masks.append(mask)
    return tuple(masks)
