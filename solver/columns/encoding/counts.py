"""The count form, as a part of the automaton that remembers each open window."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from solver.columns.encoding.part import Price, Track
from solver.columns.encoding.readings import Reader, Reading
from solver.rules import Count, Day, is_among
from solver.scoring.limits import amounts_beside, window_limits

_UNLIMITED = 1 << 40


class Allowance(NamedTuple):
    """What the period must still add to a window, and what it may."""

    need: int
    room: int
    # The cost of an excess in history, which is due once the period adds to the window.
    owed: float = 0.0


class _View(NamedTuple):
    reading: Reading
    opening: tuple[Allowance, ...]
    # For each open window, the most that later dates can add. None if it ends here.
    ahead: tuple[int | None, ...]


@dataclass(frozen=True)
class _CountPart:
    price: Price

    def step(
        self, state: tuple[Allowance, ...], view: _View, choice: int
    ) -> tuple[tuple[Allowance, ...], float]:
        reading, kept, cost = view.reading, [], 0.0
        is_own = (reading.matches & ~reading.inherited) >> choice & 1
        for window, ahead in zip(state + view.opening, view.ahead, strict=True):
            need, room, owed = self.add(window, reading.amounts[choice])
            if is_own:
                cost, owed = cost + owed, 0.0
            if ahead is None:
                cost += self.price.of(need)
            else:
                kept.append(Allowance(need, min(room, ahead), owed))
        return tuple(kept), cost

    def add(self, window: Allowance, amount: int) -> Allowance:
        price, room = self.price, window.room - amount
        owed = window.owed + price.of(-room) - price.of(-window.room)
        if room < 0 and not price.square:
            # Whole units that are charged for need no remembering.
            room %= price.unit
        return Allowance(max(window.need - amount, 0), room, owed)


def allowances(reader: Reader, rule: Count) -> list[Allowance]:
    """One for each window. `room` is negative where history alone is over the limit."""
    beside = amounts_beside(reader.schedule, rule)
    found = []
    limits = window_limits(reader.schedule, rule)
    for (first, last), (least, most) in zip(rule.counted_windows, limits, strict=True):
        done = (rule.carried or 0) + sum(n for day, n in beside.items() if first <= day <= last)
        found.append(Allowance(max(least - done, 0), _UNLIMITED if most is None else most - done))
    return found


def read_count(reader: Reader, rule: Count) -> dict[Day, Reading]:
    """As `Reader.read`, but nothing matches on a date that the rule does not count."""
    windows = rule.counted_windows
    counted = range(windows[0].first, windows[-1].last + 1)
    return {
        day: reading
        if day in counted and is_among(day, rule.dates)
        else Reading(0, (0,) * len(reading.amounts))
        for day, reading in reader.read(rule).items()
    }


def track_count(reader: Reader, rule: Count, price: Price) -> Track:
    part, readings = _CountPart(price), read_count(reader, rule)
    days = list(readings)
    most = [0, *accumulate(max(reading.amounts) for reading in readings.values())]
    opening: list[list[Allowance]] = [[] for _ in days]
    ahead: list[list[int | None]] = [[] for _ in days]
    for window, allowance in zip(rule.counted_windows, allowances(reader, rule), strict=True):
        start, stop = bisect_left(days, window.first), bisect_right(days, window.last)
        if start < stop:
            _, room, owed = part.add(Allowance(0, 0), -allowance.room)
            opening[start].append(Allowance(allowance.need, room, owed))
            for index in range(start, stop):
                ahead[index].append(most[stop] - most[index + 1] if index + 1 < stop else None)
    views = {
        day: _View(readings[day], tuple(opens), tuple(later))
        for day, opens, later in zip(days, opening, ahead, strict=True)
    }
    return reader.track(rule, part, (), views)
