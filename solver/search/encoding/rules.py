"""Every nurse's rules as counters and checks. Hard rests and successions are `clashes`."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any

import numpy as np

from solver.clock import MINUTES_A_DAY, minute_of_day
from solver.rules import Condition, Count, Day, Pattern, Rest, Run, WeeklyRest, is_among
from solver.scoring.runs import steps_of
from solver.scoring.schedule import Schedule
from solver.scoring.weekends import is_known
from solver.search.encoding.clashes import is_succession
from solver.search.encoding.commitments import Commitments, Fields
from solver.search.encoding.counts import OwnCount, WorkedCount
from solver.search.encoding.penalties import penalty_of
from solver.search.encoding.timetable import Timetable
from solver.search.kernels import layout
from solver.search.kernels.layout import Array, Record

_UNITS = {
    "days": layout.DAYS,
    "weekends": layout.WORKED_WEEKENDS,
    "free_weekends": layout.FREE_WEEKENDS,
}
_LONGEST_CLOCK_CHANGE = 120


class Rules:
    """Each list becomes the array of that name in `State`."""

    def __init__(self, timetable: Timetable) -> None:
        self._timetable = timetable
        self._windows: list[tuple[int, int, int, int]] = []
        self._counters: list[Fields] = []
        self._conditions: list[tuple[int, tuple[int, int], int]] = []
        self._checks: list[Fields] = []
        self._steps: list[tuple[int, int]] = []
        self._stretches: list[tuple[tuple[int, int], int, int]] = []
        self._facts: list[Fields] = [{}]
        self._free_times: list[tuple[int, int]] = []
        self._numbers: dict[tuple[Condition, int], int] = {}
        self.most_conditions = 1

    def arrays(self) -> dict[str, Array]:
        return {
            "windows": np.array(self._windows, layout.WINDOW),
            "counters": _as_array(self._counters, layout.COUNTER),
            "conditions": np.array(self._conditions, layout.CONDITION),
            "checks": _as_array(self._checks, layout.CHECK),
            "steps": np.array(self._steps, layout.STEP),
            "stretches": np.array(self._stretches, layout.STRETCH),
            "facts": _as_array(self._facts, layout.FACTS),
            "free_times": np.array(self._free_times, layout.FREE_TIME),
        }

    def add_nurse(self, record: Record, given: Commitments, posts: list[Array]) -> None:
        """`posts` has, for each of the nurse's, the shifts that are allowed as [day, shift]."""
        schedule = given.schedule
        ward, nurse = schedule.ward, schedule.nurse
        self._numbers = {}
        record["first_condition"] = len(self._conditions)
        self._condition(schedule, Condition(frozenset(ward.shift_by_code)))
        work = frozenset(shift.code for shift in ward.shifts if not shift.other_duty)
        record["work_condition"] = self._condition(schedule, Condition(work))
        record["first_counter"] = len(self._counters)
        checks = [check for count in given.counts for check in self._count(count, given, posts)]
        record["end_counter"] = len(self._counters)
        forms: dict[type, Callable[[Commitments, Any], Iterable[Fields]]] = {
            Count: lambda *_: (),
            Run: self._runs,
            Pattern: self._pattern,
            Rest: self._rest,
            WeeklyRest: self._weekly_rest,
        }
        checks += [check for rule in nurse.rules for check in forms[type(rule)](given, rule)]
        record["end_condition"] = len(self._conditions)
        self.most_conditions = max(self.most_conditions, len(self._numbers))
        # The dearest come first, as a review stops once a move is too dear.
        checks.sort(key=lambda check: (check["form"] >= layout.REST, -check["penalty"][0]))
        record["first_check"] = len(self._checks)
        record["first_rest"] = len(self._checks) + sum(c["form"] < layout.REST for c in checks)
        self._checks += checks
        record["end_check"] = len(self._checks)
        record["is_reviewed"] = bool(checks) or nurse.shares_weekends

    def _add_facts(self, facts: Fields) -> int:
        self._facts.append(facts)
        return len(self._facts) - 1

    def _condition(self, schedule: Schedule, condition: Condition, facts: int = 0) -> int:
        if (condition, facts) not in self._numbers:
            self._numbers[condition, facts] = len(self._numbers)
            reason = schedule.nurse.absences.get
            known = schedule.known if condition.idle else ()
            idle = self._timetable.as_words(d for d in known if reason(d, "off") in condition.idle)
            self._conditions.append((self._timetable.bits(condition.codes), idle, facts))
        return self._numbers[condition, facts]

    def _with_steps(
        self, schedule: Schedule, steps: Iterable[tuple[int, Condition]], facts: int = 0
    ) -> Fields:
        first = len(self._steps)
        self._steps += [(self._condition(schedule, step, facts), offset) for offset, step in steps]
        return {"first_step": first, "end_step": len(self._steps)}

    def _subject(
        self, schedule: Schedule, rule: Count | Run, days: Sequence[Day], facts: int
    ) -> Fields:
        """What a count or a run looks for, among these dates or weekends."""
        if rule.weekend:
            known = [day for day in days if is_known(schedule, rule, day)]
        else:
            known = [day for day in days if day in schedule.known]
        return self._with_steps(schedule, rule.weekend or [(0, rule.of)], facts) | {
            "penalty": penalty_of(rule),
            "unit": _UNITS[rule.unit],
            "dates": self._timetable.as_words(days),
            "known": self._timetable.as_words(known),
        }

    def _count(self, count: OwnCount, given: Commitments, posts: list[Array]) -> Iterable[Fields]:
        """Windows that the allowed shifts could never break are left out."""
        rule, (least, most) = count.rule, count.limits.T
        if rule.weekend:
            highest = np.full(len(least), len(count.own_days))
        else:
            daily = [(count.amounts * allowed).max(axis=1) for allowed in posts]
            highest = count.within(np.max(daily, 0) if rule.unit == "days" else np.sum(daily, 0))
        at_risk = np.flatnonzero((least > 0) | (highest > most.clip(0)))
        if len(at_risk) and rule.unit in ("shifts", "minutes"):
            self._add_counter(count, at_risk)
        elif len(at_risk):
            facts = self._add_facts(given.facts()) if isinstance(count, WorkedCount) else 0
            yield self._stretches_of(count, at_risk, facts)

    def _add_counter(self, count: OwnCount, windows: Array) -> None:
        rule, days = count.rule, np.arange(len(count.schedule.period))
        firsts, ends = count.spans[windows].T
        places = np.zeros((layout.MAX_DAYS, 2), np.int64)
        places[days, 0] = np.searchsorted(ends, days, "right")
        places[days, 1] = np.searchsorted(firsts, days, "right")
        places[days[~count.amounts.any(axis=1)]] = 0
        shifts = np.zeros(layout.MAX_DAYS, np.uint32)
        shifts[days] = self._timetable.as_set(count.amounts > 0)
        self._counters.append(
            {
                "penalty": penalty_of(rule, in_minutes=rule.unit == "minutes"),
                "shifts": shifts,
                "first_window": len(self._windows),
                "window_count": len(windows),
                "windows": places,
            }
        )
        limits = count.limits[windows].clip(0) if rule.hard else count.limits[windows]
        self._windows += [(0, least, most, 0) for least, most in limits.tolist()]

    def _stretches_of(self, count: OwnCount, windows: Array, facts: int) -> Fields:
        first, start = len(self._stretches), count.schedule.period.start
        for window in windows:
            span = range(*(start + count.spans[window]))
            dates = self._timetable.as_words(day for day in count.own_days if day in span)
            least, most = count.limits[window]
            self._stretches.append((dates, least, most))
        fields = {"form": layout.COUNT, "first_stretch": first, "end_stretch": len(self._stretches)}
        return fields | self._subject(count.schedule, count.rule, count.own_days, facts)

    def _runs(self, given: Commitments, rule: Run) -> Iterable[Fields]:
        if given.bear_on(rule):
            facts = self._add_facts(given.run_facts(rule))
            yield from self._run(given.schedule, replace(rule, least=0), facts)
            rule = replace(rule, most=None)
        yield from self._run(given.schedule, rule, 0)

    def _run(self, schedule: Schedule, rule: Run, facts: int) -> Iterable[Fields]:
        seen, own = steps_of(schedule, rule)
        if own and (rule.most is not None or rule.least > 1):
            yield self._subject(schedule, rule, seen, facts) | {
                "form": layout.RUN,
                "least": rule.least,
                "most": -1 if rule.most is None else rule.most,
                "first_own": own[0] - self._timetable.first_day,
                "last_own": own[-1] - self._timetable.first_day,
            }

    def _pattern(self, given: Commitments, rule: Pattern) -> Iterable[Fields]:
        schedule, period = given.schedule, given.schedule.period
        for steps in rule.sequences:
            if not is_succession(rule, steps):
                starts = range(period.start - len(steps) + 1, period.stop)
                yield self._with_steps(schedule, enumerate(steps)) | {
                    "form": layout.PATTERN,
                    "penalty": penalty_of(rule),
                    "dates": self._timetable.as_words(d for d in starts if is_among(d, rule.dates)),
                }

    def _rest(self, _: Commitments, rule: Rest) -> Iterable[Fields]:
        if not rule.hard:
            yield {
                "form": layout.REST,
                "penalty": penalty_of(rule, in_minutes=True),
                "least": rule.minutes,
                "after": self._timetable.bits(rule.after),
                "before": self._timetable.bits(rule.before),
            }

    def _weekly_rest(self, given: Commitments, rule: WeeklyRest) -> Iterable[Fields]:
        shifts = given.schedule.ward.shifts
        times = [*shifts, *(shift.at(until) for shift in shifts for until, _ in shift.earlier)]
        overnight = max((minute_of_day(t.end) for t in times if t.end <= t.start), default=0)
        needed = rule.minutes + overnight + _LONGEST_CLOCK_CHANGE
        yield {
            "form": layout.WEEKLY_REST,
            "penalty": penalty_of(rule, in_minutes=True),
            "least": rule.minutes,
            "most": min(-(-needed // MINUTES_A_DAY), 8),
            "facts": self._weekly_facts(given, rule),
        }

    def _weekly_facts(self, given: Commitments, rule: WeeklyRest) -> int:
        if not rule.hard or not given.schedule.nurse.commitments:
            return 0
        weeks, firsts = list(given.free_times(rule.minutes)), np.zeros(layout.MAX_WEEKS + 1, int)
        firsts[: len(weeks) + 1] = [*accumulate(map(len, weeks), initial=len(self._free_times))]
        self._free_times += [free for week in weeks for free in week]
        return self._add_facts(given.facts(given.touched_days()) | {"first_free_time": firsts})


def _as_array(records: list[Fields], dtype: np.dtype) -> Array:
    array = np.zeros(len(records), dtype)
    for record, fields in zip(array, records, strict=True):
        for name, value in fields.items():
            record[name] = value
    return array
