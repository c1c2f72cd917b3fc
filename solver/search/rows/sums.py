"""A nurse's counts, hours and shares, each as a limit on the sum of amounts over some days."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solver.search.encoding.model import Model
from solver.search.kernels import layout
from solver.search.kernels.layout import BREACH, FIRST_DATE, HARD, NO_LIMIT, Array, Record
from solver.search.kernels.rows.layout import BAND, LIMIT, MISS
from solver.search.rows.options import Options, as_sets

Penalty = tuple[int, int, bool, bool]
_NO_PENALTY: Penalty = (0, HARD, False, False)


class Amounts(NamedTuple):
    """What each day adds. `continues` and `most` are by day: see `Graph`."""

    by_symbol: Array
    continues: Array
    most: Array


class Sum(NamedTuple):
    """The fields are those of `TRACKER`, but `first` and `end` are days."""

    form: int
    amounts: Amounts
    first: int
    end: int
    least: int = 0
    most: int = NO_LIMIT
    penalty: Penalty = _NO_PENALTY
    subject: int = 0
    base: int = 0
    sign: int = 1


def dates_in(words: Array) -> Array:
    """A set of dates as a flag for each."""
    return np.unpackbits(np.ascontiguousarray(words).view(np.uint8), bitorder="little").view(bool)


class Sums:
    def __init__(self, model: Model, options: Options) -> None:
        self._model, self._options, self._days = model, options, model.ward.days
        self._record = model.nurses[options.nurse]
        self._paid = model.timetable.paid[FIRST_DATE : model.timetable.end_date]

    def __iter__(self) -> Iterator[Sum]:
        arrays, record = self._model.arrays, self._record
        yield from self._hours()
        for counter in arrays["counters"][record["first_counter"] : record["end_counter"]]:
            yield from self._windows(counter)
        for check in arrays["checks"][record["first_check"] : record["end_check"]]:
            for stretch in arrays["stretches"][check["first_stretch"] : check["end_stretch"]]:
                is_daily = check["unit"] == layout.DAYS
                yield (
                    self._count_days(check, stretch) if is_daily else self._weekends(check, stretch)
                )
        yield from self._shares()

    def _daily(self, by_symbol: Array) -> Amounts:
        by_symbol = (by_symbol * self._options.has_symbol).astype(np.int32)
        return Amounts(by_symbol, np.zeros(self._days, bool), by_symbol.max(axis=1))

    def _hours(self) -> Iterator[Sum]:
        for index, number in enumerate(self._options.posts):
            post = self._model.posts[number]
            minutes = self._daily(self._paid[:, self._options.symbol_shifts[:, index]])
            yield Sum(MISS, minutes, 0, self._days, post["required"], post["required"])
            if post["min_minutes"] or post["max_minutes"] < NO_LIMIT:
                limits = post["min_minutes"], post["max_minutes"]
                yield Sum(LIMIT, minutes, 0, self._days, *limits, (BREACH, HARD, False, True))

    def _windows(self, counter: Record) -> Iterator[Sum]:
        shifts, penalty = self._options.symbol_shifts, counter["penalty"].item()
        counted = as_sets(shifts) & counter["shifts"][: self._days, None, None] != 0
        by_post = counted * self._paid[:, shifts] if counter["penalty"]["in_minutes"] else counted
        firsts, ends = counter["windows"][: self._days].T
        amounts = self._daily(by_post.sum(axis=-1) * (ends > firsts)[:, None])
        numbers = np.arange(counter["window_count"])[:, None]
        has_day = (firsts <= numbers) & (numbers < ends)
        spans = zip(
            has_day.argmax(axis=1), self._days - has_day[:, ::-1].argmax(axis=1), strict=True
        )
        windows = self._model.arrays["windows"][counter["first_window"] :][: len(numbers)].tolist()
        for (_, least, most, _), span, has_days in zip(windows, spans, has_day.any(1), strict=True):
            limited = amounts if has_days else self._daily(0)
            yield Sum(LIMIT, limited, *span, least, most, penalty)

    def _matches(self, condition: int) -> tuple[Array, Array]:
        """Whether it matches, by [day, symbol], and by date for those beside the period."""
        found = self._model.arrays["conditions"][self._record["first_condition"] + condition]
        idle, shifts, beside = (
            dates_in(found["idle"]),
            self._options.shifts,
            self._record["shifts_on"],
        )
        own_days = slice(FIRST_DATE, FIRST_DATE + self._days)
        outside = np.where(beside, beside & found["shifts"] != 0, idle)
        outside[own_days] = False
        replaced = self._model.arrays["facts"][found["facts"]]["replaced_on"][own_days, None]
        is_match = shifts & found["shifts"] & ~replaced != 0
        return np.where(shifts, is_match, idle[own_days, None]), outside

    def _count_days(self, check: Record, stretch: Record) -> Sum:
        matches, _ = self._matches(self._model.arrays["steps"][check["first_step"]]["condition"])
        days = np.flatnonzero(dates_in(stretch["dates"])) - FIRST_DATE
        counted = dates_in(check["dates"])[FIRST_DATE:][: self._days, None] & (len(days) > 0)
        first, end = (days[0], days[-1] + 1) if len(days) else (0, self._days)
        limits = stretch["least"], stretch["most"], check["penalty"].item()
        return Sum(LIMIT, self._daily(matches & counted), first, end, *limits)

    def _weekends(self, check: Record, stretch: Record) -> Sum:
        steps = self._model.arrays["steps"][check["first_step"] : check["end_step"]].tolist()
        parts = [(offset, *self._matches(condition)) for condition, offset in steps]
        weekends, penalty = np.flatnonzero(dates_in(stretch["dates"])), check["penalty"].item()
        is_given = np.any([outside[weekends + offset] for offset, _, outside in parts], axis=0)
        own, least, most = [part[:2] for part in parts], stretch["least"], stretch["most"]
        if check["unit"] == layout.FREE_WEEKENDS:
            left = weekends[~is_given & dates_in(check["known"])[weekends]]
            return Sum(LIMIT, *self._once(left, own), least, most, penalty, 0, len(left), -1)
        given = is_given.sum()
        if most < given and check["penalty"]["account"] == HARD:
            # The period may then have no part in any of them.
            return Sum(LIMIT, *self._once(weekends, own), 0, 0, penalty)
        # This understates a preference where the period adds only to a weekend that history began.
        return Sum(
            LIMIT, *self._once(weekends[~is_given], own), least - given, most - given, penalty
        )

    def _once(self, weekends: Array, parts: list[tuple[int, Array]]) -> tuple[Amounts, int, int]:
        """1 for each of these weekends on which some part matches, and their first and end days."""
        amounts, used = self._daily(0), []
        for weekend in (weekends - FIRST_DATE).tolist():
            days = [weekend + offset for offset, _ in parts if 0 <= weekend + offset < self._days]
            for offset, matches in parts:
                if (day := weekend + offset) in days:
                    amounts.by_symbol[day] |= matches[day] & self._options.has_symbol[day]
            if days:
                amounts.continues[min(days) : max(days)] = True
                amounts.most[max(days)] = amounts.by_symbol[days].any()
                used += days
        return amounts, min(used, default=0), max(used, default=0) + 1

    def _shares(self) -> Iterator[Sum]:
        record, kinds = self._record, self._model.core["calendar"]["kind"]
        for kind in np.flatnonzero(record["eligible"]).tolist():
            if kind == layout.WEEKEND:
                works, _ = self._matches(record["work_condition"])
                weekends = np.flatnonzero(dates_in(record["weekends"]))
                parts = [(offset, works) for offset in self._model.ward.week.offsets]
                amounts = self._once(weekends, parts)[0]
            else:
                amounts = self._daily((kinds[self._options.symbol_shifts] == kind).sum(axis=1))
            yield Sum(BAND, amounts, 0, self._days, subject=kind, base=record["excess"][kind])
