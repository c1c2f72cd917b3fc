"""Database rows to a ward file: the only form in which the solver sees a month."""

from datetime import date, timedelta
from typing import Any

from rosterweb.rosters.models import Version
from rosterweb.rosters.ward_file.carry_over import add_carry_over
from rosterweb.rosters.ward_file.demand import describe_demand, keep_published_demand
from rosterweb.rosters.ward_file.neighbours import add_neighbouring_months
from rosterweb.rosters.ward_file.staff import describe_staff
from rosterweb.wards.bank_holidays import holidays_between
from rosterweb.wards.models import Ward
from rosterweb.wards.months import Month


def build_ward_file(ward: Ward, month: Month, correcting: Version | None = None) -> dict[str, Any]:
    """The month as it stands today. `solver.parse_ward` reads the result."""
    holidays = holidays_between(ward, month.first_day, month.last_day + timedelta(days=1))
    demand = {"holidays": [day.isoformat() for day in holidays], **describe_demand(ward, month)}
    if correcting:
        demand = keep_published_demand(demand, correcting.ward_file)
    free_dates = {date.fromisoformat(day) for day in demand["holidays"]}
    ward_file: dict[str, Any] = {
        "format": 1,
        "name": f"{ward.name}, {month}",
        "start": month.first_day.isoformat(),
        "days": month.days,
        "timezone": ward.timezone,
        "workload": ward.workload,
        "rules": ward.rules,
        **demand,
        **describe_staff(ward, month, free_dates, [shift["code"] for shift in demand["shifts"]]),
    }
    if ward.carries_over:
        add_carry_over(ward_file["nurses"], ward, month)
    return add_neighbouring_months(ward_file, ward, month)
