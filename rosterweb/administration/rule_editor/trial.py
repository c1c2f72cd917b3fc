"""A made-up period in which rules can be tried by themselves, on a nurse who may work anything."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

import solver
from rosterweb.rosters.ward_file.demand import describe_shift, describe_week
from rosterweb.rosters.ward_file.reach import STAND_IN_NURSE, STAND_IN_SHIFT
from rosterweb.rules.in_period import in_year_of
from rosterweb.rules.language import GROUP_KEYS, IMPORTANCE_KEYS, Rule, Rules, without
from rosterweb.rules.names import Names
from rosterweb.rules.weekends import fit_to_weekend
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period

# The solver's defaults, turned off.
NO_RULES: Rules = dict.fromkeys(
    ("max_nights_in_7_days", "max_week_minutes", "rest_after_night_minutes")
)
# The solver's limit.
MOST_DAYS = 92
# Enough for runs, patterns and weekly limits to be broken, however short the periods are.
LEAST_DAYS = 28
NURSE = ROLE = "-"


def as_hard(rule: Rule) -> Rule:
    """Unnamed, so that its breaches carry the name of its form and quote nothing."""
    return without(rule, "name", *IMPORTANCE_KEYS)


def trial_file(
    names: Names,
    rules: Rules,
    period: Period,
    holidays: Iterable[date] = (),
    nurses: Iterable[str] = (NURSE,),
) -> dict[str, Any]:
    shifts = [describe_shift(shift) for shift in names.shifts.values()] or [STAND_IN_SHIFT]
    anyone = {"role": ROLE, "count": 0, "max": None}
    return {
        "format": 1,
        "start": period.first_day.isoformat(),
        "days": period.days,
        "holidays": [day.isoformat() for day in holidays],
        **describe_week(names.week_for(period)),
        "shifts": shifts,
        "cover": [anyone | {"shift": one["code"]} for one in shifts if not one.get("other_duty")],
        "rules": rules,
        "nurses": [STAND_IN_NURSE | {"id": nurse, "name": _("a nurse")} for nurse in nurses],
    }


def trial_ward(
    names: Names, rule: Rule, period: Period, holidays: Iterable[date] = (), name: str | None = None
) -> solver.Ward:
    """With this rule alone, as a hard one. Raises `solver.InputError` if it cannot be read."""
    stated = fit_to_weekend(in_year_of(rule, period), names.week_for(period))
    alone, period = without(as_hard(stated), *GROUP_KEYS), names.ward.periods.uncut(period)
    rules = NO_RULES | {"list": [alone | {"name": name}]}
    ward_file = trial_file(names, rules, period, holidays, rule.get("nurses", [NURSE]))
    if isinstance(rule.get("per"), dict):
        # Such a window can run on into the next period, as from Christmas to New Year.
        ward_file["days"] = min(MOST_DAYS, period.days + LEAST_DAYS + 7)
    elif rule["form"] != "count" or rule.get("per", "period") != "period":
        ward_file["days"] = max(LEAST_DAYS, period.days)
    return solver.parse_ward(ward_file)


def period_to_try(rule: Rule, ward: Ward) -> Period:
    """Next period, unless the rule has no effect then."""
    period = ward.next_period()
    # A yearly rule is tried where its window begins, not on its last few days.
    rule = in_year_of(rule, ward.periods.after(period))
    dates, per = rule.get("dates") or {}, rule.get("per")
    listed = [date.fromisoformat(day) for day in sorted(dates.get("list") or ())]
    if not listed and dates.get("on") == "holidays":
        listed = list(ward.holidays.values_list("date", flat=True))
    for span in (dates, per if isinstance(per, dict) and "to" in per else {}):
        if span.get("from"):
            period = max(period, ward.periods.of(date.fromisoformat(span["from"])))
        if span.get("to"):
            period = min(period, ward.periods.of(date.fromisoformat(span["to"])))
    periods = list(map(ward.periods.of, listed))
    return next((one for one in periods if one >= period), periods[-1]) if periods else period
