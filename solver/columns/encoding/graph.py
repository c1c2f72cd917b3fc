"""The automaton unrolled over the period: a layered graph whose paths are a nurse's rows."""

from dataclasses import dataclass, field

from solver.columns.encoding.automaton import Automaton, State
from solver.columns.encoding.part import Part, Track


@dataclass
class Graphs:
    """The graphs of a ward's nurses, numbered as one. Nurses who are alike share theirs."""

    choices: int
    # By node. A node's edges end where those of the next node begin.
    first_edge: list[int] = field(default_factory=list)
    opens_weekend: list[bool] = field(default_factory=list)
    # By edge.
    choice: list[int] = field(default_factory=list)
    target: list[int] = field(default_factory=list)
    cost: list[float] = field(default_factory=list)
    _automata: dict[tuple[Part, ...], Automaton] = field(default_factory=dict)
    _layers: dict[tuple[Track, ...], list[int]] = field(default_factory=dict)

    def add(self, tracks: tuple[Track, ...]) -> list[int]:
        """The first node of each date, of the end of the period, and of whatever comes next."""
        if (layers := self._layers.get(tracks)) is None:
            parts = tuple(track.part for track in tracks)
            if parts not in self._automata:
                self._automata[parts] = Automaton(parts, self.choices)
            layers = self._layers[tracks] = self._unroll(self._automata[parts], tracks)
        return layers

    def _unroll(self, automaton: Automaton, tracks: tuple[Track, ...]) -> list[int]:
        layers = [len(self.first_edge)]
        states, openings = [automaton.start(tracks)], automaton.machines[0].states
        for views in zip(*(track.views for track in tracks), strict=True):
            layers.append(layers[-1] + len(states))
            reached: dict[State, int] = {}
            for state, steps in zip(states, automaton.steps(views, states), strict=True):
                self.first_edge.append(len(self.choice))
                self.opens_weekend.append(bool(openings[state[0]]))
                for choice, following, cost in steps:
                    self.choice.append(choice)
                    self.target.append(reached.setdefault(following, layers[-1] + len(reached)))
                    self.cost.append(cost)
            states = list(reached)
        self.first_edge += [len(self.choice)] * len(states)
        self.opens_weekend += [False] * len(states)
        return [*layers, len(self.first_edge)]
