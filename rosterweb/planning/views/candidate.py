"""One roster of a front, inside the explorer."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from rosterweb.planning.choosing.bounds import unbeatable_on
from rosterweb.planning.choosing.comparison import compare
from rosterweb.planning.choosing.objectives import describe_objectives, list_figures
from rosterweb.planning.choosing.shortlist import recommend, set_shortlisted
from rosterweb.planning.forms import RecommendForm
from rosterweb.planning.models import Candidate
from rosterweb.planning.search.requests import search_near
from rosterweb.planning.views.shared import get_candidate, real_candidates, whole_number
from rosterweb.refusal import Refusal
from rosterweb.rosters.grid import build_grid
from rosterweb.rosters.grid.marks import Marks
from rosterweb.wards.access import ROSTER_MAKERS, Visit, ward_view
from rosterweb.wards.models import Access


@ward_view(*ROSTER_MAKERS)
def detail(request: HttpRequest, visit: Visit, candidate: int) -> HttpResponse:
    found = real_candidates(visit).filter(pk=candidate).first()
    if found is None:
        # While a search runs, a better roster can replace one that is still on the screen.
        return render(request, "planning/candidate_gone.html")
    front = found.front
    context: dict[str, object] = {
        "candidate": found,
        "has_draft": visit.ward.drafts.filter(period=front.period).exists(),
    }
    other_id = whole_number(request.GET.get("compare", ""))
    if other := front.candidates.exclude(pk=found.pk).filter(pk=other_id or 0).first():
        comparison = compare(other, found)
        context |= {"other": other, "comparison": comparison, "grid": comparison.grid}
    else:
        review = front.review(found.rows)
        marks = Marks(visit.ward, review.problem).unmet(review.score).commitments()
        context |= {
            "unbeatable": unbeatable_on(found),
            "figures": list_figures(describe_objectives(review.problem), found.objectives),
            "grid": build_grid(visit.ward, review.roster, marks, review.score),
        }
    return render(request, "planning/candidate.html", context)


@ward_view(*ROSTER_MAKERS)
@require_POST
def shortlist(request: HttpRequest, visit: Visit, candidate: int) -> HttpResponse:
    found = get_candidate(visit, candidate)
    set_shortlisted(found, request.POST.get("shortlisted") == "yes")
    return _back_to_explorer(request, found)


@ward_view(Access.HEAD_NURSE)
@require_POST
def recommend_to_planner(request: HttpRequest, visit: Visit, candidate: int) -> HttpResponse:
    found, form = get_candidate(visit, candidate), RecommendForm(request.POST)
    if form.is_valid():
        recommend(found, form.cleaned_data["comment"], by=visit.user)
        messages.success(request, _("The planner will see your recommendation."))
    else:
        messages.error(request, str(form.errors["comment"][0]))
    return _back_to_explorer(request, found)


@ward_view(*ROSTER_MAKERS)
@require_POST
def more_like_this(request: HttpRequest, visit: Visit, candidate: int) -> HttpResponse:
    found = get_candidate(visit, candidate)
    limits = {
        name: most
        for name in found.front.problem.objectives
        if (most := whole_number(request.GET.get(f"max_{name}", ""))) is not None
    }
    try:
        search_near(found, limits, by=visit.user)
    except Refusal as refusal:
        messages.error(request, refusal.reason)
    return _back_to_explorer(request, found)


def _back_to_explorer(request: HttpRequest, candidate: Candidate) -> HttpResponse:
    """The explorer's forms carry its view in their query, so that it comes back as it was."""
    view = request.GET.dict() | {"roster": candidate.pk}
    return redirect(f"{candidate.front.get_absolute_url()}?{urlencode(view)}")
