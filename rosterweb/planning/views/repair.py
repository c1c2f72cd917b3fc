"""An absence after publishing, and the search for repairs."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from rosterweb.planning.forms import AbsenceForm
from rosterweb.planning.search.requests import find_repairs, needs_repair
from rosterweb.planning.views.shared import get_version, month_action
from rosterweb.refusal import Refusal
from rosterweb.wards.access import ROSTER_MAKERS, Visit, ward_view
from rosterweb.wards.months import Month
from rosterweb.wishes.leave import record_leave


@ward_view(*ROSTER_MAKERS)
def absence(request: HttpRequest, visit: Visit, month: Month) -> HttpResponseBase:
    form = AbsenceForm(request.POST or None, ward=visit.ward, month=month)
    if form.is_valid():
        try:
            leave = record_leave(**form.cleaned_data, note="", by=visit.user)
        except Refusal as refusal:
            form.add_error(None, " ".join([refusal.reason, *refusal.details]))
        else:
            messages.success(request, _("The absence is recorded."))
            if (
                leave.last_day > month.last_day
                and visit.ward.versions.filter(month=month.next).exists()
            ):
                more = _("It runs on into %(month)s. Home will lead you to that roster's repair.")
                messages.warning(request, more % {"month": month.next.label})
            return repair(request, ward=visit.ward.slug, month=month)
    return render(request, "planning/absence.html", {"month": month, "form": form})


@month_action
def repair(request: HttpRequest, visit: Visit, month: Month) -> HttpResponse:
    version = get_version(visit, month)
    if not needs_repair(version):
        messages.info(request, _("The published roster still fits, so it needs no repair."))
        return redirect(version)
    return redirect(find_repairs(version, by=visit.user).front)
