from typing import TypeVar

from django.db.models import Model, QuerySet
from django.utils.translation import gettext as _

from rosterweb.hours.totals import first_counted
from rosterweb.refusal import Refusal
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period

Row = TypeVar("Row", bound=Model)


def row_to_remove(rows: QuerySet[Row], pk: str) -> Row:
    if found := next((row for row in rows if str(row.pk) == pk), None):
        return found
    raise Refusal(_("It was removed or replaced in the meantime."))


def why_not_counted(ward: Ward, period: Period) -> str | None:
    plan, first = ward.plans.filter(period=period).first(), first_counted(ward)
    if period < first:
        return _("The running balance counts from %(period)s.") % {"period": first.label}
    if plan is None:
        words = _("Until %(period)s is published, only its adjustments are in the running balance.")
    elif not plan.counts:
        words = _("%(period)s was imported, so only its adjustments are in the running balance.")
    else:
        return None
    return words % {"period": period.label}
