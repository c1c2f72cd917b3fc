"""The one form for the rules of a ward, a contract type or a nurse."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from rosterweb.administration.forms.fields import MOST_WEIGHT, CountField, HoursField, write_hours
from rosterweb.administration.rule_catalogue import INHERIT, OFF, SOFT, Kind, Rule, rule_groups
from rosterweb.administration.soundness import resolve_rules
from rosterweb.wards.models import ContractType, Nurse, Shift, Ward

Holder = Ward | ContractType | Nurse
OFF_VALUES: dict[Kind, Any] = {Kind.SWITCH: False, Kind.SUCCESSIONS: []}


def _layers_above(ward: Ward, holder: Holder) -> list[dict[str, Any]]:
    if isinstance(holder, Ward):
        return []
    if isinstance(holder, Nurse) and holder.contract_type:
        return [ward.rules, holder.contract_type.rules]
    return [ward.rules]


def describe_rule(rule: Rule, resolved: Any) -> str:
    """The rule's setting in a few words, such as "5 days, preferred with weight 3"."""
    mode, value = rule.mode_in(resolved), rule.value_in(resolved)
    if mode == OFF or (rule.kind is Kind.SWITCH and mode != SOFT):
        return str(rule.modes[mode])
    if rule.kind is Kind.SUCCESSIONS:
        amount = ", ".join(f"{first} → {later}" for first, later in sorted(value))
    elif rule.kind is Kind.SWITCH:
        amount = _("On")
    else:
        amount = f"{write_hours(value) if rule.kind is Kind.HOURS else value} {rule.unit}"
    if mode != SOFT:
        return amount
    weight = resolved.soft[rule.key]
    return _("%(amount)s, preferred with weight %(weight)s") % {"amount": amount, "weight": weight}


def own_rules(ward: Ward, holder: Holder) -> list[tuple[Any, str]]:
    """The label and setting of each rule that a contract type or nurse states."""
    shifts = list(ward.shifts.all())
    resolved = resolve_rules(shifts, *_layers_above(ward, holder), holder.rules)
    return [
        (rule.label, describe_rule(rule, resolved))
        for _title, rules in rule_groups(shifts)
        for rule in rules
        if rule.is_stated_in(holder.rules)
    ]


class RulesForm(forms.Form):
    """Each rule has a mode, and where they apply a value and a weight."""

    def __init__(self, data: Any, ward: Ward, holder: Holder) -> None:
        super().__init__(data)
        self.holder, self.shifts = holder, list(ward.shifts.all())
        self.groups = rule_groups(self.shifts)
        self.rules = [rule for _title, rules in self.groups for rule in rules]
        above = _layers_above(ward, holder)
        self.overrides = bool(above)
        self.inherit_label = _("As the contract type") if len(above) > 1 else _("As the ward")
        self.inherited = resolve_rules(self.shifts, *above)
        current = resolve_rules(self.shifts, *above, holder.rules)
        for rule in self.rules:
            self._add_mode(rule, current)
            if rule.kind is not Kind.SWITCH:
                self.fields[rule.name] = self._value_field(rule, rule.value_in(current))
            if rule.can_be_soft:
                weight = current.soft.get(rule.key, 1)
                self.fields[f"{rule.name}-weight"] = CountField(1, MOST_WEIGHT, initial=weight)

    def _add_mode(self, rule: Rule, current: Any) -> None:
        modes = {INHERIT: self.inherit_label} if self.overrides else {}
        inherits = self.overrides and not rule.is_stated_in(self.holder.rules)
        self.fields[f"{rule.name}-mode"] = forms.ChoiceField(
            choices=list((modes | rule.modes).items()),
            required=not self.overrides,
            initial=INHERIT if inherits else rule.mode_in(current),
        )

    def _value_field(self, rule: Rule, value: Any) -> forms.Field:
        if rule.kind is Kind.HOURS:
            return HoursField(least=rule.least, most=rule.most, required=False, initial=value)
        if rule.kind is Kind.COUNT:
            return CountField(rule.least, rule.most, initial=value)
        return forms.MultipleChoiceField(
            choices=[self._successors_of(first) for first in self.shifts],
            widget=forms.CheckboxSelectMultiple,
            required=False,
            initial=[key for key, pair in self._successions().items() if pair in (value or ())],
        )

    def _successors_of(self, first: Shift) -> tuple[str, list[tuple[str, str]]]:
        choices = [(f"{first.pk}-{later.pk}", later.name) for later in self.shifts]
        return _("After %(shift)s, not") % {"shift": first.name}, choices

    def _successions(self) -> dict[str, tuple[str, str]]:
        return {f"{a.pk}-{b.pk}": (a.code, b.code) for a in self.shifts for b in self.shifts}

    def clean(self) -> None:
        for rule in self.rules:
            mode = self.cleaned_data.get(f"{rule.name}-mode", OFF)
            for name, used in (
                (rule.name, mode not in (INHERIT, OFF)),
                (f"{rule.name}-weight", mode == SOFT),
            ):
                if not used:
                    # The box is hidden, so whatever it holds must not stand in the way.
                    self.errors.pop(name, None)
                elif self.cleaned_data.get(name, "not asked for") in (None, []):
                    ticks = isinstance(self.fields[name], forms.MultipleChoiceField)
                    self.add_error(name, _("Tick at least one.") if ticks else _("Write a number."))

    def save(self) -> None:
        stated: dict[str, Any] = {}
        for rule in self.rules:
            mode = self.cleaned_data[f"{rule.name}-mode"]
            off_anyway = not self.overrides and mode == rule.mode_in(self.inherited) == OFF
            if mode != INHERIT and not off_anyway:
                self._state(rule, mode, stated)
        self.holder.rules = stated
        self.holder.save(update_fields=["rules"])

    def _state(self, rule: Rule, mode: str, stated: dict[str, Any]) -> None:
        value = OFF_VALUES.get(rule.kind) if mode == OFF else self._value(rule)
        if rule.shift:
            stated.setdefault(rule.key, {})[rule.shift] = value
        else:
            stated[rule.key] = value
        if mode == SOFT:
            stated.setdefault("soft", {})[rule.key] = self.cleaned_data[f"{rule.name}-weight"]
        elif rule.can_be_soft and self.overrides:
            # It stays firm for this holder even if the ward later makes it a preference.
            stated.setdefault("soft", {})[rule.key] = None

    def _value(self, rule: Rule) -> Any:
        if rule.kind is Kind.SUCCESSIONS:
            ticked = self.cleaned_data[rule.name]
            return [list(pair) for key, pair in self._successions().items() if key in ticked]
        return self.cleaned_data.get(rule.name, True)

    def sections(self) -> Iterator[tuple[Any, list[dict[str, Any]]]]:
        for title, rules in self.groups:
            yield title, [self._row(rule) for rule in rules]

    def _row(self, rule: Rule) -> dict[str, Any]:
        value = "successions" if rule.kind is Kind.SUCCESSIONS else "value"
        names = {"mode": f"{rule.name}-mode", value: rule.name, "weight": f"{rule.name}-weight"}
        fields = {part: self[name] for part, name in names.items() if name in self.fields}
        faulty = [field for field in fields.values() if field.errors]
        inherited = describe_rule(rule, self.inherited) if self.overrides else ""
        return {"rule": rule, "faulty": faulty, "inherited": inherited, **fields}
