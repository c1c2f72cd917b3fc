"""Forms for how many people, and which skills, each shift needs."""

from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import Model
from django.utils.translation import gettext_lazy as _

from rosterweb.administration.forms.base import WardPartForm
from rosterweb.administration.forms.fields import CountField, DayField
from rosterweb.administration.forms.weights import WeightField
from rosterweb.wards.models import Cover, SkillCover, Ward, Weekday

MOST_PEOPLE = 500
LINES = {"count": _("Wanted"), "minimum": _("At least"), "maximum": _("At most")}
WEIGHTS = {"under_weight": _("Avoid too few"), "over_weight": _("Avoid too many")}
ROWS = {**LINES, "no_maximum": _("No upper limit"), **WEIGHTS}


def range_faults(numbers: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    count, least, most = (numbers.get(line) for line in LINES)
    if count is None:
        yield "count", _("Write how many are wanted.")
        return
    if least is not None and least > count:
        yield "minimum", _("The least cannot be above the number wanted.")
    if most is not None and most < count:
        yield "maximum", _("The most cannot be below the number wanted.")
    elif most is not None and numbers.get("no_maximum"):
        yield "maximum", _("Write a most or tick “No upper limit”, not both.")


class DemandForm(WardPartForm):
    # The fields that together tell one entry from another.
    scope: tuple[str, ...]

    def __init__(self, data: Any, ward: Ward, instance: Model) -> None:
        super().__init__(data, ward, instance)
        self.offer("shift", ward.shifts.in_numbers())
        if "role" in self.fields:
            self.offer("role", ward.roles.ordinary())

    def clean(self) -> None:
        super().clean()
        if self.errors:
            return
        scope = {name: self.cleaned_data[name] for name in self.scope}
        if self.others(type(self.instance).objects).filter(**scope).exists():
            raise ValidationError(_("There is already an entry for this. Change that one instead."))


class DateCoverForm(DemandForm):
    scope = ("shift", "role", "date")
    date = DayField(label=_("Date"))
    count = CountField(0, MOST_PEOPLE, required=True, label=LINES["count"])
    minimum = CountField(0, MOST_PEOPLE, label=_("At least (optional)"))
    maximum = CountField(0, MOST_PEOPLE, label=_("At most (optional)"))
    under_weight = WeightField(WEIGHTS["under_weight"], required=True)
    over_weight = WeightField(WEIGHTS["over_weight"], required=True)

    class Meta:
        model = Cover
        fields = ["date", "shift", "role", *ROWS]

    def clean(self) -> None:
        faults = [] if self.has_error("count") else list(range_faults(self.cleaned_data))
        for line, fault in faults:
            self.add_error(line, fault)
        super().clean()


class SkillCoverForm(DemandForm):
    scope = ("shift", "skill", "weekday", "date")
    count = CountField(0, MOST_PEOPLE, required=True, label=_("At least this many"))
    weekday = forms.TypedChoiceField(
        label=_("Only on a weekday (optional)"),
        choices=[("", _("Any day")), *Weekday.choices],
        coerce=int,
        empty_value=None,
        required=False,
    )
    date = DayField(label=_("Only on a date (optional)"), required=False)

    class Meta:
        model = SkillCover
        fields = ["shift", "skill", "count", "weekday", "date"]

    def clean(self) -> None:
        if self.cleaned_data.get("weekday") is not None and self.cleaned_data.get("date"):
            self.add_error("date", _("Choose a weekday or a date, not both."))
        super().clean()
