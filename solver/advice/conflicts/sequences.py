"""The run, pattern and rest forms, followed date by date."""

from collections.abc import Iterator
from datetime import date, datetime
from typing import Any

from solver.advice.conflicts.diary import Diary, Entry, State, Tracker
from solver.clock import MIDNIGHT, MINUTE, instant
from solver.rules import Day, Pattern, Rest, Run, WeeklyRest, is_among
from solver.ward import HISTORY_DAYS


class RunTracker(Tracker):
    """Its state: the run's length, whether it may end, and whether this weekend is worked."""

    def __init__(self, diary: Diary, rule: Run) -> None:
        super().__init__(diary)
        self._rule, length = rule, 0
        self._parts = diary.weekend_parts(rule) if rule.weekend else {}
        before = () if rule.weekend else diary.fixed.matches(rule.of)
        while length < HISTORY_DAYS and diary.period[0] - length - 1 in before:
            length += 1
        # A run that starts with the period may have begun before it.
        self.start = (length, True, False)

    def list_moves(self, day: Day, state: Any) -> Iterator[State]:
        length, may_end, was_worked = state
        for entry in self.diary.entries[day]:
            if not self._rule.weekend:
                yield self._step(length, may_end, self.diary.matches(self._rule.of, day, entry))
            elif day not in self._parts:
                yield state
            else:
                _, condition, is_last = self._parts[day]
                is_worked = was_worked or self.diary.matches(condition, day, entry)
                if is_last:
                    yield self._step(length, may_end, is_worked == (self._rule.unit == "weekends"))
                else:
                    yield length, may_end, is_worked

    def _step(self, length: int, may_end: bool, matches: bool) -> State:
        least, most = self._rule.least, self._rule.most
        if not matches:
            return (0, False, False) if may_end or not length else None
        if most is not None and length >= most:
            return None
        may_end = may_end or length + 1 >= least
        return 1 if may_end and most is None else length + 1, may_end, False


class PatternTracker(Tracker):
    """Its state: each sequence that is under way, with the number of steps that it has matched."""

    def __init__(self, diary: Diary, rule: Pattern) -> None:
        super().__init__(diary)
        self._rule, self.effort = rule, 1 + len(rule.sequences) // 2

    def list_moves(self, day: Day, state: Any) -> Iterator[State]:
        sequences = self._rule.sequences
        if is_among(day, self._rule.dates):
            state = (*state, *((index, 0) for index in range(len(sequences))))
        for entry in self.diary.entries[day]:
            going = tuple(
                (index, done + 1)
                for index, done in state
                if self.diary.matches(sequences[index][done], day, entry)
            )
            yield None if any(done == len(sequences[index]) for index, done in going) else going


class RestTracker(Tracker):
    """Its state: when the rest that is under way ends."""

    def __init__(self, diary: Diary, rule: Rest) -> None:
        super().__init__(diary)
        self._rule = rule

    def list_moves(self, day: Day, state: Any) -> Iterator[State]:
        rule = self._rule
        tomorrow = _midnight(self.diary, day + 1)
        for entry in self.diary.worked(day):
            if state and any(code in rule.before and span.start < state for code, span in entry):
                yield None
            else:
                ends = [
                    span.end + rule.minutes * MINUTE for code, span in entry if code in rule.after
                ]
                rested = max([*ends, state or tomorrow])
                yield rested if rested > tomorrow else ()


class WeeklyRestTracker(Tracker):
    """Its state: when the last shift of this week ended, or nothing once the week has its rest."""

    def __init__(self, diary: Diary, rule: WeeklyRest) -> None:
        super().__init__(diary)
        self._rest, self._week = rule.minutes * MINUTE, diary.fixed.ward.week
        self.start = _midnight(diary, self._week.start_of(diary.period[0]))

    def list_moves(self, day: Day, state: Any) -> Iterator[State]:
        first = self._week.start_of(day)
        week = _midnight(self.diary, first), _midnight(self.diary, first + 7)
        for entry in self.diary.worked(day):
            free_from = self._after(state, entry)
            if free_from and free_from > week[0] and week[1] - free_from < self._rest:
                yield None
            elif day == first + 6:
                yield max([week[1], *(span.end for _, span in entry)])
            else:
                yield free_from or ()

    def _after(self, free_from: datetime | None, entry: Entry) -> datetime | None:
        for _, span in entry:
            if not free_from or span.start - free_from >= self._rest:
                return None
            free_from = max(free_from, span.end)
        return free_from


def _midnight(diary: Diary, day: Day) -> datetime:
    return instant(diary.fixed.ward.timezone, date.fromordinal(day), MIDNIGHT)
