"""What a rule of each form asks for, in words."""

from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from rosterweb.rules.language import Condition, Rule, shape_of
from rosterweb.rules.names import Names
from rosterweb.rules.ready_made import own_words
from rosterweb.rules.shorthand import WHOLE_WEEKENDS
from rosterweb.rules.wording.counts import count, run
from rosterweb.rules.wording.parts import SHIFTS, duration, limits, noun, on_dates, phrase

SWITCHES: dict[str, dict[bool | str, Any]] = {
    "close_nights": {
        True: gettext_lazy("nights are kept more than two days apart where possible"),
        False: gettext_lazy("nights may come close together"),
    },
    "share_nights": {
        "rotating": gettext_lazy("nights are shared out evenly, leaving out night-only staff"),
        True: gettext_lazy("nights are shared out evenly, counting night-only staff too"),
        False: gettext_lazy("nights are not evened out with colleagues"),
    },
    "share_weekends": {
        True: gettext_lazy("weekends are shared out evenly"),
        False: gettext_lazy("weekends are not evened out with colleagues"),
    },
}


def demand(rule: Rule, names: Names) -> str:
    return own_words(rule) or _FORMS[rule["form"]](shape_of(rule), names)


def _pattern(rule: Rule, names: Names) -> str:
    if rule == WHOLE_WEEKENDS:
        if len(names.week.weekend) == 2:
            return _("both days of a weekend are worked, or neither")
        return _("all days of a weekend are worked, or none")
    sequences = [
        _(", then ").join(noun(step, names).any_one for step in steps)
        for steps in rule["sequences"]
    ]
    text = _("never %(sequences)s") % {"sequences": _("; nor ").join(sequences)}
    if dates := on_dates(rule.get("dates")):
        return _("%(pattern)s, starting %(dates)s") % {"pattern": text, "dates": dates}
    return text


def _rest(rule: Rule, names: Names) -> str:
    length = {"length": duration(rule["minutes"])}
    if "per" in rule:
        return _("at least %(length)s of unbroken rest in each week") % length
    after, before = (
        noun(rule[key], names).any_one if key in rule else None for key in ("after", "before")
    )
    ends = length | {"after": after, "before": before}
    if after and before:
        return _("at least %(length)s of rest between %(after)s and %(before)s") % ends
    if after:
        return _("at least %(length)s of rest after %(after)s") % ends
    if before:
        return _("at least %(length)s of rest before %(before)s") % ends
    return _("at least %(length)s of rest between shifts") % ends


def _shift(condition: Condition | None, names: Names) -> Any:
    return SHIFTS if condition in (None, "work") else noun(condition, names)


def _cover(rule: Rule, names: Names) -> str:
    values = {"people": _("nobody") if rule.get("max") == 0 else limits(rule, str)}
    if "from" in rule:
        text = _("%(people)s on duty from %(from)s to %(to)s") % (rule | values)
    elif "across" in rule:
        values["shifts"] = _shift(rule["across"], names).several
        text = _("%(people)s a day, over all %(shifts)s together") % values
    else:
        values["shift"] = _shift(rule.get("on"), names).one
        template = _("%(people)s on each %(shift)s")
        text = (_("%(people)s on any %(shift)s") if rule.get("max") == 0 else template) % values
    return phrase(text, on_dates(rule.get("dates")))


def _pair(rule: Rule, names: Names) -> str:
    shift = _shift(rule.get("on"), names)
    first, second = (names.member("nurses", key) for key in rule["nurses"])
    templates = {
        "never": _("never on the same %(shift)s"),
        "always": _("always on the same %(shifts)s"),
        "one_way": _("%(first)s works only %(shifts)s that %(second)s works too"),
    }
    values = {"shift": shift.one, "shifts": shift.several, "first": first, "second": second}
    return phrase(templates[rule["together"]] % values, on_dates(rule.get("dates")))


_FORMS: dict[str, Callable[[Rule, Names], str]] = {
    "count": count,
    "run": run,
    "pattern": _pattern,
    "rest": _rest,
    "cover": _cover,
    "pair": _pair,
    "switch": lambda rule, _names: str(SWITCHES[rule["key"]][rule.get("value", False)]),
}
