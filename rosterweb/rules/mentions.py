"""Keeping rules true when a shift, a group or a nurse that they mention is renamed or deleted."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from django.db.models import Model

from rosterweb.rules.language import (
    GROUP_KEYS,
    Condition,
    Holder,
    Rule,
    Rules,
    alternatives,
    code_in,
    one_or_list,
    without,
)
from rosterweb.rules.levels import Entry, own_entries
from rosterweb.rules.names import Names
from rosterweb.wards.models import ContractType, Nurse, Role, Shift, Skill, Ward

# For each kind of row: its list in a group, and the attribute by which it is listed.
MEMBERS: dict[type[Model], tuple[str, str]] = {
    Role: ("roles", "code"),
    Skill: ("skills", "name"),
    ContractType: ("contracts", "name"),
    Nurse: ("nurses", "key"),
}
_CONDITION_KEYS = ("of", "after", "before", "on", "across")

Change = Callable[[Rules], Rules]


def holders_of(ward_id: int) -> list[Holder]:
    ward = Ward.objects.get(pk=ward_id)
    return [ward, *ward.contract_types.exclude(rules={}), *ward.nurses.exclude(rules={})]


def rules_mentioning(row: Any) -> Iterator[tuple[Entry, bool]]:
    """Others' rules that deleting `row` would change, and whether anything of each is left."""
    if type(row) not in (Shift, *MEMBERS):
        return
    change, names = _removal(row), Names(row.ward)
    for holder in holders_of(row.ward_id):
        for entry in own_entries(holder, names) if holder != row else ():
            if (left := change(entry.rule)) != entry.rule:
                yield entry, left is not None


def remove_mentions(row: Any) -> None:
    def change(rules: Rules) -> Rules:
        rules = _each_listed(_removal(row), rules)
        return _keys_without_shift(row.code, rules) if isinstance(row, Shift) else rules

    _rewrite([holder for holder in holders_of(row.ward_id) if holder != row], change)


def rename_mentions(row: Any, former: str) -> None:
    kind, attribute = MEMBERS[type(row)]
    change = partial(_with_member, kind, former, getattr(row, attribute))
    _rewrite(holders_of(row.ward_id), partial(_each_listed, change))


def _rewrite(holders: list[Holder], change: Change) -> None:
    for holder in holders:
        if (rules := change(holder.rules)) != holder.rules:
            holder.rules = rules
            holder.save(update_fields=["rules"])


def _removal(row: Any) -> Callable[[Rule], Rule | None]:
    if isinstance(row, Shift):
        return partial(_rule_without_shift, row.code)
    kind, attribute = MEMBERS[type(row)]
    return partial(_with_member, kind, getattr(row, attribute), None)


def _each_listed(change: Callable[[Rule], Rule | None], rules: Rules) -> Rules:
    if not rules.get("list"):
        return rules
    listed = [rule for rule in map(change, rules["list"]) if rule]
    return without(rules, "list") | ({"list": listed} if listed else {})


def _with_member(kind: str, old: str, new: str | None, rule: Rule) -> Rule | None:
    """With no `new` the member goes, and so does a rule that is left binding nobody."""
    if rule["form"] == "pair":
        return None if kind == "nurses" and old in rule["nurses"] else rule
    for key in GROUP_KEYS:
        if old in (members := (rule.get(key) or {}).get(kind, ())):
            left = [found for name in members if (found := new if name == old else name)]
            group = without(rule[key], kind) | ({kind: left} if left else {})
            if key == "who" and not any(group.values()):
                return None
            rule = without(rule, key) | ({key: group} if group else {})
    return rule


def _keys_without_shift(code: str, rules: Rules) -> Rules:
    rules = dict(rules)
    if limits := rules.get("max_shifts"):
        rules["max_shifts"] = without(limits, code)
    if pairs := rules.get("forbidden_successions"):
        rules["forbidden_successions"] = [pair for pair in pairs if code not in pair]
    return rules


def _rule_without_shift(code: str, rule: Rule) -> Rule | None:
    """None if the rule was about that shift alone."""
    # "Only Early" must not turn into "no work at all".
    is_ban = rule.get("max") == 0 or any(len(steps) == 1 for steps in rule.get("sequences", ()))
    left = partial(_condition_without, code, [] if is_ban else ["work"])
    changed = {key: left(rule[key]) for key in _CONDITION_KEYS if rule.get(key)}
    if rule.get("sequences"):
        sequences = (list(map(left, steps)) for steps in rule["sequences"])
        changed["sequences"] = [steps for steps in sequences if all(steps)]
    if rule.get("weekend"):
        days = rule["weekend"].items()
        changed["weekend"] = {day: kept for day, part in days if (kept := left(part))}
    return rule | changed if all(changed.values()) else None


def _condition_without(code: str, any_work: list[Condition], condition: Condition) -> Condition:
    """`any_work` takes the place of the work other than this shift."""
    kept: list[Condition] = []
    for part in alternatives(condition):
        if isinstance(part, dict) and "other_than" in part:
            others = [other for other in part["other_than"] if other != code]
            kept += [{"other_than": others}] if others else any_work
        elif code_in(part) != code:
            kept.append(part)
    return condition if kept == alternatives(condition) else one_or_list(kept)
