"""Counts and runs in words. A rule comes here without its defaults."""

from collections.abc import Callable
from typing import Any

from django.utils.formats import number_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterweb.rules.language import WEEKEND_UNITS, YEARLY, Rule, subject_of, without
from rosterweb.rules.names import Names
from rosterweb.rules.weekends import days_around_weekend
from rosterweb.rules.wording.parts import (
    SHIFTS,
    WEEKDAYS,
    Noun,
    any_of,
    counted,
    day,
    duration,
    lieu_days,
    limits,
    noun,
    on_dates,
    phrase,
)


def count(rule: Rule, names: Names) -> str:
    if text := _arrangement(rule, names):
        return text
    if rule.get("unit") == "minutes":
        of = rule.get("of") and _("of %(shifts)s") % {"shifts": noun(rule["of"], names).several}
        of = _("of work in the numbers") if rule.get("of") == "work" else of
        amount = phrase(limits(rule, duration, _bare_hours(rule)), of)
    else:
        amount = limits(rule, counted(_things(rule, names)))
    dates = on_dates(rule.get("dates"))
    if "average" in rule:
        averages = {
            "week": _("%(amount)s a week on average"),
            "working_day": _("%(amount)s for each working day"),
            "norm_day": _("%(amount)s for each working day (one fewer for a %(day)s holiday)"),
        }
        amount = averages[rule["average"]] % {"amount": amount, "day": lieu_days(names.week)}
    window = _window(rule.get("per", "period"), averaged="average" in rule)
    if _is_around_listed_dates(rule):
        window = _("taken together")
    window += _(", and so in every year") if rule.get(YEARLY) else ""
    return phrase(amount, dates, window) + _carried(rule) + _weekend(rule, names)


def run(rule: Rule, names: Names) -> str:
    things = _things(rule, names)
    if rule.get("min") and rule.get("max"):
        values = {"things": things.several, "lengths": limits(rule, str)}
        text = _("%(things)s come in blocks of %(lengths)s") % values
    else:
        text = _("%(amount)s in a row") % {"amount": limits(rule, counted(things))}
    return text + _weekend(rule, names)


def _is_around_listed_dates(rule: Rule) -> bool:
    per, listed = rule.get("per"), rule.get("dates", {}).get("list")
    if not (listed and isinstance(per, dict) and "to" in per):
        return False
    return all(per["from"] <= one <= per["to"] for one in listed)


def _arrangement(rule: Rule, names: Names) -> str | None:
    """A count that allows none, or asks for one every day, is not thought of as a count."""
    if "unit" in rule or "average" in rule:
        return None
    of, dates = subject_of(rule), on_dates(rule.get("dates"))
    if rule.get("per") == "day" and rule.get("min") == 1 and rule.get("max", 1) == 1:
        return phrase(noun(of, names).any_one, dates or _("every day"))
    if rule.get("max") != 0 or isinstance(rule.get("per"), dict):
        return None
    if of == "day":
        return phrase(_("only nights"), dates)
    if isinstance(of, dict) and "other_than" in of:
        shifts = any_of(map(names.shift, of["other_than"]))
        return phrase(_("only %(shifts)s shifts") % {"shifts": shifts}, dates)
    if of not in ("work", "duty"):
        return phrase(_("no %(things)s") % {"things": noun(of, names).several}, dates)
    stated = rule.get("dates", {})
    if without(stated, "from") == {"on": "weekends", "every_weeks": 2}:
        return _("every second weekend is free, from %(date)s") % {"date": day(stated["from"])}
    return phrase(_("no work") if of == "work" else _("no duty"), dates)


def _things(rule: Rule, names: Names) -> Noun:
    unit, of = rule.get("unit"), subject_of(rule)
    if unit == "weekends":
        return Noun("", _("weekend worked"), _("weekends worked"))
    if unit == "free_weekends":
        return Noun("", _("free weekend"), _("free weekends"))
    return SHIFTS if (unit, of) == ("shifts", "work") else noun(of, names)


def _bare_hours(rule: Rule) -> Callable[[int], str]:
    if rule.get("min", 0) % 15 or rule.get("max", 0) % 15:
        return duration
    return lambda minutes: number_format(minutes / 60 if minutes % 60 else minutes // 60)


def _window(per: Any, *, averaged: bool) -> str:
    if not isinstance(per, dict):
        named = {"period": _("in a period"), "day": _("a day"), "week": _("in each week")}
        return named[per]
    if "to" in per:
        ends = {"first": day(per["from"]), "last": day(per["to"])}
        return _("between %(first)s and %(last)s") % ends
    length = _length(per)
    if "days" in per:
        return (_("over any %(length)s") if averaged else _("in any %(length)s")) % {
            "length": length
        }
    return _("in each %(length)s, counted from %(date)s") % {
        "length": length,
        "date": day(per["from"]),
    }


def _length(per: dict[str, Any]) -> str:
    days = per.get("days", 0)
    if months := per.get("months"):
        text = ngettext("%(n)s month", "%(n)s months", months) % {"n": months}
        return _("year") if months == 12 else text
    if weeks := per.get("weeks") or (days // 7 if days > 14 and not days % 7 else 0):
        return ngettext("%(n)s week", "%(n)s weeks", weeks) % {"n": weeks}
    return ngettext("%(n)s day", "%(n)s days", days) % {"n": days}


def _carried(rule: Rule) -> str:
    if not rule.get("carried"):
        return ""
    amount = duration(rule["carried"]) if rule.get("unit") == "minutes" else rule["carried"]
    return _(", with %(amount)s from before") % {"amount": amount}


def _weekend(rule: Rule, names: Names) -> str:
    if rule.get("unit") not in WEEKEND_UNITS or "weekend" not in rule:
        return ""
    parts = [
        _("%(shift)s on %(weekday)s")
        % {"shift": _any_one(rule["weekend"][key], names), "weekday": WEEKDAYS[key]}
        for key in days_around_weekend(names.week)
        if key in rule["weekend"]
    ]
    return _(" (counting %(parts)s)") % {"parts": any_of(parts)}


def _any_one(condition: Any, names: Names) -> str:
    return _("work") if condition == "work" else noun(condition, names).any_one
