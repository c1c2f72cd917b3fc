"""Rules on a ward whose weekend can be any one to three days."""

from datetime import date

from rosterweb.rules.healthy import HEALTHY
from rosterweb.rules.language import Rule, shape_of
from rosterweb.wards.models import Weekday
from rosterweb.wards.weeks import Week, weekend_length

NIGHT_BEFORE = shape_of(HEALTHY["No night before a free weekend"])
# The solver's limit, for a rule that says what counts as a weekend.
MOST_WEEKEND_DAYS = 5


def weekday_keys(week: Week, *offsets: int) -> list[str]:
    """The weekdays that are so many days from the weekend's first, as a rule spells them."""
    return [Weekday((week.weekend[0] + offset) % 7).key for offset in offsets]


def usual_weekend(week: Week) -> dict[str, str]:
    """What a count of weekends takes for one unless it says otherwise."""
    return {Weekday(weekday).key: "work" for weekday in week.weekend}


def days_around_weekend(week: Week) -> list[str]:
    """All seven, in the order in which they are listed in a rule about weekends."""
    return weekday_keys(week, *range(-2, 5))


def splits_weekend(first: date, week: Week) -> bool:
    """Whether weeks that are counted from this date take their days from two weekends."""
    return 0 < (first - week.weekend_of(first)).days < weekend_length(week.weekend)


def fit_to_weekend(rule: Rule, week: Week) -> Rule:
    """A stored rule is written as for two days running, and outlives a change of weekend."""
    dates, length = rule.get("dates") or {}, weekend_length(week.weekend)
    if dates.get("on") == "weekend_eves" and shape_of(rule) == NIGHT_BEFORE:
        days = weekday_keys(week, *range(length))
        free = ["free" if day in usual_weekend(week) else "any" for day in days]
        return rule | {"sequences": [["night", *free]]}
    if dates.get("on") == "weekend_starts" and length > len(week.weekend) and "sequences" in rule:
        apart = [[one[0], "any", one[1]] if len(one) == 2 else one for one in rule["sequences"]]
        opening = {"on": "weekends", "weekdays": weekday_keys(week, 0)}
        return rule | {"sequences": apart, "dates": dates | opening}
    if dates.get("on") == "weekends" and (dates.get("every_weeks") or 1) > 1:
        first = date.fromisoformat(dates["from"])
        if splits_weekend(first, week):
            return rule | {"dates": dates | {"from": week.weekend_of(first).isoformat()}}
    return rule


def names_weekend_days(rule: Rule, week: Week) -> bool:
    """Such a rule keeps to those days when the weekend changes."""
    named = {*(rule.get("weekend") or ()), *((rule.get("dates") or {}).get("weekdays") or ())}
    return not named.isdisjoint(usual_weekend(week))
