"""What each choice on each date means to a rule's conditions. A mask has a bit for each choice."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from solver.columns.encoding.clocks import Clocks
from solver.columns.encoding.part import Part, Track
from solver.columns.kernels.arrays import OFF
from solver.rules import WEEKEND_REACH, Condition, Count, Day, Run, saturdays_between
from solver.scoring.schedule import Schedule
from solver.scoring.weekends import days_of, is_known, worked_days
from solver.ward import Nurse, Ward

# For a rule about weekends, these two stand in for the choices.
_FREE, _WORKED = 1 << 0, 1 << 1


class Reading(NamedTuple):
    """One date or weekend, as a count or a run sees it."""

    matches: int
    amounts: tuple[int, ...]
    # Choices that leave open whether it matches, as the period's edge cuts the weekend.
    unknown: int = 0
    # Choices with which it matches by history alone.
    inherited: int = 0


class Reader:
    """Reads conditions for one nurse. `schedule` holds their history and no roster."""

    def __init__(self, ward: Ward, clocks: Clocks, nurse: Nurse) -> None:
        self.clocks = clocks
        self.schedule = Schedule(ward, nurse, {})
        self.period = self.schedule.period
        self.codes = tuple(shift.code for shift in ward.shifts)
        self.choices = len(self.codes) + 1

    def shifts(self, codes: frozenset[str]) -> int:
        return _mask(self.codes, codes)

    def mask(self, condition: Condition, day: Day) -> int:
        schedule = self.schedule
        is_idle = schedule.nurse.absences.get(day, "off") in condition.idle
        return self.shifts(condition.codes) | (is_idle and day >= schedule.known.start) << OFF

    def read(self, rule: Count | Run) -> dict[Day, Reading]:
        """The period's dates, or by their Saturdays the weekends that it has a part in."""
        if rule.weekend:
            return {day: self._read_weekend(rule, day) for day in self._weekends(rule)}
        masks = dict.fromkeys(self.period, self.shifts(rule.of.codes))
        if rule.of.idle:
            masks = {day: self.mask(rule.of, day) for day in masks}
        if rule.unit == "minutes":
            return {day: Reading(mask, self._paid(mask, day)) for day, mask in masks.items()}
        return {day: _plain(mask, self.choices) for day, mask in masks.items()}

    def track(
        self, rule: Count | Run, part: Part, start: Hashable, views: Mapping[Day, Hashable]
    ) -> Track:
        """`views` has one for each reading."""
        if not rule.weekend:
            return Track(part, start, tuple(views.values()))
        works = dict.fromkeys(self.period, 0)
        ends = {}
        for saturday, view in views.items():
            own = [(saturday + offset, of) for offset, of in rule.weekend]
            own = [(day, of) for day, of in own if day in self.period]
            works |= {day: self.mask(of, day) for day, of in own}
            ends[own[-1][0]] = view
        dated = tuple((mask, ends.get(day)) for day, mask in works.items())
        return Track(_ByWeekend(part), (False, start), dated)

    def worked_before(self, rule: Count | Run, saturday: Day) -> bool:
        return any(day < self.period[0] for day in worked_days(self.schedule, rule, saturday))

    def _paid(self, mask: int, day: Day) -> tuple[int, ...]:
        paid = (0, *(clock.paid for clock in self.clocks[day]))
        return tuple(minutes * (mask >> choice & 1) for choice, minutes in enumerate(paid))

    def _weekends(self, rule: Count | Run) -> list[Day]:
        period = self.period
        near = saturdays_between(period[0] - WEEKEND_REACH, period[-1] + WEEKEND_REACH)
        return [day for day in near if any(part in period for part in days_of(rule, day))]

    def _read_weekend(self, rule: Count | Run, saturday: Day) -> Reading:
        counts_worked = rule.unit == "weekends"
        if self.worked_before(rule, saturday):
            return _plain((_FREE | _WORKED) * counts_worked, 2)._replace(inherited=_FREE)
        if is_known(self.schedule, rule, saturday):
            return _plain(_WORKED if counts_worked else _FREE, 2)
        return _plain(_WORKED * counts_worked, 2)._replace(unknown=_FREE)


@dataclass(frozen=True)
class _ByWeekend:
    """Notes whether a weekend is worked, and tells the inner part on the weekend's last date."""

    inner: Part

    def step(
        self, state: tuple[bool, Hashable], view: tuple[int, Hashable], choice: int
    ) -> tuple[Hashable, float]:
        (worked, inner), (works, ending) = state, view
        worked = worked or bool(works >> choice & 1)
        if ending is None:
            return (worked, inner), 0.0
        inner, cost = self.inner.step(inner, ending, worked)
        return (False, inner), cost


@lru_cache(maxsize=1024)
def _mask(listed: tuple[str, ...], codes: frozenset[str]) -> int:
    return sum(1 << choice for choice, code in enumerate(listed, 1) if code in codes)


@lru_cache(maxsize=1024)
def _plain(mask: int, choices: int) -> Reading:
    return Reading(mask, tuple(mask >> choice & 1 for choice in range(choices)))
