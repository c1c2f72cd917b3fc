"""A rule as the values of the form's fields, and back."""

from datetime import date, time
from typing import Any

from rosterweb.administration.rule_editor.fields import HARD, RANGES
from rosterweb.rules.importance import nearest_weight
from rosterweb.rules.language import (
    YEARLY,
    Rule,
    subject_of,
    usual_objective,
    without_defaults,
)
from rosterweb.rules.weekends import days_around_weekend, usual_weekend
from rosterweb.rules.wording import own_name
from rosterweb.wards.weeks import Week

Values = dict[str, Any]

# Fields that hold the rule's key of the same name.
_PLAIN = ("who", "except", "unit", "of", "min", "max", "average", "carried", "sequences")
_ALSO_PLAIN = ("after", "before", "together", "name", "objective", "square")
_DATES = {
    "weekdays": "weekdays",
    "kind": "on",
    "listed": "list",
    "first_date": "from",
    "last_date": "to",
    "every_weeks": "every_weeks",
}
_LENGTHS = ("days", "weeks", "months")


def to_values(rule: Rule, week: Week) -> Values:
    weekend, dates = rule.get("weekend") or usual_weekend(week), rule.get("dates") or {}
    first, second = rule.get("nurses") or (None, None)
    weight = rule.get("weight")
    return {
        **{name: rule.get(name) for name in (*_PLAIN, *_ALSO_PLAIN)},
        **{name: dates.get(key) for name, key in _DATES.items()},
        **{f"weekend_{day}": weekend.get(day) for day in days_around_weekend(week)},
        **_window_values(rule),
        "unit": rule.get("unit") or "days",
        "of": rule["of"] if rule.get("of") is not None else subject_of(rule),
        "rest": rule.get("minutes"),
        "after": rule.get("after") or "duty",
        "before": rule.get("before") or "duty",
        "scope": "span" if rule.get("from") else "across" if rule.get("across") else "on",
        "on": rule.get("across") or rule.get("on") or "work",
        "opens": rule.get("from"),
        "closes": "00:00" if rule.get("to") == "24:00" else rule.get("to"),
        "first": first,
        "second": second,
        "importance": str(nearest_weight(weight)) if weight else HARD,
        "name": own_name(rule),
        "objective": rule.get("objective") or usual_objective(rule["form"]),
    }


def _window_values(rule: Rule) -> Values:
    per = rule.get("per") or ("period" if rule["form"] == "count" else "")
    window = per if isinstance(per, dict) else {}
    kind = next((key for key in _LENGTHS if key in window), "range") if window else per
    ends = {"since": window.get("from"), "until": window.get("to")}
    return {"per": YEARLY if rule.get(YEARLY) else kind, "length": window.get(kind), **ends}


def to_rule(form: str, cleaned: Values, former_weight: int | None, week: Week) -> Rule:
    """`cleaned` has only the fields in use. A weight stays as it was while its word does."""
    values = {name: _as_stored(value) for name, value in cleaned.items()}
    weight = None if values["importance"] == HARD else int(values["importance"])
    if former_weight and weight == nearest_weight(former_weight):
        weight = former_weight
    days = days_around_weekend(week)
    weekend = {day: part for day in days if (part := values.get(f"weekend_{day}"))}
    rule = {
        "form": form,
        **{name: values.get(name) for name in (*_PLAIN, *_ALSO_PLAIN)},
        "per": _window(values),
        YEARLY: values.get("per") == YEARLY or None,
        "weekend": None if weekend == usual_weekend(week) else weekend,
        "dates": {key: values[name] for name, key in _DATES.items() if values.get(name)},
        "minutes": values.get("rest"),
        "across" if values.get("scope") == "across" else "on": values.get("on"),
        "from": values.get("opens"),
        "to": values.get("closes"),
        "nurses": [values["first"], values["second"]] if form == "pair" else None,
        "weight": weight,
    }
    return without_defaults(rule)


def _window(values: Values) -> Any:
    per = values.get("per")
    if per not in (*_LENGTHS, *RANGES):
        return per
    parts = {per: values.get("length"), "from": values.get("since"), "to": values.get("until")}
    return {key: value for key, value in parts.items() if value}


def _as_stored(value: Any) -> Any:
    if isinstance(value, time):
        return f"{value:%H:%M}"
    return value.isoformat() if isinstance(value, date) else value
