"""Counts over the whole period, which the kernels keep far more cheaply than an automaton can.

They keep one sum of units, the number of weekends worked, and a cap on each shift.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

import numpy as np

from solver.clock import SATURDAY
from solver.columns.encoding.counts import Allowance, allowances, read_count
from solver.columns.encoding.part import Price, Track
from solver.columns.encoding.readings import Reader
from solver.columns.kernels.arrays import OFF, Flags, Ints
from solver.rules import Condition, Count, weekday_of

# Shift counts are packed into one signed 64-bit integer.
TALLY_BITS = 63


class Tally(NamedTuple):
    """One bit field for each capped shift. It starts so that passing the cap sets its top bit."""

    caps: list[int]
    steps: list[int]
    start: int
    overflow: int


class _Limit(NamedTuple):
    allowance: Allowance
    price: Price
    # What one unit of the kernels' sum adds to the count.
    unit: int = 1

    def cost(self, units: int) -> float:
        need, room, _ = self.allowance
        return self.price.of(max(need - units * self.unit, units * self.unit - room))


class Totals:
    """One nurse's. `workable` is by date and choice, and so are `units`."""

    def __init__(self, reader: Reader, workable: Flags, weights: Mapping[str, float]) -> None:
        self._reader, self._workable = reader, workable
        self._caps = [len(reader.period)] * reader.choices
        self._on_units: list[_Limit] = []
        self._on_weekends: list[_Limit] = []
        self._weekends = 0
        self.units = np.zeros(workable.shape, dtype=np.int64)
        position = reader.schedule.nurse.positions[0]
        least, most, required = (
            position.min_minutes,
            position.max_minutes,
            position.required_minutes,
        )
        if least or most is not None or weights.get("workload"):
            paid = [[0, *(clock.paid for clock in reader.clocks[day])] for day in reader.period]
            self.units, unit = self._reduced(paid)
            most = int(self.units.sum()) * unit if most is None else most
            self._on_units = [
                _Limit(Allowance(least or 0, most), Price(inf), unit),
                _Limit(Allowance(required, required), Price(weights.get("workload", 0)), unit),
            ]

    def take(self, rule: Count, price: Price) -> bool:
        """Keep this count if it can be kept here."""
        reader, (first, last) = self._reader, rule.windows[0]
        if len(rule.windows) > 1 or first > reader.period[0] or last < reader.period[-1]:
            return False
        limit = _Limit(allowances(reader, rule)[0], price)
        if rule.weekend:
            return self._take_weekends(rule, limit)
        return limit.allowance.room >= 0 and (
            self._take_cap(rule, limit) or self._take_units(rule, limit)
        )

    @property
    def most_units(self) -> int:
        hard = (limit for limit in self._on_units if limit.price.weight == inf)
        rooms = (limit.allowance.room // limit.unit for limit in hard)
        return min([int(self.units.max(axis=1).sum()), *rooms])

    def unit_costs(self) -> list[float]:
        """By units, the cost of ending the period with them."""
        return _costs(self._on_units, self.most_units)

    def weekend_costs(self) -> list[float]:
        """By weekends opened in the period, their cost. Empty where they need no counting."""
        costs = _costs(self._on_weekends, self._weekends)
        if not any(costs):
            return []
        while len(costs) > 1 and costs[-1] == inf:
            costs.pop()
        return costs

    def tally(self) -> Tally:
        days = len(self._reader.period)
        caps = np.where(self._workable.any(axis=0), self._caps, days).tolist()
        steps = [0] * len(caps)
        start = overflow = 0
        for choice, cap in enumerate(caps):
            if cap < days:
                steps[choice], top = 1 << overflow.bit_length(), 1 << cap.bit_length()
                start += (top - 1 - cap) * steps[choice]
                overflow += top * steps[choice]
        return Tally(caps, steps, start, overflow)

    def _take_cap(self, rule: Count, limit: _Limit) -> bool:
        is_one_shift = len(rule.of.codes) == 1 and not rule.of.idle and rule.unit != "minutes"
        if not (is_one_shift and rule.hard and rule.dates is None) or limit.allowance.need:
            return False
        choice = self._reader.shifts(rule.of.codes).bit_length() - 1
        self._caps[choice] = min(self._caps[choice], limit.allowance.room)
        return True

    def _take_units(self, rule: Count, limit: _Limit) -> bool:
        """Counts that rise in step share the sum, as hours and shifts of one length do."""
        units, unit = self._reduced(r.amounts for r in read_count(self._reader, rule).values())
        if self._on_units and not np.array_equal(units, self.units):
            return False
        self.units = units
        self._on_units.append(limit._replace(unit=unit))
        return True

    def _take_weekends(self, rule: Count, limit: _Limit) -> bool:
        reader, any_shift = self._reader, Condition(frozenset(self._reader.codes))
        usual = (0, any_shift), (1, any_shift)
        if rule.unit != "weekends" or rule.weekend != usual or rule.dates is not None:
            return False
        saturdays = reader.read(rule)
        inherited = sum(reader.worked_before(rule, saturday) for saturday in saturdays)
        need, room, _ = limit.allowance
        if room < inherited:
            return False
        self._weekends = len(saturdays) - inherited
        self._on_weekends.append(_Limit(Allowance(need - inherited, room - inherited), limit.price))
        return True

    def _reduced(self, amounts: Iterable[Iterable[int]]) -> tuple[Ints, int]:
        """The amounts in the largest unit that divides all that can be worked, and that unit."""
        table = np.array(list(amounts), dtype=np.int64) * self._workable
        unit = int(np.gcd.reduce(table, axis=None)) or 1
        return table // unit, unit


def _costs(limits: list[_Limit], most: int) -> list[float]:
    costs = np.zeros(most + 1)
    for limit in (limit for limit in limits if limit.price.weight):
        costs += [limit.cost(units) for units in range(most + 1)]
    return list(costs)


@dataclass(frozen=True)
class _Opening:
    """The state is whether a shift on the coming date makes one more weekend a worked one."""

    def step(self, state: bool, view: int, choice: int) -> tuple[bool, float]:
        return view == SATURDAY - 1 or (view == SATURDAY and choice == OFF), 0.0


def track_openings(reader: Reader) -> Track:
    eve = reader.period[0] - 1
    worked = any(stint.day == eve for stint in reader.schedule.stints)
    start, _ = _Opening().step(False, weekday_of(eve), OFF + worked)
    weekdays = (weekday_of(day) for day in reader.period)
    # Only Friday and Saturday matter, so the other dates look alike.
    views = tuple(day if day in (SATURDAY - 1, SATURDAY) else 0 for day in weekdays)
    return Track(_Opening(), start, views)
