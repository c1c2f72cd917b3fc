"""A leaver's record of time, hours account and payroll, for their export."""

from typing import Any

from rosterweb.hours.account import read_statements
from rosterweb.hours.totals import hours_balance
from rosterweb.payroll.figures import Hours
from rosterweb.timesheets.models import CorrectionRequest
from rosterweb.wards.models import Nurse

TIMES = ("start", "end", "gap_start", "gap_end", "paid_minutes")


def export_hours(nurse: Nurse) -> dict[str, Any]:
    roles = dict(nurse.ward.roles.values_list("code", "name"))
    periods = list(nurse.ward.plans.values_list("period", flat=True))
    statements = read_statements(nurse.ward, periods, nurse)
    entries = nurse.time_entries.order_by("date", "start")
    requests = CorrectionRequest.objects.filter(nurse=nurse)
    return {
        "shifts": [
            {"shift": duty.name, "role": roles.get(duty.role, duty.role)}
            | {name: getattr(duty, name) for name in TIMES}
            for duty in nurse.duties.standing().order_by("start")
        ],
        "time_entries": list(
            entries.values("date", "name", "instead_of", *TIMES, "break_minutes", "note")
        ),
        "correction_requests": list(
            requests.values("asked_at", "date", "text", "start", "end", "status", "reply")
        ),
        "adjustments": list(nurse.adjustments.values("date", "kind", "minutes", "note")),
        # Readers of this file know a period of any length as "month".
        "minutes_by_month": [
            {"month": str(period), **vars(one.figures), "balance": one.figures.balance}
            | {"in_running_balance": one.counts}
            for period, own in statements.items()
            for one in own.values()
        ],
        "balance_minutes": hours_balance(nurse, max([nurse.ward.this_period(), *periods])),
        "closed_payroll": [
            {
                "month": str(row.closing.period),
                "hours": _by_heading(row.figures, row.closing.columns),
                "adjustments": {
                    period: _by_heading(late, row.closing.late_columns)
                    for period, late in row.late.items()
                },
            }
            for row in nurse.payroll_rows.select_related("closing")
        ],
    }


def _by_heading(hundredths: Hours, columns: list[tuple[str, str]]) -> dict[str, float]:
    headings = dict(columns)
    return {headings.get(key, key): value / 100 for key, value in hundredths.items() if value}
