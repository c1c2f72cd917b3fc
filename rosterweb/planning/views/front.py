"""A front's page, which is the explorer, a list of repairs, or the reason why there is neither."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from rosterweb.planning.choosing.bounds import describe_proof
from rosterweb.planning.choosing.objectives import describe_objectives
from rosterweb.planning.choosing.plot_data import describe_front
from rosterweb.planning.choosing.remedies import describe_remedies
from rosterweb.planning.choosing.repairs import describe_repairs
from rosterweb.planning.choosing.shortfall import explain_shortfall
from rosterweb.planning.choosing.shortlist import recommendation
from rosterweb.planning.models import Front, Run
from rosterweb.planning.search.requests import cancel_run
from rosterweb.planning.search.workers import explain_delay
from rosterweb.planning.views.what_if import describe_what_ifs, shown_what_if
from rosterweb.rotations.cells import has_fixed_rotation
from rosterweb.wards.access import ROSTER_MAKERS, Visit, ward_view


@ward_view(*ROSTER_MAKERS)
def page(request: HttpRequest, visit: Visit, front: int) -> HttpResponse:
    found = get_object_or_404(visit.ward.fronts, pk=front)
    if found.is_what_if:
        return redirect(found)
    run = found.runs.all()[0]
    context = {"front": found, "period": found.period, "run": run}
    if found.purpose == Front.Purpose.REPAIR:
        repairs = [] if run.is_active else describe_repairs(found)
        return render(request, "planning/repairs.html", context | {"repairs": repairs})
    if not run.is_active and (attempt := found.candidates.filter(legal=False).first()):
        shortfall = explain_shortfall(attempt)
        remedies = describe_remedies(run, visit.roles)
        context["has_fixed_rotation"] = has_fixed_rotation(visit.ward, found.period)
        return render(
            request,
            "planning/shortfall.html",
            context
            | {"candidate": attempt, "shortfall": shortfall, "grid": shortfall.grid}
            | {"remedies": remedies},
        )
    explorer = {
        "has_rosters": run.is_active or found.candidates.exists(),
        "objectives": describe_objectives(found.problem),
        "recommended": recommendation(visit.ward, found.period),
        "proof": describe_proof(found),
        "what_ifs": describe_what_ifs(request, visit, found),
    }
    return render(request, "planning/front.html", context | explorer)


@ward_view(*ROSTER_MAKERS)
def data(request: HttpRequest, visit: Visit, front: int) -> HttpResponse:
    found = get_object_or_404(visit.ward.fronts.real(), pk=front)
    return JsonResponse(describe_front(found, shown_what_if(request, found)))


@ward_view(*ROSTER_MAKERS)
def progress(request: HttpRequest, visit: Visit, run: int) -> HttpResponse:
    found = get_object_or_404(Run, pk=run, front__ward=visit.ward)
    if not found.is_active:
        return HttpResponseClientRefresh()
    context = {"run": found, "delay": explain_delay(found)}
    return render(request, "planning/progress_state.html", context)


@ward_view(*ROSTER_MAKERS)
@require_POST
def cancel(request: HttpRequest, visit: Visit, run: int) -> HttpResponse:
    runs = Run.objects.filter(front__ward=visit.ward)
    found = get_object_or_404(
        runs if visit.is_planner else runs.filter(requested_by=visit.user), pk=run
    )
    cancel_run(found)
    return HttpResponse(status=204) if request.headers.get("HX-Request") else redirect(found.front)
