"""Closing a period or a calendar month, after which its export never changes, and reopening it."""

from django.db import transaction
from django.utils.translation import gettext as _

from rosterweb.accounts.models import User
from rosterweb.payroll.models import Closing, PayTerms, Row
from rosterweb.payroll.pay_period import PayPeriod, runs_of
from rosterweb.payroll.remarks import say_why_not_paid
from rosterweb.payroll.table import read_payroll
from rosterweb.refusal import Refusal
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period


def closed_periods(ward: Ward) -> list[Period]:
    return list(ward.closings.in_force().values_list("period", flat=True))


def closed_within(ward: Ward, period: Period) -> list[Period]:
    """The runs of its dates that are closed."""
    return runs_of(day for one in closed_periods(ward) for day in one.dates if day in period)


@transaction.atomic
def choose_pay_terms(ward: Ward, *, by_month: bool) -> None:
    """What is closed stays so, and the next to close begins where that ends."""
    ward.lock()
    PayTerms.objects.update_or_create(ward=ward, defaults={"by_month": by_month})


def why_not_close(pay: PayPeriod) -> str | None:
    dates = pay.dates
    if pay.closing:
        return _("%(period)s is closed already.") % {"period": dates.label}
    if not pay.is_paid:
        return say_why_not_paid(pay)
    if missing := runs_of(day for day in dates.dates if day not in pay.published):
        return _("%(period)s has no published roster.") % {"period": missing[0].label}
    if dates.last_day >= pay.ward.today():
        return _("%(period)s can be closed once it is over.") % {"period": dates.label}
    # Dates left open among closed ones would hold back the adjustments for those before them.
    first = min((one.period for one in pay.closings), default=dates)
    earlier, later = sorted((first, dates))
    if between := pay.open_between(earlier.last_day, later.first_day):
        skipped = between[0] if first < dates else between[-1]
        return _("Close %(period)s first, so that nothing is skipped.") % {"period": skipped.label}
    return None


def close_period(
    ward: Ward, period: Period, *, by: User | None, seen: str | None = None
) -> Closing:
    """`seen` is the digest of the payroll that the user was shown."""
    # A first reading of years of periods takes seconds, too long to hold the lock for.
    read_payroll(PayPeriod(ward, period))
    return _close(ward, period, by, seen)


@transaction.atomic
def _close(ward: Ward, period: Period, by: User | None, seen: str | None) -> Closing:
    ward.lock()
    ward.refresh_from_db()
    pay = PayPeriod(ward, period)
    if reason := why_not_close(pay):
        raise Refusal(reason)
    payroll = read_payroll(pay)
    if seen is not None and seen != payroll.digest:
        raise Refusal(
            _("The figures changed after you opened this page. Check them, and close it again.")
        )
    closing = ward.closings.create(
        period=pay.dates,
        rest_of=None if pay.dates == period else period,
        closed_by=by,
        title=payroll.title,
        columns=list(payroll.columns.items()),
        late_columns=list(payroll.late_columns.items()),
    )
    for row in payroll.rows:
        row.closing = closing
    Row.objects.bulk_create(payroll.rows)
    return closing


def why_not_reopen(pay: PayPeriod) -> str | None:
    if not pay.closing:
        return _("%(period)s is not closed.") % {"period": pay.whole.label}
    # A later export may have settled adjustments to this one.
    if pay.closing != pay.closings[-1]:
        values = {"period": pay.closings[-1]}
        return _("Only the latest closed export can be reopened, which is %(period)s.") % values
    return None


@transaction.atomic
def reopen_period(ward: Ward, period: Period, *, by: User | None, reason: str) -> None:
    ward.lock()
    pay = PayPeriod(ward, period)
    if why_not := why_not_reopen(pay):
        raise Refusal(why_not)
    if not reason.strip():
        raise Refusal(_("Give a reason for reopening it."))
    closing = pay.closings[-1]
    closing.rows.all().delete()
    closing.files.all().delete()
    closing.reopened_because, closing.reopened_by = reason.strip(), by
    closing.save()
