"""The way into the section, and the pages about the whole ward."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from rosterweb.refusal import Refusal
from rosterweb.wards.access import ROSTER_MAKERS, Visit, ward_view
from rosterweb.wards.models import Access
from rosterweb.wards.periods import Period
from rosterweb.wishes import rounds
from rosterweb.wishes.forms import PeriodTermsForm, UsualTermsForm
from rosterweb.wishes.overview import tabulate_wishes


@ward_view(Access.NURSE, *ROSTER_MAKERS)
def start(request: HttpRequest, visit: Visit) -> HttpResponse:
    ward = visit.ward
    if visit.nurse:
        period = rounds.period_to_plan(ward, rounds.next_open_period(ward))
        return redirect("wishes:calendar", ward.slug, period)
    # A planner needs next period's wishes most of all once they have closed.
    return redirect("wishes:overview", ward.slug, rounds.period_to_plan(ward, ward.next_period()))


@ward_view(*ROSTER_MAKERS)
def overview(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    columns, rows = tabulate_wishes(visit.ward, period)
    context = {
        "period": period,
        "round": rounds.round_of(visit.ward, period),
        "summary": rounds.round_summary(visit.ward, period),
        "columns": columns,
        "rows": rows,
        "wish_count": sum(cell.wish is not None for row in rows for cell in row.cells),
    }
    return render(request, "wishes/overview.html", context)


@ward_view(*ROSTER_MAKERS)
def terms(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    ward, scope = visit.ward, request.POST.get("scope")
    wish_round = rounds.round_of(ward, period)
    usual_form = UsualTermsForm(ward, request.POST if scope == "usual" else None)
    period_form = PeriodTermsForm(
        request.POST if scope == "period" else None,
        initial={"deadline": wish_round.deadline, "quota": wish_round.quota},
    )
    page: dict[str, Any] = {"usual_form": usual_form, "period_form": period_form}
    page |= {"period": period, "round": wish_round}
    try:
        if usual_form.is_valid():
            rounds.set_usual_terms(ward, **usual_form.cleaned_data)
        elif period_form.is_valid():
            rounds.set_period_terms(ward, period, **period_form.cleaned_data)
        elif scope == "clear":
            rounds.clear_period_terms(ward, period)
        else:
            return render(request, "wishes/terms.html", page)
    except Refusal as refusal:
        period_form.add_error("deadline", refusal.reason)
        return render(request, "wishes/terms.html", page)
    messages.success(request, _("Deadline and quota saved."))
    return redirect("wishes:overview", ward.slug, period)
