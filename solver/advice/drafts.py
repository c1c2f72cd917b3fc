"""Stretches of shifts that look natural and should break a rule. The scorer has the last word."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import product

from solver.clock import MINUTE, clock_minutes, shift_span
from solver.rules import Condition, Count, Day, NurseRule, Pattern, Rest, Run, WeeklyRest, is_among
from solver.scoring.limits import window_limits
from solver.scoring.schedule import Schedule
from solver.week import weekday_of

# A shift's code or None for dates of the period. Those between them are days off.
Draft = dict[Day, str | None]


class Drafter:
    def __init__(self, blank: Schedule) -> None:
        self._blank, self._ward, self._period = blank, blank.ward, blank.period
        allowed = {code for position in blank.nurse.positions for code in position.shifts}
        # The most ordinary shifts come first.
        self._shifts = sorted(
            self._ward.shifts,
            key=lambda s: (
                bool(s.counts_as),
                s.code not in allowed,
                s.other_duty,
                s.watch,
                s.night,
            ),
        )
        # A week reads best from its start.
        self._week = self._ward.week
        skipped = self._week.next_start(self._period[0]) - self._period[0]
        self._starts = [*self._period[skipped:], *self._period[:skipped]]

    def list_drafts(self, rule: NurseRule) -> Iterator[Draft]:
        match rule:
            case Count():
                drafts = self._count(rule)
            case Run():
                drafts = self._run(rule)
            case Pattern():
                drafts = self._pattern(rule)
            case Rest():
                drafts = self._rest(rule)
            case WeeklyRest():
                drafts = self._weekly_rest()
        return (draft for draft in drafts if draft and all(day in self._period for day in draft))

    def _codes(self, day: Day) -> list[str]:
        when = date.fromordinal(day)
        return [shift.code for shift in self._shifts if self._ward.runs_on(shift, when)]

    def _cell(self, day: Day, of: Condition, matches: bool, *, longest: bool = False) -> Draft:
        """A day off if that will do, and otherwise a shift. Empty if nothing will."""
        if ("off" in of.idle) == matches:
            return {day: None}
        codes = [code for code in self._codes(day) if (code in of.codes) == matches]
        if longest:
            codes.sort(key=lambda code: -clock_minutes(self._ward.shift_by_code[code]))
        return {day: codes[0]} if codes else {}

    def _unit(self, rule: Count | Run, day: Day, matches: bool, *, longest: bool = False) -> Draft:
        """A date, or the weekend that it opens, that the rule counts or does not."""
        if not rule.weekend:
            return self._cell(day, rule.of, matches, longest=longest)
        is_worked = matches == (rule.unit == "weekends")
        cells = [self._cell(day + offset, part, is_worked) for offset, part in rule.weekend]
        is_possible = any(cells) if is_worked else all(cells)
        return _merged(cells) if is_possible else {}

    def _run(self, rule: Run) -> Iterator[Draft]:
        shapes = [[False, *[True] * length, False] for length in range(rule.least - 1, 0, -1)[:3]]
        if rule.most is not None:
            shapes.insert(len(shapes) * (rule.most > 0), [True] * (rule.most + 1))
        step = 7 if rule.weekend else 1
        weekends = rule.week.weekends_between(self._period[0], self._period[-1])
        starts = weekends if rule.weekend else self._starts
        for shape, start in product(shapes, starts):
            units = [self._unit(rule, start + n * step, matches) for n, matches in enumerate(shape)]
            if all(units):
                yield _merged(units)

    def _pattern(self, rule: Pattern) -> Iterator[Draft]:
        for start, steps in product(self._starts, rule.sequences):
            if is_among(start, rule.dates):
                cells = [self._cell(day, step, True) for day, step in enumerate(steps, start)]
                if all(cells):
                    yield _merged(cells)

    def _rest(self, rule: Rest) -> Iterator[Draft]:
        """The longest rest that is still too short shows best where the limit lies."""
        for start in self._starts[:7]:
            found = []
            for first in (code for code in self._codes(start) if code in rule.after):
                end = shift_span(self._ward, date.fromordinal(start), first).end
                for day in range(start + 1, min(start + 10, self._period.stop)):
                    for second in (code for code in self._codes(day) if code in rule.before):
                        begin = shift_span(self._ward, date.fromordinal(day), second).start
                        if (rest := (begin - end) // MINUTE) < rule.minutes:
                            found.append((rest, {start: first, day: second}))
            yield from (dict(draft) for _, draft in sorted(found, key=lambda one: -one[0])[:1])

    def _weekly_rest(self) -> Iterator[Draft]:
        """A week of ordinary shifts, and failing that of each other one."""
        for first in range(self._week.next_start(self._period[0]), self._period.stop, 7):
            week = {day: self._codes(day) for day in range(first, first + 7)}
            for at in range(len(self._shifts)):
                yield {
                    day: codes[at % len(codes)] if codes else None for day, codes in week.items()
                }

    def _count(self, rule: Count) -> Iterator[Draft]:
        period, reach = self._period, rule.weekend[-1][0] if rule.weekend else 0
        early = rule.weekend[0][0] if rule.weekend else 0
        windows = zip(rule.counted_windows, window_limits(self._blank, rule), strict=True)
        clipped = [
            (range(max(first, period[0] - early), min(last, period[-1] - reach) + 1), limits)
            for (first, last), limits in windows
        ]
        clipped.sort(key=lambda one: (-len(one[0]), weekday_of(one[0].start) != self._week.starts))
        for is_over, longest in product((True, False), (False, True)):
            for days, (least, most) in clipped[: len(period)]:
                keys = [
                    d
                    for d in days
                    if is_among(d, rule.dates) and (not rule.weekend or rule.week.opens_weekend(d))
                ]
                carried = rule.carried or 0
                if is_over and most is not None:
                    yield from self._too_many(rule, keys, most - carried, longest=longest)
                elif not is_over and least > carried and not longest:
                    yield from self._too_few(rule, keys, least - carried)

    def _too_many(
        self, rule: Count, keys: list[Day], most: int, *, longest: bool
    ) -> Iterator[Draft]:
        """Of a long window, weekends are filled last."""
        units, total = [], 0
        for day in self._spread(keys) if len(keys) > 7 and not rule.of.idle else keys:
            if unit := self._unit(rule, day, True, longest=longest):
                units.append(unit)
                total += self._amount(rule, day, unit)
                if total > most:
                    matched = _merged(units)
                    between = (d for d in keys if min(matched) < d < max(matched))
                    yield _merged([*(self._unit(rule, d, False) for d in between), matched])
                    return

    def _too_few(self, rule: Count, keys: list[Day], least: int) -> Iterator[Draft]:
        """Just short of the least, and failing that with nothing counted."""
        nothing = _merged([self._unit(rule, day, False) for day in keys])
        draft, total = dict(nothing), 0
        for day in reversed(self._spread(keys)) if rule.of.idle else self._spread(keys):
            unit = self._unit(rule, day, True)
            if unit and (total := total + self._amount(rule, day, unit)) < least:
                draft |= unit
        yield from (draft, nothing)

    def _amount(self, rule: Count, day: Day, unit: Draft) -> int:
        if rule.unit == "minutes" and (code := unit[day]):
            return shift_span(self._ward, date.fromordinal(day), code).paid_minutes
        return 1

    def _spread(self, days: list[Day]) -> list[Day]:
        places = {weekday: place for place, weekday in enumerate(self._week.weekend)}
        return sorted(days, key=lambda day: places.get(weekday_of(day), -1))


def _merged(drafts: Sequence[Draft]) -> Draft:
    return {day: code for draft in drafts for day, code in draft.items()}
