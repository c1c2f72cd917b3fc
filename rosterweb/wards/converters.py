"""Periods and months in addresses."""

from datetime import date

from django.http import Http404

from rosterweb.wards.periods import MONTHS, PERIOD_TEXT, Period, first_day_named


class PeriodConverter:
    """It gives a date, and `ward_view` finds the ward's period that has it."""

    regex = PERIOD_TEXT

    def to_python(self, value: str) -> date:
        return first_day_named(value)

    def to_url(self, value: Period | date | str) -> str:
        return str(value)


class MonthConverter:
    """A calendar month, whatever the ward's periods are."""

    regex = "[0-9]{4}-[0-9]{2}"

    def to_python(self, value: str) -> Period:
        return MONTHS.of(first_day_named(value))

    def to_url(self, value: Period | date | str) -> str:
        return f"{value:%Y-%m}" if isinstance(value, date) else str(value)


def day_in(month: Period, number: int) -> date:
    if not 1 <= number <= month.days:
        raise Http404
    return month.dates[number - 1]
