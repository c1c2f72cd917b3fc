"""A made-up month in which rules can be tried by themselves, on a nurse who may work anything."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

import solver
from rosterweb.rosters.ward_file.demand import describe_night, describe_shift
from rosterweb.rosters.ward_file.reach import STAND_IN_NURSE, STAND_IN_SHIFT
from rosterweb.rules.language import GROUP_KEYS, IMPORTANCE_KEYS, Rule, Rules, without
from rosterweb.rules.monthly import in_year_of
from rosterweb.rules.names import Names
from rosterweb.wards.models import Ward
from rosterweb.wards.months import Month

# The solver's defaults, turned off.
NO_RULES: Rules = dict.fromkeys(
    ("max_nights_in_7_days", "max_week_minutes", "rest_after_night_minutes")
)
NURSE = ROLE = "-"


def as_hard(rule: Rule) -> Rule:
    """Unnamed, so that its breaches carry the name of its form and quote nothing."""
    return without(rule, "name", *IMPORTANCE_KEYS)


def trial_file(
    names: Names,
    rules: Rules,
    month: Month,
    holidays: Iterable[date] = (),
    nurses: Iterable[str] = (NURSE,),
) -> dict[str, Any]:
    shifts = [describe_shift(shift) for shift in names.shifts.values()] or [STAND_IN_SHIFT]
    anyone = {"role": ROLE, "count": 0, "max": None}
    return {
        "format": 1,
        "start": month.first_day.isoformat(),
        "days": month.days,
        "holidays": [day.isoformat() for day in holidays],
        **describe_night(names.ward),
        "shifts": shifts,
        "cover": [anyone | {"shift": one["code"]} for one in shifts if not one.get("other_duty")],
        "rules": rules,
        "nurses": [STAND_IN_NURSE | {"id": nurse, "name": _("a nurse")} for nurse in nurses],
    }


def trial_ward(
    names: Names, rule: Rule, month: Month, holidays: Iterable[date] = (), name: str | None = None
) -> solver.Ward:
    """With this rule alone, as a hard one. Raises `solver.InputError` if it cannot be read."""
    alone = without(as_hard(in_year_of(rule, month)), *GROUP_KEYS)
    rules = NO_RULES | {"list": [alone | {"name": name}]}
    ward_file = trial_file(names, rules, month, holidays, rule.get("nurses", [NURSE]))
    if isinstance(rule.get("per"), dict):
        # Such a window can run on into the next month, as from Christmas to New Year.
        ward_file["days"] += month.next.days
    return solver.parse_ward(ward_file)


def month_to_try(rule: Rule, ward: Ward) -> Month:
    """Next month, unless the rule has no effect then."""
    month = ward.this_month().next
    # A yearly rule is tried where its window begins, not on its last few days.
    rule = in_year_of(rule, month.next)
    dates, per = rule.get("dates") or {}, rule.get("per")
    listed = [date.fromisoformat(day) for day in sorted(dates.get("list") or ())]
    if not listed and dates.get("on") == "holidays":
        listed = list(ward.holidays.values_list("date", flat=True))
    for span in (dates, per if isinstance(per, dict) and "to" in per else {}):
        if span.get("from"):
            month = max(month, Month.of(date.fromisoformat(span["from"])))
        if span.get("to"):
            month = min(month, Month.of(date.fromisoformat(span["to"])))
    months = list(map(Month.of, listed))
    return next((one for one in months if one >= month), months[-1]) if months else month
