"""The form for a role's usual cover, and for the weekdays that differ from it."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterweb.administration.forms.cover import LINES, MOST_PEOPLE, ROWS, WEIGHTS, range_faults
from rosterweb.administration.forms.fields import CountField
from rosterweb.administration.forms.weights import WeightField
from rosterweb.wards.models import Cover, Role, Shift, Weekday
from rosterweb.wards.periods import DAY, Period

UNSTATED = {**dict.fromkeys(LINES), "no_maximum": False, **dict.fromkeys(WEIGHTS, 1)}


def _cell_name(shift: Shift, weekday: int | None, line: str) -> str:
    if weekday is None and line in WEIGHTS:
        return f"{shift.code}-{line}"
    return f"{shift.code}-{'usual' if weekday is None else Weekday(weekday).key}-{line}"


def _cell_field(line: str, label: str, *, is_usual: bool) -> forms.Field:
    attrs = {"aria-label": label}
    if line in WEIGHTS:
        return WeightField(label, blank=None if is_usual else _("As usual"), attrs=attrs)
    if line == "no_maximum":
        return forms.BooleanField(label=label, required=False, widget=forms.CheckboxInput(attrs))
    # The placeholder lets the style sheet see which cells are empty.
    widget = forms.NumberInput(attrs | {"placeholder": " "})
    return CountField(0, MOST_PEOPLE, label=label, widget=widget)


class CoverTableForm(forms.Form):
    """One role's cover: a row for each shift, and a column for the usual and each weekday."""

    def __init__(self, data: Any, role: Role) -> None:
        super().__init__(data)
        self.role = role
        weekdays: dict[int | None, Any] = {
            day: Weekday(day).label for day in role.ward.week.weekdays
        }
        self.columns = {None: _("Usual"), **weekdays}
        # A day that is yet to become a day of the weekend still needs its cover.
        weeks = role.ward.weeks().around(Period(role.ward.today(), date.max - DAY))
        self.free = set.intersection(*(set(week.weekend) for _until, week in weeks.dated))
        self.shifts = list(role.ward.shifts.in_numbers())
        self.saved = {
            (cover.shift_id, cover.weekday): cover
            for cover in Cover.objects.filter(role=role, date=None)
        }
        self.cells = [(s, day) for s in self.shifts for day in self.columns if self._runs(s, day)]
        for shift, weekday in self.cells:
            cover, usual = (self.saved.get((shift.pk, day)) for day in (weekday, None))
            for line, words in ROWS.items():
                name, label = (
                    _cell_name(shift, weekday, line),
                    f"{shift}, {self.columns[weekday]}: {words}",
                )
                self.fields[name] = _cell_field(line, label, is_usual=weekday is None)
                self.initial[name] = getattr(cover, line, None)
            for line in WEIGHTS:
                name, weight = _cell_name(shift, weekday, line), getattr(usual, line, 1)
                if weekday is None:
                    self.initial[name] = weight
                elif self.initial[name] == weight:
                    self.initial[name] = None

    def _runs(self, shift: Shift, weekday: int | None) -> bool:
        return shift.runs_on != Shift.RunsOn.WORKDAYS or weekday not in self.free

    def _typed(self, shift: Shift, weekday: int | None) -> dict[str, Any]:
        """What is filled in, of one shift's column."""
        values = {line: self.cleaned_data[_cell_name(shift, weekday, line)] for line in ROWS}
        return {line: v for line, v in values.items() if v is not None and v is not False}

    def _entry(self, shift: Shift, weekday: int | None) -> dict[str, Any] | None:
        """The fields of the cover that a column states, if it states any."""
        typed, usual = self._typed(shift, weekday), self._typed(shift, None)
        if typed.keys() <= WEIGHTS.keys():
            # Weights alone mean the usual numbers, weighed differently.
            if not typed or usual.keys() <= WEIGHTS.keys():
                return None
            typed = usual | typed
        inherited = {line: usual[line] for line in ("count", *WEIGHTS) if line in usual}
        return UNSTATED | inherited | typed

    def clean(self) -> None:
        if self.errors:
            return
        faults = [
            (_cell_name(shift, weekday, line), fault)
            for shift, weekday in self.cells
            if (entry := self._entry(shift, weekday))
            for line, fault in range_faults(entry)
        ]
        for name, fault in faults:
            self.add_error(name, fault)

    def save(self) -> None:
        for shift, weekday in self.cells:
            entry, cover = self._entry(shift, weekday), self.saved.get((shift.pk, weekday))
            if entry:
                cover = cover or Cover(shift=shift, role=self.role, weekday=weekday)
                for name, value in entry.items():
                    setattr(cover, name, value)
                cover.save()
            elif cover:
                cover.delete()

    def shows_ranges(self) -> bool:
        return bool(self.errors) or any(
            cover.no_maximum or (cover.minimum, cover.maximum) != (None, None)
            for cover in self.saved.values()
        )

    def table(self) -> Iterator[dict[str, Any]]:
        for shift in self.shifts:
            lines = [(label, self._line(shift, key), key in WEIGHTS) for key, label in ROWS.items()]
            yield {"shift": shift, "lines": lines}

    def _line(self, shift: Shift, line: str) -> list[forms.BoundField | None]:
        return [
            self[_cell_name(shift, d, line)] if self._runs(shift, d) else None for d in self.columns
        ]
