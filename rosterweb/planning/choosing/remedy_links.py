"""The page on which each step of a remedy is made."""

from collections.abc import Iterator
from datetime import date
from functools import cached_property
from typing import NamedTuple

from django.db.models import Q
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _

import solver
from rosterweb.planning.models import Front
from rosterweb.rules.language import Holder
from rosterweb.rules.levels import own_entries
from rosterweb.rules.names import Names
from rosterweb.rules.shorthand import SHIFT_LIMIT
from rosterweb.rules.wording import rule_name
from rosterweb.wards.models import ContractType, Cover, Nurse, SkillCover
from rosterweb.wards.periods import DAY
from rosterweb.wards.wording import short_date
from rosterweb.wishes.models import Leave


class Link(NamedTuple):
    label: str
    url: str


class Links:
    """Where what a step names has been deleted since, it links to the list that held it."""

    def __init__(self, front: Front) -> None:
        self._front, self._ward, self._names = front, front.ward, Names(front.ward)

    def to(self, step: solver.Step) -> list[Link]:
        nurse = self._nurses.get(step.nurse or "")
        if step.rule:
            return [Link(_("Open the rule"), self._rule(step, step.rule, nurse))]
        if step.kind == "cover" and step.dates:
            return [Link(_on(day), self._cover(step, day)) for day in step.dates]
        if step.kind == "skill":
            return [Link(_on(day), self._skill_cover(step, day)) for day in step.dates]
        if step.kind == "cover":
            role = self._ward.roles.filter(code=step.role).values_list("pk", flat=True)
            return [Link(_("Open the cover"), self._settings("cover", *role))]
        if step.kind == "staff":
            return [Link(_("Add a nurse"), self._settings("edit_nurse"))]
        if step.kind == "pin":
            url = reverse("planning:draft", args=[self._ward.slug, self._front.period])
            return [Link(_("Open the draft"), url)]
        if step.kind == "leave":
            everyones = Link(_("Open the leave"), reverse("absences:ward", args=[self._ward.slug]))
            return list(self._leave(step, nurse)) or [everyones]
        return [Link(_("Open the contract"), self._contract(step, nurse))]

    @cached_property
    def _nurses(self) -> dict[str, Nurse]:
        return {nurse.key: nurse for nurse in self._ward.nurses.all()}

    def _settings(self, route: str, *place: object, **query: object) -> str:
        url = reverse(f"administration:{route}", args=[self._ward.slug, *place])
        given = {key: str(value) for key, value in query.items() if value is not None}
        return f"{url}?{urlencode(given)}" if given else url

    def _rule(self, step: solver.Step, rule: solver.HardRule, nurse: Nurse | None) -> str:
        """The rule's form where a number changes, and else the list with its buttons."""
        holder, rule_id = self._holder(rule), None
        if rule.is_shorthand:
            holder = nurse or holder
            key = rule.path[-1]
            rule_id = f"{SHIFT_LIMIT}{key}" if rule.name == "max_shifts" else str(key)
        elif nurse and nurse != holder:
            holder = nurse
        elif holder:
            listed = (entry for entry in own_entries(holder, self._names) if entry.is_listed)
            named = (e.id for e in listed if rule_name(e.rule, holder, self._names) == rule.name)
            rule_id = next(named, None)
        place = [] if holder is None or holder == self._ward else [holder.pk]
        is_of_nurse = isinstance(holder, Nurse)
        if holder and rule_id and (step.amount or not is_of_nurse):
            level = {"nurse" if is_of_nurse else "contract_type": pk for pk in place}
            route = {"ward": self._ward.slug, "rule": rule_id, **level}
            return reverse("administration:edit_rule", kwargs=route)
        if not place:
            return self._settings("rules")
        return self._settings("nurse_rules" if is_of_nurse else "contract_type_rules", *place)

    def _holder(self, rule: solver.HardRule) -> Holder | None:
        level, which = rule.path[:2]
        if level == "nurses":
            return self._nurses.get(self._front.problem.nurses[int(which)].id)
        if level == "contracts":
            return ContractType.objects.filter(ward=self._ward, name=which).first()
        return self._ward

    def _cover(self, step: solver.Step, day: date) -> str:
        """The form opens with the numbers that were tried, which count whoever is in charge."""
        code, cover = step.shift or "", self._front.problem.cover
        charge = self._ward.roles.filter(part_of__code=step.role).values_list("code", flat=True)
        parts = [
            cover[key] for role in (step.role or "", *charge) if (key := (day, code, role)) in cover
        ]
        count = sum(part.target for part in parts)
        least = sum(part.minimum for part in parts) + min(step.amount, 0)
        most = sum(part.maximum or 0 for part in parts) + max(step.amount, 0)
        numbers: dict[str, object] = {"count": count, "minimum": least if least < count else None}
        if any(part.maximum is None for part in parts):
            numbers["no_maximum"] = "on"
        elif most > count:
            numbers["maximum"] = most
        if parts:
            numbers |= {"under_weight": parts[0].under_weight, "over_weight": parts[0].over_weight}
        own = Cover.objects.filter(shift__ward=self._ward, shift__code=code, role__code=step.role)
        entry = own.filter(date=day).values_list("pk", flat=True)
        shift = getattr(self._names.shifts.get(code), "pk", None)
        scope = {"date": day, "shift": shift, "role": step.role}
        return self._settings("edit_date_cover", *entry, **scope, **numbers)

    def _skill_cover(self, step: solver.Step, day: date) -> str:
        shift = getattr(self._names.shifts.get(step.shift or ""), "pk", None)
        skill = self._ward.skills.filter(name=step.skill).values_list("pk", flat=True).first()
        entry = SkillCover.objects.filter(shift=shift, skill=skill, date=day)
        scope = {"date": day, "shift": shift, "skill": skill, "count": step.amount}
        return self._settings("edit_skill_cover", *entry.values_list("pk", flat=True), **scope)

    def _leave(self, step: solver.Step, nurse: Nurse | None) -> Iterator[Link]:
        """Illness may lie inside the leave, but nobody can cancel it."""
        spells = Leave.objects.filter(nurse=nurse, kind__illness=False).approved()
        for spell in spells.touching(step.dates[0], step.dates[-1] + DAY):
            # Part of a day is known to the solver by the shifts it bars, the night before too.
            eve = None if spell.fills(spell.first_day) else spell.first_day - DAY
            if eve in step.dates or any(map(spell.covers, step.dates)):
                label = _("Leave from %(date)s") % {"date": short_date(spell.first_day)}
                yield Link(label, reverse("absences:review", args=[self._ward.slug, spell.pk]))

    def _contract(self, step: solver.Step, nurse: Nurse | None) -> str:
        if nurse is None:
            return self._settings("staff")
        period = self._front.period
        held = nurse.contracts.filter(role__code=step.role, starts_on__lte=period.last_day)
        current = list(held.filter(Q(ends_on=None) | Q(ends_on__gte=period.first_day)))
        if len(current) == 1:
            return self._settings("edit_contract", nurse.pk, current[0].pk)
        return self._settings("nurse", nurse.pk)


def _on(day: date) -> str:
    return _("Change %(date)s") % {"date": short_date(day)}
