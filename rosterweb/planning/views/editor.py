"""The draft's editor. Its script sends each step here and shows the body that comes back."""

from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from rosterweb.planning import drafts
from rosterweb.planning.choosing.objectives import describe_objectives, list_figures
from rosterweb.planning.choosing.stand_ins import list_stand_ins
from rosterweb.planning.forms import EditForm
from rosterweb.planning.models import Draft
from rosterweb.planning.views.shared import back_to_period, get_draft, whole_number
from rosterweb.refusal import Refusal
from rosterweb.rosters.grid import build_grid
from rosterweb.rosters.grid.marks import Marks
from rosterweb.rosters.review import Review
from rosterweb.rotations.marks import mark_rotations
from rosterweb.wards.access import ROSTER_MAKERS, Visit, ward_view
from rosterweb.wards.periods import Period


@ward_view(*ROSTER_MAKERS)
def page(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    try:
        draft = get_draft(visit, period)
        review = drafts.review_draft(draft)
    except Refusal as refusal:
        return back_to_period(request, visit, period, refusal)
    context = _describe(visit, draft, review) | _describe_tools(review)
    return render(request, "planning/draft.html", context)


@ward_view(*ROSTER_MAKERS)
def body(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    """The body if the draft has moved on from `?revision=`, so others' edits appear."""
    seen = whole_number(request.GET.get("revision", ""))
    if seen is not None and visit.ward.drafts.filter(period=period, revision=seen).exists():
        return HttpResponse(status=204)
    return _render_body(request, visit, period)


@ward_view(*ROSTER_MAKERS)
@require_POST
def edit(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    form = EditForm(request.POST, period=period)
    if not form.is_valid():
        return HttpResponseBadRequest(form.errors.as_text(), content_type="text/plain")
    action, cells = form.cleaned_data["action"], form.cleaned_data["cells"]
    try:
        draft = get_draft(visit, period)
        if action == "change":
            review = drafts.change_cells(draft, cells, by=visit.user)
            return render(request, "planning/draft_body.html", _describe(visit, draft, review))
        if action == "undo":
            drafts.undo(draft, by=visit.user)
        else:
            drafts.set_pins(draft, cells, action == "pin", by=visit.user)
    except Refusal as refusal:
        return _render_body(request, visit, period, refusal)
    return _render_body(request, visit, period)


@ward_view(*ROSTER_MAKERS)
def stand_ins(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    asked, index = request.GET, whole_number(request.GET.get("day", ""))
    if index is None or index >= period.days:
        return HttpResponseBadRequest("day is not a day of this period", content_type="text/plain")
    try:
        review = drafts.review_draft(get_draft(visit, period))
        found = list_stand_ins(
            review,
            period.dates[index],
            asked.get("shift", ""),
            asked.get("role", ""),
            asked.get("nurse"),
        )
    except Refusal as refusal:
        return render(request, "parts/refusal.html", {"refusal": refusal})
    return render(request, "planning/stand_ins.html", {"stand_ins": found})


def _render_body(
    request: HttpRequest, visit: Visit, period: Period, refusal: Refusal | None = None
) -> HttpResponse:
    try:
        draft = get_draft(visit, period)
        context = _describe(visit, draft, drafts.review_draft(draft))
    except Refusal as gone:
        return render(request, "parts/refusal.html", {"refusal": gone})
    return render(request, "planning/draft_body.html", context | {"refusal": refusal})


def _describe_tools(review: Review) -> dict[str, object]:
    """A button for each role that a shift can be moved to. A ward with none is spared them."""
    nurses = review.problem.nurses
    with_two = [nurse for nurse in nurses if len(nurse.positions) > 1]
    codes = {role for nurse in nurses for held in nurse.positions for role in held.other_roles}
    codes |= {role for nurse in with_two for role in nurse.roles}
    roles = [role for code, role in review.roles.items() if code in codes]
    return {
        "role_buttons": sorted(roles, key=lambda role: not role.in_charge),
        "has_charge": any(role.in_charge for role in roles),
        "has_second_positions": bool(with_two),
    }


def _describe(visit: Visit, draft: Draft, review: Review) -> dict[str, object]:
    marks = Marks.of_review(visit.ward, review).pins(draft.pins)
    mark_rotations(marks, visit.ward, draft.period, review.roster)
    if draft.corrects:
        marks.changes(review.roster, draft.corrects, _("Published as: %(shift)s"))
    newer = visit.ward.versions.filter(
        period=draft.period, number__gt=getattr(draft.corrects, "number", 0)
    )
    return {
        "period": draft.period,
        "draft": draft,
        "review": review,
        "figures": list_figures(describe_objectives(review.problem), review.score.objectives),
        "grid": build_grid(visit.ward, review.roster, marks, review.score),
        "last_edit": draft.edits.select_related("author").first(),
        "overtaken": draft.corrects is not None and newer.exists(),
        "editable": True,
    }
