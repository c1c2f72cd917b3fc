"""Adding, changing and deleting one rule. The caller holds the ward's lock."""

from django.utils.translation import gettext as _

from rosterweb.refusal import Refusal
from rosterweb.rules import shorthand
from rosterweb.rules.healthy import DECLINED, healthy_name
from rosterweb.rules.language import Holder, Rule, Rules, without, without_defaults
from rosterweb.rules.levels import (
    Entry,
    except_for,
    id_of,
    keys_in_force,
    levels_above,
    levels_below,
    member_of,
    replacers,
)
from rosterweb.wards.models import ContractType, Nurse, Ward


def add_rule(holder: Holder, rule: Rule) -> None:
    if rule["form"] == "switch":
        store(holder, holder.rules | {rule["key"]: rule["value"]})
    else:
        store(holder, with_listed(holder.rules, None, rule))


def change_rule(entry: Entry, rule: Rule) -> None:
    holder = entry.holder
    if entry.is_listed:
        store(holder, with_listed(_remembering(entry, rule), entry.id, rule))
    elif (rules := shorthand.write(entry.id, rule, holder.rules)) is not None:
        store(holder, rules)
    else:
        _move_into_list(entry, rule)


def delete_rule(entry: Entry) -> None:
    """Below the ward, a setting that replaced the one above gives way to it again."""
    holder = entry.holder
    if entry.is_listed:
        store(holder, with_listed(_remembering(entry, None), entry.id, None))
    elif isinstance(holder, Ward) and not entry.is_switch:
        store(holder, shorthand.turn_off(entry.id, holder.rules))
    else:
        store(holder, shorthand.forget(entry.id, holder.rules))


def lift_rule(entry: Entry, holder: ContractType | Nurse) -> None:
    """Excuse the holder from a rule that it inherits."""
    if entry.is_listed:
        change_rule(entry, except_for(entry.rule, [holder]))
    else:
        store(holder, shorthand.turn_off(entry.id, holder.rules))


def restore_rule(entry: Entry, holder: ContractType | Nurse) -> None:
    if not entry.is_listed:
        store(holder, shorthand.forget(entry.id, holder.rules))
        return
    (kind, name), group = member_of(holder), entry.rule["except"]
    left = [other for other in group[kind] if other != name]
    group = without(group, kind) | ({kind: left} if left else {})
    change_rule(entry, without(entry.rule, "except") | ({"except": group} if group else {}))


def store(holder: Holder, rules: Rules) -> None:
    holder.rules = rules
    holder.save(update_fields=["rules"])


def with_listed(rules: Rules, old_id: str | None, rule: Rule | None) -> Rules:
    """`rules` with one listed rule added, replaced in its place, or taken out."""
    listed: list[Rule | None] = list(rules.get("list") or ())
    ids = [id_of(one) for one in listed if one]
    place = ids.index(old_id) if old_id else len(listed)
    listed[place : place + 1] = [rule]
    kept = [one for one in listed if one]
    if rule and sum(_is_same(one, rule) for one in kept) > 1:
        raise Refusal(_("This rule is there already."))
    return without(rules, "list") | ({"list": kept} if kept else {})


def _is_same(one: Rule, other: Rule) -> bool:
    return without_defaults(without(one, "name")) == without_defaults(without(other, "name"))


def _remembering(entry: Entry, successor: Rule | None) -> Rules:
    """A ward that gives up a healthy rule is not offered it again."""
    rules: Rules = entry.holder.rules
    name = healthy_name(entry.rule) if isinstance(entry.holder, Ward) else None
    if name is None or (successor and healthy_name(successor) == name):
        return rules
    return rules | {DECLINED: sorted({*rules.get(DECLINED, ()), name})}


def _move_into_list(entry: Entry, rule: Rule) -> None:
    """A listed rule is never replaced from below, so whoever had replaced it is excepted."""
    holder, below = entry.holder, replacers(entry, levels_below(entry.holder))
    for level in below:
        # It may have taken its number from above, and stated only the kind of week or the weight.
        own = shorthand.read(entry.id, keys_in_force(*levels_above(level), level))
        if own and (rules := shorthand.write(entry.id, own, level.rules)):
            store(level, rules)
    rules = shorthand.turn_off(entry.id, holder.rules)
    store(holder, with_listed(rules, None, except_for(rule, below)))
