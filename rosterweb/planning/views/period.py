"""A period's planning page: wishes, checks, search, choice and publication."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from rosterweb.planning.forms import GenerateForm
from rosterweb.planning.outlook import count_period
from rosterweb.planning.search.requests import generate_period, why_not_generate
from rosterweb.planning.search.workers import present_workers
from rosterweb.planning.status import period_status
from rosterweb.planning.views.shared import back_to_period
from rosterweb.refusal import Refusal
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.rotations.cells import has_fixed_rotation
from rosterweb.rotations.ward_file import add_rotations
from rosterweb.rotations.wording import say_gave_way
from rosterweb.wards.access import ROSTER_MAKERS, Visit, ward_view
from rosterweb.wards.models import Access
from rosterweb.wards.periods import Period
from rosterweb.wishes.rounds import period_to_plan, round_summary


@ward_view(*ROSTER_MAKERS)
def start(request: HttpRequest, visit: Visit) -> HttpResponse:
    ward = visit.ward
    return redirect("planning:period", ward.slug, period_to_plan(ward, ward.next_period()))


@ward_view(*ROSTER_MAKERS)
def overview(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    ward, status = visit.ward, period_status(visit.ward, period)
    closed, before = why_not_generate(ward, period), ward.periods.before(period)
    fronts = ward.fronts.real().filter(period=period).defer("ward_file", "start_rows")
    context: dict[str, object] = {
        "period": period,
        "status": status,
        "closed": closed,
        "wishes": round_summary(ward, period),
        "before": before,
        "has_history": ward.versions.filter(period=before).exists(),
        "no_worker": not present_workers().exists(),
        "form": GenerateForm(period=period),
        "fronts": fronts[:8],
    }
    if not closed:
        ward_file, gave_way = add_rotations(build_ward_file(ward, period), ward, period)
        context["gave_way"] = say_gave_way(ward, gave_way)
        context["has_fixed_rotation"] = has_fixed_rotation(ward, period)
        context["stale"] = (
            status.front and not status.front.start_rows and (status.front.ward_file != ward_file)
        )
        try:
            context["outlook"] = count_period(ward, ward_file)
        except Refusal as refusal:
            context["refusal"] = refusal
    return render(request, "planning/period.html", context)


@ward_view(Access.PLANNER)
@require_POST
def generate(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    form = GenerateForm(request.POST, period=period)
    try:
        if not form.is_valid():
            raise Refusal(str(form.errors["seconds"][0]))
        run = generate_period(
            visit.ward, period, seconds=form.cleaned_data["seconds"], by=visit.user
        )
    except Refusal as refusal:
        return back_to_period(request, visit, period, refusal)
    return redirect(run.front)
