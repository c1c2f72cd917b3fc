"""The page on which a planner says what really happened on one nurse's day."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from rosterweb.payroll.closing import closed_periods
from rosterweb.refusal import Refusal
from rosterweb.timesheets.day import read_day
from rosterweb.timesheets.facts import take_back
from rosterweb.timesheets.forms.choosing import ChooseDayForm
from rosterweb.timesheets.forms.day import DayForms
from rosterweb.timesheets.forms.fields import show_refusal
from rosterweb.timesheets.looks import Looks
from rosterweb.timesheets.requests import settle_request
from rosterweb.timesheets.views.shared import row_to_remove
from rosterweb.wards.access import ROSTER_MAKERS, Visit, ward_view
from rosterweb.wards.converters import day_in
from rosterweb.wards.periods import DAY, Period


@ward_view(*ROSTER_MAKERS)
def choose_day(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    form = ChooseDayForm(visit.ward, period, request.GET or None)
    if form.is_valid():
        nurse, day = form.cleaned_data["nurse"], form.cleaned_data["day"]
        return redirect("timesheets:day", visit.ward.slug, day, nurse.pk, day.day)
    return render(request, "timesheets/choose_day.html", {"period": period, "form": form})


@ward_view(*ROSTER_MAKERS)
def day_page(
    request: HttpRequest, visit: Visit, month: Period, nurse: int, day: int
) -> HttpResponse:
    ward, person = visit.ward, get_object_or_404(visit.ward.nurses, pk=nurse)
    when = day_in(month, day)
    period = ward.periods.of(when)
    context: dict[str, object] = {"period": period, "nurse": person, "date": when}
    context["published"] = ward.versions.filter(period=period).exists()
    try:
        found = read_day(person, when)
    except Refusal as refusal:
        return render(request, "timesheets/day.html", context | {"refusal": refusal})
    forms = DayForms(found, request.POST)
    try:
        if request.method == "POST" and (done := _carry_out(request, visit, forms)):
            messages.success(request, done)
            return redirect(request.path)
    except Refusal as refusal:
        if forms.sent:
            show_refusal(forms.sent, refusal)
        else:
            context["refusal"] = refusal
    looks = Looks(ward)
    leave = person.leave.approved().touching(when, when + DAY).select_related("kind")
    taking = {absence.pk for absence, piece in found.record.displaced if piece.work.date == when}
    context |= {
        "forms": forms,
        "closed": [one for one in closed_periods(ward) if when in one],
        "flags": found.flags,
        "planned": [looks.of_work(duty) for duty in found.duties],
        "worked": [(piece, looks.of_work(piece.work, piece.parts)) for piece in found.worked],
        "entries": [(entry, looks.say_entry(entry)) for entry in found.entries],
        "stand_ins": [(entry, looks.of_work(entry)) for entry in found.stand_ins],
        "absences": [one for one in leave if one.covers(when) or one.pk in taking],
    }
    return render(request, "timesheets/day.html", context)


@transaction.atomic
def _carry_out(request: HttpRequest, visit: Visit, forms: DayForms) -> str | None:
    """What was done, in words. None if a form has to be mended first."""
    nurse, form = forms.day.nurse, forms.sent
    if "remove" in request.POST:
        take_back(row_to_remove(nurse.time_entries.all(), request.POST["remove"]), visit.user)
        return _("The entry is removed.")
    if form is None:
        raise Refusal(_("Nothing was recorded, because the roster has changed. Look at it again."))
    if not form.is_valid():
        return None
    if form is forms.answer:
        recorded, given = "recorded" in request.POST, form.cleaned_data
        settle_request(
            nurse, given["asked"], recorded=recorded, reply=given["reply"], by=visit.user
        )
        return _("The request is answered.")
    forms.record(visit.user)
    return _("It is recorded.")
