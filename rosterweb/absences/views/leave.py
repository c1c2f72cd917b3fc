from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest, PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from rosterweb.absences.allowances.reading import balances_ahead, changes_by, overdraft_warnings
from rosterweb.absences.clashes import clashes_by_period, published_clashes
from rosterweb.absences.effect import weigh_leave
from rosterweb.absences.forms import DecisionForm, RecordForm, RequestForm
from rosterweb.absences.models import Allowance
from rosterweb.refusal import Refusal
from rosterweb.wards.access import EVERYONE, ROSTER_MAKERS, Visit, ward_view
from rosterweb.wards.models import Access
from rosterweb.wishes import leave as actions
from rosterweb.wishes.models import Leave, LeaveQuerySet

LEAVE_KEEPERS = (*ROSTER_MAKERS, Access.ADMIN)
PAGE_SIZE = 20


@ward_view(*EVERYONE)
def start(request: HttpRequest, visit: Visit) -> HttpResponse:
    """The visitor's own leave. Someone who is no nurse goes on to the ward's."""
    if visit.nurse is None:
        return redirect("absences:ward", visit.ward.slug)
    form, refusal = RequestForm(visit.ward, posted(request)), None
    if form.is_valid():
        try:
            leave = actions.request_leave(visit.nurse, **form.cleaned_data)
        except Refusal as error:
            refusal = error
        else:
            messages.success(request, _("Your request is with the head nurse."))
            for warning in overdraft_warnings(leave):
                messages.warning(request, warning)
            return redirect("absences:start", visit.ward.slug)
    own = _leave_on_ward(visit).filter(nurse=visit.nurse)
    current = Q(last_day__gte=visit.ward.today()) | Q(status=Leave.Status.REQUESTED)
    context = {"form": form, "refusal": refusal, "current": own.filter(current), "mine": True}
    lists = _list_page(request, visit, own.exclude(current))
    lists["balances"] = balances_ahead(visit.nurse)
    return render(request, "absences/mine.html", context | lists)


@ward_view(Access.NURSE)
@require_POST
def withdraw(request: HttpRequest, visit: Visit, leave: int) -> HttpResponse:
    try:
        actions.withdraw_leave(get_object_or_404(Leave, nurse=visit.nurse, pk=leave))
    except Refusal as refusal:
        messages.error(request, refusal.reason)
    else:
        messages.success(request, _("Your request is withdrawn."))
    return redirect("absences:start", visit.ward.slug)


@ward_view(*LEAVE_KEEPERS)
def ward_leave(request: HttpRequest, visit: Visit) -> HttpResponse:
    leave = _leave_on_ward(visit)
    coming = Q(status=Leave.Status.APPROVED, last_day__gte=visit.ward.today())
    earlier = leave.exclude(coming | Q(status=Leave.Status.REQUESTED))
    context = {"coming": leave.filter(coming)} | _list_page(request, visit, earlier)
    context["has_allowances"] = Allowance.objects.filter(kind__ward=visit.ward).exists()
    return render(request, "absences/ward.html", context)


@ward_view(*LEAVE_KEEPERS)
def record(request: HttpRequest, visit: Visit) -> HttpResponse:
    form, refusal = RecordForm(visit.ward, posted(request)), None
    if form.is_valid():
        try:
            leave = actions.record_leave(**form.cleaned_data, by=visit.user)
        except Refusal as error:
            refusal = error
        else:
            messages.success(request, _("Leave recorded."))
            return redirect("absences:review", visit.ward.slug, leave.pk)
    return render(request, "absences/record.html", {"form": form, "refusal": refusal})


@ward_view(*LEAVE_KEEPERS)
def review(request: HttpRequest, visit: Visit, leave: int) -> HttpResponse:
    spell = get_object_or_404(_leave_on_ward(visit), pk=leave)
    form = DecisionForm(posted(request))
    context: dict[str, Any] = {"leave": spell, "form": form}
    if form.is_valid():
        try:
            done = _carry_out(request.POST.get("action"), spell, visit, form.cleaned_data["reply"])
        except Refusal as refusal:
            context["refusal"] = refusal
        else:
            messages.success(request, done % {"name": spell.nurse.name})
            # A clash with a published roster still needs attention, so it stays in view.
            if spell.is_approved and published_clashes(spell):
                return redirect(request.path)
            return redirect("absences:ward", visit.ward.slug)
    return render(request, "absences/review.html", context | _consequences(spell))


def _carry_out(action: str | None, leave: Leave, visit: Visit, reply: str) -> str:
    """Returns the confirmation to show."""
    if action == "cancel":
        actions.cancel_leave(leave, by=visit.user, reply=reply)
        return _("Leave cancelled for %(name)s.")
    if action not in ("approve", "decline"):
        raise BadRequest("The action must be approve, decline or cancel.")
    if not visit.is_head_nurse:
        raise PermissionDenied
    actions.decide_leave(leave, approve=action == "approve", by=visit.user, reply=reply)
    if leave.is_approved:
        return _("Leave approved for %(name)s.")
    return _("Leave declined for %(name)s.")


def _consequences(leave: Leave) -> dict[str, Any]:
    if not (leave.is_waiting or leave.is_approved):
        return {}
    found: dict[str, Any] = {
        "clashes": clashes_by_period(leave),
        "allowance_changes": list(changes_by(leave)),
        "overlapping": actions.overlapping_illness_or_leave(leave),
    }
    try:
        found["effect"] = weigh_leave(leave)
    except Refusal as refusal:
        found["effect_unknown"] = refusal
    return found


def _leave_on_ward(visit: Visit) -> LeaveQuerySet:
    return Leave.objects.filter(nurse__ward=visit.ward).select_related(
        "nurse__ward", "kind", "decided_by"
    )


def _list_page(request: HttpRequest, visit: Visit, earlier: LeaveQuerySet) -> dict[str, Any]:
    """What the nurse's list and the ward's share."""
    pages = Paginator(earlier.order_by("-first_day", "-pk"), PAGE_SIZE)
    keeps_leave = visit.holds(*LEAVE_KEEPERS)
    return {
        "earlier": pages.get_page(request.GET.get("page")),
        "keeps_leave": keeps_leave,
        "waiting": _leave_on_ward(visit).waiting() if keeps_leave else (),
    }


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None
