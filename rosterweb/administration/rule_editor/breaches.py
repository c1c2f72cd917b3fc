"""How often the last published roster breaks today's rules."""

from collections import defaultdict
from copy import copy
from dataclasses import dataclass
from typing import Any

import solver
from rosterweb.administration.rule_editor.trial import NO_RULES, as_hard
from rosterweb.rosters.fitting import fit_rows
from rosterweb.rosters.models import Version
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.rosters.ward_file.demand import describe_shift
from rosterweb.rosters.ward_file.rules import Members
from rosterweb.rules.in_period import in_period
from rosterweb.rules.language import WEEKEND_UNITS, Holder, Rule
from rosterweb.rules.names import Names
from rosterweb.wards.models import ContractType, Nurse
from rosterweb.wards.periods import Period


@dataclass(frozen=True)
class Breaches:
    period: Period
    rule: Rule
    found: list[solver.Violation]

    @property
    def times(self) -> int:
        """To a reader, "no work on Wednesdays" is broken on each Wednesday, not once a period."""
        rule = self.rule
        bans = rule["form"] == "count" and rule.get("max") == 0 and not rule.get("per")
        by_date = bans and rule.get("unit") not in WEEKEND_UNITS
        return sum(len(one.dates) for one in self.found) if by_date else len(self.found)


def find_breaches(names: Names, stated: list[tuple[Holder, Rule]]) -> list[Breaches] | None:
    """For each rule in turn, or None if there is no roster to try them on."""
    version = names.ward.versions.order_by("-period", "-number").first()
    if version is None or not stated:
        return None
    # One rule alone needs no name, and its messages are then plain facts.
    labels = [str(place) for place in range(len(stated))] if len(stated) > 1 else [None]
    labelled: list[tuple[Holder, Rule]] = [
        (holder, as_hard(one) | {"name": label})
        for label, (holder, rule) in zip(labels, stated, strict=True)
        for one in in_period(rule, version.period, holder.rules, names)
    ]
    try:
        problem = solver.parse_ward(_with_only(labelled, names, version))
    except solver.InputError:
        return None
    found = defaultdict(list)
    for violation in solver.score(problem, fit_rows(problem, version.rows, version)).violations:
        found[violation.rule].append(violation)
    return [
        Breaches(version.period, rule, found[label or rule["form"]])
        for label, (_holder, rule) in zip(labels, stated, strict=True)
    ]


def _with_only(stated: list[tuple[Holder, Rule]], names: Names, version: Version) -> dict[str, Any]:
    # Stated for everyone, the rules bring all the history that any of them needs.
    ward = copy(names.ward)
    ward.rules = {"list": [rule for _holder, rule in stated if rule["form"] == "count"]}
    ward_file = build_ward_file(ward, version.period, version)
    known = {shift["code"] for shift in ward_file["shifts"]}
    ward_file["shifts"] += [describe_shift(s) for s in names.shifts.values() if s.code not in known]
    members, lists = Members(ward_file), defaultdict(list)
    for holder, rule in stated:
        if fitted := members.fit(rule):
            lists[_place(holder)].append(fitted)
    ward_file["rules"] = NO_RULES | {"list": lists["ward", ""]}
    ward_file["contracts"] = {
        name: {"list": lists["contract", name]} for name in ward_file.get("contracts", ())
    }
    for nurse in ward_file["nurses"]:
        nurse["rules"] = {"list": lists["nurse", nurse["id"]]}
    return ward_file


def _place(holder: Holder) -> tuple[str, str]:
    if isinstance(holder, Nurse):
        return "nurse", holder.key
    return ("contract", holder.name) if isinstance(holder, ContractType) else ("ward", "")
