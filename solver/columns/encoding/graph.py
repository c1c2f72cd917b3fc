"""The automaton unrolled over the period: a layered graph whose paths are a nurse's rows."""

from calendar import SATURDAY, SUNDAY
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta

from solver.columns.encoding.automaton import Automaton, Day, State
from solver.columns.encoding.effects import Clocks, Effect, effects_on
from solver.columns.kernels.arrays import OFF
from solver.ward import HISTORY_DAYS, Nurse, Rules, Ward


@dataclass
class Graphs:
    """The graphs of a ward's nurses, numbered as one. Nurses who are alike share theirs."""

    ward: Ward
    clocks: Clocks
    weights: Mapping[str, float]
    # By node. A node's edges end where those of the next node begin.
    first_edge: list[int] = field(default_factory=list)
    opens_weekend: list[bool] = field(default_factory=list)
    # By edge.
    choice: list[int] = field(default_factory=list)
    target: list[int] = field(default_factory=list)
    cost: list[float] = field(default_factory=list)
    _automata: dict[str, tuple[Automaton, dict[date, tuple[Effect, ...]]]] = field(
        default_factory=dict
    )
    _layers: dict[tuple[str, State, tuple[Day, ...]], list[int]] = field(default_factory=dict)

    def add(self, nurse: Nurse) -> list[int]:
        """The first node of each date, of the end of the period, and of whatever comes next."""
        rules, name = nurse.rules, automaton_name(nurse.rules)
        if name not in self._automata:
            effects = {day: effects_on(self.ward, self.clocks, rules, day) for day in self._dates()}
            self._automata[name] = Automaton(rules, self._prices(rules)), effects
        automaton, effects = self._automata[name]
        start = self._after_history(nurse, automaton, effects)
        days = tuple(self._day(nurse, day, effects[day]) for day in self.ward.dates)
        if (name, start, days) not in self._layers:
            self._layers[name, start, days] = self._unroll(automaton, start, days)
        return self._layers[name, start, days]

    def _dates(self) -> list[date]:
        offsets = range(-HISTORY_DAYS, self.ward.days)
        return [self.ward.start + timedelta(days=offset) for offset in offsets]

    def _prices(self, rules: Rules) -> dict[str, float]:
        prices = {rule: self.weights.get("wishes", 0) * cost for rule, cost in rules.soft.items()}
        return {**prices, "close_nights": self.weights.get("close_nights", 0) * rules.close_nights}

    def _day(self, nurse: Nurse, day: date, effects: tuple[Effect, ...]) -> Day:
        sunday = day.weekday() == SUNDAY
        opens_record = day == self.ward.start and not nurse.history
        excused = opens_record or not nurse.leave.isdisjoint({day, day - timedelta(days=1)})
        completes_weekend = sunday and nurse.rules.whole_weekends and not excused
        return Day(effects, sunday, completes_weekend, opens_record)

    def _after_history(
        self, nurse: Nurse, automaton: Automaton, effects: Mapping[date, tuple[Effect, ...]]
    ) -> State:
        choices = {shift.code: choice for choice, shift in enumerate(self.ward.shifts, 1)}
        worked = {duty.date: choices[duty.shift] for duty in nurse.history}
        state = automaton.rested
        for day in self._dates()[:HISTORY_DAYS] if worked else ():
            past = Day(effects[day], ends_week=day.weekday() == SUNDAY)
            state = automaton.advance(state, past, worked.get(day, OFF))
        return state

    def _unroll(self, automaton: Automaton, start: State, days: tuple[Day, ...]) -> list[int]:
        layers = [len(self.first_edge)]
        states = [start]
        for when, day in zip(self.ward.dates, days, strict=True):
            layers.append(layers[-1] + len(states))
            reached: dict[State, int] = {}
            for state, steps in zip(states, automaton.steps(day, states), strict=True):
                self.first_edge.append(len(self.choice))
                self.opens_weekend.append(_opens_weekend(when, state))
                for choice, following, cost in steps:
                    self.choice.append(choice)
                    self.target.append(reached.setdefault(following, layers[-1] + len(reached)))
                    self.cost.append(cost)
            states = list(reached)
        self.first_edge += [len(self.choice)] * len(states)
        self.opens_weekend += [False] * len(states)
        return [*layers, len(self.first_edge)]


def automaton_name(rules: Rules) -> str:
    """The same for rules that differ only in their limits on totals."""
    local = replace(rules, max_weekends=None, max_shifts={}, forbidden_successions=frozenset())
    return repr((local, sorted(rules.forbidden_successions)))


def _opens_weekend(day: date, state: State) -> bool:
    """Whether a shift today makes one more weekend a worked one."""
    return day.weekday() == SATURDAY or (day.weekday() == SUNDAY and state.run < 0)
