"""A nurse's dated contracts as the positions of one month."""

from datetime import date
from itertools import groupby
from typing import Any

from rosterweb.wards.models import Contract
from rosterweb.wards.months import Month

WORKING_DAYS_A_WEEK = 5


def describe_positions(
    contracts: list[Contract],
    month: Month,
    days_due: set[date],
    full_time_week_minutes: int,
    shift_codes: list[str],
    allowed: set[tuple[int, str]],
) -> list[dict[str, Any]]:
    """One position per role.

    `days_due` are the working days on which no paid leave falls. `allowed` pairs each contract
    that limits its shifts with their codes.
    """
    dates = month.dates
    positions = []
    for role, group in groupby(contracts, lambda contract: contract.role.code):
        held = list(group)
        full_time_days = sum(
            contract.fte for contract in held for day in days_due if contract.covers(day)
        )
        required = round(full_time_days * full_time_week_minutes / WORKING_DAYS_A_WEEK)
        position = {
            "role": role,
            "required_minutes": required,
            # Where a contract changes in mid-month, only what both allow is safe.
            "shifts": [
                code
                for code in shift_codes
                if all(c.all_shifts or (c.pk, code) in allowed for c in held)
            ],
            **_hour_limits(held, required),
        }
        if outside := [day for day in dates if not any(c.covers(day) for c in held)]:
            position["off_contract"] = [day.isoformat() for day in outside]
        positions.append(position)
    return positions


def _hour_limits(contracts: list[Contract], required: int) -> dict[str, int]:
    limits = {}
    if under := [c.most_minutes_under for c in contracts if c.most_minutes_under is not None]:
        limits["min_minutes"] = max(0, required - min(under))
    if over := [c.most_minutes_over for c in contracts if c.most_minutes_over is not None]:
        limits["max_minutes"] = required + min(over)
    return limits
