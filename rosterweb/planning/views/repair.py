"""An absence after publishing, and the search for repairs."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from rosterweb.absences.allowances.reading import overdraft_warnings
from rosterweb.absences.clashes import clashes_by_period
from rosterweb.planning.forms import AbsenceForm
from rosterweb.planning.search.requests import find_repairs, needs_repair
from rosterweb.planning.views.shared import get_version, period_action
from rosterweb.refusal import Refusal
from rosterweb.wards.access import ROSTER_MAKERS, Visit, ward_view
from rosterweb.wards.periods import Period
from rosterweb.wishes.leave import record_leave
from rosterweb.wishes.models import Leave


@ward_view(*ROSTER_MAKERS)
def absence(request: HttpRequest, visit: Visit, period: Period) -> HttpResponseBase:
    form, refusal = AbsenceForm(request.POST or None, ward=visit.ward, period=period), None
    if form.is_valid():
        try:
            leave = record_leave(**form.cleaned_data, note="", by=visit.user)
        except Refusal as error:
            refusal = error
        else:
            messages.success(request, _("The absence is recorded."))
            for warning in overdraft_warnings(leave):
                messages.warning(request, warning)
            if only := _only_repair(leave, period):
                return repair(request, ward=visit.ward.slug, period=only.first_day)
            return redirect("absences:review", visit.ward.slug, leave.pk)
    is_over = period < visit.ward.this_period()
    context = {"period": period, "form": form, "refusal": refusal, "is_over": is_over}
    return render(request, "planning/absence.html", context)


def _only_repair(leave: Leave, opened_on: Period) -> Period | None:
    """The period to search at once. If there is more to choose, the leave's own page offers it."""
    match clashes_by_period(leave):
        case [only] if only.needs_repair:
            return only.period
        case [] if opened_on >= leave.nurse.ward.this_period():
            return opened_on
    return None


@period_action
def repair(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    version = get_version(visit, period)
    if period < visit.ward.this_period():
        messages.info(request, _("This period is over. Make a correction to show who worked."))
        return redirect(version)
    if not needs_repair(version):
        messages.info(request, _("The published roster still fits, so it needs no repair."))
        return redirect(version)
    return redirect(find_repairs(version, by=visit.user).front)
