"""The ward as a whole: making one, its overview, its details and its holidays."""

from datetime import date, timedelta
from typing import cast

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from rosterweb.accounts.access import signed_in
from rosterweb.accounts.models import User
from rosterweb.administration.checklist import checklist_context
from rosterweb.administration.dated.published import first_unpublished_day
from rosterweb.administration.editing import (
    delete,
    edit,
    posted,
    settings_view,
    url_of,
)
from rosterweb.administration.forms.base import find_or_start
from rosterweb.administration.forms.ward import (
    HolidayForm,
    NewWardForm,
    WardForm,
    region_options,
)
from rosterweb.administration.week_wording import describe_week_values, lacks_region
from rosterweb.wards.access import Visit
from rosterweb.wards.bank_holidays import holidays_between, release_observed_day
from rosterweb.wards.founding import create_ward
from rosterweb.wards.models import Holiday, Ward
from rosterweb.wards.periods import FIRST_YEAR, LAST_YEAR
from rosterweb.wards.wording import say_cycle


@signed_in
def new_ward(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    if not user.is_superuser:
        raise PermissionDenied
    form = NewWardForm(posted(request))
    if form.is_valid():
        ward = create_ward(**form.cleaned_data, by=user)
        messages.success(request, _("%(ward)s is ready to set up.") % {"ward": ward})
        return redirect(url_of(ward, "overview"))
    return render(request, "administration/new_ward.html", {"form": form})


@settings_view("overview")
def overview(request: HttpRequest, visit: Visit) -> HttpResponse:
    ward = visit.ward
    week = {
        "minutes": ward.full_time_week_minutes,
        "week_starts": ward.week_starts,
        "weekend": ward.weekend,
    }
    context = checklist_context(visit) | {
        "cycle": say_cycle(ward.periods.cycles[-1]),
        "week": list(describe_week_values(week)),
        "lacks_region": lacks_region(ward),
    }
    return render(request, "administration/overview.html", context)


@settings_view("ward")
def details(request: HttpRequest, visit: Visit) -> HttpResponse:
    form = WardForm(posted(request), visit.ward, _first_unplanned_day(visit.ward))
    return edit(
        request,
        visit,
        form,
        back=request.path,
        template="ward",
        lacks_region=lacks_region(visit.ward),
    )


def _first_unplanned_day(ward: Ward) -> date:
    """A published period keeps the holidays that it was planned with."""
    return max(ward.today() + timedelta(days=1), first_unpublished_day(ward) or date.min)


@signed_in
def regions(request: HttpRequest) -> HttpResponse:
    choices = region_options(request.GET.get("country", ""))
    return render(request, "administration/options.html", {"choices": choices})


@settings_view("holidays")
def holidays(request: HttpRequest, visit: Visit, year: int | None = None) -> HttpResponse:
    year = visit.ward.today().year if year is None else year
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise Http404
    holidays_between(visit.ward, date(year, 1, 1), date(year, 12, 31))
    context = {
        "year": year,
        "earlier": year - 1 if year > FIRST_YEAR else None,
        "later": year + 1 if year < LAST_YEAR else None,
        "holidays": visit.ward.holidays.filter(date__year=year),
        "lacks_region": lacks_region(visit.ward),
    }
    return render(request, "administration/holidays.html", context)


@settings_view("holidays")
def edit_holiday(request: HttpRequest, visit: Visit, pk: int | None = None) -> HttpResponse:
    ward = visit.ward
    holiday = find_or_start(ward.holidays, pk, ward=ward)
    return edit(
        request,
        visit,
        HolidayForm(posted(request), ward, holiday),
        title=_("Change a holiday") if pk else _("Add a holiday"),
        back=url_of(ward, "holidays", (holiday.date or ward.today()).year),
        then=lambda saved: url_of(ward, "holidays", saved.date.year),
    )


@settings_view("holidays")
def delete_holiday(request: HttpRequest, visit: Visit, pk: int) -> HttpResponse:
    holiday = get_object_or_404(visit.ward.holidays, pk=pk)
    back = url_of(visit.ward, "holidays", holiday.date.year)
    return delete(request, visit, holiday, back=back, remove=_remove_holiday)


def _remove_holiday(holiday: Holiday) -> None:
    release_observed_day(holiday.ward, holiday.date)
    holiday.delete()
