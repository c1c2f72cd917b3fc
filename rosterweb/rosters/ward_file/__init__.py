"""Database rows to a ward file: the only form in which the solver sees a month."""

from datetime import timedelta
from typing import Any

from rosterweb.rosters.ward_file.demand import describe_demand, describe_shift
from rosterweb.rosters.ward_file.neighbours import add_neighbouring_months
from rosterweb.rosters.ward_file.staff import describe_staff
from rosterweb.wards.bank_holidays import holidays_between
from rosterweb.wards.models import Ward
from rosterweb.wards.months import Month


def build_ward_file(ward: Ward, month: Month) -> dict[str, Any]:
    """The month as it stands today. `solver.parse_ward` reads the result."""
    shifts = [describe_shift(shift) for shift in ward.shifts.all()]
    holidays = holidays_between(ward, month.first_day, month.last_day + timedelta(days=1))
    ward_file = {
        "format": 1,
        "name": f"{ward.name}, {month}",
        "start": month.first_day.isoformat(),
        "days": month.days,
        "timezone": ward.timezone,
        "holidays": [day.isoformat() for day in holidays],
        "workload": ward.workload,
        "shifts": shifts,
        "rules": ward.rules,
        **describe_demand(ward, month),
        **describe_staff(ward, month, set(holidays), [shift["code"] for shift in shifts]),
    }
    return add_neighbouring_months(ward_file, ward, month)
