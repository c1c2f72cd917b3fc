"""Why a rule that is being saved cannot be kept, or would change nothing."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

import solver
from rosterweb.administration.rule_editor.trial import period_to_try
from rosterweb.administration.soundness import parse_unfinished
from rosterweb.refusal import Refusal
from rosterweb.rosters.role_looks import look_up_roles
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.rules.language import GROUP_KEYS, LIMIT_KEYS, Holder, Rule, shape_of, without
from rosterweb.rules.levels import Entry, inherited_entries, own_entries
from rosterweb.rules.names import Names
from rosterweb.rules.wording import sentence
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period
from rosterweb.wards.wording import say


class Conflict(Refusal):
    """The admin can save it all the same: it may be one of several changes."""


def save_unless_in_conflict(
    save: Callable[[], None], holder: Holder, rule: Rule, former: Entry | None, names: Names
) -> None:
    """Call `save`. If that brings a new conflict, undo it and raise Conflict."""
    stricter = [] if rule["form"] == "switch" else list(_stricter(holder, rule, former, names))
    period = period_to_try(rule, names.ward)
    with transaction.atomic():
        before = _ward_file(names.ward, period)
        save()
        found = _findings(_ward_file(names.ward, period))
        # A conflict that was there already must not be blamed on this rule.
        known = set(map(_identity, _findings(before))) if found else set()
        if fresh := [finding for finding in found if _identity(finding) not in known]:
            reason = (
                _("No roster can keep this rule together with the rest.")
                if any(finding.proves_impossible for finding in fresh)
                else _("This rule does not go well with the rest.")
            )
            raise Conflict(reason, _explain(fresh, names.ward))
        if stricter:
            reason = _("This rule would change nothing, as another already asks for as much.")
            raise Conflict(reason, stricter)


def _explain(findings: list[solver.Finding], ward: Ward) -> list[str]:
    """The gravest, each cause once: its other dates, nurses and consequences add nothing."""
    told: list[solver.Finding] = []
    for finding in [one for one in findings if one.proves_impossible] or findings:
        if not any(_covers(earlier, finding) for earlier in told):
            told.append(finding)
    roles = look_up_roles(ward)
    return list(dict.fromkeys(say(finding.message, roles) for finding in told))


def _covers(earlier: solver.Finding, later: solver.Finding) -> bool:
    if earlier.rules:
        return set(earlier.rules) <= set(later.rules)
    return _identity(replace(earlier, date=None)) == _identity(replace(later, date=None))


def _ward_file(stale: Ward, period: Period) -> dict[str, Any]:
    return build_ward_file(Ward.objects.get(pk=stale.pk), period)


def _findings(ward_file: dict[str, Any]) -> list[solver.Finding]:
    try:
        problem = parse_unfinished(ward_file)
    except solver.InputError:
        return []
    proofs = solver.precheck(problem) if ward_file["nurses"] else ()
    return [*solver.find_conflicts(problem), *(one for one in proofs if one.proves_impossible)]


def _identity(finding: solver.Finding) -> tuple[Any, ...]:
    return finding.kind, finding.nurse, finding.date, finding.role, finding.shift, finding.rules


def _stricter(holder: Holder, rule: Rule, former: Entry | None, names: Names) -> Iterator[str]:
    entries = own_entries(holder, names)
    if not isinstance(holder, Ward):
        entries += [entry for entry in inherited_entries(holder, names) if not entry.is_lifted]
    for entry in entries:
        other = entry.rule
        if (former and entry.id == former.id) or other.get("weight"):
            continue
        if _binds_the_same(entry, holder, rule) and _asks_as_much(other, rule):
            yield _("%(rule)s. Change that rule instead.") % {
                "rule": sentence(other, entry.holder, names)
            }


def _binds_the_same(entry: Entry, holder: Holder, rule: Rule) -> bool:
    other = entry.rule
    if all(other.get(key) == rule.get(key) for key in GROUP_KEYS):
        return True
    has_exceptions = other.get("except") and entry.holder == holder
    return rule["form"] != "cover" and not other.get("who") and not has_exceptions


def _asks_as_much(other: Rule, rule: Rule) -> bool:
    def subject(one: Rule) -> Rule:
        # With one shift a day, it is all the same which of the two is counted.
        unit = "days" if one.get("unit") == "shifts" else one.get("unit")
        return shape_of(without(one, *LIMIT_KEYS) | {"unit": unit})

    if subject(other) != subject(rule):
        return False
    no_higher = "max" not in rule or other.get("max", rule["max"] + 1) <= rule["max"]
    return no_higher and all(other.get(key, 0) >= rule.get(key, 0) for key in ("min", "minutes"))
