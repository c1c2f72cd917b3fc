"""A weight, chosen in a few words."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterweb.administration.forms.fields import MOST_WEIGHT, CountField

IMPORTANCE = {1: _("Slightly"), 2: _("Moderately"), 4: _("Strongly"), 10: _("Very strongly")}


def weight_words(weight: int) -> Any:
    """How strongly something is avoided."""
    words = {0: _("Not at all"), **IMPORTANCE}
    return words.get(weight) or _("With a weight of %(weight)s") % {"weight": weight}


class WeightSelect(forms.Select):
    def __init__(self, blank: Any = None, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs)
        self.blank = blank

    def optgroups(self, name: str, value: list[str], attrs: Any = None) -> Any:
        # A weight that was typed as a number stays on offer, so that saving does not change it.
        held = {int(text) for text in value if text.isdecimal() and len(text) < 5}
        weights = [(weight, weight_words(weight)) for weight in sorted({0, *IMPORTANCE, *held})]
        self.choices = [("", self.blank), *weights] if self.blank else weights
        return super().optgroups(name, value, attrs)


class WeightField(CountField):
    """Given `blank`, the words for choosing none, it can be left empty."""

    def __init__(self, label: Any, blank: Any = None, **options: Any) -> None:
        widget = WeightSelect(blank, options.pop("attrs", None))
        super().__init__(0, MOST_WEIGHT, label=label, widget=widget, **options)
