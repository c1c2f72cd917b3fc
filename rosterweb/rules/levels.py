"""The rules of a ward, a contract type or a nurse, one by one, however each is stored."""

import json
from dataclasses import dataclass, replace
from hashlib import sha256

from rosterweb.rules import shorthand
from rosterweb.rules.language import TEAM_FORMS, Group, Holder, Rule, Rules, subject_of
from rosterweb.rules.names import Names
from rosterweb.wards.models import ContractType, Nurse, Ward

Member = tuple[str, str]


@dataclass(frozen=True)
class Entry:
    """One rule of one holder. A listed rule's id is a digest, so a stale page changes nothing."""

    id: str
    holder: Holder
    rule: Rule
    is_listed: bool = True
    # It is a rule from above, which does not apply at the level that was asked about.
    is_lifted: bool = False

    @property
    def is_switch(self) -> bool:
        return bool(self.rule["form"] == "switch")


def id_of(rule: Rule) -> str:
    return sha256(json.dumps(rule, sort_keys=True).encode()).hexdigest()[:12]


def levels_above(holder: Holder) -> list[Holder]:
    """The ward first."""
    if isinstance(holder, Ward):
        return []
    kind = holder.contract_type if isinstance(holder, Nurse) else None
    return [holder.ward, kind] if kind else [holder.ward]


def levels_below(holder: Holder) -> list[ContractType | Nurse]:
    """Those that state some rule."""
    if isinstance(holder, Nurse):
        return []
    if isinstance(holder, ContractType):
        return list(holder.nurse_set.exclude(rules={}).select_related("ward"))
    kinds = {kind.pk: kind for kind in holder.contract_types.all()}
    nurses = list(holder.nurses.exclude(rules={}))
    for nurse in nurses:
        nurse.contract_type = kinds.get(nurse.contract_type_id or 0)
    return [*(kind for kind in kinds.values() if kind.rules), *nurses]


def keys_in_force(*levels: Holder) -> Rules:
    return shorthand.resolve(level.rules for level in levels)


def member_of(holder: ContractType | Nurse) -> Member:
    return ("nurses", holder.key) if isinstance(holder, Nurse) else ("contracts", holder.name)


def with_members(group: Group | None, members: list[Member]) -> Group:
    joined = dict(group or {})
    for kind, name in members:
        joined[kind] = list(dict.fromkeys([*joined.get(kind, ()), name]))
    return joined


def own_entries(holder: Holder, names: Names) -> list[Entry]:
    """A ward's own rules include the defaults that it has not replaced."""
    above = levels_above(holder)
    keys = keys_in_force(*above, holder)
    stated = [
        Entry(rule_id, holder, rule, is_listed=False)
        for rule_id in shorthand.all_ids(names.shifts)
        if (not above or shorthand.is_stated(rule_id, holder.rules))
        and (rule := shorthand.read(rule_id, keys))
    ]
    return stated + [Entry(id_of(rule), holder, rule) for rule in holder.rules.get("list") or ()]


def inherited_entries(holder: ContractType | Nurse, names: Names) -> list[Entry]:
    """The rules from above that are meant for this holder, less those that it replaces."""
    found: dict[object, Entry] = {}
    for level in levels_above(holder):
        for entry in own_entries(level, names):
            found[(level, entry.id) if entry.is_listed else entry.id] = entry
    keys_above = keys_in_force(*levels_above(holder))
    keys, members = keys_in_force(*levels_above(holder), holder), _memberships(holder)
    inherited = []
    for entry in found.values():
        if entry.is_listed:
            is_lifted = _names_any(entry.rule.get("except"), {member_of(holder)})
            applies = _is_meant_for(entry.rule, members, is_lifted=is_lifted)
        else:
            is_lifted = shorthand.read(entry.id, keys) is None
            is_replaced = shorthand.is_stated(entry.id, holder.rules) and not is_lifted
            applies = bool(shorthand.read(entry.id, keys_above)) and not is_replaced
        if applies:
            inherited.append(replace(entry, is_lifted=is_lifted))
    return inherited


def excuses_like(entry: Entry, names: Names) -> list[Entry]:
    """The rules from above that this one may have stood in for, and that still do not apply."""

    def subject(rule: Rule) -> tuple[object, ...]:
        return rule["form"], rule.get("unit"), subject_of(rule)

    if isinstance(entry.holder, Ward):
        return []
    inherited = inherited_entries(entry.holder, names)
    return [one for one in inherited if one.is_lifted and subject(one.rule) == subject(entry.rule)]


def replacers(entry: Entry, below: list[ContractType | Nurse]) -> list[ContractType | Nurse]:
    """Those `below` the entry's holder who have a setting of their own instead of it."""
    if entry.is_listed or isinstance(entry.holder, Nurse):
        return []
    return [
        level
        for level in below
        if entry.holder in levels_above(level) and shorthand.is_stated(entry.id, level.rules)
    ]


def except_for(rule: Rule, levels: list[ContractType | Nurse]) -> Rule:
    group = with_members(rule.get("except"), list(map(member_of, levels)))
    return rule | {"except": group} if group else rule


def _memberships(holder: ContractType | Nurse) -> set[Member] | None:
    """None for a contract type, whose nurses can be in any group."""
    if not isinstance(holder, Nurse):
        return None
    current = holder.contracts.exclude(ends_on__lt=holder.ward.today())
    return {
        member_of(holder),
        *([member_of(holder.contract_type)] if holder.contract_type else ()),
        *(("roles", code) for code in current.values_list("role__code", flat=True)),
        *(("skills", skill.name) for skill in holder.skills.all()),
    }


def _is_meant_for(rule: Rule, members: set[Member] | None, *, is_lifted: bool) -> bool:
    if rule["form"] in TEAM_FORMS:
        return False
    if members is None:
        return True
    is_named = rule.get("who") is None or _names_any(rule["who"], members)
    return is_named and (is_lifted or not _names_any(rule.get("except"), members))


def _names_any(group: Group | None, members: set[Member]) -> bool:
    return any(name in (group or {}).get(kind, ()) for kind, name in members)
