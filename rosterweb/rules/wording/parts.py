"""The phrases that sentences about rules are made of."""

from collections.abc import Callable, Iterable
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils.formats import date_format, number_format
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from rosterweb.rules.language import Condition, Rule, alternatives, code_in
from rosterweb.rules.names import Names
from rosterweb.wards.models import Weekday
from rosterweb.wards.weeks import Week

MOST_DATES_NAMED = 6
WEEKDAYS = {day.key: day.label for day in Weekday}


class Noun(NamedTuple):
    """As in "after a night", "1 night" and "2 nights"."""

    any_one: Any
    one: Any
    several: Any


NOUNS = {
    "work": Noun(
        gettext_lazy("a working day"), gettext_lazy("working day"), gettext_lazy("working days")
    ),
    "night": Noun(gettext_lazy("a night"), gettext_lazy("night"), gettext_lazy("nights")),
    "day": Noun(
        gettext_lazy("a daytime shift"),
        gettext_lazy("daytime shift"),
        gettext_lazy("daytime shifts"),
    ),
    "other_duty": Noun(
        gettext_lazy("a duty outside the numbers"),
        gettext_lazy("duty outside the numbers"),
        gettext_lazy("duties outside the numbers"),
    ),
    "duty": Noun(
        gettext_lazy("a day on duty"), gettext_lazy("day on duty"), gettext_lazy("days on duty")
    ),
    "free": Noun(gettext_lazy("a day off"), gettext_lazy("day off"), gettext_lazy("days off")),
    "off": Noun(
        gettext_lazy("a rostered day off"),
        gettext_lazy("rostered day off"),
        gettext_lazy("rostered days off"),
    ),
    "away": Noun(gettext_lazy("a day away"), gettext_lazy("day away"), gettext_lazy("days away")),
    "any": Noun(gettext_lazy("any day"), gettext_lazy("day"), gettext_lazy("days")),
}
SHIFTS = Noun(gettext_lazy("a shift"), gettext_lazy("shift"), gettext_lazy("shifts"))
RELATIONS = {
    "earlier": gettext_lazy("a shift that starts earlier"),
    "different": gettext_lazy("a different shift"),
}


def _join(items: Iterable[object], last_two: str) -> str:
    *first, last = map(str, items)
    return last_two % {"first": ", ".join(first), "last": last} if first else last


def all_of(items: Iterable[object]) -> str:
    return _join(items, _("%(first)s and %(last)s"))


def any_of(items: Iterable[object]) -> str:
    return _join(items, _("%(first)s or %(last)s"))


def phrase(*parts: object) -> str:
    return " ".join(str(part) for part in parts if part)


def noun(condition: Condition, names: Names) -> Noun:
    nouns = [_noun(part, names) for part in alternatives(condition)]
    return Noun(*map(any_of, zip(*nouns, strict=True)))


def _noun(condition: Condition, names: Names) -> Noun:
    if code := code_in(condition):
        named = {"shift": names.shift(code)}
        if code in names.shifts and names.shifts[code].other_duty:
            quoted = _("“%(shift)s”") % named
            return Noun(quoted, quoted, _("days of “%(shift)s”") % named)
        return Noun(named["shift"], _("%(shift)s shift") % named, _("%(shift)s shifts") % named)
    if isinstance(condition, str):
        return NOUNS.get(condition) or Noun(*[RELATIONS[condition]] * 3)
    if "over_minutes" in condition:
        which = _("of over %(length)s") % {"length": duration(condition["over_minutes"])}
    else:
        others = any_of(map(names.shift, condition["other_than"]))
        which = _("other than %(shifts)s") % {"shifts": others}
    return Noun(*(phrase(shift, which) for shift in SHIFTS))


def duration(minutes: int) -> str:
    hours, rest = divmod(minutes, 60)
    if rest % 15:
        return _("%(hours)s h %(minutes)s min") % {"hours": hours, "minutes": rest}
    template = ngettext("%(count)s hour", "%(count)s hours", 1 if minutes == 60 else hours + 2)
    return template % {"count": number_format(Decimal(minutes) / 60)}


def counted(things: Noun) -> Callable[[int], str]:
    return lambda count: phrase(str(count), things.one if count == 1 else things.several)


def limits(rule: Rule, amount: Callable[[int], str], bare: Callable[[int], str] = str) -> str:
    """Such as "at most 4 nights". `bare` writes the lower end of a range."""
    least, most = rule.get("min"), rule.get("max")
    if most is None:
        return _("at least %(amount)s") % {"amount": amount(least or 0)}
    if not least:
        return _("at most %(amount)s") % {"amount": amount(most)}
    if least == most:
        return _("exactly %(amount)s") % {"amount": amount(most)}
    return _("%(least)s to %(most)s") % {"least": bare(least), "most": amount(most)}


def week_span(week: Week) -> str:
    first, *_between, last = (Weekday(weekday).label for weekday in week.weekdays)
    return _("%(first)s to %(last)s") % {"first": first, "last": last}


def lieu_days(week: Week) -> str:
    """The days on which a holiday gives another day off. Sunday never does."""
    days = [Weekday(weekday).label for weekday in week.weekend if weekday != Weekday.SUN]
    return any_of(days or [_("weekend")])


def day(text: str) -> str:
    return date_format(date.fromisoformat(text), "j M Y")


def on_dates(dates: dict[str, Any] | None) -> str:
    """Such as "on Wednesdays from 1 Mar 2027", or nothing if every date counts."""
    dates = dates or {}
    return phrase(_which_days(dates), _which_weeks(dates))


def _which_days(dates: dict[str, Any]) -> str:
    plural = {
        "mon": _("Mondays"),
        "tue": _("Tuesdays"),
        "wed": _("Wednesdays"),
        "thu": _("Thursdays"),
        "fri": _("Fridays"),
        "sat": _("Saturdays"),
        "sun": _("Sundays"),
    }
    kinds = {
        "workdays": (_("working days"), _("that are working days")),
        "free_days": (_("weekends and bank holidays"), _("that are not working days")),
        "holidays": (_("bank holidays"), _("that are bank holidays")),
        "weekends": (_("weekends"), _("that are at the weekend")),
        "weekend_starts": (
            _("each day of the weekend but its last"),
            _("that are at the weekend, but not its last day"),
        ),
        "weekend_eves": (_("the eve of the weekend"), _("that are the eve of the weekend")),
    }
    weekdays = [key for key in plural if key in (dates.get("weekdays") or ())]
    days = all_of(plural[key] for key in weekdays) if weekdays else ""
    if dates.get("on"):
        days = phrase(days, kinds[dates["on"]][bool(days)])
    if dates.get("list") is not None:
        listed = _listed(sorted(dates["list"]))
        days = _("%(days)s among %(dates)s") % {"days": days, "dates": listed} if days else listed
    return _("on %(days)s") % {"days": days} if days else ""


def _listed(dates: list[str]) -> str:
    if not dates:
        return _("no date")
    if len(dates) <= MOST_DATES_NAMED:
        return all_of(map(day, dates))
    ends = {"count": len(dates), "first": day(dates[0]), "last": day(dates[-1])}
    return _("%(count)s dates between %(first)s and %(last)s") % ends


def _which_weeks(dates: dict[str, Any]) -> str:
    weeks = dates.get("every_weeks") or 1
    every = _("every second week") if weeks == 2 else _("one week in %(n)s") % {"n": weeks}
    return phrase(
        weeks > 1 and every,
        dates.get("from") and _("from %(date)s") % {"date": day(dates["from"])},
        dates.get("to") and _("until %(date)s") % {"date": day(dates["to"])},
    )
