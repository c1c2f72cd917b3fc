"""All of a nurse's rules and costs as trackers, with the order in which a graph takes them in."""

from collections.abc import Callable, Iterable, Iterator
from enum import IntEnum
from functools import partial
from typing import NamedTuple

import numpy as np

from solver.clock import MINUTES_A_DAY
from solver.search.encoding.model import Model
from solver.search.kernels import layout
from solver.search.kernels.layout import BREACH, FIRST_DATE, HARD, Array, Record
from solver.search.kernels.rows import layout as rows
from solver.search.rows.options import Options
from solver.search.rows.sums import Amounts, Penalty, Sum, Sums, dates_in
from solver.ward import FOLLOWING_DAYS

ALWAYS = -1
# By account.
_OBJECTIVES = (ALWAYS, layout.WISHES, layout.PATTERNS, layout.COVER, layout.CLOSE_NIGHTS)


class Rank(IntEnum):
    """A graph that would be too large leaves out the last of these first."""

    WEEKENDS = 0
    CLASHES = 1
    HARD_RUNS = 2
    SOFT_RUNS = 3
    SOFT_RESTS = 4
    WEEKEND_RUNS = 5
    WEEKLY_RESTS = 6
    WINDOWS = 7
    ROLLING_WINDOWS = 8
    WHOLE_PERIOD = 9


# The form, first date, end and rank of a tracker that a check needs.
Span = tuple[int, int, int, Rank]


class Tracker(NamedTuple):
    """The fields of `TRACKER`, in its order."""

    form: int
    penalty: Penalty
    first: int
    end: int
    subject: int = 0
    amounts: int = 0
    base: int = 0
    sign: int = 0
    least: int = 0
    most: int = 0
    low: int = 0
    high: int = 0
    largest: int = 0
    axis: int = rows.NO_AXIS
    ratio: int = 0
    error: tuple[int, int] = (0, 0)
    start: int = 0

    def objective(self) -> int:
        if self.form == rows.BAND:
            return layout.NIGHT_SPREAD + self.subject
        return layout.WORKLOAD if self.form == rows.MISS else _OBJECTIVES[self.penalty[1]]


Ranked = tuple[Tracker, Rank]


class Trackers:
    """`objectives` has for each tracker the one that it adds to, or ALWAYS for a hard rule."""

    def __init__(self, model: Model, options: Options) -> None:
        self._model, self._record = model, model.nurses[options.nurse]
        self._end = model.timetable.end_date
        self._amounts: dict[bytes, tuple[int, Amounts]] = {}
        sums = list(Sums(model, options))
        listed = [*self._checks(), *self._neighbours(), *map(self._sum, sums, [None, *sums[:-1]])]
        self.records = np.array([tuple(tracker) for tracker, _ in listed], rows.TRACKER)
        self.ranks = np.array([rank for _, rank in listed])
        self.objectives = np.array([tracker.objective() for tracker, _ in listed])
        by_symbol, continues, most = zip(*(a for _, a in self._amounts.values()), strict=True)
        self.amounts, self.continues = np.array(by_symbol), np.array(continues)
        self.reach = np.zeros((len(most), model.ward.days + 1), np.int32)
        self.reach[:, 1:] = np.cumsum(most, axis=1)

    def _neighbours(self) -> Iterator[Ranked]:
        """Clashes with shifts beside the period are barred as options."""
        reach, hard = int(self._model.core["calendar"]["reach"]), (BREACH, HARD, False, False)
        for date in range(FIRST_DATE, self._end - 1):
            yield Tracker(rows.CLASH, hard, date, min(date + reach + 1, self._end)), Rank.CLASHES
        if self._record["counts_close_nights"]:
            penalty = 1, rows.TO_CLOSE_NIGHTS, False, False
            yield Tracker(rows.CLOSE, penalty, FIRST_DATE - 2, self._end), Rank.SOFT_RUNS

    def _checks(self) -> Iterator[Ranked]:
        forms: dict[int, Callable[[Record], Iterable[Span]]] = {
            layout.COUNT: lambda _: (),
            layout.RUN: partial(self._sequence, rows.RUN),
            layout.PATTERN: partial(self._sequence, rows.PATTERN),
            layout.REST: self._rests,
            layout.WEEKLY_REST: self._weekly_rests,
        }
        for index in range(self._record["first_check"], self._record["end_check"]):
            check = self._model.arrays["checks"][index]
            for form, first, end, rank in forms[check["form"]](check):
                if first < self._end and end > FIRST_DATE:
                    yield Tracker(form, check["penalty"].item(), first, end, index), rank

    def _weekly_rests(self, _: Record) -> Iterator[Span]:
        calendar = self._model.core["calendar"]
        for first in calendar["first_week"] + 7 * np.arange(calendar["weeks"]):
            yield rows.WEEKLY_REST, first - 1, first + 7, Rank.WEEKLY_RESTS

    def _rests(self, check: Record) -> Iterator[Span]:
        """One for the shifts of each date."""
        span = check["least"] // MINUTES_A_DAY + 4
        for date in range(FIRST_DATE - span, self._end):
            last = self._end + FOLLOWING_DAYS * (date >= FIRST_DATE)
            yield rows.REST, date, min(date + span, last), Rank.SOFT_RESTS

    def _sequence(self, form: int, check: Record) -> Iterator[Span]:
        dates = np.flatnonzero(dates_in(check["dates"]))
        offsets = self._model.arrays["steps"]["offset"][check["first_step"] : check["end_step"]]
        rank = Rank.HARD_RUNS if check["penalty"]["account"] == HARD else Rank.SOFT_RUNS
        if len(dates):
            span = max(dates[0] + offsets.min(), 0), dates[-1] + offsets.max() + 1
            yield form, *span, rank if check["unit"] == layout.DAYS else Rank.WEEKEND_RUNS

    def _sum(self, sum_: Sum, previous: Sum | None) -> Ranked:
        amounts, first, end = sum_.amounts, sum_.first, sum_.end
        key = amounts.by_symbol.tobytes() + amounts.continues.tobytes()
        number, _ = self._amounts.setdefault(key, (len(self._amounts), amounts))
        daily, rank = amounts.most.tolist(), Rank.WINDOWS
        if not any(daily[:first]) and not any(daily[end:]):
            first, end, rank = 0, len(daily), Rank.WHOLE_PERIOD
        elif previous and previous.amounts is amounts and first < previous.end:
            rank = Rank.ROLLING_WINDOWS
        low, high = sum_.least, max(sum_.most, 0)
        if sum_.sign < 0:
            low, high = sum_.base - high, sum_.base - low
        # A weekend counts once, so no toll on its days can stand for it.
        largest = 0 if amounts.continues.any() else max(daily)
        fields = sum_._asdict()
        fields.update(first=FIRST_DATE + first, end=FIRST_DATE + end, amounts=number)
        return Tracker(**fields, low=low, high=high, largest=largest), rank


def list_turns(trackers: Array, chosen: Array, days: int) -> dict[str, Array]:
    """The `turns` and `first_turn` of a graph, for the chosen trackers."""
    dates = FIRST_DATE + np.arange(days)[:, None]
    is_active = chosen & (trackers["first"] <= dates) & (dates < trackers["end"])
    sources = np.full(is_active.shape, -1)
    sources[1:] = (is_active.cumsum(axis=1) * is_active - 1)[:-1]
    turns = np.zeros(np.count_nonzero(is_active), rows.TURN)
    turns["tracker"], turns["source"] = is_active.nonzero()[1], sources[is_active]
    return {"turns": turns, "first_turn": np.append(0, is_active.sum(axis=1).cumsum())}
