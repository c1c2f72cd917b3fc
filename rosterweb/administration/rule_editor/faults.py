"""What can be wrong with fields that are each right, said beside the field that mends it."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from rosterweb.administration.rule_editor.fields import RANGES
from rosterweb.administration.rule_editor.values import Values
from rosterweb.rules.in_period import LONGEST_YEARLY_DAYS
from rosterweb.rules.language import WEEKEND_UNITS, YEARLY, Holder, has_idle_days
from rosterweb.rules.weekends import MOST_WEEKEND_DAYS, splits_weekend, usual_weekend
from rosterweb.rules.wording.parts import WEEKDAYS, any_of
from rosterweb.wards.models import Nurse, Weekday
from rosterweb.wards.weeks import Week, weekend_in_order

# The solver's limits.
LONGEST_WINDOWS = {"days": 371, "weeks": 53, "months": 12}
MOST_DAYS_RUNNING, MOST_WEEKENDS_RUNNING = 62, 13

Faults = Iterator[tuple[str, str]]


def find_faults(form: str, values: Values, holder: Holder, week: Week) -> Faults:
    """`values` are those of the fields in use."""
    yield from _limits(form, values)
    yield from _window(values)
    yield from _dates(values, week)
    if values.get("unit") in ("shifts", "minutes") and has_idle_days(values["of"]):
        yield "of", _("A day without a shift has no shifts or hours. Count days instead.")
    if values.get("unit") in WEEKEND_UNITS:
        yield from _weekend(values, week)
    if form == "pair":
        yield from _pair({values["first"], values["second"]}, holder)


def _weekend(values: Values, week: Week) -> Faults:
    own = list(usual_weekend(week))
    counted = [day for day in Weekday if values[f"weekend_{day.key}"]]
    if not any(day.key in own for day in counted):
        days = any_of(WEEKDAYS[day] for day in own)
        yield f"weekend_{own[0]}", _("A weekend needs its %(days)s.") % {"days": days}
        return
    first, *_between, last = weekend_in_order(counted) * 2
    if (last - first) % 7 >= MOST_WEEKEND_DAYS:
        yield f"weekend_{Weekday(last).key}", _("A weekend must lie within five days running.")


def _pair(people: set[str], holder: Holder) -> Faults:
    if len(people) == 1:
        yield "second", _("Choose two different people.")
    elif isinstance(holder, Nurse) and holder.key not in people:
        # It would end with this nurse's contract, though it is about two others.
        yield "first", _("One of the two must be %(name)s.") % {"name": holder}


def _too_high(most: int) -> str:
    return _("Write %(limit_value)s or less.") % {"limit_value": most}


def _limits(form: str, values: Values) -> Faults:
    if "min" not in values:
        return
    least, most = values["min"], values["max"]
    if most is None and not least:
        yield "max", _("Write a least above 0, a most, or both.")
    elif most is not None and (least or 0) > most:
        yield "min", _("The least cannot be above the most.")
    if form == "run":
        highest = MOST_DAYS_RUNNING if values["unit"] == "days" else MOST_WEEKENDS_RUNNING
        yield from ((n, _too_high(highest)) for n in ("min", "max") if (values[n] or 0) > highest)


def _window(values: Values) -> Faults:
    per = values.get("per")
    if per in LONGEST_WINDOWS and values["length"] > LONGEST_WINDOWS[per]:
        yield "length", _too_high(LONGEST_WINDOWS[per])
    if per == "months" and values["since"].day != 1:
        yield "since", _("Choose the first day of a month.")
    if per in RANGES:
        days = (values["until"] - values["since"]).days + 1
        most = LONGEST_YEARLY_DAYS if per == YEARLY else LONGEST_WINDOWS["days"]
        if days < 1:
            yield "until", _("The last day cannot be before the first.")
        elif days > most:
            yield "until", _("The two dates can span at most %(most)s days.") % {"most": most}
        elif any(
            not str(values["since"]) <= day <= str(values["until"]) for day in values["listed"]
        ):
            yield "listed", _("A date outside the time that is counted would have no effect.")


def _dates(values: Values, week: Week) -> Faults:
    first, last = values.get("first_date"), values.get("last_date")
    if first and last and last < first:
        yield "last_date", _("The last day cannot be before the first.")
    if values.get("every_weeks") and not first:
        yield "first_date", _("Choose the date from which the weeks are counted.")
    ticked = set(values.get("weekdays") or ())
    at_weekends = values.get("kind") == "weekends" or ticked.issuperset(usual_weekend(week))
    if first and at_weekends and (values["every_weeks"] or 1) > 1 and splits_weekend(first, week):
        days = {"chosen": Weekday(first.weekday()).label, "first": Weekday(week.weekend[0]).label}
        yield "first_date", _("That is a %(chosen)s. Choose the %(first)s.") % days
