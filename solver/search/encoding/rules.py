"""Every nurse's rules as counters and checks. Hard rests and successions are `clashes`."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from solver.clock import MINUTES_A_DAY
from solver.rules import Condition, Count, Day, Pattern, Rest, Run, WeeklyRest, is_among
from solver.scoring.runs import steps_of
from solver.scoring.schedule import Schedule
from solver.scoring.weekends import is_known
from solver.search.encoding.clashes import is_succession
from solver.search.encoding.counts import OwnCount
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

# The fields of one record that are not zero.
Fields = dict[str, Any]


class Rules:
    """Each list becomes the array of that name in `State`."""

    def __init__(self, timetable: Timetable) -> None:
        self._timetable = timetable
        self._windows: list[tuple[int, int, int, int]] = []
        self._counters: list[Fields] = []
        self._conditions: list[tuple[int, tuple[int, int]]] = []
        self._checks: list[Fields] = []
        self._steps: list[tuple[int, int]] = []
        self._stretches: list[tuple[tuple[int, int], int, int]] = []
        self._numbers: dict[Condition, int] = {}
        self.most_conditions = 1

    def arrays(self) -> dict[str, Array]:
        return {
            "windows": np.array(self._windows, layout.WINDOW),
            "counters": _as_array(self._counters, layout.COUNTER),
            "conditions": np.array(self._conditions, layout.CONDITION),
            "checks": _as_array(self._checks, layout.CHECK),
            "steps": np.array(self._steps, layout.STEP),
            "stretches": np.array(self._stretches, layout.STRETCH),
        }

    def add_nurse(
        self, record: Record, schedule: Schedule, counts: Sequence[OwnCount], posts: list[Array]
    ) -> None:
        """`posts` has, for each of the nurse's, the shifts that are allowed as [day, shift]."""
        ward, nurse = schedule.ward, schedule.nurse
        self._numbers = {}
        record["first_condition"] = len(self._conditions)
        self._condition(schedule, Condition(frozenset(ward.shift_by_code)))
        work = frozenset(shift.code for shift in ward.shifts if not shift.other_duty)
        record["work_condition"] = self._condition(schedule, Condition(work))
        record["first_counter"] = len(self._counters)
        checks = [check for count in counts for check in self._count(count, posts)]
        record["end_counter"] = len(self._counters)
        forms: dict[type, Callable[[Schedule, Any], Iterable[Fields]]] = {
            Count: lambda *_: (),
            Run: self._run,
            Pattern: self._pattern,
            Rest: self._rest,
            WeeklyRest: self._weekly_rest,
        }
        checks += [check for rule in nurse.rules for check in forms[type(rule)](schedule, rule)]
        record["end_condition"] = len(self._conditions)
        self.most_conditions = max(self.most_conditions, len(self._numbers))
        # The dearest come first, as a review stops once a move is too dear.
        checks.sort(key=lambda check: (check["form"] >= layout.REST, -check["penalty"][0]))
        record["first_check"] = len(self._checks)
        record["first_rest"] = len(self._checks) + sum(c["form"] < layout.REST for c in checks)
        self._checks += checks
        record["end_check"] = len(self._checks)
        record["is_reviewed"] = bool(checks) or nurse.shares_weekends

    def _condition(self, schedule: Schedule, condition: Condition) -> int:
        if condition not in self._numbers:
            self._numbers[condition] = len(self._numbers)
            reason = schedule.nurse.absences.get
            known = schedule.known if condition.idle else ()
            idle = self._timetable.as_words(d for d in known if reason(d, "off") in condition.idle)
            self._conditions.append((self._timetable.bits(condition.codes), idle))
        return self._numbers[condition]

    def _with_steps(self, schedule: Schedule, steps: Iterable[tuple[int, Condition]]) -> Fields:
        first = len(self._steps)
        self._steps += [(self._condition(schedule, step), offset) for offset, step in steps]
        return {"first_step": first, "end_step": len(self._steps)}

    def _subject(self, schedule: Schedule, rule: Count | Run, days: Sequence[Day]) -> Fields:
        """What a count or a run looks for, among these dates or Saturdays."""
        if rule.weekend:
            known = [day for day in days if is_known(schedule, rule, day)]
        else:
            known = [day for day in days if day in schedule.known]
        return self._with_steps(schedule, rule.weekend or [(0, rule.of)]) | {
            "penalty": penalty_of(rule),
            "unit": _UNITS[rule.unit],
            "dates": self._timetable.as_words(days),
            "known": self._timetable.as_words(known),
        }

    def _count(self, count: OwnCount, posts: list[Array]) -> Iterable[Fields]:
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
            yield self._stretches_of(count, at_risk)

    def _add_counter(self, count: OwnCount, windows: Array) -> None:
        rule, days = count.rule, np.arange(len(count.schedule.period))
        firsts, ends = count.spans[windows].T
        places = np.zeros((layout.MAX_DAYS, 2), np.int64)
        places[days, 0] = np.searchsorted(ends, days, "right")
        places[days, 1] = np.searchsorted(firsts, days, "right")
        places[days[~count.amounts.any(axis=1)]] = 0
        self._counters.append(
            {
                "penalty": penalty_of(rule, in_minutes=rule.unit == "minutes"),
                "shifts": self._timetable.bits(rule.of.codes),
                "first_window": len(self._windows),
                "window_count": len(windows),
                "windows": places,
            }
        )
        limits = count.limits[windows].clip(0) if rule.hard else count.limits[windows]
        self._windows += [(0, least, most, 0) for least, most in limits.tolist()]

    def _stretches_of(self, count: OwnCount, windows: Array) -> Fields:
        first, start = len(self._stretches), count.schedule.period.start
        for window in windows:
            span = range(*(start + count.spans[window]))
            dates = self._timetable.as_words(day for day in count.own_days if day in span)
            least, most = count.limits[window]
            self._stretches.append((dates, least, most))
        fields = {"form": layout.COUNT, "first_stretch": first, "end_stretch": len(self._stretches)}
        return fields | self._subject(count.schedule, count.rule, count.own_days)

    def _run(self, schedule: Schedule, rule: Run) -> Iterable[Fields]:
        seen, own = steps_of(schedule, rule)
        if own and (rule.most is not None or rule.least > 1):
            yield self._subject(schedule, rule, seen) | {
                "form": layout.RUN,
                "least": rule.least,
                "most": -1 if rule.most is None else rule.most,
                "first_own": own[0] - self._timetable.first_day,
                "last_own": own[-1] - self._timetable.first_day,
            }

    def _pattern(self, schedule: Schedule, rule: Pattern) -> Iterable[Fields]:
        period = schedule.period
        for steps in rule.sequences:
            if not is_succession(rule, steps):
                starts = range(period.start - len(steps) + 1, period.stop)
                yield self._with_steps(schedule, enumerate(steps)) | {
                    "form": layout.PATTERN,
                    "penalty": penalty_of(rule),
                    "dates": self._timetable.as_words(d for d in starts if is_among(d, rule.dates)),
                }

    def _rest(self, schedule: Schedule, rule: Rest) -> Iterable[Fields]:
        if not rule.hard:
            yield {
                "form": layout.REST,
                "penalty": penalty_of(rule, in_minutes=True),
                "least": rule.minutes,
                "after": self._timetable.bits(rule.after),
                "before": self._timetable.bits(rule.before),
            }

    def _weekly_rest(self, schedule: Schedule, rule: WeeklyRest) -> Iterable[Fields]:
        ends = (shift.end for shift in schedule.ward.shifts if shift.end <= shift.start)
        overnight = max((60 * end.hour + end.minute for end in ends), default=0)
        needed = rule.minutes + overnight + _LONGEST_CLOCK_CHANGE
        yield {
            "form": layout.WEEKLY_REST,
            "penalty": penalty_of(rule, in_minutes=True),
            "least": rule.minutes,
            "most": min(-(-needed // MINUTES_A_DAY), 8),
        }


def _as_array(records: list[Fields], dtype: np.dtype) -> Array:
    array = np.zeros(len(records), dtype)
    for record, fields in zip(array, records, strict=True):
        for name, value in fields.items():
            record[name] = value
    return array
