"""A few made-up days that break a rule."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

import solver
from rosterweb.administration.rule_editor.trial import MOST_DAYS, NURSE, period_to_try, trial_ward
from rosterweb.administration.shift_lengths import clock_parts
from rosterweb.rules.language import Rule
from rosterweb.rules.names import Names
from rosterweb.rules.wording.forms import demand
from rosterweb.wards.bank_holidays import holidays_between
from rosterweb.wards.models import Shift
from rosterweb.wards.periods import DAY
from rosterweb.wards.wording import say, short_date

MOST_PEOPLE_DRAWN, MOST_DAYS_DRAWN = 6, 31


@dataclass(frozen=True)
class Example:
    caption: str
    dates: Sequence[date] = ()
    # Each person's name, if it matters, and their shift on each date.
    rows: Sequence[tuple[str, list[Shift | None]]] = ()

    @property
    def strips(self) -> list[tuple[str, list[tuple[date, Shift | None]]]]:
        return [(who, list(zip(self.dates, shifts, strict=True))) for who, shifts in self.rows]


def find_example(rule: Rule, names: Names) -> Example | None:
    """None if no roster could break the rule."""
    period = period_to_try(rule, names.ward)
    holidays = holidays_between(names.ward, period.first_day, period.first_day + MOST_DAYS * DAY)
    try:
        problem = trial_ward(names, rule, period, holidays)
    except solver.InputError:
        return None
    if rule["form"] in ("cover", "pair"):
        return (_cover if rule["form"] == "cover" else _pair)(problem, names)
    found = solver.find_example(problem, NURSE, rule["form"])
    if found is None:
        return _one_past_the_limit(rule, names) if isinstance(rule.get("per"), dict) else None
    if len(found.dates) > MOST_DAYS_DRAWN:
        return Example(capfirst(say(found.message)))
    shifts = [names.shifts.get(code or "") for code in found.shifts]
    return Example(capfirst(say(found.message)), found.dates, [("", shifts)])


def _one_past_the_limit(rule: Rule, names: Names) -> Example:
    """For a count over more periods than can be drawn."""
    step = 60 if rule.get("unit") == "minutes" else 1
    amount = rule["max"] + step if "max" in rule else max(0, rule["min"] - step)
    words = demand(rule | {"min": amount, "max": amount}, names)
    return Example(_("A nurse has %(amount)s.") % {"amount": words})


def _places(problem: solver.Ward, rule: Any, codes: frozenset[str]) -> list[tuple[date, str]]:
    return [
        (day, code)
        for day, code, _role in sorted(problem.cover)
        if code in codes and (rule.dates is None or day.toordinal() in rule.dates)
    ]


def _pair(problem: solver.Ward, names: Names) -> Example | None:
    rule: Any = problem.team_rules[0]
    first, second = (names.member("nurses", key) for key in (rule.first, rule.second))
    for day, code in _places(problem, rule, rule.shifts):
        shift, apart = names.shifts.get(code), rule.together == "never"
        caption = (
            _("%(first)s and %(second)s are both on %(shift)s.")
            if apart
            else _("%(first)s is on %(shift)s without %(second)s.")
        )
        return Example(
            caption % {"first": first, "second": second, "shift": names.shift(code)},
            [day],
            [(first, [shift]), (second, [shift if apart else None])],
        )
    return None


def _cover(problem: solver.Ward, names: Names) -> Example | None:
    rule: Any = problem.team_rules[0]
    people = rule.least - 1 if rule.least else rule.most + 1
    for day, code in _places(problem, rule, rule.shifts.codes):
        if rule.scope == "span" and not _meets_span(problem.shift_by_code[code].at(day), rule.span):
            continue
        values = {"count": people, "shift": names.shift(code), "date": short_date(day)}
        if not people:
            caption = _("None of them is on %(shift)s on %(date)s.")
        elif rule.least:
            caption = ngettext(
                "Only %(count)s of them is on %(shift)s on %(date)s.",
                "Only %(count)s of them are on %(shift)s on %(date)s.",
                people,
            )
        else:
            caption = ngettext(
                "%(count)s of them is on %(shift)s on %(date)s.",
                "%(count)s of them are on %(shift)s on %(date)s.",
                people,
            )
        caption %= values
        if rule.least and rule.scope != "each":
            caption += " " + _("No other shift makes up the number.")
        on_duty: list[Shift | None] = [names.shifts.get(code)] * people + [None] * bool(rule.least)
        rows = [(_("Nurse %(n)s") % {"n": n}, [shift]) for n, shift in enumerate(on_duty, 1)]
        return Example(caption, [day], rows if people <= MOST_PEOPLE_DRAWN else ())
    return None


def _meets_span(shift: Any, span: tuple[int, int]) -> bool:
    parts = clock_parts(shift.start, shift.end, shift.gap)
    return any(start < span[1] and span[0] < end for start, end in parts)
