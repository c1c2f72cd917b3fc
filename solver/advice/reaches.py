"""How far one more shift reaches into a rule, so that less of the row needs scoring."""

from dataclasses import replace

from solver.clock import MINUTES_A_DAY
from solver.rules import Day, NurseRule, Pattern, Rest, Run, WeeklyRest, Window
from solver.week import Week


class Reaches:
    """The part of a rule that a new shift can break, and the dates that decide it.

    Dates of None stand for the whole row. A ward's nurses share the answers.
    """

    def __init__(self, period: Window, week: Week) -> None:
        self._period, self._week = period, week
        self._known: dict[tuple[int, Day], tuple[NurseRule, Window | None]] = {}

    def of(self, rule: NurseRule, day: Day) -> tuple[NurseRule, Window | None]:
        if (key := (id(rule), day)) not in self._known:
            self._known[key] = _reach(rule, day, self._period, self._week)
        return self._known[key]


def _reach(
    rule: NurseRule, day: Day, period: Window, week: Week
) -> tuple[NurseRule, Window | None]:
    if isinstance(rule, Rest):
        # A day for the shift's length, one for a part of a day, and one for a change of the clocks.
        days = 3 + rule.minutes // MINUTES_A_DAY
        return rule, Window(day - days, day + days)
    if isinstance(rule, WeeklyRest):
        # The weeks that the shift can touch, and a night that reaches into the first.
        return rule, Window(week.start_of(day) - 1, week.start_of(day + 1) + 6)
    if isinstance(rule, Pattern) or rule.least or rule.weekend or rule.of.idle or rule.most is None:
        return rule, None
    if isinstance(rule, Run):
        # Beside the period, a run can be too long already without being a fault.
        first, last = day - rule.most, day + rule.most
        return rule, Window(first, last) if period.first < first and last < period.last else None
    windows = tuple(window for window in rule.windows if window.first <= day <= window.last)
    days_seen = Window(windows[0].first, windows[-1].last) if windows else Window(day, day)
    return replace(rule, windows=windows), days_seen
