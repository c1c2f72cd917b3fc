"""The run form, as a part of the automaton."""

from dataclasses import dataclass
from typing import NamedTuple

from solver.columns.encoding.part import Price, Track
from solver.columns.encoding.readings import Reader, Reading
from solver.rules import Day, Run
from solver.scoring.runs import steps_of
from solver.scoring.weekends import weekend_matches


class _State(NamedTuple):
    # Counted only as far as a limit looks.
    length: int
    # What came before the run is not known, so it is never too short.
    exempt: bool = False
    # How much too long it is within the period. Only a squared price needs this.
    excess: int = 0


@dataclass(frozen=True)
class _RunPart:
    least: int
    most: int | None
    price: Price

    def step(self, state: _State, view: Reading, choice: int) -> tuple[_State, float]:
        if view.unknown >> choice & 1:
            return self.advance(state, None)
        return self.advance(state, bool(view.matches >> choice & 1))

    def advance(self, state: _State, matches: bool | None) -> tuple[_State, float]:
        if matches is None:
            return _State(0, exempt=self.least > 1), 0.0
        if not matches:
            has_ended = state.length and not state.exempt
            return _State(0), self.price.of(self.least - state.length) if has_ended else 0.0
        length = state.length + 1
        if self.most is None:
            return _State(self.least if state.exempt else min(length, self.least)), 0.0
        if length <= self.most:
            return _State(length, state.exempt and length < self.least), 0.0
        cost = self.price.of(state.excess + 1) - self.price.of(state.excess)
        return _State(self.most, excess=state.excess + self.price.square), cost


def track_run(reader: Reader, rule: Run, price: Price) -> Track:
    part = _RunPart(rule.least, rule.most, price)
    seen, own = steps_of(reader.schedule, rule)
    state, _ = part.advance(_State(0), None)
    for day in range(seen.start, own.start, seen.step) if reader.schedule.stints else ():
        state, _ = part.advance(state, _matched(reader, rule, day))
    return reader.track(rule, part, state._replace(excess=0), reader.read(rule))


def _matched(reader: Reader, rule: Run, day: Day) -> bool | None:
    schedule = reader.schedule
    if rule.weekend:
        return weekend_matches(schedule, rule, day)
    return day in schedule.matches(rule.of) if day in schedule.known else None
