"""The field for what a date holds: one drop-down, which can open into ticks or a length."""

from typing import Any, NamedTuple

from django import forms
from django.core.exceptions import ValidationError
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from rosterweb.administration.forms.fields import HoursField, write_hours
from rosterweb.rules.language import (
    IDLE_WORDS,
    Condition,
    alternatives,
    code_in,
    one_or_list,
    shift_condition,
)
from rosterweb.rules.names import Names
from rosterweb.rules.wording.parts import RELATIONS

SEVERAL, OTHER_THAN, OVER, SHIFT = "several", "other_than", "over", "shift:"
WORDS = {
    "work": gettext_lazy("Any work"),
    "night": gettext_lazy("A night"),
    "day": gettext_lazy("A daytime shift"),
    "other_duty": gettext_lazy("A duty outside the numbers"),
    "duty": gettext_lazy("Any duty, in the numbers or not"),
    "free": gettext_lazy("A day off or leave"),
    "off": gettext_lazy("A rostered day off (not leave)"),
    "away": gettext_lazy("A day away (leave, or outside the numbers)"),
    "any": gettext_lazy("Any day at all"),
}


class Picked(NamedTuple):
    choice: str = ""
    ticks: tuple[str, ...] = ()
    hours: str = ""


class PickWidget(forms.Widget):
    """A drop-down of `options`. Some of them uncover `ticks`. With no options, ticks alone."""

    template_name = "administration/rules/pick.html"

    def __init__(self, options: list[Any], ticks: list[Any], *, has_hours: bool = False) -> None:
        super().__init__()
        self.options, self.ticks, self.has_hours = options, ticks, has_hours
        self.use_fieldset = not options

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Picked:
        ticks = tuple(data.getlist(f"{name}-ticks"))
        return Picked(data.get(name, ""), ticks, data.get(f"{name}-hours", ""))

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        context = super().get_context(name, None, attrs)
        parts = {"options": self.options, "ticks": self.ticks, "has_hours": self.has_hours}
        context["widget"] |= parts | {"picked": value}
        return context


class ConditionField(forms.Field):
    def __init__(
        self, names: Names, *, idle: bool, relations: bool = False, blank: Any = "", **options: Any
    ) -> None:
        """`idle` admits days without a shift. Given words for it, the field can be left `blank`."""
        self._names = names
        self._shifts = [(SHIFT + code, shift.name) for code, shift in names.shifts.items()]
        words = [item for item in WORDS.items() if idle or item[0] not in IDLE_WORDS]
        more: list[tuple[str, Any]] = [
            *((key, capfirst(label)) for key, label in RELATIONS.items() if relations),
            (SEVERAL, _("Any of several…")),
            (OTHER_THAN, _("Any work other than…")),
            (OVER, _("A shift longer than…")),
        ]
        groups = [
            ("", [("", blank or _("Choose…")), *words]),
            (_("Shifts"), self._shifts),
            (_("More"), more),
        ]
        ticks = [("shifts", "", self._shifts), ("kinds", "", words)]
        widget = PickWidget(groups, ticks, has_hours=True)
        super().__init__(widget=widget, required=not blank, **options)

    def offer_only_ticks(self) -> None:
        """For a home shift, which is stated as the work other than it."""
        shifts = self._names.shifts
        worked = [item for item in self._shifts if not shifts[item[0][len(SHIFT) :]].other_duty]
        self.widget = PickWidget([], [("shifts", "", worked)])

    def offer_only(self, shifts: dict[str, str]) -> None:
        self.widget = PickWidget(
            [("", [(SHIFT + code, name) for code, name in shifts.items()])], []
        )

    def prepare_value(self, value: Condition) -> Picked:
        if isinstance(value, Picked) or not value:
            return value or Picked()
        if isinstance(value, dict) and OTHER_THAN in value:
            return Picked(OTHER_THAN, tuple(SHIFT + code for code in value[OTHER_THAN]))
        parts = alternatives(value)
        lengths = [part["over_minutes"] for part in parts if "over_minutes" in _keys(part)]
        hours = write_hours(min(lengths)) if lengths else ""
        ticks = tuple(tick for part in parts for tick in self._ticks_of(part))
        if len(parts) > 1:
            return Picked(SEVERAL, ticks, hours)
        return Picked(OVER, hours=hours) if hours else Picked(ticks[0] if ticks else "")

    def _ticks_of(self, part: Condition) -> list[str]:
        if OTHER_THAN in _keys(part):
            worked = (code for code, shift in self._names.shifts.items() if not shift.other_duty)
            return [SHIFT + code for code in worked if code not in part[OTHER_THAN]]
        if code := code_in(part):
            return [SHIFT + code]
        return [part] if isinstance(part, str) else []

    def to_python(self, value: Any) -> Condition:
        choice, ticks, hours = value
        offered = {key for _label, group in self.widget.options for key, _words in group}
        tickable = {key for _kind, _label, group in self.widget.ticks for key, _words in group}
        choice = choice if offered else OTHER_THAN
        if (offered and choice and choice not in offered) or not tickable.issuperset(ticks):
            raise ValidationError(_("That is no longer on this ward. Choose again."))
        if choice == OTHER_THAN:
            codes = [tick.removeprefix(SHIFT) for tick in ticks if tick.startswith(SHIFT)]
            return {OTHER_THAN: _some(codes)}
        if choice not in (OVER, SEVERAL):
            return _condition(choice) or None
        minutes = HoursField(least=0, most=24, required=False).clean(hours)
        longer = [] if minutes is None else [{"over_minutes": minutes}]
        if choice == OVER and not longer:
            raise ValidationError(_("Write a number of hours."))
        return one_or_list(_some([*map(_condition, ticks if choice == SEVERAL else ()), *longer]))


def _keys(part: Condition) -> dict[str, Any]:
    return part if isinstance(part, dict) else {}


def _condition(key: str) -> Condition:
    return shift_condition(key.removeprefix(SHIFT)) if key.startswith(SHIFT) else key


def _some(ticked: list[Any]) -> list[Any]:
    if not ticked:
        raise ValidationError(_("Tick at least one."))
    return ticked
