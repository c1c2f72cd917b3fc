"""Form fields that read numbers and dates the ways in which people write them."""

import re
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.formats import number_format
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from rosterweb.wards.models import Nurse
from rosterweb.wards.periods import FIRST_YEAR, LAST_YEAR

DECIMAL = re.compile(r"[0-9]{1,6}([.,][0-9]{1,6})?|[.,][0-9]{1,6}")
HOURS_AND_MINUTES = re.compile(r"([0-9]{1,6}):([0-5][0-9])")
MOST_FTE = 2
MOST_WEIGHT = 1000


def _read_decimal(text: str) -> Decimal | None:
    return Decimal(text.replace(",", ".")) if DECIMAL.fullmatch(text) else None


def write_hours(minutes: int) -> str:
    """Hours that read back as exactly these minutes."""
    if minutes % 3:
        return f"{minutes // 60}:{minutes % 60:02}"
    return number_format(Decimal(minutes) / 60)


class HoursField(forms.Field):
    """Shown in hours and cleaned to minutes."""

    widget = forms.TextInput(attrs={"inputmode": "decimal"})

    def __init__(self, *, least: int, most: int, **options: Any) -> None:
        super().__init__(**options)
        self.least, self.most = least, most

    def prepare_value(self, value: Any) -> Any:
        return write_hours(value) if isinstance(value, int) else value

    def to_python(self, value: str | None) -> int | None:
        if not (text := (value or "").strip()):
            return None
        if clock := HOURS_AND_MINUTES.fullmatch(text):
            minutes = int(clock[1]) * 60 + int(clock[2])
        elif (number := _read_decimal(text)) is not None:
            minutes = round(number * 60)
        else:
            raise ValidationError(_("Write a number of hours, such as 11, 37.5 or 37:30."))
        if not self.least * 60 <= minutes <= self.most * 60:
            raise ValidationError(
                _("Write from %(least)s to %(most)s hours.")
                % {"least": self.least, "most": self.most}
            )
        return minutes


class FteField(forms.Field):
    def prepare_value(self, value: Any) -> Any:
        return number_format(value.normalize()) if isinstance(value, Decimal) else value

    def to_python(self, value: str | None) -> Decimal | None:
        if not (text := (value or "").strip()):
            return None
        share = _read_decimal(text.removesuffix("%").strip())
        if share is not None and text.endswith("%"):
            share /= 100
        if share is None or share > MOST_FTE:
            raise ValidationError(_("Write a share from 0 to 2, such as 0.75 or 75%."))
        return round(share, 3)


class DayField(forms.DateField):
    widget = forms.DateInput(format="%Y-%m-%d", attrs={"type": "date"})

    def __init__(self, *, first_year: int = FIRST_YEAR, **options: Any) -> None:
        super().__init__(**options)
        self.first_year = first_year

    def validate(self, value: date | None) -> None:
        super().validate(value)
        if value and not self.first_year <= value.year <= LAST_YEAR:
            raise ValidationError(
                _("Choose a date in the years %(first)s to %(last)s.")
                % {"first": self.first_year, "last": LAST_YEAR}
            )


class ClockField(forms.TimeField):
    widget = forms.TimeInput(format="%H:%M", attrs={"type": "time"})


class CountField(forms.IntegerField):
    default_error_messages = {
        "min_value": gettext_lazy("Write %(limit_value)s or more."),
        "max_value": gettext_lazy("Write %(limit_value)s or less."),
    }

    def __init__(self, least: int, most: int, *, required: bool = False, **options: Any) -> None:
        super().__init__(min_value=least, max_value=most, required=required, **options)


class NurseField(forms.ModelChoiceField):
    """Shows the staff number too, as two nurses can share a name."""

    def label_from_instance(self, obj: Nurse) -> str:
        return f"{obj.name} ({obj.staff_number})"
