"""The audit trail's entries in the words of the settings pages."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django.apps import apps
from django.core.exceptions import FieldDoesNotExist
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from rosterweb.administration.rule_catalogue import Kind, Rule, rule_groups
from rosterweb.audit.models import Entry
from rosterweb.audit.tracked import TRACKED
from rosterweb.wards.models import Ward
from rosterweb.wards.wording import hours


@dataclass(frozen=True)
class Line:
    entry: Entry
    kind: object
    # (what, before, after)
    changes: list[tuple[str, str, str]]


def describe_entries(ward: Ward, entries: Iterable[Entry]) -> list[Line]:
    groups = rule_groups(list(ward.shifts.all()))
    rules = {rule.name.replace("-", "."): rule for _group, found in groups for rule in found}
    return [
        Line(
            entry,
            TRACKED[apps.get_model(entry.model)].label,
            [_describe(entry, rules, *change) for change in entry.changes],
        )
        for entry in entries
    ]


def _describe(
    entry: Entry, rules: dict[str, Rule], name: str, before: Any, after: Any
) -> tuple[str, str, str]:
    if not name.startswith("rules."):
        return _field_label(entry, name), _plain(before), _plain(after)
    key = name.removeprefix("rules.")
    rule = rules.get(key.removeprefix("soft."))
    label = str(rule.label) if rule else key
    if key.startswith("soft."):
        return (
            _("%(rule)s (weight when preferred)") % {"rule": label},
            _plain(before),
            _plain(after),
        )
    return label, _setting(rule, before), _setting(rule, after)


def _field_label(entry: Entry, name: str) -> str:
    try:
        return capfirst(
            str(getattr(apps.get_model(entry.model)._meta.get_field(name), "verbose_name", name))
        )
    except FieldDoesNotExist:
        return name


def _setting(rule: Rule | None, value: Any) -> str:
    if value == "":
        return _("not set here")
    if rule is None:
        return _plain(value)
    if value is None or isinstance(value, bool):
        return str(rule.on_label if value else rule.off_label)
    if rule.kind == Kind.SUCCESSIONS:
        return ", ".join(map("–".join, value)) or str(rule.off_label)
    return f"{hours(value) if rule.kind == Kind.HOURS else value} {rule.unit}"


def _plain(value: Any) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return "–" if value in (None, "") else str(value)
