"""Everyone's hours in a period, and what needs a look."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from rosterweb.hours.account import ward_statements
from rosterweb.hours.statement import Figures
from rosterweb.hours.totals import ward_balances
from rosterweb.payroll.closing import closed_within
from rosterweb.refusal import Refusal
from rosterweb.rosters.flags import list_flags
from rosterweb.timesheets.day import review_as_it_stands
from rosterweb.timesheets.models import CorrectionRequest
from rosterweb.timesheets.views.shared import why_not_counted
from rosterweb.wards.access import ROSTER_MAKERS, Visit, ward_view
from rosterweb.wards.periods import Period


@ward_view(*ROSTER_MAKERS)
def ward_hours(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    ward, statements = visit.ward, ward_statements(visit.ward, period)
    balances, nurses = ward_balances(ward, period), {one.key: one for one in ward.nurses.all()}
    rows = [
        (nurse, statements[nurse.pk].figures if nurse.pk in statements else Figures(), balance)
        for nurse in nurses.values()
        if (balance := balances[nurse.pk]) or nurse.pk in statements
    ]
    waiting = CorrectionRequest.objects.waiting().filter(nurse__ward=ward)
    context = {
        "period": period,
        "rows": rows,
        "has_on_call": any(figures.on_call for _nurse, figures, _balance in rows),
        "caution": why_not_counted(ward, period),
        "closed": closed_within(ward, period),
        "published": ward.versions.filter(period=period).exists(),
        "requests": waiting.select_related("nurse__ward"),
    }
    try:
        flags = list_flags(review_as_it_stands(ward, period)) if statements else []
        context["flags"] = [(nurses[flag.nurse], flag) for flag in flags]
    except Refusal as refusal:
        context["refusal"] = refusal
    return render(request, "timesheets/ward.html", context)
