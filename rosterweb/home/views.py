from typing import cast

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from rosterweb.accounts.access import signed_in
from rosterweb.accounts.models import User
from rosterweb.administration.checklist import checklist_context
from rosterweb.home.next_steps import list_next_steps
from rosterweb.planning.status import period_status
from rosterweb.rosters.duties import WorkLook, crews_today, next_duties
from rosterweb.wards.access import EVERYONE, Visit, ward_view, wards_of
from rosterweb.wards.models import Nurse
from rosterweb.wards.persons import records_of

NEXT_SHIFTS = 5


@signed_in
def start(request: HttpRequest) -> HttpResponse:
    wards = list(wards_of(cast(User, request.user)))
    if len(wards) == 1:
        return redirect(wards[0])
    return render(request, "home/wards.html", {"wards": wards})


@ward_view(*EVERYONE)
def ward_home(request: HttpRequest, visit: Visit) -> HttpResponse:
    ward, this_period = visit.ward, visit.ward.this_period()
    planned = (this_period, ward.next_period()) if visit.makes_rosters else ()
    periods = [period_status(ward, period) for period in planned]
    context = {
        "periods": periods,
        "next_steps": list_next_steps(visit, periods),
        "duties": _next_shifts(visit.nurse) if visit.nurse else [],
        "crews": crews_today(ward),
        **(checklist_context(visit) if visit.is_admin else {}),
    }
    return render(request, "home/ward.html", context)


def _next_shifts(nurse: Nurse) -> list[WorkLook]:
    elsewhere = records_of(nurse).exclude(pk=nurse.pk).select_related("ward")
    return next_duties(nurse, NEXT_SHIFTS, elsewhere)
