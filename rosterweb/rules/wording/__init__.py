"""A rule as one sentence: "Everyone: nights come in blocks of 2 to 3. Preferred, strongly"."""

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from rosterweb.rules.healthy import healthy_name
from rosterweb.rules.importance import importance
from rosterweb.rules.language import Group, Holder, Rule
from rosterweb.rules.names import Names
from rosterweb.rules.wording.forms import demand
from rosterweb.rules.wording.parts import all_of
from rosterweb.wards.models import ContractType, Nurse

# The solver's limit.
LONGEST_NAME = 500


def sentence(rule: Rule, holder: Holder, names: Names) -> str:
    """Whom the rule binds, and what it asks of them."""
    parts = {"who": capfirst(subject(rule, holder, names)), "what": demand(rule, names)}
    return _("%(who)s: %(what)s") % parts


def with_importance(text: str, rule: Rule) -> str:
    if rule["form"] == "switch":
        return text
    return _("%(rule)s. %(importance)s") % {
        "rule": text,
        "importance": importance(rule.get("weight")),
    }


def rule_name(rule: Rule, holder: Holder, names: Names) -> str:
    """What a violation quotes."""
    text = rule.get("name") or sentence(rule, holder, names)
    # Whom it binds is dropped whole: half a name could not be found again to be erased.
    return text if len(text) <= LONGEST_NAME else capfirst(demand(rule, names))[:LONGEST_NAME]


def own_name(rule: Rule) -> str:
    """A preset's name only repeats the sentence, and would go stale with the first change."""
    name = rule.get("name") or ""
    return "" if name == healthy_name(rule) else name


def subject(rule: Rule, holder: Holder, names: Names) -> str:
    if rule["form"] == "pair":
        return all_of(names.member("nurses", key) for key in rule["nurses"])
    who = _members(rule["who"], names) if rule.get("who") is not None else ""
    if isinstance(holder, Nurse):
        who = _among(holder.name, who)
    elif isinstance(holder, ContractType):
        who = _among(names.member("contracts", holder.name), who)
    elif not who:
        who = _("all staff") if rule["form"] == "cover" else _("everyone")
    if not any((rule.get("except") or {}).values()):
        return who
    return _("%(who)s except %(others)s") % {"who": who, "others": _members(rule["except"], names)}


def _among(whole: str, part: str) -> str:
    return _("%(part)s, among %(whole)s") % {"part": part, "whole": whole} if part else whole


def _members(group: Group, names: Names) -> str:
    members = [names.member(kind, key) for kind, keys in group.items() for key in keys]
    return all_of(members) if members else _("nobody")
