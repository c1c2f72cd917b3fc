"""Forms for the ward's week: its hours, first day, weekend and night, and what holidays do."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from rosterweb.administration.dated.timeline import Spell, Values, week_timeline
from rosterweb.administration.forms.dated import ask_dates, ask_since, check_dates
from rosterweb.administration.forms.fields import ClockField, HoursField
from rosterweb.administration.shift_lengths import clock_minutes
from rosterweb.administration.week_wording import describe_week_values, rules_naming_weekend
from rosterweb.wards.models import Ward, Weekday
from rosterweb.wards.weeks import weekend_in_order, weekend_length

NIGHT_FIELDS = ("night_start", "night_end", "least_night_minutes")
# The solver's limit.
LONGEST_WEEKEND = 3


def full_time_field() -> HoursField:
    return HoursField(
        label=_("Hours in a full-time week"),
        least=1,
        most=80,
        help_text=_("Every contract is a share of it."),
    )


class WeekValuesForm(forms.Form):
    minutes = full_time_field()
    week_starts = forms.TypedChoiceField(
        label=_("The week begins on"),
        choices=Weekday.choices,
        coerce=int,
        help_text=_("Weekly hours and rests are counted from this day."),
    )
    weekend = forms.TypedMultipleChoiceField(
        label=_("Weekend"),
        choices=Weekday.choices,
        coerce=int,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("The hours of the week are spread over the other days."),
        error_messages={"required": _("Tick one to three days.")},
    )
    holidays_lower_hours = forms.TypedChoiceField(
        label=_("Hours are owed"),
        choices=[
            (True, _("By working days: a bank holiday lowers them")),
            (False, _("By plain weeks: the same hours whatever the holidays")),
        ],
        coerce=lambda text: text == "True",
        widget=forms.RadioSelect,
    )
    free_day_holidays_lower_hours = forms.BooleanField(
        label=_("A bank holiday at the weekend lowers them too"),
        required=False,
        help_text=_("As in Poland. One on a Sunday never does."),
    )
    short_eves = forms.BooleanField(
        label=_("The day before a bank holiday is an hour shorter"),
        required=False,
        help_text=_("As in Lithuania."),
    )
    night_start = ClockField(label=_("Night begins"))
    night_end = ClockField(label=_("Night ends"))
    least_night_minutes = HoursField(
        label=_("Hours of it that make a night shift"), least=0, most=24
    )

    def __init__(self, data: Any, ward: Ward, spell: Spell) -> None:
        super().__init__(data, initial=spell.values)
        self.ward, self.shown = ward, spell.values
        self.notes: list[str] = []
        self.warnings: list[str] = []

    def clean_weekend(self) -> list[int]:
        days = weekend_in_order(self.cleaned_data["weekend"])
        if weekend_length(days) > LONGEST_WEEKEND:
            raise ValidationError(_("A weekend must lie within three days running."))
        return days

    def clean(self) -> None:
        if not any(map(self.has_error, NIGHT_FIELDS)):
            start, end, least = (self.cleaned_data[name] for name in NIGHT_FIELDS)
            if not 0 < least <= clock_minutes(start, end):
                fault = _("Write more than 0, and no more than the night lasts.")
                self.add_error("least_night_minutes", fault)

    def changes(self) -> Values:
        """The values that were changed. Each of the others keeps its own dates."""
        names = {name for name, old in self.shown.items() if self.cleaned_data[name] != old}
        # One of them alone might not fit the night that holds on another date.
        names |= set(NIGHT_FIELDS) if names.intersection(NIGHT_FIELDS) else set()
        return {name: self.cleaned_data[name] for name in self.shown if name in names}


class WeekForm(WeekValuesForm):
    def __init__(self, data: Any, ward: Ward) -> None:
        # A copy, so that a refused week does not reach the rest of the page.
        self.timeline = week_timeline(Ward.objects.get(pk=ward.pk))
        super().__init__(data, ward, self.timeline.spells()[-1])
        effect = _("An earlier date changes the hours owed, and the balances, from then on.")
        self.usual = ask_since(self, ward, str(_("Changes hold from (optional)")), str(effect))

    def save(self) -> None:
        asked, changes = self.cleaned_data.get("since"), self.changes()
        if self.usual is None:
            self.timeline.put_latest(changes)
        elif asked or changes:
            since, values = asked or self.usual, changes or self.shown
            self.timeline.put(values, since)
            holds = _("From %(day)s:") % {"day": date_format(since)}
            self.notes += [holds, *describe_week_values(values)]
        if "weekend" in changes and (named := rules_naming_weekend(self.ward)):
            stay = _("These rules name days of the former weekend, and keep to them: %(rules)s.")
            self.warnings.append(stay % {"rules": "; ".join(named)})


class FormerWeekForm(WeekValuesForm):
    def __init__(self, data: Any, ward: Ward, spell: Spell) -> None:
        super().__init__(data, ward, spell)
        ask_dates(self, ward, spell)

    def clean(self) -> None:
        super().clean()
        check_dates(self)

    def save(self) -> None:
        values = self.changes() or self.shown
        first, last = self.cleaned_data["since"], self.cleaned_data["until"]
        week_timeline(self.ward).put(values, first, last)
        dates = {"first": date_format(first), "last": date_format(last)}
        self.notes += [_("From %(first)s to %(last)s:") % dates, *describe_week_values(values)]
