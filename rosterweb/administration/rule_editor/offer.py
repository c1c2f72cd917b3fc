"""The presets' healthy rules, offered to a ward that was set up without them."""

import json
from dataclasses import dataclass
from datetime import time, timedelta
from functools import lru_cache
from typing import Any

import solver
from rosterweb.administration.rule_editor.trial import LEAST_DAYS, NURSE, ROLE, as_hard, trial_file
from rosterweb.administration.shift_lengths import clock_minutes, minutes_on_duty
from rosterweb.rules.changing import store
from rosterweb.rules.healthy import DECLINED, HEALTHY
from rosterweb.rules.in_period import in_year_of
from rosterweb.rules.language import (
    GROUP_KEYS,
    LIMIT_KEYS,
    TEAM_FORMS,
    Rule,
    Rules,
    shape_of,
    subject_of,
    without,
)
from rosterweb.rules.levels import keys_in_force, own_entries
from rosterweb.rules.names import Names
from rosterweb.wards.models import Ward

NIGHTS_TOGETHER = {"form": "switch", "key": "close_nights", "value": False}
SHARED_WEEKENDS = {"form": "switch", "key": "share_weekends", "value": True}


@dataclass(frozen=True)
class Offer:
    ward: Ward
    # By the name under which a ward's refusal is remembered.
    rules: dict[str, Rule]

    def accept(self) -> None:
        switches = {one["key"]: one["value"] for one in self.rules.values() if "key" in one}
        added = [without(one, "name") for one in self.rules.values() if "key" not in one]
        listed = [*(self.ward.rules.get("list") or ()), *added]
        store(self.ward, self.ward.rules | switches | ({"list": listed} if listed else {}))

    def decline(self) -> None:
        declined = sorted({*self.ward.rules.get(DECLINED, ()), *self.rules})
        store(self.ward, self.ward.rules | {DECLINED: declined})


def find_offer(names: Names) -> Offer | None:
    ward = names.ward
    stated = [entry.rule for entry in own_entries(ward, names)]
    missing = tuple(
        name
        for name in _suited_to(names)
        if name not in ward.rules.get(DECLINED, ())
        and not any(_settles(own, HEALTHY[name]) for own in stated)
    )
    try:
        fitting = _those_that_fit(json.dumps(_general_file(names)), missing) if missing else ()
    except solver.InputError:
        return None
    offered = {name: HEALTHY[name] for name in fitting}
    if not offered:
        return None
    keys = keys_in_force(ward)
    if keys["close_nights"] and any(rule.get("of") == "night" for rule in offered.values()):
        # It would count against every block of nights.
        offered["close_nights"] = NIGHTS_TOGETHER
    if "share_weekends" not in ward.rules:
        offered["share_weekends"] = SHARED_WEEKENDS
    return Offer(ward, offered)


def _suited_to(names: Names) -> list[str]:
    """Those of the preset whose shifts are nearest in length, as long shifts call for more."""
    worked = (shift for shift in names.shifts.values() if not shift.other_duty)
    longest = max(
        (minutes_on_duty(one) for one in worked if one.on_call_percent is None), default=0
    )

    def distance(preset: solver.Preset) -> int:
        ends = (map(time.fromisoformat, (one["start"], one["end"])) for one in preset.shifts)
        return abs(longest - max(clock_minutes(*both) for both in ends))

    nearest = min((one for one in solver.PRESETS.values() if "list" in one.rules), key=distance)
    return [rule["name"] for rule in nearest.rules["list"]]


def _settles(own: Rule, healthy: Rule) -> bool:
    """Whether the ward already has a rule to the same end, or one that leaves no room for it."""
    if _subject(own) != _subject(healthy):
        return False
    least, most = healthy.get("min"), healthy.get("max")
    if least:
        return bool(own.get("min")) or own["max"] < least
    if most is None or own.get("min", 0) > most:
        return True
    # A firm limit that is higher leaves room for a preference beneath it.
    return "max" in own and (own["max"] <= most or "weight" in own)


def _subject(rule: Rule) -> str:
    """Work or duty, and a day off or a free one, differ too little for a ward to want both."""
    shape = without(shape_of(rule), *LIMIT_KEYS) | {"of": subject_of(rule)}
    return json.dumps(shape, sort_keys=True).replace('"work"', '"duty"').replace('"off"', '"free"')


def _general_file(names: Names) -> dict[str, Any]:
    """With the rules that bind everyone."""
    rules: Rules = without(names.ward.rules, DECLINED)
    period = names.ward.periods.uncut(names.ward.next_period())
    general = [
        without(in_year_of(rule, period), "name", *GROUP_KEYS)
        for rule in rules.get("list") or ()
        if not rule.get("who") and rule["form"] not in TEAM_FORMS
    ]
    return trial_file(names, rules | {"list": general}, period)


@lru_cache(maxsize=64)
def _those_that_fit(general_file: str, missing: tuple[str, ...]) -> tuple[str, ...]:
    """They suppose that nights come in blocks. A ward that forbids that is offered none."""
    ward_file = json.loads(general_file)
    problem = solver.parse_ward(ward_file | {"days": LEAST_DAYS})
    nights = [shift.code for shift in problem.shifts if shift.night]
    if nights and not any(_can_repeat(problem, code) for code in nights):
        return ()
    return tuple(
        name
        for name in missing
        if (nights or not _is_about_nights(HEALTHY[name]))
        and not _conflicts(HEALTHY[name], ward_file)
    )


def _is_about_nights(rule: Rule) -> bool:
    return "night" in (rule.get("of"), *(steps[0] for steps in rule.get("sequences", ())))


def _can_repeat(problem: solver.Ward, code: str) -> bool:
    """Whether the shift can be worked on two dates running, with no fault that one alone lacks."""
    shift, middle = problem.shift_by_code[code], problem.dates[7:21]

    def faults(*days: object) -> set[str]:
        row = tuple(code if day in days else None for day in problem.dates)
        found = solver.score(problem, solver.Roster({(NURSE, ROLE): row})).violations
        return {violation.rule for violation in found}

    pairs = ((day, day + timedelta(days=1)) for day in middle)
    return any(
        faults(*pair) <= faults(pair[0])
        for pair in pairs
        if all(problem.runs_on(shift, day) for day in pair)
    )


def _conflicts(rule: Rule, ward_file: dict[str, Any]) -> bool:
    own = {"rules": {"list": [as_hard(rule) | {"name": "offered"}]}}
    problem = solver.parse_ward(ward_file | {"nurses": [ward_file["nurses"][0] | own]})
    return any("offered" in finding.rules for finding in solver.find_conflicts(problem))
