"""What to know before a period's payroll is sent. None of it prevents closing."""

from collections.abc import Iterator

from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterweb.hours.models import Duty, TimeEntry
from rosterweb.payroll.closing import closed_periods, open_periods
from rosterweb.payroll.late import unsettled
from rosterweb.refusal import Refusal
from rosterweb.rosters.flags import list_flags
from rosterweb.rosters.models import Version
from rosterweb.rosters.review import review_in_force
from rosterweb.wards.models import Contract, Ward
from rosterweb.wards.periods import Period
from rosterweb.wishes.models import Leave


def cautions_while_open(ward: Ward, period: Period) -> Iterator[str]:
    since = max((one for one in closed_periods(ward) if one < period), default=None)
    earlier = [one for one in open_periods(ward) if one < period and (not since or since < one)]
    if earlier:
        yield _(
            "%(period)s is still open. Changes to it are never passed on as adjustments."
        ) % {"period": earlier[-1].label}
    requests = Leave.objects.filter(nurse__ward=ward).waiting()
    if waiting := requests.touching(period.first_day, period.last_day).count():
        yield ngettext(
            "%(count)d request for leave in this period is waiting for a decision.",
            "%(count)d requests for leave in this period are waiting for a decision.",
            waiting,
        ) % {"count": waiting}
    dates = (period.first_day, period.last_day)
    asking = ward.nurses.filter(
        correction_requests__status="waiting", correction_requests__date__range=dates
    )
    for nurse in asking.distinct():
        yield _("%(nurse)s has asked for a correction, and has no answer yet.") % {"nurse": nurse}
    yield from _outside_contracts(ward, period)
    yield from _flagged(ward, period)
    if ward.plans.filter(period=period, counts=False).exists():
        yield _("This period was imported, so it has no hours owed and no balance.")


def _outside_contracts(ward: Ward, period: Period) -> Iterator[str]:
    """A last day that was entered late leaves the shifts after it standing, and so paid."""
    dates = (period.first_day, period.last_day)
    held = Contract.objects.filter(nurse=OuterRef("nurse"), starts_on__lte=OuterRef("date"))
    held = held.filter(Q(ends_on=None) | Q(ends_on__gte=OuterRef("date")))
    duties = Duty.objects.standing().filter(~Exists(held), nurse__ward=ward, date__range=dates)
    for nurse in ward.nurses.filter(pk__in=duties.values("nurse")):
        yield _("%(nurse)s has shifts on the roster on days with no contract.") % {"nurse": nurse}


def _flagged(ward: Ward, period: Period) -> list[str]:
    """Recorded time that breaks a rule may be a typing mistake."""
    dates = (period.first_day, period.last_day)
    entries = TimeEntry.objects.filter(nurse__ward=ward, date__range=dates)
    if not (entries.exists() and (version := Version.objects.in_force(ward, period))):
        return []
    try:
        flags = list_flags(review_in_force(version))
    except Refusal as refusal:
        return [refusal.reason]
    return [_("Recorded time breaks a rule: %(rule)s") % {"rule": flag.message} for flag in flags]


def cautions_once_closed(ward: Ward, period: Period) -> Iterator[str]:
    if changed := len(unsettled(ward, [period])):
        yield ngettext(
            "The hours of %(count)d nurse have changed since this period was closed. "
            "The difference is an adjustment in the next open period.",
            "The hours of %(count)d nurses have changed since this period was closed. "
            "The differences are adjustments in the next open period.",
            changed,
        ) % {"count": changed}
