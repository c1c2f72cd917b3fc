from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterweb.wards.models import Nurse, Shift, Ward, Weekday
from rosterweb.wishes.preferences import Standing, standing_of, workable_shifts

WORKING_WEEK = list(Weekday)[:5]
LONGEST_PERIOD = 31


class DatePicker(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


def days_field(label: Any, least: int = 0, **options: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=least, max_value=LONGEST_PERIOD, **options)


class WishForm(forms.Form):
    """One tap in a day's sheet. `wish` is `off`, `none`, `for-<shift>` or `against-<shift>`."""

    wish = forms.ChoiceField()
    priority = forms.BooleanField(required=False)

    def __init__(self, ward: Ward, data: Any) -> None:
        super().__init__(data)
        self.meanings: dict[str, tuple[Shift | None, bool]] = {"off": (None, False)}
        for shift in ward.shifts.in_numbers():
            self.meanings[f"for-{shift.pk}"] = (shift, True)
            self.meanings[f"against-{shift.pk}"] = (shift, False)
        choices = [(key, key) for key in ("none", *self.meanings)]
        self.fields["wish"] = forms.ChoiceField(choices=choices)


class StandingForm(forms.Form):
    nights = days_field(_("Nights a period"), required=False)
    watches = days_field(_("Watches a period"), required=False)

    def __init__(self, nurse: Nurse, data: Any = None) -> None:
        saved = standing_of(nurse)
        initial = {"nights": saved.nights, "watches": saved.watches, "unwanted": saved.unwanted}
        super().__init__(data, initial=initial)
        workable = workable_shifts(nurse)
        shifts = nurse.ward.shifts.filter(pk__in=[shift.pk for shift in workable])
        self.fields["unwanted"] = forms.ModelMultipleChoiceField(
            shifts, label=_("Shifts to avoid"), required=False, widget=forms.CheckboxSelectMultiple
        )
        for weekday in WORKING_WEEK:
            self.fields[weekday.key] = forms.ModelChoiceField(
                shifts.exclude(runs_on=Shift.RunsOn.FREE_DAYS),
                label=weekday.label,
                required=False,
                empty_label=_("No preference"),
                initial=saved.preferred.get(weekday),
            )
        if not any(shift.watch for shift in workable):
            del self.fields["watches"]

    def weekday_fields(self) -> list[forms.BoundField]:
        return [self[weekday.key] for weekday in WORKING_WEEK]

    def standing(self) -> Standing:
        given = self.cleaned_data
        return Standing(
            preferred={day: given[day.key] for day in WORKING_WEEK if given[day.key]},
            unwanted=list(given["unwanted"]),
            nights=given["nights"] or 0,
            watches=given.get("watches") or 0,
        )


class UsualTermsForm(forms.Form):
    prefix = "usual"

    deadline_day = days_field(
        _("Deadline: day of the period before"),
        least=1,
        required=False,
        help_text=_("With 15, wishes for March close when 15 February ends. Empty: no deadline."),
    )
    quota = days_field(_("High-priority wishes for each nurse"))


class PeriodTermsForm(forms.Form):
    prefix = "period"

    deadline = forms.DateField(
        label=_("Last day for wishes"),
        required=False,
        widget=DatePicker,
        help_text=_("Empty: wishes stay open until the period begins."),
    )
    quota = days_field(_("High-priority wishes for each nurse"))
