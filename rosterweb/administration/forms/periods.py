from datetime import date, timedelta
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from rosterweb.administration.dated.published import first_unpublished_day
from rosterweb.administration.forms.fields import DayField
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import LAST_STARTING_DAY, MOST_WEEKS, Cycle
from rosterweb.wards.wording import say_weeks

CALENDAR_MONTH, MONTH = "calendar", "month"
# Further off, the year is more likely mistyped.
FURTHEST = timedelta(days=2 * 366)


def _lengths() -> list[tuple[str, Any]]:
    return [
        (CALENDAR_MONTH, _("A calendar month")),
        (MONTH, _("A month from another day, such as the 21st to the 20th")),
        *((str(weeks), say_weeks(weeks)) for weeks in range(1, MOST_WEEKS + 1)),
    ]


def length_field(**options: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label=_("Each roster covers"), choices=_lengths, **options)


def chosen_cycle(length: str, since: date, now: date) -> Cycle:
    """Raises ValidationError, for the field `since`, if such periods cannot begin then."""
    if since > now + FURTHEST:
        raise ValidationError({"since": _("That is over two years ahead. Check the year.")})
    if length == CALENDAR_MONTH and since.day != 1:
        raise ValidationError({"since": _("Choose the first day of a month.")})
    if length == MONTH and since.day > LAST_STARTING_DAY:
        fault = _("Choose a day that every month has: the 28th or earlier.")
        raise ValidationError({"since": fault})
    return Cycle(since, int(length) if length.isdigit() else None)


class CycleForm(forms.Form):
    length = length_field()
    since = DayField(
        label=_("The first of them begins on"),
        help_text=_("Any days between the last period and this date are planned on their own."),
    )

    def __init__(self, data: Any, ward: Ward) -> None:
        self._earliest = first_unpublished_day(ward)
        self._today, newest = ward.today(), ward.periods.cycles[-1]
        since = max(self._earliest or date.min, ward.next_period().first_day, newest.since)
        monthly = CALENDAR_MONTH if newest.since.day == 1 else MONTH
        super().__init__(data, initial={"length": newest.weeks or monthly, "since": since})
        if self._earliest is None:
            self.fields["since"].help_text = _("Earlier periods are counted back from it.")

    def clean(self) -> None:
        length, since = self.cleaned_data.get("length"), self.cleaned_data.get("since")
        if length and since:
            self.cycle = chosen_cycle(length, since, max(self._today, self._earliest or date.min))
