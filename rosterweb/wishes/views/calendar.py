"""One nurse's pages. `urls.py` offers each to the nurse and, for any nurse, to the planner."""

from datetime import date
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import retarget

from rosterweb.refusal import Refusal
from rosterweb.wards.periods import DAY, dates_between
from rosterweb.wards.wording import short_date
from rosterweb.wishes.calendar import day_of, days_of
from rosterweb.wishes.day_wishes import make_wish, priorities_left, remove_wish
from rosterweb.wishes.forms import StandingForm, WishForm
from rosterweb.wishes.preferences import save_standing, standing_of
from rosterweb.wishes.rounds import mark_answered, round_of, wish_status
from rosterweb.wishes.views.subject import Subject


def period_page(request: HttpRequest, subject: Subject) -> HttpResponse:
    context = _board(subject) | {
        "standing": standing_of(subject.nurse),
        "answered": wish_status(subject.nurse, subject.period).answered,
        "is_published": subject.nurse.ward.versions.filter(period=subject.period).exists(),
    }
    return render(request, "wishes/calendar.html", context)


def day_sheet(request: HttpRequest, subject: Subject, chosen: date) -> HttpResponse:
    """The choices for one date. A saved choice answers with the calendar instead."""
    refusal = None
    if request.method == "POST":
        try:
            saved = _save_choice(request, subject, chosen)
        except Refusal as error:
            refusal = error
        else:
            response = render(request, "wishes/saved.html", _board(subject) | {"saved": saved})
            return retarget(response, "#wish-board")
    context = {"day": day_of(subject.nurse, chosen), "refusal": refusal}
    return render(request, "wishes/day.html", _terms(subject) | context)


@require_POST
def answer(request: HttpRequest, subject: Subject) -> HttpResponse:
    answered = request.POST.get("answered") != "no"
    try:
        mark_answered(subject.nurse, subject.period, answered, even_if_closed=subject.on_behalf)
    except Refusal as refusal:
        messages.error(request, refusal.reason)
    else:
        if answered:
            done = _("Thank you. %(period)s is marked as answered.")
            messages.success(request, done % {"period": subject.period.label})
    return redirect(subject.calendar_url)


def preferences(request: HttpRequest, subject: Subject) -> HttpResponse:
    form = StandingForm(subject.nurse, request.POST if request.method == "POST" else None)
    context: dict[str, Any] = {"subject": subject, "form": form}
    if form.is_valid():
        try:
            save_standing(subject.nurse, form.standing())
        except Refusal as refusal:
            context["refusal"] = refusal
        else:
            messages.success(request, _("Standing preferences saved. They apply to every roster."))
            return redirect(subject.calendar_url)
    return render(request, "wishes/preferences.html", context)


def _save_choice(request: HttpRequest, subject: Subject, day: date) -> str:
    """Returns the confirmation to show."""
    form = WishForm(subject.nurse.ward, request.POST)
    if not form.is_valid():
        raise Refusal(_("That choice is no longer available. Choose one from the list."))
    if form.cleaned_data["wish"] == "none":
        remove_wish(subject.nurse, day, even_if_closed=subject.on_behalf)
        return _("Wish removed for %(date)s") % {"date": short_date(day)}
    shift, want = form.meanings[form.cleaned_data["wish"]]
    priority = form.cleaned_data["priority"]
    wish = make_wish(
        subject.nurse, day, shift, want=want, priority=priority, even_if_closed=subject.on_behalf
    )
    saved = _("Saved: %(wish)s, %(date)s")
    if priority:
        saved = _("Saved: %(wish)s, %(date)s, high priority")
    return saved % {"wish": wish.label, "date": short_date(day)}


def _terms(subject: Subject) -> dict[str, Any]:
    wish_round = round_of(subject.nurse.ward, subject.period)
    return {
        "subject": subject,
        "period": subject.period,
        "round": wish_round,
        "editable": wish_round.is_open or subject.on_behalf,
        "priorities_left": priorities_left(subject.nurse, wish_round),
    }


def _board(subject: Subject) -> dict[str, Any]:
    days = days_of(subject.nurse, subject.period)
    opens = subject.nurse.ward.week_for(subject.period).first_day(subject.period.first_day)
    return _terms(subject) | {
        "cells": [(day, subject.url("day", day.date)) for day in days],
        "week": dates_between(opens, opens + 6 * DAY),
        "first_column": (subject.period.first_day - opens).days + 1,
        "employed": any(day.employed for day in days),
        "holidays": [day for day in days if day.holiday],
    }
