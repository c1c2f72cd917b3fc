"""The ward file's nurses: everyone with a contract in the month, with their leave and wishes."""

from datetime import date, timedelta
from typing import Any

from rosterweb.rosters.ward_file.grouping import group_by
from rosterweb.rosters.ward_file.other_roles import OtherRoles
from rosterweb.rosters.ward_file.positions import describe_positions
from rosterweb.rosters.ward_file.wishes import describe_wishes
from rosterweb.wards.models import Contract, Nurse, Pair, Ward
from rosterweb.wards.months import Month, dates_between
from rosterweb.wishes.models import Leave
from rosterweb.wishes.rounds import contracts_in


def describe_staff(
    ward: Ward, month: Month, demand: dict[str, Any], published: dict[str, Any] | None
) -> dict[str, Any]:
    """`demand` and `published` are as `describe_demand` gives and takes them."""
    holidays = {date.fromisoformat(day) for day in demand["holidays"]}
    shift_codes = [shift["code"] for shift in demand["shifts"] if not shift.get("other_duty")]
    other_roles = OtherRoles(ward, demand["cover"], published)
    # A night on the month's last day reaches into the next, where leave or a day off may lie.
    dates = dates_between(month.first_day, month.last_day + timedelta(days=1))
    working_days = {day for day in month.dates if day.weekday() < 5 and day not in holidays}
    own = {"nurse__ward": ward}
    contracts = group_by("nurse_id", contracts_in(month).filter(**own).select_related("role"))
    allowed_shifts = Contract.shifts.through.objects.filter(shift__ward=ward)
    allowed = set(allowed_shifts.values_list("contract", "shift__code"))
    spells = group_by(
        "nurse_id", Leave.objects.filter(**own).approved().touching(dates[0], dates[-1])
    )
    skills = group_by(
        "nurse_id", Nurse.skills.through.objects.filter(**own).select_related("skill")
    )
    wishes = describe_wishes(ward, month, shift_codes)
    entries = {}
    for nurse in ward.nurses.select_related("contract_type"):
        if nurse.pk not in contracts:
            continue
        leave = [
            (day, spell.is_paid) for spell in spells[nurse.pk] for day in dates if spell.covers(day)
        ]
        days_due = working_days - {day for day, paid in leave if paid}
        positions = describe_positions(
            contracts[nurse.pk], month, days_due, ward.full_time_week_minutes, shift_codes, allowed
        )
        other_roles.add_to(positions, nurse.key, {held.skill_id for held in skills[nurse.pk]})
        details = {
            "contract": nurse.contract_type.name if nurse.contract_type else None,
            "rules": nurse.rules,
            "skills": sorted(held.skill.name for held in skills[nurse.pk]),
            "leave": sorted({day.isoformat() for day, _paid in leave}),
            **wishes[nurse.pk],
        }
        entry = {"id": nurse.key, "name": nurse.name, "positions": positions}
        entries[nurse.pk] = entry | _without_empty(details)
    pairs = Pair.objects.filter(first__ward=ward).values_list("first", "second", "together")
    shared = {
        "contracts": {kind.name: kind.rules for kind in ward.contract_types.all()},
        "pairs": [
            {"nurses": [Nurse.key_of(first), Nurse.key_of(second)], "together": together}
            for first, second, together in pairs
            if first in entries and second in entries
        ],
    }
    return _without_empty(shared) | {"nurses": list(entries.values())}


def _without_empty(values: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value}
