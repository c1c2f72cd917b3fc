"""Numbers, dates and the solver's sentences as people read them."""

from datetime import date

from django.utils.formats import date_format, number_format
from django.utils.translation import gettext

from solver import Text


def hours(minutes: float) -> str:
    """Minutes as hours to one decimal, without a trailing zero."""
    value = round(minutes / 60, 1)
    return number_format(int(value) if value.is_integer() else value)


def signed_hours(minutes: float) -> str:
    size = hours(abs(minutes))
    return size if size == "0" else ("+" if minutes > 0 else "−") + size


def short_date(day: date) -> str:
    return date_format(day, "D j M")


def say(text: Text) -> str:
    return text.render(gettext, _show)


def _show(value: object) -> str:
    return short_date(value) if isinstance(value, date) else str(value)
