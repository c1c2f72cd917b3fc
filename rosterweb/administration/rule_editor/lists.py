"""Fields that grow. Their buttons post the form, which comes back with one more box."""

from datetime import date
from itertools import count, takewhile
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from rosterweb.administration.forms.fields import DayField
from rosterweb.administration.rule_editor.conditions import ConditionField, Picked
from rosterweb.rules.language import RELATIONS, Condition, has_idle_days
from rosterweb.rules.names import Names

# The name of those buttons. Each one's value is the name of the list that it lengthens.
GROW = "grow"
# The solver's limits.
MOST_SEQUENCES, MOST_STEPS = 16, 14


class DatesWidget(forms.Widget):
    template_name = "administration/rules/dates.html"
    use_fieldset = True

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[str]:
        return [*data.getlist(name), *[""] * (data.get(GROW) == name)]

    def format_value(self, value: Any) -> Any:
        return value or [""]


class DatesField(forms.Field):
    widget = DatesWidget

    def to_python(self, value: Any) -> list[str]:
        return sorted({date.isoformat(DayField().clean(text)) for text in value if text.strip()})


class SequencesWidget(forms.Widget):
    template_name = "administration/rules/sequences.html"
    use_fieldset = True

    def __init__(self, names: Names) -> None:
        super().__init__()
        self._first, self._second, self._later = (
            ConditionField(names, idle=True, relations=place == 1, blank=_("Leave this day out"))
            for place in range(3)
        )

    def step(self, place: int) -> ConditionField:
        return (self._first, self._second)[place] if place < 2 else self._later

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[list[Picked]]:
        def numbered(stem: str, suffix: str = "") -> list[str]:
            return list(
                takewhile(lambda key: key + suffix in data, (f"{stem}-{n}" for n in count()))
            )

        sequences = [
            [self._first.widget.value_from_datadict(data, files, step) for step in numbered(row)]
            + [Picked()] * (data.get(GROW) == row)
            for row in numbered(name, "-0")
        ]
        sequences += [[Picked(), Picked()]] * (data.get(GROW) == name)
        return [steps[:MOST_STEPS] for steps in sequences[:MOST_SEQUENCES]]

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        context = super().get_context(name, None, attrs)
        sequences = value or [[None, None]]
        context["widget"]["can_grow"] = len(sequences) < MOST_SEQUENCES
        context["widget"]["rows"] = [
            {
                "name": f"{name}-{row}",
                "can_grow": len(steps) < MOST_STEPS,
                "steps": [self._box(f"{name}-{row}", *step) for step in enumerate(steps)],
            }
            for row, steps in enumerate(sequences)
        ]
        return context

    def _box(self, row: str, place: int, value: Condition) -> tuple[str, str]:
        field, name = self.step(place), f"{row}-{place}"
        widget = field.widget.render(name, field.prepare_value(value), {"id": f"id_{name}"})
        return f"id_{name}", widget


class SequencesField(forms.Field):
    def __init__(self, names: Names, **options: Any) -> None:
        super().__init__(widget=SequencesWidget(names), required=False, **options)

    def to_python(self, value: Any) -> list[list[Condition]]:
        read = (
            [self.widget.step(place).clean(step) for place, step in enumerate(steps)]
            for steps in value
        )
        sequences = [kept for steps in read if (kept := [step for step in steps if step])]
        if not sequences:
            raise ValidationError(_("Choose what each day holds."))
        for steps in sequences:
            if any(step in RELATIONS for step in steps) and not _is_comparison(steps):
                raise ValidationError(
                    _("An earlier or a different shift can only be the second of two shifts.")
                )
        return sequences


def _is_comparison(steps: list[Condition]) -> bool:
    return len(steps) == 2 and not has_idle_days(steps[0])
