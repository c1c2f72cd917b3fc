"""A nurse's rules as an automaton that reads one choice a date.

A state remembers only what the rules in force ask about, so rows with the same future share it.
Totals over the whole period (minutes, weekends, shifts of a type) are left to the kernels.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import zip_longest
from math import inf
from typing import NamedTuple

from solver.columns.encoding.effects import Effect
from solver.columns.kernels.arrays import OFF
from solver.ward import Rules

_LAST_SIX_DATES = 0b111111
_LAST_TWO_DATES = 0b11


class State(NamedTuple):
    """What the rules know as a date begins."""

    # Dates worked in a row or, if negative, dates off in a row.
    run: int
    # The run began on the first date of a nurse without history, so it may be short.
    exempt: bool = False
    night_run: int = 0
    # Bit k: a night shift started k + 1 dates ago.
    recent_nights: int = 0
    week_minutes: int = 0
    blocked: tuple[int, ...] = ()
    forbidden: int = 0


class Day(NamedTuple):
    """What the rules know of a date. Dates that look alike share their transitions."""

    effects: tuple[Effect, ...]
    ends_week: bool = False
    completes_weekend: bool = False
    opens_record: bool = False


class Step(NamedTuple):
    choice: int
    state: State
    cost: float


@dataclass
class Automaton:
    rules: Rules
    # The cost of one unit of each rule that may be broken. The other rules are hard.
    prices: Mapping[str, float]
    _known: dict[Day, dict[State, list[Step]]] = field(default_factory=dict)

    @property
    def rested(self) -> State:
        """The state after a long time off."""
        return State(run=-(self.rules.min_consecutive_days_off or 1))

    def steps(self, day: Day, states: list[State]) -> list[list[Step]]:
        """The legal steps out of each state, the day off last."""
        known = self._known.setdefault(day, {})
        for state in states:
            if state not in known:
                known[state] = list(self._legal_steps(state, day))
        return [known[state] for state in states]

    def advance(self, state: State, day: Day, choice: int) -> State:
        """The next state, whether or not the choice is legal."""
        rules, effect = self.rules, day.effects[choice]
        run = self._next_run(state.run, choice)
        short = 0 < run < (rules.min_consecutive_days or 0)
        night_run = state.night_run + 1 if effect.night else 0
        counts_week = rules.max_week_minutes is not None and not day.ends_week
        blocked = [a | b for a, b in zip_longest(state.blocked[1:], effect.blocks, fillvalue=0)]
        return State(
            run=run,
            exempt=short and (state.exempt or day.opens_record),
            night_run=min(night_run, rules.max_consecutive_nights or 0),
            recent_nights=(state.recent_nights << 1 | effect.night) & self._night_memory(),
            week_minutes=state.week_minutes + effect.minutes if counts_week else 0,
            blocked=tuple(blocked),
            forbidden=effect.forbids,
        )

    def _next_run(self, run: int, choice: int) -> int:
        rules = self.rules
        if choice == OFF:
            return max(min(run, 0) - 1, self.rested.run)
        longest = max(rules.max_consecutive_days or 1, rules.min_consecutive_days or 1)
        return min(max(run, 0) + 1, longest)

    def _night_memory(self) -> int:
        if self.rules.max_nights_in_7_days is not None:
            return _LAST_SIX_DATES
        return _LAST_TWO_DATES if self.prices["close_nights"] else 0

    def _legal_steps(self, state: State, day: Day) -> Iterator[Step]:
        for choice in (*range(1, len(day.effects)), OFF):
            if choice == OFF:
                breaches = self._breaches_by_resting(state, day)
            else:
                breaches = self._breaches_by_working(state, day, choice)
            cost = sum(self.prices.get(rule, inf) * amount for rule, amount in breaches if amount)
            if cost < inf:
                yield Step(choice, self.advance(state, day, choice), cost)

    def _breaches_by_resting(self, state: State, day: Day) -> Iterator[tuple[str, int]]:
        if state.run > 0:
            yield "whole_weekends", day.completes_weekend
            if not state.exempt:
                yield "min_consecutive_days", _missing(state.run, self.rules.min_consecutive_days)

    def _breaches_by_working(
        self, state: State, day: Day, choice: int
    ) -> Iterator[tuple[str, int]]:
        rules, effect = self.rules, day.effects[choice]
        yield "rest", bool(state.blocked) and state.blocked[0] >> choice & 1
        yield "forbidden_successions", state.forbidden >> choice & 1
        yield "max_week_minutes", _over(state.week_minutes + effect.minutes, rules.max_week_minutes)
        yield "max_consecutive_days", _over(max(state.run, 0) + 1, rules.max_consecutive_days)
        if state.run < 0:
            yield "whole_weekends", day.completes_weekend
            yield "min_consecutive_days_off", _missing(-state.run, rules.min_consecutive_days_off)
        if effect.night:
            in_week = state.recent_nights.bit_count() + 1
            yield "max_nights_in_7_days", _over(in_week, rules.max_nights_in_7_days)
            yield "max_consecutive_nights", _over(state.night_run + 1, rules.max_consecutive_nights)
            yield "close_nights", (state.recent_nights & _LAST_TWO_DATES).bit_count()


def _over(value: int, limit: int | None) -> bool:
    return limit is not None and value > limit


def _missing(length: int, least: int | None) -> int:
    return max(0, (least or 0) - length)
