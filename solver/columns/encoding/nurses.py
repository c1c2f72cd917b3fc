"""A nurse's rules, each given to the cheapest means of keeping it."""

from collections.abc import Iterator, Mapping
from math import inf
from typing import NamedTuple, get_args

import numpy as np

from solver.columns.encoding.clocks import read_clocks
from solver.columns.encoding.counts import read_count, track_count
from solver.columns.encoding.part import Price, Track, price_of
from solver.columns.encoding.readings import Reader
from solver.columns.encoding.runs import track_run
from solver.columns.encoding.sequences import SequenceTracks
from solver.columns.encoding.totals import Totals, track_openings
from solver.columns.kernels.arrays import Flags
from solver.rules import Condition, Count, Idle, NurseRule, Pattern, Rest, Run
from solver.ward import Nurse, Ward

# Each rolling window that is open is a part of the state.
_LONGEST_ROLLING_DAYS = 14


class Encoded(NamedTuple):
    """`workable` is by date and choice. The automaton follows the rules in the lists."""

    reader: Reader
    workable: Flags
    totals: Totals
    sequences: list[tuple[Pattern | Rest, Price]]
    runs: list[tuple[Run, Price]]
    counts: list[tuple[Count, Price]]


def is_handled(rule: NurseRule) -> bool:
    """The forms that `Encoder` knows."""
    if isinstance(rule, Count):
        lengths = (last - first + 1 for first, last in rule.windows[:1])
        return not rule.rolling or all(days <= _LONGEST_ROLLING_DAYS for days in lengths)
    return isinstance(rule, Run | Pattern | Rest)


class Encoder:
    """For one ward and one weighted sum."""

    def __init__(self, ward: Ward, weights: Mapping[str, float]) -> None:
        self._ward, self._weights = ward, weights
        self.clocks = read_clocks(ward)
        self.sequence_tracks = SequenceTracks()

    def encode(self, nurse: Nurse) -> Encoded:
        reader = Reader(self._ward, self.clocks, nurse)
        rules = [(rule, price) for rule, price in self._priced(nurse) if price.weight]
        counts = [(r, price) for r, price in rules if isinstance(r, Count) and r.windows]
        workable = _workable(reader, [rule for rule, _ in counts if _is_ban(rule)])
        totals = Totals(reader, workable, self._weights)
        return Encoded(
            reader,
            workable,
            totals,
            sequences=[(r, price) for r, price in rules if isinstance(r, Pattern | Rest)],
            runs=[(r, price) for r, price in rules if isinstance(r, Run) and _can_break(r)],
            counts=[(r, price) for r, price in counts if not (_is_ban(r) or totals.take(r, price))],
        )

    def tracks(self, nurse: Encoded) -> tuple[Track, ...]:
        """The first one's state says whether a shift opens a weekend."""
        reader = nurse.reader
        return (
            track_openings(reader),
            self.sequence_tracks.track(reader, nurse.sequences),
            *(track_run(reader, rule, price) for rule, price in nurse.runs),
            *(track_count(reader, rule, price) for rule, price in nurse.counts),
        )

    def _priced(self, nurse: Nurse) -> Iterator[tuple[NurseRule, Price]]:
        """The nurse's rules, and what holds in every ward, stated in the same forms."""
        yield from ((rule, price_of(rule, self._weights)) for rule in nurse.rules)
        duty = frozenset(self._ward.shift_by_code)
        yield Rest(name="overlap", minutes=0, after=duty, before=duty), Price(inf)
        night = Condition(frozenset(shift.code for shift in self._ward.shifts if shift.night))
        if nurse.counts_close_nights and night.codes:
            close = (night, night), (night, Condition(duty, frozenset(get_args(Idle))), night)
            price = Price(self._weights.get("close_nights", 0))
            yield Pattern(name="close_nights", sequences=close), price


def _can_break(rule: Run) -> bool:
    return rule.least > 1 or rule.most is not None


def _is_ban(rule: Count) -> bool:
    """Whether it rules out single cells. An unpaid shift does not break a limit of 0 minutes."""
    return rule.hard and rule.most == 0 and rule.unit in ("days", "shifts")


def _workable(reader: Reader, bans: list[Count]) -> Flags:
    allowed = reader.schedule.nurse.positions[0].shifts
    row = np.array([True, *(code in allowed for code in reader.codes)])
    workable = np.tile(row, (len(reader.period), 1))
    for rule in bans:
        workable &= np.array([day.amounts for day in read_count(reader, rule).values()]) == 0
    return workable
