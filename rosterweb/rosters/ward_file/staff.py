"""The ward file's nurses: everyone with a contract in the month, with their leave and wishes."""

from datetime import date, timedelta
from typing import Any

from django.db.models import Prefetch

from rosterweb.rosters.ward_file.positions import describe_positions
from rosterweb.wards.models import Contract, Nurse, Pair, Ward, Weekday
from rosterweb.wards.months import Month, dates_between
from rosterweb.wishes.models import DayWish, Leave, PreferredShift


def describe_staff(
    ward: Ward, month: Month, holidays: set[date], shift_codes: list[str]
) -> dict[str, Any]:
    # A night on the month's last day reaches into the next, where leave or a day off may lie.
    dates = dates_between(month.first_day, month.last_day + timedelta(days=1))
    working_days = {day for day in month.dates if day.weekday() < 5 and day not in holidays}
    nurses = _nurses_with_details(ward, month, dates[-1])
    entries = []
    for nurse in nurses:
        leave = [
            (day, spell.is_paid)
            for spell in nurse.leave.all()
            for day in dates
            if spell.first_day <= day <= spell.last_day
        ]
        days_due = working_days - {day for day, paid in leave if paid}
        positions = describe_positions(
            list(nurse.contracts.all()), month, days_due, ward.full_time_week_minutes, shift_codes
        )
        details = {
            "contract": nurse.contract_type.name if nurse.contract_type else None,
            "rules": nurse.rules,
            "skills": [skill.name for skill in nurse.skills.all()],
            "leave": sorted({day.isoformat() for day, _paid in leave}),
            **_describe_wishes(nurse, month, shift_codes),
        }
        entries.append(
            {"id": nurse.key, "name": nurse.name, "positions": positions} | _without_empty(details)
        )
    shared = {
        "contracts": {kind.name: kind.rules for kind in ward.contract_types.all()},
        "pairs": [
            {"nurses": [pair.first.key, pair.second.key], "together": pair.together}
            for pair in Pair.objects.filter(first__in=nurses, second__in=nurses).select_related()
        ],
    }
    return _without_empty(shared) | {"nurses": entries}


def _nurses_with_details(ward: Ward, month: Month, last_touched: date) -> list[Nurse]:
    contracts = Contract.objects.filter(starts_on__lte=month.last_day).exclude(
        ends_on__lt=month.first_day
    )
    leave = Leave.objects.filter(
        status=Leave.Status.APPROVED, first_day__lte=last_touched, last_day__gte=month.first_day
    )
    wishes = DayWish.objects.filter(date__range=(month.first_day, last_touched))
    return list(
        ward.nurses.filter(pk__in=contracts.values("nurse"))
        .select_related("contract_type", "preferences")
        .prefetch_related(
            Prefetch("contracts", contracts.select_related("role").prefetch_related("shifts")),
            Prefetch("leave", leave),
            Prefetch("day_wishes", wishes.select_related("shift")),
            Prefetch("preferred_shifts", PreferredShift.objects.select_related("shift")),
            "preferences__unwanted_shifts",
            "skills",
        )
    )


def _describe_wishes(nurse: Nurse, month: Month, shift_codes: list[str]) -> dict[str, Any]:
    days_off, shift_wishes = [], []
    for wish in nurse.day_wishes.all():
        if wish.is_day_off and wish.weight == 1:
            days_off.append(wish.date.isoformat())
        elif wish.is_day_off or wish.date in month:
            code = wish.shift.code if wish.shift else None
            named = [other for other in shift_codes if other != code] if wish.or_off else [code]
            want = wish.want and not wish.or_off
            shift_wishes += [
                {"date": wish.date.isoformat(), "shift": shift, "want": want, "weight": wish.weight}
                for shift in named
            ]
    wishes: dict[str, Any] = {
        "days_off": days_off,
        "shift_wishes": shift_wishes,
        "preferred_shifts": {
            Weekday(preferred.weekday).key: preferred.shift.code
            for preferred in nurse.preferred_shifts.all()
        },
    }
    if preferences := getattr(nurse, "preferences", None):
        wishes |= {
            "requested_nights": preferences.requested_nights,
            "requested_watches": preferences.requested_watches,
            "unwanted_shifts": [shift.code for shift in preferences.unwanted_shifts.all()],
        }
    return wishes


def _without_empty(values: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value}
