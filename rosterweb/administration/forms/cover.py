"""Forms for how many people, and which skills, each shift needs."""

from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from rosterweb.administration.forms.base import WardPartForm
from rosterweb.administration.forms.fields import MOST_WEIGHT, CountField, DayField
from rosterweb.wards.models import Cover, Role, Shift, SkillCover, Weekday

MOST_PEOPLE = 500
LINES = {"count": _("Wanted"), "minimum": _("At least"), "maximum": _("At most")}
WEIGHTS = {"under_weight": _("Weight of one too few"), "over_weight": _("Weight of one too many")}
COLUMNS: dict[int | None, Any] = {None: _("Usual"), **dict(Weekday.choices)}


def _range_faults(numbers: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    count, least, most = (numbers.get(line) for line in LINES)
    if count is None:
        return
    if least is not None and least > count:
        yield "minimum", _("The least cannot be above the number wanted.")
    if most is not None and most < count:
        yield "maximum", _("The most cannot be below the number wanted.")


def _runs(shift: Shift, weekday: int | None) -> bool:
    return shift.runs_on != Shift.RunsOn.WORKDAYS or weekday not in (Weekday.SAT, Weekday.SUN)


def _cell_name(shift: Shift, weekday: int | None, line: str) -> str:
    return f"{shift.code}-{'usual' if weekday is None else Weekday(weekday).key}-{line}"


class CoverTableForm(forms.Form):
    """One role's cover: a row for each shift, and a column for the usual and each weekday."""

    def __init__(self, data: Any, role: Role) -> None:
        super().__init__(data)
        self.role = role
        self.shifts = list(role.ward.shifts.all())
        self.saved = {
            (cover.shift_id, cover.weekday): cover
            for cover in Cover.objects.filter(role=role, date=None)
        }
        self.cells = [(s, day) for s in self.shifts for day in COLUMNS if _runs(s, day)]
        for shift, weekday in self.cells:
            cover = self.saved.get((shift.pk, weekday))
            for line, label in LINES.items():
                name = _cell_name(shift, weekday, line)
                self._add(name, f"{shift}, {COLUMNS[weekday]}: {label}", 0, MOST_PEOPLE)
                self.initial[name] = getattr(cover, line, None)
        for shift in self.shifts:
            for weight, label in WEIGHTS.items():
                self._add(f"{shift.code}-{weight}", f"{shift}: {label}", 1, MOST_WEIGHT)
                held = [getattr(c, weight) for c in self.saved.values() if c.shift_id == shift.pk]
                self.initial[f"{shift.code}-{weight}"] = max(held, default=1)

    def _add(self, name: str, label: str, least: int, most: int) -> None:
        widget = forms.NumberInput(attrs={"aria-label": label})
        self.fields[name] = CountField(least, most, label=label, widget=widget)

    def _numbers(self, shift: Shift, weekday: int | None) -> dict[str, int | None]:
        numbers = {line: self.cleaned_data.get(_cell_name(shift, weekday, line)) for line in LINES}
        if numbers["count"] is None and any(n is not None for n in numbers.values()):
            numbers["count"] = self.cleaned_data.get(_cell_name(shift, None, "count"))
        return numbers

    def clean(self) -> None:
        if self.errors:
            return
        for shift, weekday in self.cells:
            numbers = self._numbers(shift, weekday)
            faults = list(_range_faults(numbers))
            if numbers["count"] is None and any(n is not None for n in numbers.values()):
                faults.append(("count", _("Write how many are wanted.")))
            for line, fault in faults:
                self.add_error(_cell_name(shift, weekday, line), fault)

    def save(self) -> None:
        for shift, weekday in self.cells:
            numbers = self._numbers(shift, weekday)
            cover = self.saved.get((shift.pk, weekday))
            if numbers["count"] is None:
                if cover:
                    cover.delete()
                continue
            cover = cover or Cover(shift=shift, role=self.role, weekday=weekday)
            for weight in WEIGHTS:
                numbers[weight] = self.cleaned_data[f"{shift.code}-{weight}"] or 1
            for name, number in numbers.items():
                setattr(cover, name, number)
            cover.save()

    def shows_ranges(self) -> bool:
        ranges = (field for field in self if field.name.endswith(("minimum", "maximum")))
        return bool(self.errors) or any(field.value() not in (None, "") for field in ranges)

    def table(self) -> Iterator[dict[str, Any]]:
        for shift in self.shifts:
            lines = [(label, self._line(shift, line)) for line, label in LINES.items()]
            weights = [(label, self[f"{shift.code}-{name}"]) for name, label in WEIGHTS.items()]
            yield {"shift": shift, "lines": lines, "weights": weights}

    def _line(self, shift: Shift, line: str) -> list[forms.BoundField | None]:
        return [self[_cell_name(shift, d, line)] if _runs(shift, d) else None for d in COLUMNS]


class DemandForm(WardPartForm):
    # The fields that together tell one entry from another.
    scope: tuple[str, ...]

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
    under_weight = CountField(1, MOST_WEIGHT, required=True, label=WEIGHTS["under_weight"])
    over_weight = CountField(1, MOST_WEIGHT, required=True, label=WEIGHTS["over_weight"])

    class Meta:
        model = Cover
        fields = ["date", "shift", "role", *LINES, *WEIGHTS]

    def clean(self) -> None:
        for line, fault in list(_range_faults(self.cleaned_data)):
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
