"""The keys of a `rules` object that stand for common rules. Nothing else knows them."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from solver.files.conditions import Conditions
from solver.files.dates import calendar_weeks, period_of, rolling
from solver.files.fields import MAX_COUNT, MAX_MINUTES, MAX_WEIGHT, Field
from solver.files.forms import MAX_REST_MINUTES
from solver.rules import Condition, Count, NurseRule, Pattern, Rest, Run, WeeklyRest
from solver.ward import Ward

MAX_RUN_DAYS = 14
SOFT_RULES = (
    "max_consecutive_days",
    "min_consecutive_days",
    "min_consecutive_days_off",
    "max_consecutive_nights",
    "max_weekends",
    "whole_weekends",
    "forbidden_successions",
)
_RUNS = {
    "max_consecutive_days": ("work", "most"),
    "max_consecutive_nights": ("night", "most"),
    "min_consecutive_days": ("work", "least"),
    "min_consecutive_days_off": ("free", "least"),
}
_HIGHEST_LIMITS = {
    "max_nights_in_7_days": MAX_COUNT,
    "max_week_minutes": MAX_MINUTES,
    "rest_after_night_minutes": MAX_REST_MINUTES,
    "min_rest_minutes": MAX_REST_MINUTES,
    "weekly_rest_minutes": MAX_REST_MINUTES,
    "max_weekends": MAX_COUNT,
    **dict.fromkeys(_RUNS, MAX_RUN_DAYS),
}
_KEYS_BY_NAME = {
    "H3": "max_nights_in_7_days",
    "H4": "max_week_minutes",
    "H5": "rest_after_night_minutes",
}
_SWITCHES = ("rolling_week", "whole_weekends", "close_nights", "share_weekends")
_KEYS = (
    *(*_HIGHEST_LIMITS, *_SWITCHES),
    *("share_nights", "max_shifts", "forbidden_successions", "soft", "list"),
)


@dataclass(frozen=True, eq=False)
class Shorthand:
    """The keys in force at one level. None turns a rule off."""

    max_nights_in_7_days: int | None = 2
    max_week_minutes: int | None = 2400
    rolling_week: bool = False
    rest_after_night_minutes: int | None = 1440
    min_rest_minutes: int | None = None
    weekly_rest_minutes: int | None = None
    max_consecutive_days: int | None = None
    min_consecutive_days: int | None = None
    min_consecutive_days_off: int | None = None
    max_consecutive_nights: int | None = None
    max_weekends: int | None = None
    whole_weekends: bool = False
    max_shifts: Mapping[str, int] = field(default_factory=dict)
    forbidden_successions: frozenset[tuple[str, str]] = frozenset()
    soft: Mapping[str, int] = field(default_factory=dict)
    close_nights: bool = True
    share_nights: bool | str = True
    share_weekends: bool = False


def overlay(base: Shorthand, rules: Field, codes: Collection[str]) -> Shorthand:
    """`base` with each key that `rules` gives replaced."""
    changes: dict[str, Any] = {}
    for key, given in rules.members(_KEYS):
        if key in _HIGHEST_LIMITS:
            changes[key] = given.optional_integer(_HIGHEST_LIMITS[key])
        elif key in _SWITCHES:
            changes[key] = given.otherwise(False).boolean()
        elif key == "share_nights":
            changes[key] = _share_nights(given)
        elif key == "max_shifts":
            changes[key] = _merge(base.max_shifts, given, codes, MAX_COUNT)
        elif key == "soft":
            changes[key] = _merge(base.soft, given, SOFT_RULES, MAX_WEIGHT, least=1)
        elif key == "forbidden_successions":
            changes[key] = frozenset(_succession(entry, codes) for entry in given.entries())
    return replace(base, **changes) if changes else base


def _share_nights(given: Field) -> bool | str:
    if isinstance(given.value, str):
        return given.one_of(("rotating",), "true, false or rotating")
    return given.otherwise(False).boolean()


def _merge(
    base: Mapping[str, int], given: Field, keys: Collection[str], most: int, least: int = 0
) -> dict[str, int]:
    if not given.given:
        return {}
    values = {key: value.optional_integer(most, least) for key, value in given.members(keys)}
    return {key: value for key, value in {**base, **values}.items() if value is not None}


def _succession(entry: Field, codes: Collection[str]) -> tuple[str, str]:
    first, second = entry.two_entries("shift codes")
    return first.shift_code(codes), second.shift_code(codes)


def expand(keys: Shorthand, ward: Ward, conditions: Conditions) -> tuple[NurseRule, ...]:
    rules = (
        *_counts(keys, ward, conditions),
        *_rests(keys, conditions),
        *_runs(keys, conditions),
        *_patterns(keys, ward, conditions),
    )
    return tuple(
        replace(rule, weight=keys.soft[rule.name], objective="wishes")
        if rule.name in keys.soft
        else rule
        for rule in rules
    )


def keys_of(rule: NurseRule, ward: Ward) -> tuple[str, ...]:
    """The key, and any inner key, that a rule was expanded from. A listed rule has none."""
    key = _KEYS_BY_NAME.get(rule.name, rule.name)
    if rule.is_named or key not in _KEYS:
        return ()
    if key == "max_shifts" and isinstance(rule, Count):
        shifts = (ward.shift_by_code[code] for code in rule.of.codes)
        return key, min(shifts, key=lambda shift: shift.counts_as in rule.of.codes).code
    return (key,)


def _counts(keys: Shorthand, ward: Ward, conditions: Conditions) -> Iterator[Count]:
    words, period = conditions.words, (period_of(ward),)
    if (most := keys.max_nights_in_7_days) is not None:
        windows = rolling(ward, 7).listed
        yield Count(
            name="H3", unit="shifts", of=words["night"], windows=windows, rolling=True, most=most
        )
    if (most := keys.max_week_minutes) is not None:
        windows, rolls = rolling(ward, 7) if keys.rolling_week else calendar_weeks(ward)
        yield Count(
            name="H4", unit="minutes", of=words["duty"], windows=windows, rolling=rolls, most=most
        )
    for code, most in keys.max_shifts.items():
        of = conditions.of_shift(code)
        yield Count(name="max_shifts", unit="shifts", of=of, windows=period, most=most)
    if keys.max_weekends is not None:
        yield Count(
            name="max_weekends",
            unit="weekends",
            of=words["work"],
            weekend=conditions.usual_weekend,
            week=ward.week,
            windows=period,
            most=keys.max_weekends,
        )


def _rests(keys: Shorthand, conditions: Conditions) -> Iterator[Rest | WeeklyRest]:
    duty, night = conditions.words["duty"], conditions.words["night"]
    if (minutes := keys.rest_after_night_minutes) is not None:
        yield Rest.between(night, duty, name="H5", minutes=minutes, same_date=True)
    if (minutes := keys.min_rest_minutes) is not None:
        yield Rest.between(duty, duty, name="min_rest_minutes", minutes=minutes)
    if minutes := keys.weekly_rest_minutes:
        yield WeeklyRest(name="weekly_rest_minutes", minutes=minutes)


def _runs(keys: Shorthand, conditions: Conditions) -> Iterator[Run]:
    for key, (word, bound) in _RUNS.items():
        if (limit := getattr(keys, key)) is not None:
            yield Run(name=key, unit="days", of=conditions.words[word], **{bound: limit})


def _patterns(keys: Shorthand, ward: Ward, conditions: Conditions) -> Iterator[Pattern]:
    if keys.forbidden_successions:
        pairs = sorted(keys.forbidden_successions)
        sequences = tuple(tuple(map(conditions.of_shift, pair)) for pair in pairs)
        yield Pattern(name="forbidden_successions", sequences=sequences)
    if keys.whole_weekends and ward.week.reach:
        yield _whole_weekends(ward, conditions)


def _whole_weekends(ward: Ward, conditions: Conditions) -> Pattern:
    """Each day of the weekend is compared with its next, which may be two dates on."""
    week, words = ward.week, conditions.words
    work, off, between = words["work"], words["off"], [words["any"]] * (week.offsets[1] - 1)
    not_leave = Condition(frozenset(), off.idle | {"no_contract"}, off.one, off.several)
    weekends = week.weekends_meeting(*period_of(ward))
    return Pattern(
        name="whole_weekends",
        sequences=((work, *between, not_leave), (not_leave, *between, work)),
        dates=frozenset(first + offset for first in weekends for offset in week.offsets[:-1]),
    )
