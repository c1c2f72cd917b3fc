"""The stored rules as one period's ward file can state them."""

from collections import defaultdict
from typing import Any

from rosterweb.rules.healthy import DECLINED
from rosterweb.rules.in_period import in_period
from rosterweb.rules.language import GROUP_KEYS, Group, Holder, Rule, Rules, without
from rosterweb.rules.names import Names
from rosterweb.rules.shorthand import DEFAULTS
from rosterweb.rules.wording import rule_name
from rosterweb.wards.models import ContractType, Nurse, Ward
from rosterweb.wards.periods import Period


class Members:
    """Who is in each role, skill and contract of a ward file."""

    def __init__(self, ward_file: dict[str, Any]) -> None:
        self._people: dict[tuple[str, str], set[str]] = defaultdict(set)
        for nurse in ward_file["nurses"]:
            for member in (
                ("nurses", nurse["id"]),
                ("contracts", nurse.get("contract")),
                *(("skills", skill) for skill in nurse.get("skills", ())),
                *(("roles", position["role"]) for position in nurse["positions"]),
            ):
                self._people[member].add(nurse["id"])
        self.everyone = {nurse["id"] for nurse in ward_file["nurses"]}

    def held(self, group: Group) -> Group:
        """The group without the names that nobody has this period, which the solver refuses."""
        kept = {
            kind: [name for name in names if (kind, name) in self._people]
            for kind, names in group.items()
        }
        return {kind: names for kind, names in kept.items() if names} or {"nurses": []}

    def of(self, group: Group) -> set[str]:
        members = ((kind, name) for kind, names in group.items() for name in names)
        return set().union(*(self._people.get(member, ()) for member in members))

    def bound_by(self, rule: Rule, within: set[str]) -> set[str]:
        people = within if rule.get("who") is None else within & self.of(rule["who"])
        return people - self.of(rule.get("except") or {})

    def fit(self, rule: Rule) -> Rule | None:
        """None for a rule about named people who are not here."""
        if rule["form"] == "pair":
            return rule if self.everyone.issuperset(rule["nurses"]) else None
        # Cover by a skill that nobody holds stays, so that the lack is reported.
        if list(rule.get("who") or ()) == ["nurses"] and not self.of(rule["who"]):
            return None
        return rule | {key: self.held(rule[key]) for key in GROUP_KEYS if rule.get(key)}


def export_rules(ward_file: dict[str, Any], ward: Ward, period: Period) -> None:
    """Replace each stored `rules` object in the file."""
    members, names = Members(ward_file), Names(ward)

    def exported(rules: Rules, holder: Holder) -> Rules:
        listed = [
            stated | {"name": rule_name(rule, holder, names)}
            for rule in rules.get("list") or ()
            if (fitted := members.fit(rule))
            for stated in in_period(fitted, period, rules, names)
        ]
        return without(rules, "list", DECLINED) | ({"list": listed} if listed else {})

    ward_file["rules"] = {"share_nights": DEFAULTS["share_nights"]} | exported(ward.rules, ward)
    contracts = ward_file.get("contracts", {})
    for name, rules in contracts.items():
        contracts[name] = exported(rules, ContractType(name=name))
    for entry in ward_file["nurses"]:
        if "rules" in entry:
            entry["rules"] = exported(entry["rules"], Nurse(name=entry["name"]))
