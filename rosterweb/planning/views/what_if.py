"""Asking "what if" of a front, and the answers on its page."""

from dataclasses import dataclass

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from rosterweb.planning.choosing.what_if import Answer, answer_what_if
from rosterweb.planning.forms import WhatIfForm
from rosterweb.planning.models import Front, Run
from rosterweb.planning.outdated import is_outdated
from rosterweb.planning.search.requests import ask_what_if
from rosterweb.planning.search.supposition import Options, Supposition
from rosterweb.planning.views.shared import whole_number
from rosterweb.refusal import Refusal
from rosterweb.wards.access import Visit, ward_view
from rosterweb.wards.models import Access


@dataclass(frozen=True)
class Shown:
    front: Front
    title: str
    run: Run
    answer: Answer | None


@dataclass(frozen=True)
class WhatIfs:
    # Each one's address and title.
    asked: list[tuple[str, str]]
    shown: Shown | None
    form: WhatIfForm | None
    is_outdated: bool


@ward_view(Access.PLANNER)
@require_POST
def ask(request: HttpRequest, visit: Visit, front: int) -> HttpResponse:
    basis = get_object_or_404(visit.ward.fronts.real(), pk=front)
    form = WhatIfForm(request.POST, options=Options(basis))
    try:
        return redirect(ask_what_if(basis, form.supposition(), by=visit.user).front)
    except Refusal as refusal:
        messages.error(request, " ".join([refusal.reason, *refusal.details]))
        return redirect(basis)


def shown_what_if(request: HttpRequest, basis: Front) -> Front | None:
    return basis.what_ifs.filter(pk=whole_number(request.GET.get("what_if", "")) or 0).first()


def describe_what_ifs(request: HttpRequest, visit: Visit, basis: Front) -> WhatIfs | None:
    asked = list(basis.what_ifs.select_related("ward").defer("ward_file"))
    may_ask = visit.is_planner and basis.purpose == Front.Purpose.WHOLE and not basis.runs.active()
    if not asked and not may_ask:
        return None
    options, shown = Options(basis), None
    titles = {one: options.describe(Supposition(**one.supposition or {})) for one in asked}
    if (front := shown_what_if(request, basis)) and front in titles:
        run = front.runs.get()
        has_ended = run.status in (Run.Status.DONE, Run.Status.CANCELLED)
        shown = Shown(
            front, titles[front], run, answer_what_if(front, basis) if has_ended else None
        )
    outdated = is_outdated(basis)
    return WhatIfs(
        asked=[(one.get_absolute_url(), title) for one, title in titles.items()],
        shown=shown,
        form=WhatIfForm(options=options) if may_ask and not outdated else None,
        is_outdated=outdated,
    )
