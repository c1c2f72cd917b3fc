"""The most that one nurse can work of some slots, under all their hard counts and runs.

Each limit caps a stretch of dates. Any caps that together cover a window add up to a bound.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterable, Iterator
from functools import cache, lru_cache
from itertools import accumulate
from typing import NamedTuple

from solver.advice.allowances import Allowance, Room
from solver.advice.availability import Availability
from solver.advice.claims import Claim, least_claimed
from solver.advice.slots import Choice, Slot, Slots
from solver.rules import Day


class _Use(NamedTuple):
    """What using an allowance on some dates gains, over the best that would not use it."""

    first: Day
    last: Day
    gain: int
    lengths: frozenset[int]


class Measure:
    """Measures the `wanted` slots: in paid minutes if `is_time`, and otherwise in shifts."""

    def __init__(self, wanted: Container[Slot], *, is_time: bool) -> None:
        self.wanted, self.is_time = wanted, is_time
        self.worth, self.uses = cache(self._worth), cache(self._uses)
        self._by_nurse: dict[str, Capacity] = {}
        self._by_limits: dict[object, Capacity] = {}

    def capacity(self, person: Availability) -> "Capacity":
        nurse = person.nurse
        if nurse.id not in self._by_nurse:
            is_plain = not person.claims and all(p.max_minutes is None for p in nurse.positions)
            key = (*person.allowances, *person.choices.values()) if is_plain else nurse.id
            if key not in self._by_limits:
                self._by_limits[key] = Capacity(person, self)
            self._by_nurse[nurse.id] = self._by_limits[key]
        return self._by_nurse[nurse.id]

    def _best(self, turn: Slots, but: Container[str] = ()) -> int:
        spans = [turn[slot] for slot in turn if slot.shift not in but and slot in self.wanted]
        if self.is_time:
            return max([span.paid_minutes for span in spans], default=0)
        return 1 if spans else 0

    def _worth(self, choice: Choice) -> int:
        return sum(map(self._best, choice.turns))

    def _uses(self, choice: Choice, codes: frozenset[str]) -> list[_Use]:
        uses = []
        for turn in (turn for turn in choice.turns if choice.fixed.keys().isdisjoint(turn)):
            if gain := self._best(turn) - self._best(turn, but=codes):
                charged = [slot for slot in turn if slot.shift in codes and slot in self.wanted]
                day = charged[0].date.toordinal()
                uses.append(_Use(day, day, gain, frozenset(turn[s].paid_minutes for s in charged)))
        return uses


class Capacity:
    def __init__(self, person: Availability, measure: Measure) -> None:
        self._person, self._measure = person, measure
        self._start = person.fixed.period.start
        self._choices = list(person.choices.values())
        self._daily = list(map(measure.worth, self._choices))
        self._totals = [0, *accumulate(self._daily)]
        # Each is a first date, the date after the last, and the cap. Dates count from 0.
        self._caps: list[tuple[int, int, int]] = []
        self._answers: dict[range, int] = {}
        self._claims = list(self._list_claims())
        if self._totals[-1]:
            for allowance in person.allowances:
                self._cap_by_allowance(allowance)
            self._cap_by_claims()
            self._cap_by_positions()
        self._caps.sort()

    def most(self, days: range) -> int:
        if days not in self._answers:
            self._answers[days] = self._bound(days.start - self._start, days.stop - self._start)
        return self._answers[days]

    def _bound(self, start: int, stop: int) -> int:
        """`bounds[n]` is the most that the dates from `start` to before n can hold."""
        totals = self._totals
        bounds, reached = [totals[-1]] * len(totals), start
        bounds[start] = 0
        for first, after, cap in [*self._caps, (stop, stop, 0)]:
            if after <= start:
                continue
            while reached < first and reached < stop:
                reached += 1
                if (bound := bounds[reached - 1] + self._daily[reached - 1]) < bounds[reached]:
                    bounds[reached] = bound
            if reached == stop:
                break
            bound = bounds[reached] + cap
            while after > reached and bounds[after] > bound:
                bounds[after] = bound
                after -= 1
        return bounds[stop]

    def _cap(self, first: Day, last: Day, loss: int) -> None:
        start, stop = first - self._start, last + 1 - self._start
        if loss > 0:
            self._caps.append((start, stop, self._totals[stop] - self._totals[start] - loss))

    def _cap_by_allowance(self, allowance: Allowance) -> None:
        keys, uses = self._list_uses(allowance)
        is_time = allowance.rule.unit == "minutes"
        gains = [use.gain for use in uses]
        longest = [0, *accumulate(max(use.lengths) for use in uses)] if is_time else []
        for room in allowance.rooms if uses else ():
            start, stop = bisect_left(keys, room.first), bisect_right(keys, room.last)
            left = room.amount
            if self._claims and start < stop:
                left = max(left - self._claimed(allowance, room), 0)
            if is_time and longest[stop] - longest[start] > left:
                loss = self._lost_to_time(uses[start:stop], left)
            elif not is_time and stop - start > left:
                loss = sum(sorted(gains[start:stop])[: stop - start - left])
            else:
                continue
            self._cap(uses[start].first, uses[stop - 1].last, loss)

    def _list_uses(self, allowance: Allowance) -> tuple[list[Day], list[_Use]]:
        """One for each thing that the allowance counts, with the date that it is counted by."""
        keys, uses = [], []
        uses_of, choices, start = self._measure.uses, self._choices, self._start
        is_by_shift = allowance.rule.unit in ("shifts", "minutes")
        for key, parts in allowance.charges.items():
            found = []
            for day, codes in parts:
                found += uses_of(choices[day - start], codes)
            if len(found) > 1 and not is_by_shift:
                gain = sum(use.gain for use in found)
                found = [_Use(found[0].first, found[-1].last, gain, frozenset())]
            for use in found:
                keys.append(key)
                uses.append(use)
        return keys, uses

    def _lost_to_time(self, uses: list[_Use], minutes: int) -> int:
        if self._measure.is_time:
            reached = add_up_lengths(tuple([use.lengths for use in uses]), minutes)
            return sum([use.gain for use in uses]) - (reached.bit_length() - 1)
        shortest = sorted([min(use.lengths) for use in uses])
        return len(uses) - bisect_right(list(accumulate(shortest)), minutes)

    def _list_claims(self) -> Iterator[Claim]:
        """Those that none of the wanted slots can meet."""
        for claim in self._person.claims:
            slots = (slot for slots in claim.options.values() for slot in slots)
            if claim.rule.hard and not any(slot in self._measure.wanted for slot in slots):
                yield claim

    def _claimed(self, allowance: Allowance, room: Room) -> int:
        """What such claims surely take of the room."""
        unit = allowance.rule.unit
        if allowance.rule.weekend or (unit == "days" and len(self._person.nurse.positions) > 1):
            return 0
        shifts, minutes = least_claimed(
            claim
            for claim in self._claims
            if room.first <= min(claim.options) and max(claim.options) <= room.last
            if all(
                day in allowance.charges and slot.shift in allowance.charges[day][0][1]
                for day, slots in claim.options.items()
                for slot in slots
            )
        )
        return minutes if unit == "minutes" else shifts

    def _cap_by_claims(self) -> None:
        """A date that goes to a claim is lost, and at best those that are worth least."""
        for claim in self._claims if len(self._person.nurse.positions) == 1 else ():
            worths = sorted(self._daily[day - self._start] for day in claim.options)
            self._cap(min(claim.options), max(claim.options), sum(worths[: claim.shifts]))

    def _cap_by_positions(self) -> None:
        fixed, codes = self._person.fixed, frozenset(self._person.ward.shift_by_code)
        for position in fixed.nurse.positions:
            if position.max_minutes is None:
                continue
            wanted, roles = self._measure.wanted, position.roles
            uses = [
                use
                for choice in self._choices
                if all(slot.role in roles for slot in choice.free if slot in wanted)
                for use in self._measure.uses(choice, codes)
            ]
            left = max(position.max_minutes - fixed.paid_minutes(position), 0)
            self._cap(fixed.period[0], fixed.period[-1], self._lost_to_time(uses, left))


@lru_cache(maxsize=1024)
def add_up_lengths(choices: tuple[Iterable[int], ...], limit: int) -> int:
    """Bit n is set if at most one length of each choice can add up to n, within the limit."""
    totals = 1
    for lengths in choices:
        before = totals
        for minutes in lengths:
            totals |= before << minutes
    return totals & ((2 << limit) - 1) if totals.bit_length() > limit else totals
