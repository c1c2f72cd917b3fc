"""Forms for the ward itself and for its holidays."""

from datetime import date
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

import solver
from rosterweb.administration.forms.base import WardPartForm
from rosterweb.administration.forms.fields import DayField, HoursField
from rosterweb.administration.forms.periods import CALENDAR_MONTH, chosen_cycle, length_field
from rosterweb.administration.forms.week import full_time_field
from rosterweb.administration.week_wording import country_differences, options_left_behind
from rosterweb.wards.bank_holidays import fill_holidays, release_observed_day, replace_calendar
from rosterweb.wards.countries import (
    FURTHEST_OBSERVED,
    country_choices,
    needs_region,
    region_choices,
)
from rosterweb.wards.models import Holiday, Ward
from rosterweb.wards.periods import Periods
from rosterweb.wards.wording import say

CHOOSE, WHOLE_COUNTRY = ("", _("Choose…")), ("", _("The whole country"))


@cache
def time_zone_choices() -> list[tuple[str, str]]:
    # The rest are the system's own files, such as "localtime", or old short forms.
    zones = sorted(zone for zone in available_timezones() if "/" in zone or zone == "UTC")
    return [(zone, zone.replace("_", " ")) for zone in zones]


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

    class Meta:
        model = Ward
        fields = ["name", "country", "region", "timezone"]

    def __init__(self, data: Any, instance: Ward | None = None) -> None:
        super().__init__(data, instance=instance or Ward())
        country = (data or {}).get("country", self.instance.country)
        self.fields["region"].choices = region_options(country)  # type: ignore[attr-defined]

    def has_moved(self) -> bool:
        return bool({"country", "region"} & set(self.changed_data))

    def clean_region(self) -> str:
        """A ward that has always lacked its region can still save its other details."""
        region: str = self.cleaned_data["region"]
        if not region and self.has_moved() and CHOOSE in self.fields["region"].choices:  # type: ignore[attr-defined]
            raise ValidationError(
                _("Choose a region. Without one, bank holidays would be missing.")
            )
        return region


def _preset_choices() -> list[tuple[str, str]]:
    label = '<span><strong>{}</strong><br><span class="muted small">{}</span></span>'
    return [
        (key, format_html(label, say(preset.name), say(preset.description)))
        for key, preset in solver.PRESETS.items()
    ]


class NewWardForm(WardBasicsForm):
    full_time_week_minutes = full_time_field()
    length = length_field(required=False)
    since = DayField(
        label=_("One roster begins on"),
        required=False,
        help_text=_("Your next one, for example. The others are counted from it."),
    )
    preset = forms.ChoiceField(
        label=_("Shifts and rules to start from"),
        choices=_preset_choices,
        widget=forms.RadioSelect,
        help_text=_("You can change every shift and rule afterwards."),
    )

    class Meta(WardBasicsForm.Meta):
        fields = [*WardBasicsForm.Meta.fields, "full_time_week_minutes"]

    def clean(self) -> None:
        """Leaves the arguments of `create_ward`."""
        length, since = (self.cleaned_data.pop(name, None) for name in ("length", "since"))
        if not length or length == CALENDAR_MONTH or self.has_error("since"):
            return
        if since is None:
            raise ValidationError({"since": _("Give the first day of one of your rosters.")})
        cycle = chosen_cycle(length, since, timezone.localdate())
        self.cleaned_data["periods"] = Periods((cycle,))


class WardForm(WardBasicsForm):
    most_carried_minutes = HoursField(
        label=_("Most hours carried into a period"), least=0, most=100
    )
    balances_since = DayField(
        label=_("Balances count from (optional)"),
        required=False,
        help_text=_("Periods before this date are left out, as after overtime was paid."),
    )

    class Meta:
        model = Ward
        fields = [
            *("name", "country", "region", "timezone", "workload"),
            *("carries_over", "most_carried_minutes", "balances_since"),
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
        self.warnings: list[str] = []

    def save(self, commit: bool = True) -> Ward:
        self.instance.refresh_from_db(fields=["holiday_years"])
        ward: Ward = super().save()
        if self.has_moved():
            former = self.former
            replace_calendar(ward, former.country, former.region, self.refill_since)
            found = [
                one for one in country_differences(ward) if one not in country_differences(former)
            ]
            found += options_left_behind(ward, former.country) * (ward.country != former.country)
            if found:
                stays = _("The ward's week has not changed: you can change it under Week.")
                self.warnings.append(" ".join([*found, str(stays)]))
        return ward


def region_options(country: str) -> list[tuple[str, Any]]:
    if country not in dict(country_choices()):
        return [WHOLE_COUNTRY]
    is_needed = needs_region(country, timezone.localdate().year)
    return [CHOOSE if is_needed else WHOLE_COUNTRY, *region_choices(country)]


class HolidayForm(WardPartForm):
    date = DayField(label=_("Date"))
    observed_on = DayField(
        label=_("Observed on (optional)"),
        required=False,
        help_text=_("Another holiday that stands for this one. Together they give one day off."),
    )

    class Meta:
        model = Holiday
        fields = ["date", "name", "observed_on"]

    def clean_date(self) -> Any:
        day = self.cleaned_data["date"]
        fill_holidays(self.ward, day.year)
        if other := self.others(self.ward.holidays).filter(date=day).first():
            raise ValidationError(_("That date is already a holiday: %(name)s.") % {"name": other})
        return day

    def clean_observed_on(self) -> Any:
        day, observed = self.cleaned_data.get("date"), self.cleaned_data["observed_on"]
        if not (day and observed):
            return observed
        fill_holidays(self.ward, observed.year)
        others = self.others(self.ward.holidays)
        if abs(observed - day) > FURTHEST_OBSERVED or not others.filter(date=observed).exists():
            raise ValidationError(_("Choose the date of another holiday, within two weeks of it."))
        stands_for_one = others.filter(observed_on=day).exists()
        if stands_for_one or others.filter(date=observed).exclude(observed_on=None).exists():
            raise ValidationError(_("A day that stands for a holiday cannot itself be moved."))
        return observed

    def save(self, commit: bool = True) -> Holiday:
        if not self.is_new and "date" in self.changed_data:
            release_observed_day(self.ward, self.initial["date"])
        holiday: Holiday = super().save()
        return holiday
