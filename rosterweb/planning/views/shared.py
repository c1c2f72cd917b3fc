"""Look-ups and replies that the planning views share."""

from collections.abc import Callable
from functools import wraps

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from rosterweb.planning.models import Candidate, Draft
from rosterweb.refusal import Refusal
from rosterweb.rosters.models import Version
from rosterweb.wards.access import ROSTER_MAKERS, AnyView, Visit, ward_view
from rosterweb.wards.periods import Period

MOST_DIGITS = 9


def real_candidates(visit: Visit) -> QuerySet[Candidate]:
    """The only ones that a page may show or act on: a what-if's answer another ward file."""
    fronts = visit.ward.fronts.real()
    return Candidate.objects.filter(front__in=fronts).select_related("front__ward")


def get_candidate(visit: Visit, pk: int) -> Candidate:
    return get_object_or_404(real_candidates(visit), pk=pk)


def get_draft(visit: Visit, period: Period) -> Draft:
    draft = visit.ward.drafts.filter(period=period).first()
    if draft is None:
        raise Refusal(_("This period has no draft. It may have been published or discarded."))
    return draft


def get_version(visit: Visit, period: Period) -> Version:
    version = Version.objects.in_force(visit.ward, period)
    if version is None:
        raise Refusal(_("No roster is published for this period yet."))
    return version


def whole_number(text: str) -> int | None:
    return int(text) if text.isascii() and text.isdigit() and len(text) <= MOST_DIGITS else None


def period_action(view: Callable[[HttpRequest, Visit, Period], HttpResponse]) -> AnyView:
    """A POST by a planner or head nurse. A refusal is shown on the period's page."""

    @ward_view(*ROSTER_MAKERS)
    @require_POST
    @wraps(view)
    def act(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
        try:
            return view(request, visit, period)
        except Refusal as refusal:
            return back_to_period(request, visit, period, refusal)

    return act


def back_to_period(
    request: HttpRequest, visit: Visit, period: Period, why: Refusal
) -> HttpResponse:
    messages.error(request, " ".join([why.reason, *why.details]))
    return redirect("planning:period", visit.ward.slug, period)
