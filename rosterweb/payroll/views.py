from collections.abc import Iterator, Mapping

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from rosterweb.payroll.cautions import cautions_once_closed, cautions_while_open
from rosterweb.payroll.closing import close_period, reopen_period, why_not_close, why_not_reopen
from rosterweb.payroll.columns import WHO
from rosterweb.payroll.table import Payroll, read_payroll
from rosterweb.refusal import Refusal
from rosterweb.wards.access import ROSTER_MAKERS, Visit, ward_view
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period
from rosterweb.wishes.models import TEXT_LENGTH


class ReopenForm(forms.Form):
    reason = forms.CharField(label=gettext_lazy("Reason"), max_length=TEXT_LENGTH)


@ward_view(*ROSTER_MAKERS)
def period_payroll(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    ward = visit.ward
    form = ReopenForm(request.POST if "reason" in request.POST else None)
    context: dict[str, object] = {"period": period, "form": form}
    try:
        if "seen" in request.POST:
            close_period(ward, period, by=visit.user, seen=request.POST["seen"])
            messages.success(request, _("%(period)s is closed.") % {"period": period.label})
            return redirect("payroll:period", ward.slug, period)
        if form.is_valid():
            reopen_period(ward, period, by=visit.user, reason=form.cleaned_data["reason"])
            messages.success(request, _("%(period)s is open again.") % {"period": period.label})
            return redirect("payroll:period", ward.slug, period)
    except Refusal as refusal:
        context["refusal"] = refusal
    if ward.plans.filter(period=period).exists():
        context |= _describe(ward, read_payroll(ward, period))
    return render(request, "payroll/period.html", context)


def _describe(ward: Ward, payroll: Payroll) -> dict[str, object]:
    period, closed = payroll.period, payroll.closing is not None
    headings, *figures = (cells[len(WHO) : len(payroll.columns)] for cells in payroll.table)
    return {
        "payroll": payroll,
        "headings": headings,
        "rows": list(zip(payroll.rows, figures, strict=True)),
        "adjustments": list(_adjustments(payroll)),
        "cautions": list((cautions_once_closed if closed else cautions_while_open)(ward, period)),
        "obstacle": (why_not_reopen if closed else why_not_close)(ward, period),
        "reopened": ward.closings.filter(period=period).exclude(reopened_because="").last(),
    }


def _adjustments(payroll: Payroll) -> Iterator[dict[str, object]]:
    def listed(hours: Mapping[str, int]) -> list[tuple[str, float]]:
        return [(one, hours[key] / 100) for key, one in payroll.columns.items() if hours.get(key)]

    for row in (row for row in payroll.rows if row.late):
        periods = [
            (Period.parse(period), listed(hours)) for period, hours in sorted(row.late.items())
        ]
        yield {"name": row.name, "in_all": listed(row.late_in_all), "periods": periods}
