from collections.abc import Iterator
from datetime import date
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import Q
from django.http import QueryDict
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from rosterweb.rotations.models import MOST_DAYS, OFF, OPEN, Follower, Rotation
from rosterweb.rotations.wording import say_length, say_offset
from rosterweb.wards.models import Contract, Ward
from rosterweb.wards.periods import FIRST_YEAR, LAST_YEAR
from rosterweb.wishes.forms import DatePicker

LENGTHS = range(2, MOST_DAYS + 1)
USUAL_DAYS = 28


class RotationForm(forms.ModelForm):
    """A cycle of whole weeks is shown by the ward's week, and stored from its first day."""

    length = forms.TypedChoiceField(label=gettext_lazy("Repeats every"), coerce=int)

    class Meta:
        model = Rotation
        fields = ["name", "weight", "first_day", "last_day"]
        widgets = {"first_day": DatePicker, "last_day": DatePicker}
        labels = {"last_day": gettext_lazy("Last day (optional)")}
        help_texts = {
            "weight": gettext_lazy(
                "A search keeps a fixed rotation wherever it can be worked. It may depart from a "
                "preferred one, at a cost."
            )
        }

    def __init__(self, data: QueryDict | None, ward: Ward, instance: Rotation) -> None:
        super().__init__(data, instance=instance)
        self.ward, self.shifts = ward, list(ward.shifts.all())
        self._joined = (
            {one.nurse_id: one for one in instance.followers.all()} if instance.pk else {}
        )
        employed = Contract.objects.exclude(ends_on__lt=ward.today()).values("nurse")
        self.nurses = list(ward.nurses.filter(Q(pk__in=employed) | Q(pk__in=list(self._joined))))
        self.initial["length"] = len(instance.days) or USUAL_DAYS
        self.days: int = next(
            (days for days in LENGTHS if str(days) == self.data.get("length")),
            self.initial["length"],
        )
        self.in_weeks = self.days % 7 == 0
        self.fields["length"].choices = [  # type: ignore[attr-defined]
            (_("Whole weeks"), [(days, say_length(days)) for days in LENGTHS if days % 7 == 0]),
            (_("Days"), [(days, say_length(days)) for days in LENGTHS if days % 7]),
        ]
        for name in ("first_day", "last_day"):
            self.fields[name].validators += [
                MinValueValidator(date(FIRST_YEAR, 1, 1)),
                MaxValueValidator(date(LAST_YEAR, 12, 31)),
            ]
        self._add_days()
        self._add_nurses()

    def _add_days(self) -> None:
        choices = [(OPEN, "·"), (OFF, _("Off")), *((one.code, one.code) for one in self.shifts)]
        stored, lead = self.instance.days, self._lead(self.instance.first_day)
        weekdays = self.ward.week.weekdays
        for index in range(self.days):
            label = say_offset(index, self.days)
            if self.in_weeks:
                label = f"{label}, {WEEKDAYS[weekdays[index % 7]]}"
            self.fields[f"day_{index}"] = forms.ChoiceField(
                label=label,
                choices=choices,
                required=False,
                initial=stored[(index - lead) % len(stored)] if stored else OPEN,
                widget=forms.Select({"aria-label": label}),
            )

    def _add_nurses(self) -> None:
        offsets = range(0, self.days, 7 if self.in_weeks else 1)
        self.starts = [("", "–"), *((str(n), say_offset(n, self.days)) for n in offsets)]
        for nurse in self.nurses:
            joined = self._joined.get(nurse.pk)
            self.fields[nurse.key] = forms.TypedChoiceField(
                label=nurse.name,
                choices=self.starts,
                coerce=int,
                empty_value=None,
                required=False,
                initial=joined and joined.offset,
            )

    def _lead(self, first_day: date) -> int:
        """How many days of the first week come before the first day."""
        return (first_day - self.ward.week.first_day(first_day)).days if self.in_weeks else 0

    def keep_everyone_on(self) -> None:
        """After a change of length, nobody's place is left outside the cycle."""
        self.data = data = self.data.copy()  # type: ignore[attr-defined]
        for key in (nurse.key for nurse in self.nurses):
            if data.get(key) in map(str, range(MOST_DAYS)):
                offset = int(data[key]) % self.days
                data[key] = str(offset - offset % 7 if self.in_weeks else offset)

    @property
    def weeks(self) -> list[list[forms.BoundField]]:
        fields = [self[f"day_{index}"] for index in range(self.days)]
        return [fields[start : start + 7] for start in range(0, self.days, 7)]

    @property
    def nurse_fields(self) -> Iterator[forms.BoundField]:
        return (self[nurse.key] for nurse in self.nurses)

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        others = self.ward.rotations.exclude(pk=self.instance.pk)
        if name.casefold() in {other.name.casefold() for other in others}:
            raise forms.ValidationError(_("Another rotation has this name. Choose another."))
        return name

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first_day"), self.cleaned_data.get("last_day")
        shown = [self.cleaned_data.get(f"day_{index}") or OPEN for index in range(self.days)]
        if set(shown) == {OPEN}:
            self.add_error(None, _("Choose a shift or “Off” for at least one day of the cycle."))
        if first and last and last < first:
            self.add_error("last_day", _("The last day cannot be before the first."))
        elif first:
            lead = self._lead(first)
            self.instance.days = shown[lead:] + shown[:lead]
            self._refuse_two_at_once(first, last or date.max)

    def _refuse_two_at_once(self, first: date, last: date) -> None:
        beside = self.ward.rotations.touching(first, last).exclude(pk=self.instance.pk)
        for one in Follower.objects.filter(rotation__in=beside).select_related("rotation", "nurse"):
            if self.cleaned_data.get(one.nurse.key) is not None:
                words = _(
                    "%(nurse)s follows “%(rotation)s” on some of these dates. Take them off that "
                    "rotation first, or give it an earlier last day."
                )
                self.add_error(
                    one.nurse.key, words % {"nurse": one.nurse, "rotation": one.rotation}
                )

    @property
    def can_be_tried(self) -> bool:
        """It needs no name for that."""
        return self.is_bound and self.errors.keys() <= {"name"}

    @property
    def followers(self) -> list[Follower]:
        """As they were entered, and not yet saved."""
        return [
            Follower(rotation=self.instance, nurse=nurse, offset=offset)
            for nurse in self.nurses
            if (offset := self.cleaned_data.get(nurse.key)) is not None
        ]

    def save(self, commit: bool = True) -> Any:
        rotation, left = super().save(), dict(self._joined)
        # Row by row, so that the audit trail has each nurse.
        for entered in self.followers:
            follower = left.pop(entered.nurse_id, entered)
            if follower is entered or follower.offset != entered.offset:
                follower.offset = entered.offset
                follower.save()
        for follower in left.values():
            follower.delete()
        return rotation
