import re
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterweb.hours.models import Adjustment
from rosterweb.payroll.closing import closed_periods
from rosterweb.payroll.pay_period import paid_periods
from rosterweb.timesheets.forms.fields import text_field
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period

HOURS = re.compile(r"([-−+]?) ?([0-9]{1,4})(?::([0-5][0-9])|[.,]([0-9]{1,3}))?")


class AdjustmentForm(forms.Form):
    kind = forms.ChoiceField(
        label=_("Kind"),
        choices=[one for one in Adjustment.Kind.choices if one[0] != Adjustment.Kind.UPGRADE],
        widget=forms.RadioSelect,
    )
    hours = forms.CharField(
        label=_("Hours"),
        help_text=_("Such as 7.5 or 7:30. A minus takes hours off, as paying out always does."),
    )
    note = text_field(_("Note"), help_text=_("The nurse can read it. Colleagues cannot."))

    def __init__(self, ward: Ward, period: Period, data: Any) -> None:
        """It asks for the month only where the period is paid in several."""
        super().__init__(data)
        self._period = period
        months = paid_periods(ward).touching(period.first_day, period.last_day)
        if len(months) > 1:
            closed = max((one.last_day for one in closed_periods(ward)), default=period.eve)
            self.fields["month"] = forms.TypedChoiceField(
                label=_("In the payroll for"),
                choices=[(str(month), month.label) for month in months],
                coerce=Period.parse,
                initial=str(next((one for one in months if one.last_day > closed), months[-1])),
            )

    @property
    def dates(self) -> Period:
        month = self.cleaned_data.get("month", self._period)
        return self._period.within(month)

    def clean_hours(self) -> int:
        """In minutes."""
        match = HOURS.fullmatch(self.cleaned_data["hours"])
        if not match:
            raise forms.ValidationError(_("Write the hours as a number, such as 7.5 or -7:30."))
        sign, whole, minutes, decimals = match.groups()
        size = round(Decimal(f"{whole}.{decimals or 0}") * 60) + int(minutes or 0)
        return -size if sign in ("-", "−") else size
