"""What the forms for dated changes share."""

from datetime import date
from typing import Any

from django import forms
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from rosterweb.administration.dated.published import first_published_day, first_unpublished_day
from rosterweb.administration.dated.timeline import Spell
from rosterweb.administration.forms.fields import DayField
from rosterweb.wards.models import Ward


def ask_since(
    form: forms.BaseForm, ward: Ward, label: str, effect: str, **options: Any
) -> date | None:
    """Add the field `since` if a period is published, and return the date that it defaults to.

    It starts empty, as a filled-in date could lie in a period that is published while the form
    is open.
    """
    if usual := first_unpublished_day(ward):
        empty = _("Left empty, it is %(day)s, so that published periods stay as they are.")
        help_text = f"{empty % {'day': date_format(usual)}} {effect}"
        form.fields["since"] = DayField(label=label, required=False, help_text=help_text, **options)
    return usual


def ask_dates(form: forms.BaseForm, ward: Ward, spell: Spell) -> None:
    """The fields `since` and `until`, for mending what held on these dates."""
    last = spell.last_day
    first = spell.first_day or min(filter(None, (first_published_day(ward), last)), default=None)
    form.fields["since"] = DayField(label=_("First day"), initial=first)
    form.fields["until"] = DayField(label=_("Last day"), initial=last)


def check_dates(form: forms.BaseForm) -> None:
    first, last = form.cleaned_data.get("since"), form.cleaned_data.get("until")
    if first and last and last < first:
        form.add_error("until", _("The last day cannot be before the first."))
