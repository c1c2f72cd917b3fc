"""How the ward's periods run, and changing over to others."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from rosterweb.administration.changeover import change_over, plan_changeover
from rosterweb.administration.editing import posted, settings_view
from rosterweb.administration.forms.periods import CycleForm
from rosterweb.administration.soundness import checked_change
from rosterweb.refusal import Refusal
from rosterweb.rules.levels import own_entries
from rosterweb.rules.mentions import holders_of
from rosterweb.rules.names import Names
from rosterweb.rules.wording import sentence
from rosterweb.wards.access import Visit
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Cycle, Periods
from rosterweb.wards.wording import say_cycle

SHOWN_AFTER = 2
# Months and four weeks differ by no more, and the same limits serve both.
ALIKE_DAYS = 3


@settings_view("periods")
def periods(request: HttpRequest, visit: Visit) -> HttpResponse:
    """The form is sent twice: by GET to see what it would do, and then by POST."""
    ward, asked = visit.ward, request.GET if "length" in request.GET else None
    form = CycleForm(posted(request) or asked, ward)
    context: dict[str, object] = {
        "form": form,
        "now": say_cycle(ward.periods.cycles[-1]),
        "coming": _listed(ward.periods, ward),
    }
    try:
        if form.is_valid() and request.method == "POST":
            with checked_change(ward):
                change_over(ward, form.cycle)
            messages.success(request, _("Saved."))
            return redirect(request.path)
        if form.is_valid():
            context |= _preview(ward, form.cycle)
    except Refusal as refusal:
        context["refusal"] = refusal
    return render(request, "administration/periods.html", context)


def _listed(periods: Periods, ward: Ward) -> list[dict[str, object]]:
    """From today's period until the newest cycle has run a few times."""
    today = ward.today()
    newest = periods.cycles[-1].since if len(periods.cycles) > 1 else today
    last = periods.plus(periods.of(max(today, newest)), SHOWN_AFTER)
    published = set(ward.plans.values_list("period", flat=True))
    return [
        {"period": one, "is_published": one in published, "is_cut": periods.uncut(one) != one}
        for one in periods.touching(today, last.last_day)
    ]


def _preview(ward: Ward, cycle: Cycle) -> dict[str, object]:
    changeover, first = plan_changeover(ward, cycle), cycle.period_of(cycle.since)
    usual = ward.periods.cycles[-1].period_of(cycle.since)
    is_other_length = abs(first.days - usual.days) > ALIKE_DAYS
    return {
        "changeover": changeover,
        "then": say_cycle(cycle),
        "coming": _listed(changeover.periods, ward),
        "splits_weeks": cycle.weeks and cycle.since.weekday() != ward.week.starts,
        "is_other_length": is_other_length,
        "limits": _limits_for_a_period(ward) if is_other_length else [],
    }


def _limits_for_a_period(ward: Ward) -> list[str]:
    names = Names(ward)
    return [
        sentence(entry.rule, holder, names)
        for holder in holders_of(ward.pk)
        for entry in own_entries(holder, names)
        if entry.rule["form"] == "count" and entry.rule.get("per", "period") == "period"
        if entry.rule.get("min") or entry.rule.get("max")
    ]
