"""What a payroll leaves out, or is not for. The page and the export's title both say it."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from rosterweb.payroll.pay_period import PayPeriod, runs_of
from rosterweb.wards.periods import Period


def list_remarks(pay: PayPeriod) -> Iterator[str]:
    days, published = pay.dates.dates, pay.published
    if not pay.is_paid:
        yield _("These figures are for information only.")
        yield say_why_not_paid(pay)
    before = [day for day in pay.whole.dates if day not in pay.dates]
    for run in runs_of(day for day in before if day in published):
        yield _("%(dates)s is left out, and belongs to another export.") % {"dates": run.label}
    for run in runs_of(day for day in pay.whole.dates if day not in published):
        yield _("%(dates)s has no published roster, and is left out.") % {"dates": run.label}
    if pay.whole not in pay.ward.periods:
        yield from map(say_imported, runs_of(day for day in days if published.get(day) is False))


def say_why_not_paid(pay: PayPeriod) -> str:
    if pay.is_wards_way:
        closing = next(one for one in pay.closings if pay.whole.last_day in one.period)
        return _("The export for %(period)s is closed, and overlaps it.") % {"period": closing}
    if pay.whole in pay.ward.periods:
        return _("This ward closes its payroll by calendar month.")
    return _("This ward closes its payroll by period.")


def say_imported(dates: Period) -> str:
    words = _("%(dates)s was imported, so it has no hours owed and no balance.")
    return words % {"dates": dates.label}
