"""Closing a period, after which its export never changes, and reopening it."""

from django.db import transaction
from django.utils.translation import gettext as _

from rosterweb.accounts.models import User
from rosterweb.payroll.models import Closing, Row
from rosterweb.payroll.table import read_payroll
from rosterweb.refusal import Refusal
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period


def is_closed(ward: Ward, period: Period) -> bool:
    return ward.closings.in_force().filter(period=period).exists()


def closed_periods(ward: Ward) -> list[Period]:
    return list(ward.closings.in_force().values_list("period", flat=True))


def open_periods(ward: Ward) -> list[Period]:
    """Those that are published and not closed, in order."""
    return list(
        ward.plans.exclude(period__in=closed_periods(ward)).values_list("period", flat=True)
    )


def why_not_close(ward: Ward, period: Period) -> str | None:
    closed, still_open, values = closed_periods(ward), open_periods(ward), {"period": period.label}
    if period in closed:
        return _("%(period)s is closed already.") % values
    if period not in still_open:
        return _("%(period)s has no published roster.") % values
    if period >= ward.this_period():
        return _("%(period)s can be closed once it is over.") % values
    # A period left open among closed ones would hold back the adjustments for those before it.
    first = min(closed, default=period)
    if between := [one for one in still_open if min(first, period) < one < max(first, period)]:
        skipped = between[0] if first < period else between[-1]
        return _("Close %(period)s first, so that no period is skipped.") % {
            "period": skipped.label
        }
    return None


def close_period(
    ward: Ward, period: Period, *, by: User | None, seen: str | None = None
) -> Closing:
    """`seen` is the digest of the payroll that the user was shown."""
    # A first reading of years of periods takes seconds, too long to hold the lock for.
    read_payroll(ward, period)
    return _close(ward, period, by, seen)


@transaction.atomic
def _close(ward: Ward, period: Period, by: User | None, seen: str | None) -> Closing:
    ward.lock()
    ward.refresh_from_db()
    if reason := why_not_close(ward, period):
        raise Refusal(reason)
    payroll = read_payroll(ward, period)
    if seen is not None and seen != payroll.digest:
        raise Refusal(
            _("The figures changed after you opened this page. Check them, and close it again.")
        )
    closing = ward.closings.create(
        period=period,
        closed_by=by,
        title=payroll.title,
        columns=list(payroll.columns.items()),
        late_columns=list(payroll.late_columns.items()),
    )
    for row in payroll.rows:
        row.closing = closing
    Row.objects.bulk_create(payroll.rows)
    return closing


def why_not_reopen(ward: Ward, period: Period) -> str | None:
    closed = closed_periods(ward)
    if period not in closed:
        return _("%(period)s is not closed.") % {"period": period.label}
    # A later export may have settled adjustments to this one.
    if period != closed[-1]:
        values = {"period": closed[-1].label}
        return _("Only the latest closed period can be reopened, which is %(period)s.") % values
    return None


@transaction.atomic
def reopen_period(ward: Ward, period: Period, *, by: User | None, reason: str) -> None:
    ward.lock()
    if why_not := why_not_reopen(ward, period):
        raise Refusal(why_not)
    if not reason.strip():
        raise Refusal(_("Give a reason for reopening the period."))
    closing = ward.closings.in_force().get(period=period)
    closing.rows.all().delete()
    closing.files.all().delete()
    closing.reopened_because, closing.reopened_by = reason.strip(), by
    closing.save()
