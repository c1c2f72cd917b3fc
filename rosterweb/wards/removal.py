"""Deleting a shift together with every mention of it in rules."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from rosterweb.refusal import Refusal
from rosterweb.wards.models import ContractType, Nurse, Shift, Ward


@transaction.atomic
def delete_shift(shift: Shift) -> None:
    shift.ward.lock()
    if shift.ward.shifts.count() == 1:
        raise Refusal(_("A ward needs at least one shift. Add another before you delete this one."))
    for holder in rule_holders_naming(shift):
        holder.rules = _without_shift(holder.rules, shift.code)
        holder.save(update_fields=["rules"])
    shift.delete()


def rule_holders_naming(shift: Shift) -> list[Ward | ContractType | Nurse]:
    ward = Ward.objects.get(pk=shift.ward_id)
    holders: list[Ward | ContractType | Nurse]
    holders = [ward, *ward.contract_types.all(), *ward.nurses.all()]
    return [held for held in holders if _without_shift(held.rules, shift.code) != held.rules]


def _without_shift(rules: dict[str, Any], code: str) -> dict[str, Any]:
    rules = dict(rules)
    if limits := rules.get("max_shifts"):
        rules["max_shifts"] = {other: most for other, most in limits.items() if other != code}
    if pairs := rules.get("forbidden_successions"):
        rules["forbidden_successions"] = [pair for pair in pairs if code not in pair]
    return rules
