from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterweb.wards.models import Nurse, Shift, Ward, Weekday
from rosterweb.wards.periods import LONGEST_MONTH
from rosterweb.wishes.preferences import Standing, standing_of, workable_shifts
from rosterweb.wishes.rounds import usual_terms

MOST_DAYS_BEFORE = 182


class DatePicker(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


def days_field(
    label: Any, least: int = 0, most: int = LONGEST_MONTH, **options: Any
) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=least, max_value=most, **options)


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
    def __init__(self, nurse: Nurse, data: Any = None) -> None:
        saved = standing_of(nurse)
        initial = {"nights": saved.nights, "watches": saved.watches, "unwanted": saved.unwanted}
        super().__init__(data, initial=initial)
        most = max(LONGEST_MONTH, 7 * (nurse.ward.periods.cycles[-1].weeks or 0))
        self.fields["nights"] = days_field(_("Nights in each roster"), most=most, required=False)
        self.fields["watches"] = days_field(_("Watches in each roster"), most=most, required=False)
        self._weekdays = list(map(Weekday, nurse.ward.week.working_weekdays))
        workable = workable_shifts(nurse)
        shifts = nurse.ward.shifts.filter(pk__in=[shift.pk for shift in workable])
        self.fields["unwanted"] = forms.ModelMultipleChoiceField(
            shifts, label=_("Shifts to avoid"), required=False, widget=forms.CheckboxSelectMultiple
        )
        for weekday in self._weekdays:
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
        return [self[weekday.key] for weekday in self._weekdays]

    def standing(self) -> Standing:
        given = self.cleaned_data
        return Standing(
            preferred={day: given[day.key] for day in self._weekdays if given[day.key]},
            unwanted=list(given["unwanted"]),
            nights=given["nights"] or 0,
            watches=given.get("watches") or 0,
        )


class UsualTermsForm(forms.Form):
    prefix = "usual"

    deadline_day = days_field(
        _("Deadline: day of the month before"),
        least=1,
        required=False,
        help_text=_("With 15, wishes for March close when 15 February ends. Empty: no deadline."),
    )
    days_before = days_field(
        _("Deadline: days before the period begins"),
        least=1,
        most=MOST_DAYS_BEFORE,
        required=False,
        help_text=_("With 28, wishes close four weeks before its first day. Empty: no deadline."),
    )
    quota = days_field(_("High-priority wishes for each nurse"))

    def __init__(self, ward: Ward, data: Any) -> None:
        usual, cycle = usual_terms(ward), ward.periods.cycles[-1]
        initial = {
            "deadline_day": usual.deadline_day,
            "days_before": usual.lead,
            "quota": usual.quota,
        }
        super().__init__(data, initial=initial)
        # A number of days that is set stays in view after a return to calendar months.
        by_day = not cycle.weeks and cycle.since.day == 1 and not usual.days_before
        del self.fields["days_before" if by_day else "deadline_day"]


class PeriodTermsForm(forms.Form):
    prefix = "period"

    deadline = forms.DateField(
        label=_("Last day for wishes"),
        required=False,
        widget=DatePicker,
        help_text=_("Empty: wishes stay open until the period begins."),
    )
    quota = days_field(_("High-priority wishes for each nurse"))
