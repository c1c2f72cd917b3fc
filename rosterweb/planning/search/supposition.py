"""What a what-if supposes: one more nurse, or one rule relaxed."""

from dataclasses import dataclass
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _

import solver
from rosterweb.hours.reading import read_calendar
from rosterweb.planning.models import Front
from rosterweb.refusal import Refusal
from rosterweb.rosters.role_looks import look_up_roles
from rosterweb.wards.wording import hours, say

# No real nurse's key looks like this.
NEWCOMER = "what-if"


@dataclass(frozen=True)
class Supposition:
    """A full-timer more in the `role`, or the `rule` relaxed `by` so much, or else dropped.

    It holds no names, so that it need not be rewritten when a leaver's name is erased.
    """

    role: str = ""
    rule: str = ""
    by: int | None = None

    def apply_to(self, basis: Front) -> dict[str, Any]:
        change = self._newcomer(basis) if self.role else solver.RelaxRule(self.rule, self.by)
        try:
            ward_file = solver.change_ward(basis.ward_file, [change])
            solver.parse_ward(ward_file)
        except solver.InputError as error:
            raise Refusal(_("That change cannot be tried."), [str(error)]) from error
        return ward_file

    def _newcomer(self, basis: Front) -> solver.AddNurse:
        minutes = round(read_calendar(basis.ward, basis.period).full_time_minutes)
        return solver.AddNurse(NEWCOMER, role=self.role, required_minutes=minutes)


class Options:
    """What can be supposed of a front, in words."""

    def __init__(self, basis: Front) -> None:
        self._problem = problem = basis.problem
        self._looks = look_up_roles(basis.ward)
        held = (position.role for nurse in problem.nurses for position in nurse.positions)
        self.roles = {role: str(self._looks.get(role, role)) for role in held}
        rules = solver.list_hard_rules(basis.ward_file, problem)
        self.rules = {rule.place: rule for rule in rules if _bears_on(problem, rule)}

    def name_rule(self, rule: solver.HardRule) -> str:
        words = say(rule.words, self._looks)
        match rule.path:
            case ("nurses", int(index), *_rest):
                holder = self._problem.nurses[index].name
            case ("contracts", str(holder), *_rest):
                pass
            case _:
                holder = ""
        if holder in words:
            return capfirst(words)
        return _("%(who)s: %(what)s") % {"who": holder, "what": words}

    def describe(self, supposition: Supposition) -> str:
        if supposition.role:
            return _("One more full-timer (%(role)s)") % {"role": self.roles[supposition.role]}
        rule, by = self.rules[supposition.rule], supposition.by
        if by is None:
            return _("Without the rule “%(rule)s”") % {"rule": self.name_rule(rule)}
        amount = by if rule.step == 1 else _("%(hours)s h") % {"hours": hours(by)}
        return _("The rule “%(rule)s” relaxed by %(amount)s") % {
            "rule": self.name_rule(rule),
            "amount": amount,
        }


def _bears_on(problem: solver.Ward, rule: solver.HardRule) -> bool:
    """A rule for some dates of another period is not worth asking about."""
    dates = getattr(rule.rule, "dates", None)
    return dates is None or any(day.toordinal() in dates for day in problem.dates)
