"""Starting a draft, and what can be done with it as a whole."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from rosterweb.planning import drafts
from rosterweb.planning.search.requests import solve_the_rest
from rosterweb.planning.views.shared import (
    back_to_period,
    get_candidate,
    get_draft,
    get_version,
    period_action,
    whole_number,
)
from rosterweb.refusal import Refusal
from rosterweb.wards.access import ROSTER_MAKERS, Visit, ward_view
from rosterweb.wards.periods import Period


@ward_view(*ROSTER_MAKERS)
@require_POST
def adjust(request: HttpRequest, visit: Visit, candidate: int) -> HttpResponse:
    found = get_candidate(visit, candidate)
    front = found.front
    try:
        draft = drafts.open_draft(
            visit.ward, front.period, found.rows, by=visit.user, corrects=front.corrects
        )
    except Refusal as refusal:
        return back_to_period(request, visit, front.period, refusal)
    return redirect(draft)


@period_action
def correct(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    version = get_version(visit, period)
    draft = visit.ward.drafts.filter(period=period).first()
    if draft and draft.corrects:
        return redirect(draft)
    if draft:
        messages.info(request, _("The draft now holds the published roster. Undo brings it back."))
    return redirect(
        drafts.open_draft(visit.ward, period, version.rows, by=visit.user, corrects=version)
    )


@period_action
def solve_rest(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    return redirect(solve_the_rest(get_draft(visit, period), by=visit.user).front)


@period_action
def update(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    draft = get_draft(visit, period)
    drafts.bring_up_to_date(draft)
    return redirect(draft)


@period_action
def discard(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    drafts.discard_draft(
        get_draft(visit, period), revision=whole_number(request.POST.get("revision", "")) or 0
    )
    messages.success(request, _("The draft was discarded."))
    return redirect("planning:period", visit.ward.slug, period)
