"""The other keys of a `rules` object, read as rules and written back from them.

A key is replaced level by level, which a listed rule is not. Each has an id: its own name, or
for the limit on one shift, "max_shifts-" and the code.
"""

from collections.abc import Iterable
from typing import Any

from rosterweb.rules.language import (
    Rule,
    Rules,
    alternatives,
    code_in,
    one_or_list,
    shift_condition,
    without,
    without_defaults,
)

# The solver's, but for `share_nights`: staff who work only nights must keep their hours.
DEFAULTS: Rules = {
    "max_nights_in_7_days": 2,
    "max_week_minutes": 2400,
    "rest_after_night_minutes": 1440,
    "close_nights": True,
    "share_nights": "rotating",
    "share_weekends": False,
}
SWITCHES = ("close_nights", "share_nights", "share_weekends")
SHIFT_LIMIT = "max_shifts-"
LONGEST_RUN = 14
ANY_7_DAYS = {"days": 7}
WHOLE_WEEKENDS: Rule = {
    "form": "pattern",
    "sequences": [["work", "off"], ["off", "work"]],
    "dates": {"on": "weekend_starts"},
}

# The rule that each key stands for, and which of its keys takes the value.
_RULES: dict[str, tuple[Rule, str]] = {
    "max_week_minutes": ({"form": "count", "unit": "minutes", "per": "week"}, "max"),
    "min_rest_minutes": ({"form": "rest"}, "minutes"),
    "weekly_rest_minutes": ({"form": "rest", "per": "week"}, "minutes"),
    "max_nights_in_7_days": (
        {"form": "count", "unit": "shifts", "of": "night", "per": ANY_7_DAYS},
        "max",
    ),
    "rest_after_night_minutes": ({"form": "rest", "after": "night"}, "minutes"),
    "max_consecutive_nights": ({"form": "run", "of": "night"}, "max"),
    "max_consecutive_days": ({"form": "run"}, "max"),
    "min_consecutive_days": ({"form": "run"}, "min"),
    "min_consecutive_days_off": ({"form": "run", "of": "free"}, "min"),
    "max_weekends": ({"form": "count", "unit": "weekends"}, "max"),
    "whole_weekends": (WHOLE_WEEKENDS, ""),
    "forbidden_successions": ({"form": "pattern"}, "sequences"),
}
_CAN_BE_SOFT = [key for key in _RULES if not key.endswith(("_minutes", "_in_7_days"))]
# The names that violations carry, where those are not the keys.
VIOLATION_NAMES = {
    "max_nights_in_7_days": "H3",
    "max_week_minutes": "H4",
    "rest_after_night_minutes": "H5",
}


def all_ids(codes: Iterable[str]) -> list[str]:
    return [*_RULES, *(SHIFT_LIMIT + code for code in codes), *SWITCHES]


def resolve(layers: Iterable[Rules]) -> Rules:
    """The keys in force under these levels, the ward's first."""
    keys = dict(DEFAULTS)
    for layer in layers:
        for key, value in layer.items():
            merges = key in ("max_shifts", "soft") and value is not None
            keys[key] = (keys.get(key) or {}) | value if merges else value
    return keys


def is_stated(rule_id: str, rules: Rules) -> bool:
    if rule_id.startswith(SHIFT_LIMIT):
        limits = rules.get("max_shifts", {})
        return limits is None or rule_id.removeprefix(SHIFT_LIMIT) in limits
    rolls = rule_id == "max_week_minutes" and "rolling_week" in rules
    return rolls or rule_id in rules or rule_id in (rules.get("soft") or {})


def read(rule_id: str, keys: Rules) -> Rule | None:
    """The rule that resolved `keys` state under this id, or None if it is off."""
    if rule_id in SWITCHES:
        return {"form": "switch", "key": rule_id, "value": keys[rule_id] or False}
    if rule_id.startswith(SHIFT_LIMIT):
        code = rule_id.removeprefix(SHIFT_LIMIT)
        most = (keys.get("max_shifts") or {}).get(code)
        counted = {"form": "count", "unit": "shifts", "of": shift_condition(code), "max": most}
        return None if most is None else counted
    (rule, slot), value = _RULES[rule_id], keys.get(rule_id)
    if value is None or value is False or value == []:
        return None
    if slot:
        rule = rule | {slot: _as_sequences(value) if slot == "sequences" else value}
    if rule_id == "max_week_minutes" and keys.get("rolling_week"):
        rule = rule | {"per": ANY_7_DAYS}
    weight = (keys.get("soft") or {}).get(rule_id)
    return rule | ({"weight": weight, "objective": "wishes"} if weight else {})


def write(rule_id: str, rule: Rule, rules: Rules) -> Rules | None:
    """`rules` with the key set to `rule`, or None if the key cannot state that rule."""
    if rule_id in SWITCHES:
        return rules | {rule_id: rule["value"]}
    if rule_id.startswith(SHIFT_LIMIT):
        changed = _with_inner(
            rules, "max_shifts", rule_id.removeprefix(SHIFT_LIMIT), rule.get("max")
        )
    else:
        slot = _RULES[rule_id][1]
        value: Any = rule.get(slot) if slot else True
        if rule["form"] == "run" and (value or 0) > LONGEST_RUN:
            return None
        changed = rules | {rule_id: _as_pairs(value) if slot == "sequences" and value else value}
    if rule_id == "max_week_minutes":
        changed["rolling_week"] = rule.get("per") == ANY_7_DAYS
    if rule_id in _CAN_BE_SOFT:
        # A null keeps it firm here even if a level above makes it a preference.
        changed = _with_inner(changed, "soft", rule_id, rule.get("weight"))
    return changed if read(rule_id, resolve([changed])) == without_defaults(rule) else None


def turn_off(rule_id: str, rules: Rules) -> Rules:
    if rule_id.startswith(SHIFT_LIMIT):
        return _with_inner(rules, "max_shifts", rule_id.removeprefix(SHIFT_LIMIT), None)
    return rules | {rule_id: None}


def forget(rule_id: str, rules: Rules) -> Rules:
    """`rules` without the key, so that the level above decides."""
    outer, inner = ("max_shifts", rule_id.removeprefix(SHIFT_LIMIT))
    if not rule_id.startswith(SHIFT_LIMIT):
        outer = "soft"
        rules = without(rules, rule_id, *["rolling_week"] * (rule_id == "max_week_minutes"))
    left = without(rules.get(outer) or {}, inner)
    return without(rules, outer) | ({outer: left} if left else {})


def _with_inner(rules: Rules, key: str, inner: str, value: int | None) -> Rules:
    return rules | {key: (rules.get(key) or {}) | {inner: value}}


def _as_sequences(pairs: list[list[str]]) -> list[list[object]]:
    """One sequence for each first shift, as a pattern holds only so many."""
    later: dict[str, list[object]] = {}
    for first, second in pairs:
        later.setdefault(first, []).append(shift_condition(second))
    return [[shift_condition(first), one_or_list(codes)] for first, codes in later.items()]


def _as_pairs(sequences: list[list[object]]) -> list[list[str]]:
    """What is not a pair of shifts is left out, so that it does not read back the same."""
    return [
        [first, second]
        for steps in sequences
        if len(steps) == 2 and (first := code_in(steps[0]))
        for second in map(code_in, alternatives(steps[1]))
        if second
    ]
