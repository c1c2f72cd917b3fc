"""How far beyond the month each nurse's rules look."""

import json
from datetime import date, timedelta
from functools import lru_cache
from typing import Any, NamedTuple

import solver
from rosterweb.rosters.ward_file.rules import Members
from rosterweb.rules.language import Rule
from rosterweb.wards.months import Month

# As far as runs, patterns and rests look back and ahead.
HISTORY, FOLLOWING = timedelta(days=21), timedelta(days=14)
# A weekend counts in the window that has its Sunday, and can begin on Thursday.
WEEKEND = timedelta(days=3)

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


def find_reaches(ward_file: dict[str, Any], month: Month) -> dict[str, Reach]:
    """By the nurse's id."""
    members = Members(ward_file)
    usual = Reach(month.first_day - HISTORY, month.last_day + FOLLOWING)
    reaches = dict.fromkeys(members.everyone, usual)
    contracts = ward_file.get("contracts", {}).items()
    for rules, within in (
        (ward_file["rules"], members.everyone),
        *((rules, members.of({"contracts": [name]})) for name, rules in contracts),
        *((nurse.get("rules", {}), {nurse["id"]}) for nurse in ward_file["nurses"]),
    ):
        for rule in rules.get("list", ()):
            if reach := reach_of(rule, month):
                for nurse in members.bound_by(rule, within):
                    reaches[nurse] = reaches[nurse].including(reach)
    return reaches


def reach_of(rule: Rule, month: Month) -> Reach | None:
    """None unless the rule counts over windows of its own, some of which touch the month."""
    if rule["form"] != "count" or not isinstance(rule.get("per"), dict):
        return None
    reach = _windows_of(json.dumps(rule["per"]), month)
    if reach and "weekends" in rule.get("unit", ""):
        return Reach(reach.first - WEEKEND, reach.last + WEEKEND)
    return reach


@lru_cache(maxsize=256)
def _windows_of(per: str, month: Month) -> Reach | None:
    """The solver says where a count's windows lie. It reports a faulty one with the real file."""
    count = {"form": "count", "per": json.loads(per), "max": 0}
    period = {"format": 1, "start": month.first_day.isoformat(), "days": month.days}
    parts = {"shifts": [STAND_IN_SHIFT], "cover": [], "nurses": [STAND_IN_NURSE]}
    try:
        problem = solver.parse_ward(period | parts | {"rules": {"list": [count]}})
    except solver.InputError:
        return None
    windows = getattr(problem.nurses[0].rules[-1], "windows", ())
    if not windows:
        return None
    return Reach(date.fromordinal(windows[0].first), date.fromordinal(windows[-1].last))
