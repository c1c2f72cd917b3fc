"""A nurse's rules as an automaton that reads one choice a date: the product of its parts.

A state remembers only what the rules in force ask about, so rows with the same future share it.
"""

from collections.abc import Hashable, Iterator
from math import inf
from typing import NamedTuple

from solver.columns.encoding.part import Part, Track
from solver.columns.kernels.arrays import OFF

# The number of each part's state.
State = tuple[int, ...]


class Step(NamedTuple):
    choice: int
    state: State
    cost: float


class Machine:
    """One part, with its states numbered and each of its transitions worked out only once."""

    def __init__(self, part: Part, choices: int) -> None:
        self._part = part
        # The kernels want the day off last.
        self.choices = (*range(OFF + 1, choices), OFF)
        self.states: list[Hashable] = []
        self._numbers: dict[Hashable, int] = {}
        self._known: dict[tuple[int, Hashable], tuple[list[int], list[float]]] = {}

    def number(self, state: Hashable) -> int:
        number = self._numbers.setdefault(state, len(self.states))
        if number == len(self.states):
            self.states.append(state)
        return number

    def steps(self, number: int, view: Hashable) -> tuple[list[int], list[float]]:
        """The next state and the cost of each of `choices`."""
        if (found := self._known.get((number, view))) is None:
            steps = [self._part.step(self.states[number], view, choice) for choice in self.choices]
            found = [self.number(state) for state, _ in steps], [cost for _, cost in steps]
            self._known[number, view] = found
        return found

    def count_states(self, track: Track) -> Iterator[int]:
        """How many states this part alone can be in as each date begins."""
        numbers = {self.number(track.start)}
        for view in track.views:
            yield len(numbers)
            steps = (zip(*self.steps(number, view), strict=True) for number in numbers)
            numbers = {number for both in steps for number, cost in both if cost < inf}


class Automaton:
    def __init__(self, parts: tuple[Part, ...], choices: int) -> None:
        self.machines = [Machine(part, choices) for part in parts]
        self._known: dict[tuple[Hashable, ...], dict[State, list[Step]]] = {}

    def start(self, tracks: tuple[Track, ...]) -> State:
        return tuple(m.number(track.start) for m, track in zip(self.machines, tracks, strict=True))

    def steps(self, views: tuple[Hashable, ...], states: list[State]) -> list[list[Step]]:
        """The legal steps out of each state, the day off last."""
        known = self._known.setdefault(views, {})
        for state in states:
            if state not in known:
                known[state] = self._legal_steps(state, views)
        return [known[state] for state in states]

    def _legal_steps(self, state: State, views: tuple[Hashable, ...]) -> list[Step]:
        numbers, costs = zip(*map(Machine.steps, self.machines, state, views), strict=True)
        following, totals = zip(*numbers, strict=True), map(sum, zip(*costs, strict=True))
        steps = map(Step, self.machines[0].choices, following, totals)
        return [step for step in steps if step.cost < inf]
