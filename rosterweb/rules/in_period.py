"""What a stored rule asks in one period, where a ward file could not say it once for all."""

import calendar
from datetime import date
from typing import Any

from rosterweb.rules.language import GROUP_KEYS, YEARLY, Rule, Rules, code_in, without
from rosterweb.rules.names import Names
from rosterweb.rules.weekends import fit_to_weekend
from rosterweb.wards.periods import DAY, Period

LONGEST_YEARLY_DAYS = 366


def in_period(rule: Rule, period: Period, beside: Rules, names: Names) -> list[Rule]:
    """`beside` are the rules of the same holder. A period can meet two years of a yearly rule."""
    if rule.get(YEARLY):
        stated = _in_each_year(rule, period)
    else:
        stated = [_shrunk(_without_study_days(rule, period, beside, names), period, names)]
    return [fit_to_weekend(one, names.week_for(period)) for one in stated]


def _shrunk(rule: Rule, period: Period, names: Names) -> Rule:
    """A least for the period is meant for a whole one, which a changeover can cut short."""
    is_total = rule["form"] == "count" and not rule.get("average")
    if not (is_total and rule.get("min") and (rule.get("per") or "period") == "period"):
        return rule
    return rule | {"min": names.ward.periods.part_of(rule["min"], period)}


def _in_each_year(rule: Rule, period: Period) -> list[Rule]:
    first = in_year_of(rule, period)
    day_after = date.fromisoformat(first["per"]["to"]) + DAY
    second = in_year_of(rule, Period(day_after, day_after))
    is_met = second != first and second["per"]["from"] <= period.last_day.isoformat()
    return [first, second] if is_met else [first]


def _without_study_days(rule: Rule, period: Period, beside: Rules, names: Names) -> Rule:
    dates = rule.get("dates") or {}
    if not _is_fixed_duty(rule, names) or "list" in dates:
        return rule
    # A study day on a date takes the place of that day's standing office day.
    taken = {
        day
        for other in beside.get("list") or ()
        if _is_fixed_duty(other, names) and list(other.get("dates") or ()) == ["list"]
        if not any(map(other.get, ("weight", YEARLY, *GROUP_KEYS)))
        for day in other["dates"]["list"]
    }
    left = [day for day in map(date.isoformat, period.dates) if day not in taken]
    return rule if len(left) == period.days else rule | {"dates": dates | {"list": left}}


def in_year_of(rule: Rule, period: Period) -> Rule:
    """A yearly rule, moved to the first year in which it is not over before the period."""
    if not rule.get(YEARLY):
        return rule
    end = date.fromisoformat(rule["per"]["to"])
    first = period.first_day
    years = first.year - end.year + ((end.month, end.day) < (first.month, first.day))

    def moved(text: str) -> str:
        day = date.fromisoformat(text)
        year = day.year + years
        return date(
            year, day.month, min(day.day, calendar.monthrange(year, day.month)[1])
        ).isoformat()

    def span(part: dict[str, Any]) -> dict[str, Any]:
        ends = {key: moved(part[key]) for key in ("from", "to") if key in part}
        return (
            part | ends | ({"list": sorted({*map(moved, part["list"])})} if "list" in part else {})
        )

    return without(rule, YEARLY) | {key: span(rule[key]) for key in ("per", "dates") if key in rule}


def _is_fixed_duty(rule: Rule, names: Names) -> bool:
    if rule.get("per") != "day" or not rule.get("min"):
        return False
    shift = names.shifts.get(code_in(rule.get("of")) or "")
    return bool(shift and shift.other_duty)
