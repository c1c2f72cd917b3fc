"""The headings under which a page lists rules."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from rosterweb.rules.language import TEAM_FORMS, WEEKEND_KINDS, WEEKEND_UNITS, YEARLY, Rule
from rosterweb.rules.weekends import usual_weekend, weekday_keys
from rosterweb.wards.weeks import Week

HOURS, NIGHTS, DAYS = _("Hours and rest"), _("Nights"), _("Days and shifts")
WEEKENDS, TEAM = _("Weekends and holidays"), _("Who is on duty")
LAW = _("Working-time law")
IN_ORDER = (HOURS, NIGHTS, DAYS, WEEKENDS, TEAM)


def topic_of(rule: Rule, week: Week) -> Any:
    dates = rule.get("dates") or {}
    weekdays = set(dates.get("weekdays") or ())
    near = {*weekday_keys(week, -1), *usual_weekend(week)}
    at_weekends = dates.get("on") in WEEKEND_KINDS or (weekdays and weekdays <= near)
    first_steps = [steps[0] for steps in rule.get("sequences", ())]
    if rule["form"] in TEAM_FORMS:
        return TEAM
    if rule["form"] == "switch":
        return WEEKENDS if rule["key"] == "share_weekends" else NIGHTS
    at_holidays = dates.get("on") == "holidays" or (rule.get(YEARLY) and dates.get("list"))
    if at_weekends or at_holidays or rule.get("unit") in WEEKEND_UNITS:
        return WEEKENDS
    if "night" in (rule.get("of"), rule.get("after"), *first_steps):
        return NIGHTS
    return HOURS if rule["form"] == "rest" or rule.get("unit") == "minutes" else DAYS
