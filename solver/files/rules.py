"""The `rules` of a ward, a contract or a nurse, each laid over the one before."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from solver.clock import MINUTES_A_DAY
from solver.files.fields import MAX_COUNT, MAX_MINUTES, MAX_WEIGHT, Field
from solver.ward import MAX_RUN_DAYS, Rules

_MINUTES_A_WEEK = 7 * MINUTES_A_DAY
_HIGHEST_LIMITS = {
    "max_nights_in_7_days": MAX_COUNT,
    "max_week_minutes": MAX_MINUTES,
    "rest_after_night_minutes": _MINUTES_A_WEEK,
    "min_rest_minutes": _MINUTES_A_WEEK,
    "weekly_rest_minutes": _MINUTES_A_WEEK,
    "max_consecutive_days": MAX_RUN_DAYS,
    "min_consecutive_days": MAX_RUN_DAYS,
    "min_consecutive_days_off": MAX_RUN_DAYS,
    "max_consecutive_nights": MAX_RUN_DAYS,
    "max_weekends": MAX_COUNT,
}
_SWITCHES = ("rolling_week", "whole_weekends", "close_nights")
_KEYS = (*_HIGHEST_LIMITS, *_SWITCHES, "max_shifts", "forbidden_successions", "soft")
SOFT_RULES = (
    "max_consecutive_days",
    "min_consecutive_days",
    "min_consecutive_days_off",
    "max_consecutive_nights",
    "max_weekends",
    "whole_weekends",
    "forbidden_successions",
)


def overlay_rules(base: Rules, rules: Field, codes: Collection[str]) -> Rules:
    """`base` with each key that `rules` gives replaced. Null turns a rule off."""
    changes: dict[str, Any] = {}
    for key, field in rules.members(_KEYS):
        if key in _HIGHEST_LIMITS:
            changes[key] = field.optional_integer(_HIGHEST_LIMITS[key])
        elif key in _SWITCHES:
            changes[key] = field.otherwise(False).boolean()
        elif key == "max_shifts":
            changes[key] = _merge(base.max_shifts, field, codes, MAX_COUNT)
        elif key == "soft":
            changes[key] = _merge(base.soft, field, SOFT_RULES, MAX_WEIGHT, least=1)
        else:
            changes[key] = frozenset(_succession(entry, codes) for entry in field.entries())
    return replace(base, **changes) if changes else base


def _merge(
    base: Mapping[str, int], field: Field, keys: Collection[str], most: int, least: int = 0
) -> dict[str, int]:
    if not field.given:
        return {}
    given = {key: value.optional_integer(most, least) for key, value in field.members(keys)}
    return {key: value for key, value in {**base, **given}.items() if value is not None}


def _succession(entry: Field, codes: Collection[str]) -> tuple[str, str]:
    first, second = entry.two_entries("shift codes")
    return first.shift_code(codes), second.shift_code(codes)
