"""Forms for the ward itself and for its holidays."""

from datetime import date
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.core.exceptions import ValidationError
from django.utils.formats import date_format
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

import solver
from rosterweb.administration.dated.timeline import Spell, week_timeline
from rosterweb.administration.forms.base import WardPartForm
from rosterweb.administration.forms.dated import ask_dates, ask_since, check_dates
from rosterweb.administration.forms.fields import ClockField, DayField, HoursField, write_hours
from rosterweb.administration.shift_lengths import clock_minutes
from rosterweb.rosters.ward_file.demand import describe_week
from rosterweb.wards.bank_holidays import fill_holidays
from rosterweb.wards.holiday_calendars import country_choices, region_choices, replace_calendar
from rosterweb.wards.models import Holiday, Ward
from rosterweb.wards.wording import say

CHOOSE = ("", _("Choose…"))

NIGHT_FIELDS = ("night_start", "night_end", "least_night_minutes")


@cache
def time_zone_choices() -> list[tuple[str, str]]:
    # The rest are the system's own files, such as "localtime", or old short forms.
    zones = sorted(zone for zone in available_timezones() if "/" in zone or zone == "UTC")
    return [(zone, zone.replace("_", " ")) for zone in zones]


def _week_field() -> HoursField:
    return HoursField(
        label=_("Hours in a full-time week"),
        least=1,
        most=80,
        help_text=_("A full-time nurse owes a fifth of this for each working day."),
    )


class WardBasicsForm(forms.ModelForm):
    country = forms.ChoiceField(
        label=_("Country"),
        choices=lambda: [CHOOSE, *country_choices()],
        help_text=_("Bank holidays are filled in from its calendar."),
    )
    timezone = forms.ChoiceField(
        label=_("Time zone"),
        choices=lambda: [CHOOSE, *time_zone_choices()],
        help_text=_("Hours and rests stay right when the clocks change."),
    )
    region = forms.ChoiceField(label=_("Region"), required=False)
    full_time_week_minutes = _week_field()

    class Meta:
        model = Ward
        fields = ["name", "country", "region", "timezone", "full_time_week_minutes"]

    def __init__(self, data: Any, instance: Ward | None = None) -> None:
        super().__init__(data, instance=instance or Ward())
        country = (data or {}).get("country", self.instance.country)
        self.fields["region"].choices = whole_country_or_region(country)  # type: ignore[attr-defined]


def _preset_choices() -> list[tuple[str, str]]:
    label = '<span><strong>{}</strong><br><span class="muted small">{}</span></span>'
    return [
        (key, format_html(label, say(preset.name), say(preset.description)))
        for key, preset in solver.PRESETS.items()
    ]


class NewWardForm(WardBasicsForm):
    preset = forms.ChoiceField(
        label=_("Shifts and rules to start from"),
        choices=_preset_choices,
        widget=forms.RadioSelect,
        help_text=_("You can change every shift and rule afterwards."),
    )


class WardForm(WardBasicsForm):
    most_carried_minutes = HoursField(
        label=_("Most hours carried into a period"), least=0, most=100
    )
    night_start = ClockField(label=_("Night begins"), required=False)
    night_end = ClockField(label=_("Night ends"), required=False)
    least_night_minutes = HoursField(
        label=_("Hours of it that make a night shift"), least=0, most=24, required=False
    )
    balances_since = DayField(
        label=_("Balances count from (optional)"),
        required=False,
        help_text=_("Periods before this one are left out, as after overtime was paid."),
    )

    class Meta:
        model = Ward
        fields = [
            *("name", "country", "region", "timezone", "full_time_week_minutes", "workload"),
            *("carries_over", "most_carried_minutes", "balances_since", *NIGHT_FIELDS),
        ]
        labels = {
            "workload": _("When hours cannot match every contract"),
            "carries_over": _("Even out hours, nights, weekends and wishes over time"),
        }
        widgets = {"workload": forms.RadioSelect}

    def __init__(self, data: Any, ward: Ward, refill_since: date) -> None:
        # A copy, so that a refused name or time zone does not reach the rest of the page.
        super().__init__(data, instance=Ward.objects.get(pk=ward.pk))
        self.former, self.refill_since = ward, refill_since
        self.notes: list[str] = []
        effect = _("An earlier date changes the hours owed, and the balances, from then on.")
        self.usual = ask_since(
            self, ward, str(_("A new full-time week holds from (optional)")), str(effect)
        )

    def clean(self) -> None:
        super().clean()
        if any(map(self.has_error, NIGHT_FIELDS)):
            return
        for name in NIGHT_FIELDS:
            if self.cleaned_data[name] is None:
                self.cleaned_data[name] = getattr(self.former, name)
        start, end, least = (self.cleaned_data[name] for name in NIGHT_FIELDS)
        if not 0 < least <= clock_minutes(start, end):
            fault = _("Write more than 0, and no more than the night lasts.")
            self.add_error("least_night_minutes", fault)

    def shows_night(self) -> bool:
        return any(map(self.has_error, NIGHT_FIELDS)) or bool(describe_week(self.former.week))

    def save(self, commit: bool = True) -> Ward:
        asked, minutes = self.cleaned_data.get("since"), self.instance.full_time_week_minutes
        if self.usual and (asked or minutes != self.former.full_time_week_minutes):
            since = asked or self.usual
            week_timeline(Ward.objects.get(pk=self.former.pk)).put({"minutes": minutes}, since)
            holds = _("A full-time week is %(hours)s hours from %(day)s.")
            self.notes.append(holds % {"hours": write_hours(minutes), "day": date_format(since)})
        self.instance.refresh_from_db(fields=["holiday_years"])
        ward: Ward = super().save()
        if {"country", "region"} & set(self.changed_data):
            replace_calendar(ward, self.former.country, self.former.region, self.refill_since)
        return ward


class FormerWeekForm(forms.Form):
    minutes = _week_field()

    def __init__(self, data: Any, ward: Ward, spell: Spell) -> None:
        super().__init__(data, initial=spell.values)
        self.ward = ward
        ask_dates(self, ward, spell)

    def clean(self) -> None:
        check_dates(self)

    def save(self) -> None:
        values = self.cleaned_data
        week_timeline(self.ward).put(
            {"minutes": values["minutes"]}, values["since"], values["until"]
        )


def whole_country_or_region(country: str) -> list[tuple[str, Any]]:
    regions = region_choices(country) if country in dict(country_choices()) else []
    return [("", _("The whole country")), *regions]


class HolidayForm(WardPartForm):
    date = DayField(label=_("Date"))

    class Meta:
        model = Holiday
        fields = ["date", "name"]

    def clean_date(self) -> Any:
        day = self.cleaned_data["date"]
        fill_holidays(self.ward, day.year)
        if other := self.others(self.ward.holidays).filter(date=day).first():
            raise ValidationError(_("That date is already a holiday: %(name)s.") % {"name": other})
        return day
