"""The one form for a rule. A ready-made rule is the same form, with most of it folded away."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.text import capfirst
from django.utils.translation import gettext as _

import solver
from rosterweb.administration.forms.fields import ClockField
from rosterweb.administration.rule_editor.conditions import SHIFT, ConditionField
from rosterweb.administration.rule_editor.faults import find_faults
from rosterweb.administration.rule_editor.fields import FOLDS, MAIN, Slot, slots_of
from rosterweb.administration.rule_editor.layout import asks_for_home_shift
from rosterweb.administration.rule_editor.lists import GROW
from rosterweb.administration.rule_editor.new_duty import existing_duty, propose_duty
from rosterweb.administration.rule_editor.trial import trial_ward
from rosterweb.administration.rule_editor.values import to_rule, to_values
from rosterweb.rules.language import GROUP_KEYS, Holder, Rule, code_in, shift_condition
from rosterweb.rules.names import Names
from rosterweb.rules.ready_made import ReadyMade
from rosterweb.rules.wording.forms import SWITCHES
from rosterweb.wards.models import Nurse, Shift, Ward

ALWAYS_SHOWN = ("importance", "first", "second", "duty_start", "duty_end")


class RuleForm(forms.Form):
    """`start` is the rule that it opens with. A valid form has `rule`, and perhaps `new_shift`."""

    rule: Rule
    new_shift: Shift | None = None

    def __init__(
        self,
        data: Any,
        names: Names,
        holder: Holder,
        start: Rule,
        ready: ReadyMade | None,
        *,
        can_narrow: bool,
    ) -> None:
        super().__init__(data, initial=to_values(start, names.week), use_required_attribute=False)
        self.names, self.holder, self.start, self.ready = names, holder, start, ready
        unit = data.get("unit") if data else self.initial["unit"]
        self.slots = [
            slot
            for slot in slots_of(start["form"], unit, names)
            if can_narrow or slot.name not in GROUP_KEYS or start.get(slot.name)
        ]
        self.fields.update({slot.name: slot.field for slot in self.slots})
        if isinstance(holder, Nurse):
            self.initial["first"] = self.initial["first"] or holder.key
        self._proposed: Shift | None = None
        if ready:
            self._narrow(ready)

    def _narrow(self, ready: ReadyMade) -> None:
        for name, label in ready.asked(self.names.week).items():
            self.fields[name].label = label or self.fields[name].label
        # Without its days, "never on Wednesdays" would be "never".
        for name, key in (("weekdays", "weekdays"), ("listed", "list")):
            if name in ready.asked(self.names.week) and key in ready.rule.get("dates", ()):
                self.fields[name].required = True
        if isinstance(of := self.fields.get("of"), ConditionField):
            if asks_for_home_shift(ready):
                of.offer_only_ticks()
            elif ready.duty:
                self._offer_duties(of, ready.duty[0], str(ready.duty[1]))

    def _offer_duties(self, field: ConditionField, code: str, name: str) -> None:
        duties = {code: one.name for code, one in self.names.shifts.items() if one.other_duty}
        usual = existing_duty(name, self.names)
        if not code_in(self.initial["of"]):
            self._proposed = None if usual else propose_duty(code, name, self.names)
            chosen = usual or self._proposed
            self.initial["of"] = shift_condition(chosen.code) if chosen else None
        if shift := self._proposed:
            duties[shift.code] = _("%(name)s (a new shift)") % {"name": name}
            times = {"duty_start": (_("Starts"), shift.start), "duty_end": (_("Ends"), shift.end)}
            place = [slot.name for slot in self.slots].index("of") + 1
            for key, (label, initial) in reversed(times.items()):
                self.fields[key] = ClockField(label=label, initial=initial)
                self.slots.insert(
                    place, Slot(key, self.fields[key], MAIN, ("of", SHIFT + shift.code))
                )
        field.offer_only(duties)

    def clean(self) -> None:
        for name, _field, _fold, when in self.slots:
            if when and self.data.get(when[0], "") not in when[1:]:
                # The box is hidden, so whatever it holds must not stand in the way.
                self.errors.pop(name, None)
                self.cleaned_data.pop(name, None)
        if not self.errors:
            for name, fault in list(
                find_faults(self.start["form"], self.cleaned_data, self.holder, self.names.week)
            ):
                self.add_error(name, fault)
        if self.errors:
            return
        values = self.cleaned_data
        self.rule = to_rule(self.start["form"], values, self.start.get("weight"), self.names.week)
        if self._proposed and "duty_start" in values:
            self.new_shift = shift = self._proposed
            shift.start, shift.end = values["duty_start"], values["duty_end"]
            self.names.shifts[shift.code] = shift
        self._check_with_solver()

    def _check_with_solver(self) -> None:
        """No period's ward file has the rule of a nurse who is yet to join."""
        period = self.names.ward.this_period()
        try:
            trial_ward(self.names, self.rule, period)
        except solver.InputError as error:
            raise ValidationError(
                _("No roster could be made with this rule: %(why)s") % {"why": error}
            ) from error
        try:
            trial_ward(self.names, self.rule, period, name=self.rule.get("name"))
        except solver.InputError:
            self.add_error("name", _("That cannot be a rule's name. Choose another."))

    def _is_shown(self, slot: Slot) -> bool:
        if slot.name == "who":
            return isinstance(self.holder, Ward) or bool(self.start.get("who"))
        if self.ready:
            return slot.name in (*self.ready.asked(self.names.week), *ALWAYS_SHOWN)
        return slot.fold is MAIN

    def shown(self) -> list[dict[str, Any]]:
        return [self._box(slot) for slot in self.slots if self._is_shown(slot)]

    def folds(self) -> list[dict[str, Any]]:
        """One opens if it has a fault or was changed, or holds what no ready-made rule explains."""
        usual = to_values(
            self.start if self.ready else {"form": self.start["form"]}, self.names.week
        )
        usual |= {"name": "", "except": None}
        folds = []
        for title in FOLDS:
            slots = [slot for slot in self.slots if slot.fold is title and not self._is_shown(slot)]
            names = [slot.name for slot in slots]
            is_open = any(
                name in self.errors
                or (self.initial[name] or None) != (usual[name] or None)
                or self.data.get(GROW, "").startswith(name)
                for name in names
            )
            if slots:
                folds.append(
                    {"title": title, "open": is_open, "boxes": list(map(self._box, slots))}
                )
        return folds

    def _box(self, slot: Slot) -> dict[str, Any]:
        return {"field": self[slot.name], "when": "|".join(slot.when)}


class SwitchForm(forms.Form):
    """Its choices are the sentences of one switch."""

    rule: Rule
    new_shift = None

    def __init__(self, data: Any, start: Rule) -> None:
        super().__init__(data, initial={"value": str(start["value"])})
        self.start, sentences = start, SWITCHES[start["key"]]
        self.fields["value"] = forms.TypedChoiceField(
            label=_("Choose one"),
            choices=[(str(value), capfirst(words)) for value, words in sentences.items()],
            coerce={str(value): value for value in sentences}.get,
            widget=forms.RadioSelect,
        )

    def clean(self) -> None:
        self.rule = self.start | self.cleaned_data

    def shown(self) -> list[dict[str, Any]]:
        return [{"field": self["value"]}]
