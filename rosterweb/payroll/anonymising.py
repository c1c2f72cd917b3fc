"""The one change that a closed period allows: it forgets who a leaver was, and their illness."""

from django.db import transaction

from rosterweb.hours.cache import forget_cached
from rosterweb.payroll.columns import absence_heading, absence_key, late_heading
from rosterweb.payroll.figures import Hours
from rosterweb.payroll.models import Closing
from rosterweb.payroll.pay_period import PayPeriod
from rosterweb.wards.models import Nurse
from rosterweb.wishes.models import AbsenceKind

OTHER_PAID = absence_key(AbsenceKind.Usual.OTHER_PAID)


@transaction.atomic
def anonymise_payroll(nurse: Nurse) -> None:
    """Call it once the nurse has their new name and staff number, and their leave its kinds."""
    nurse.ward.lock()
    # Hours under a kind that their leave has lost would come back as adjustments.
    kept = nurse.leave.filter(kind__illness=False).values("kind")
    erased = {absence_key(kind.key) for kind in nurse.ward.absence_kinds.exclude(pk__in=kept)}
    for row in nurse.payroll_rows.select_related("closing"):
        row.name, row.staff_number = nurse.name, nurse.staff_number
        row.figures = _fold(row.figures, erased)
        late = {period: _fold(hours, erased) for period, hours in row.late.items()}
        row.late = {period: hours for period, hours in late.items() if hours}
        row.save()
        if any(OTHER_PAID in hours for hours in (row.figures, *row.late.values())):
            _make_room(row.closing)
        row.closing.files.all().delete()
    transaction.on_commit(forget_cached)


def _fold(hours: Hours, erased: set[str]) -> Hours:
    merged = {*erased, OTHER_PAID}
    total = sum(hours.get(key) or 0 for key in merged)
    rest = {key: value for key, value in hours.items() if key not in merged}
    return rest | {OTHER_PAID: total} if total else rest


def _make_room(closing: Closing) -> None:
    """A ward that had made its other paid leave unpaid has no column for it."""
    if OTHER_PAID not in dict(closing.columns):
        heading = absence_heading(AbsenceKind.Usual.OTHER_PAID.label)
        closing.columns.append([OTHER_PAID, heading])
        if closing.late_columns:
            pay = PayPeriod(closing.ward, closing.whole)
            closing.late_columns.append([OTHER_PAID, late_heading(pay, heading)])
        closing.save()
