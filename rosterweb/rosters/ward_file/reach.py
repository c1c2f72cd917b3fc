"""How far beyond the period each nurse's rules look."""

import json
from datetime import date, timedelta
from functools import lru_cache
from typing import Any, NamedTuple

import solver
from rosterweb.rosters.ward_file.rules import Members
from rosterweb.rules.language import Rule
from rosterweb.wards.periods import Period

# As far as runs, patterns and rests look back and ahead.
HISTORY, FOLLOWING = timedelta(days=21), timedelta(days=14)
# A weekend counts in each window that has any of its three days, and a rule's own weekend can go
# four days beyond those.
WEEKEND = timedelta(days=6)

# A ward file needs a nurse and a shift, which a ward that is being set up may not have yet.
STAND_IN_NURSE = {"id": "-", "positions": [{"role": "-", "required_minutes": 0}]}
STAND_IN_SHIFT = {"code": "-", "start": "08:00", "end": "16:00"}


class Reach(NamedTuple):
    first: date
    last: date

    def including(self, other: "Reach") -> "Reach":
        return Reach(min(self.first, other.first), max(self.last, other.last))

    def covers(self, day: date) -> bool:
        return self.first <= day <= self.last


def find_reaches(ward_file: dict[str, Any], period: Period) -> dict[str, Reach]:
    """By the nurse's id."""
    members = Members(ward_file)
    usual = Reach(period.first_day - HISTORY, period.last_day + FOLLOWING)
    reaches = dict.fromkeys(members.everyone, usual)
    contracts = ward_file.get("contracts", {}).items()
    for rules, within in (
        (ward_file["rules"], members.everyone),
        *((rules, members.of({"contracts": [name]})) for name, rules in contracts),
        *((nurse.get("rules", {}), {nurse["id"]}) for nurse in ward_file["nurses"]),
    ):
        for rule in rules.get("list", ()):
            if reach := reach_of(rule, period):
                for nurse in members.bound_by(rule, within):
                    reaches[nurse] = reaches[nurse].including(reach)
    return reaches


def reach_of(rule: Rule, period: Period) -> Reach | None:
    """None unless the rule counts over windows of its own, some of which touch the period."""
    if rule["form"] != "count" or not isinstance(rule.get("per"), dict):
        return None
    reach = _windows_of(json.dumps(rule["per"]), period)
    if reach and "weekends" in rule.get("unit", ""):
        return Reach(reach.first - WEEKEND, reach.last + WEEKEND)
    return reach


@lru_cache(maxsize=256)
def _windows_of(per: str, period: Period) -> Reach | None:
    """The solver says where a count's windows lie. It reports a faulty one with the real file."""
    count = {"form": "count", "per": json.loads(per), "max": 0}
    dates = {"format": 1, "start": period.first_day.isoformat(), "days": period.days}
    parts = {"shifts": [STAND_IN_SHIFT], "cover": [], "nurses": [STAND_IN_NURSE]}
    try:
        problem = solver.parse_ward(dates | parts | {"rules": {"list": [count]}})
    except solver.InputError:
        return None
    windows = getattr(problem.nurses[0].rules[-1], "windows", ())
    if not windows:
        return None
    return Reach(date.fromordinal(windows[0].first), date.fromordinal(windows[-1].last))
