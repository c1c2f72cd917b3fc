"""The pattern and rest forms. Both put a cost on sequences of choices, so one part follows both."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import count

from solver.columns.encoding.clocks import LONGEST_REACH
from solver.columns.encoding.part import Price, Track
from solver.columns.encoding.readings import Reader
from solver.columns.kernels.arrays import OFF
from solver.rules import Day, Pattern, Rest, is_among
from solver.ward import HISTORY_DAYS

# A mask of choices for each of some dates running, and the cost of a row that matches them all.
Sequence = tuple[tuple[int, ...], float]
Sequences = frozenset[Sequence]
_ANY = -1


@dataclass(frozen=True)
class _SequencePart:
    """The state is what remains of the sequences under way. A view has those that can start."""

    def step(
        self, state: Sequences, view: tuple[Sequences, ...], choice: int
    ) -> tuple[Sequences, float]:
        (going, cost), (started, at_once) = _advance(state, choice), _start(view, choice)
        return _merged([*going, *started]) if going else started, cost + at_once


class SequenceTracks:
    """Makes the tracks of one ward's nurses, who mostly have the same sequences."""

    def __init__(self) -> None:
        self._known: dict[Hashable, list[Sequences]] = {}

    def track(self, reader: Reader, rules: Iterable[tuple[Pattern | Rest, Price]]) -> Track:
        dated = [self._by_date(reader, rule, price) for rule, price in rules]
        views = list(zip(*dated, strict=True))
        worked = {s.day: reader.codes.index(s.shift.code) + 1 for s in reader.schedule.stints}
        part, state = _SequencePart(), Sequences()
        past = views[:HISTORY_DAYS] if worked else ()
        for day, view in enumerate(past, reader.period[0] - HISTORY_DAYS):
            state, _ = part.step(state, view, worked.get(day, OFF))
        return Track(part, state, tuple(views[HISTORY_DAYS:]))

    def _by_date(self, reader: Reader, rule: Pattern | Rest, price: Price) -> list[Sequences]:
        key: Hashable = rule, price
        if isinstance(rule, Pattern) and _has_idle_steps(rule):
            key = key, reader.schedule.known, frozenset(reader.schedule.nurse.absences.items())
        if (found := self._known.get(key)) is None:
            days = range(reader.period[0] - HISTORY_DAYS, reader.period.stop)
            if isinstance(rule, Rest):
                found = [_merged(_short_rests(reader, rule, price, day)) for day in days]
            else:
                found = list(_matches(reader, rule, price, days))
            self._known[key] = found
        return found


def _has_idle_steps(rule: Pattern) -> bool:
    """Only then does it matter why a nurse has no shift, which differs from date to date."""
    return any(step.idle for steps in rule.sequences for step in steps)


def _matches(reader: Reader, rule: Pattern, price: Price, days: range) -> Iterator[Sequences]:
    def starting(day: Day) -> Sequences:
        masks = (map(reader.mask, steps, count(day)) for steps in rule.sequences)
        return _merged((tuple(steps), price.of(1)) for steps in masks)

    always = None if _has_idle_steps(rule) else starting(days[0])
    for day in days:
        yield (always or starting(day)) if is_among(day, rule.dates) else Sequences()


def _short_rests(reader: Reader, rule: Rest, price: Price, day: Day) -> Iterator[Sequence]:
    after, before = reader.shifts(rule.after), reader.shifts(rule.before)
    for first, clock in enumerate(reader.clocks[day], 1):
        for lag in range(1, LONGEST_REACH + 1) if after >> first & 1 else ():
            missing = [clock.end + rule.minutes - later.start for later in reader.clocks[day + lag]]
            if max(missing) <= 0:
                break
            for second, minutes in enumerate(missing, 1):
                if minutes > 0 and before >> second & 1:
                    yield (1 << first, *(_ANY,) * (lag - 1), 1 << second), price.of(minutes)


@lru_cache(maxsize=1024)
def _start(view: tuple[Sequences, ...], choice: int) -> tuple[Sequences, float]:
    """Each last step is split into single choices, so that equal futures are equal states."""
    going, cost = _advance((sequence for rule in view for sequence in rule), choice)
    split = (
        ((*steps[:-1], 1 << last), due)
        for steps, due in going
        for last in range(steps[-1].bit_length())
        if steps[-1] >> last & 1
    )
    return _merged(split), cost


def _advance(sequences: Iterable[Sequence], choice: int) -> tuple[list[Sequence], float]:
    """What remains of the sequences that the choice continues, and the cost of those it ends."""
    matched = [(steps[1:], cost) for steps, cost in sequences if steps[0] >> choice & 1]
    return [rest for rest in matched if rest[0]], sum(cost for steps, cost in matched if not steps)


def _merged(sequences: Iterable[Sequence]) -> Sequences:
    costs: dict[tuple[int, ...], float] = defaultdict(float)
    for steps, cost in sequences:
        costs[steps] += cost
    return frozenset(costs.items())
