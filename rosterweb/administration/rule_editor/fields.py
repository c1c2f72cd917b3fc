"""Every field of the rule form: its label, the forms that have it, and when it is in use."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from rosterweb.administration.forms.fields import ClockField, CountField, DayField, HoursField
from rosterweb.administration.rule_editor.conditions import ConditionField
from rosterweb.administration.rule_editor.groups import GroupField, nurse_choices
from rosterweb.administration.rule_editor.lists import DatesField, SequencesField
from rosterweb.rules.importance import MUST_HOLD, PREFERRED
from rosterweb.rules.language import WEEKEND_UNITS, YEARLY
from rosterweb.rules.names import Names
from rosterweb.rules.weekends import days_around_weekend
from rosterweb.rules.wording import LONGEST_NAME
from rosterweb.rules.wording.parts import WEEKDAYS, lieu_days, week_span
from rosterweb.wards.models import Weekday
from rosterweb.wards.weeks import Week

HARD = "hard"
RANGES = ("range", YEARLY)
MOST_COUNT, MOST_HOURS, MOST_REST_HOURS = 10_000, 10_000, 7 * 24

# The folds. What is in `MAIN` is folded only if a ready-made rule has settled it.
MAIN, DATES = gettext_lazy("What the rule asks"), gettext_lazy("Only on certain dates")
WEEKEND, MORE = gettext_lazy("What counts as a weekend"), gettext_lazy("Name and other options")
FOLDS = (MAIN, DATES, WEEKEND, MORE)

FORMS = {
    "count": (gettext_lazy("A number"), gettext_lazy("Of shifts, days off, hours or weekends")),
    "run": (gettext_lazy("So many in a row"), gettext_lazy("Nights, working days or weekends")),
    "pattern": (gettext_lazy("A sequence of days"), gettext_lazy("That should not occur")),
    "rest": (gettext_lazy("A rest"), gettext_lazy("Between shifts, or once a week")),
    "cover": (gettext_lazy("People on duty"), gettext_lazy("Of a group, at least or at most")),
    "pair": (gettext_lazy("Two people"), gettext_lazy("Together or apart")),
}


class Slot(NamedTuple):
    name: str
    field: forms.Field
    fold: Any = MAIN
    # Another field's name, then the values of it with which this one is in use.
    when: tuple[str, ...] = ()


def _choice(label: str, choices: dict[str, Any], **options: Any) -> forms.ChoiceField:
    required = "" not in choices
    return forms.ChoiceField(label=label, choices=choices, required=required, **options)


def slots_of(form: str, unit: str, names: Names) -> Iterator[Slot]:
    """`unit` is the one chosen, on which it depends how the limits are read."""
    if form != "pair":
        yield Slot("who", GroupField(names, _("Everyone"), label=_("Who")))
    own = {"pattern": _pattern, "rest": _rest, "cover": _cover, "pair": _pair}.get(form)
    yield from own(names) if own else _count_or_run(form, unit, names)
    if form not in ("run", "rest"):
        yield from _dates(names.week)
    yield from _importance(form, names)


def _limits(*, in_hours: bool) -> Iterator[Slot]:
    for name, label in (("min", _("At least")), ("max", _("At most"))):
        yield Slot(name, _amount(label, in_hours=in_hours, help_text=_("Hours, as 37.5 or 7:35")))


def _amount(label: str, *, in_hours: bool, **options: Any) -> forms.Field:
    # The same box serves either unit, as the unit can change on the page.
    options |= {"label": label, "widget": HoursField.widget}
    if in_hours:
        return HoursField(least=0, most=MOST_HOURS, required=False, **options)
    return CountField(0, MOST_COUNT, **options)


def _count_or_run(form: str, unit: str, names: Names) -> Iterator[Slot]:
    amounts = {"shifts": _("Shifts"), "minutes": _("Hours")} if form == "count" else {}
    units = {"days": _("Days"), **amounts}
    weekends = {"weekends": _("Weekends worked"), "free_weekends": _("Free weekends")}
    yield Slot("unit", _choice(_("Count"), units | weekends))
    yield Slot("of", ConditionField(names, idle=True, label=_("With")), when=("unit", *units))
    yield from _limits(in_hours=unit == "minutes")
    if form == "count":
        yield from _windows(names.week, in_hours=unit == "minutes")
    for day in days_around_weekend(names.week):
        field = ConditionField(names, idle=True, blank=_("Does not count"), label=WEEKDAYS[day])
        yield Slot(f"weekend_{day}", field, WEEKEND, ("unit", *WEEKEND_UNITS))


def _windows(week: Week, *, in_hours: bool) -> Iterator[Slot]:
    windows = {
        "period": _("In the period"),
        "week": _("In each week, %(days)s") % {"days": week_span(week)},
        "day": _("On each day"),
        "days": _("In any so many days running"),
        "weeks": _("In blocks of so many weeks"),
        "months": _("In blocks of so many months"),
        "range": _("Between two dates"),
        YEARLY: _("Between two dates, in every year"),
    }
    yield Slot("per", _choice(_("Over what time"), windows))
    length = CountField(1, MOST_COUNT, required=True, label=_("How many"))
    yield Slot("length", length, when=("per", "days", "weeks", "months"))
    yield Slot("since", DayField(label=_("Counted from")), when=("per", "weeks", "months", *RANGES))
    yield Slot("until", DayField(label=_("Counted until")), when=("per", *RANGES))
    averages = {
        "": _("A total"),
        "week": _("An average for a week"),
        "working_day": _("An average for a working day"),
        "norm_day": _("The same, with a day less for a %(day)s holiday") % {"day": lieu_days(week)},
    }
    yield Slot("average", _choice(_("The limit is"), averages))
    why = _("For the time before the first roster that was published here.")
    carried = _amount(_("Already worked"), in_hours=in_hours, help_text=why)
    yield Slot("carried", carried, when=("per", "range"))


def _pattern(names: Names) -> Iterator[Slot]:
    yield Slot("sequences", SequencesField(names, label=_("Never these days running")))


def _rest(names: Names) -> Iterator[Slot]:
    yield Slot("rest", HoursField(least=0, most=MOST_REST_HOURS, label=_("Hours of rest")))
    weekly = _("Once in each week, %(days)s") % {"days": week_span(names.week)}
    kinds = {"": _("Between two shifts"), "week": weekly}
    yield Slot("per", _choice(_("When"), kinds))
    for name, label in (("after", _("After")), ("before", _("Before"))):
        yield Slot(name, ConditionField(names, idle=False, label=label), when=("per", ""))


def _cover(names: Names) -> Iterator[Slot]:
    yield from _limits(in_hours=False)
    scopes = {
        "on": _("On each shift"),
        "across": _("Over a day's shifts together"),
        "span": _("Throughout a span of time"),
    }
    yield Slot("scope", _choice(_("Counted"), scopes))
    shifts = ConditionField(names, idle=False, label=_("Which shifts"))
    yield Slot("on", shifts, when=("scope", "on", "across"))
    for name, label in (("opens", _("From")), ("closes", _("To"))):
        yield Slot(name, ClockField(label=label), when=("scope", "span"))


def _pair(names: Names) -> Iterator[Slot]:
    people = [("", _("Choose…")), *nurse_choices(names)]
    for name, label in (("first", _("Nurse")), ("second", _("Colleague"))):
        yield Slot(name, forms.ChoiceField(label=label, choices=people))
    kinds = {
        "never": _("Never on the same shift"),
        "always": _("Always on the same shifts"),
        "one_way": _("The nurse works only when the colleague does"),
    }
    yield Slot("together", _choice(_("Rule"), kinds))
    yield Slot("on", ConditionField(names, idle=False, label=_("Which shifts")), MORE)


def _dates(week: Week) -> Iterator[Slot]:
    kinds = {
        "": _("Any"),
        "workdays": _("Working days"),
        "free_days": _("Weekends and bank holidays"),
        "holidays": _("Bank holidays"),
        "weekends": _("Weekends"),
        "weekend_starts": _("Each day of the weekend but its last"),
        "weekend_eves": _("The eve of the weekend"),
    }
    weekdays = {day.key: day.label for day in map(Weekday, week.weekdays)}
    fields = {
        "weekdays": forms.MultipleChoiceField(
            label=_("Weekdays"), choices=weekdays, widget=forms.CheckboxSelectMultiple
        ),
        "kind": _choice(_("Kind of day"), kinds),
        "listed": DatesField(label=_("Single dates")),
        "first_date": DayField(label=_("First date")),
        "last_date": DayField(label=_("Last date")),
        "every_weeks": CountField(
            1, 53, label=_("One week in every"), help_text=_("Counted from the first date.")
        ),
    }
    for name, field in fields.items():
        field.required = False
        yield Slot(name, field, DATES)


def _importance(form: str, names: Names) -> Iterator[Slot]:
    weights = {str(weight): words for weight, words in PREFERRED.items()}
    choices = {HARD: MUST_HOLD} | weights
    yield Slot("importance", _choice(_("How much it matters"), choices, widget=forms.RadioSelect))
    why = _("Your ward's own words for the rule. Messages about a roster quote them.")
    name = forms.CharField(label=_("Name"), max_length=LONGEST_NAME, required=False, help_text=why)
    yield Slot("name", name, MORE)
    if form != "pair":
        yield Slot("except", GroupField(names, _("Nobody"), label=_("Except")), MORE)
    objectives = {"patterns": _("Shift patterns"), "wishes": _("Wishes"), "cover": _("Cover")}
    objective = _choice(_("When rosters are compared, it counts under"), objectives)
    yield Slot("objective", objective, MORE, ("importance", *weights))
    if form not in ("pattern", "pair"):
        label = _("One large breach is worse than several small ones")
        square = forms.BooleanField(label=label, required=False)
        yield Slot("square", square, MORE, ("importance", *weights))
