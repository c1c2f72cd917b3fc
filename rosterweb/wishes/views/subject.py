"""Whose wishes a page shows: the visitor's own, or those that a planner enters for someone."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse

from rosterweb.wards.access import ROSTER_MAKERS, AnyView, Visit, ward_view
from rosterweb.wards.models import Access, Nurse
from rosterweb.wards.periods import Period


@dataclass(frozen=True)
class Subject:
    nurse: Nurse
    period: Period
    on_behalf: bool

    def url(self, page: str, *more: int) -> str:
        ward = self.nurse.ward.slug
        if self.on_behalf:
            return reverse(f"wishes:{page}_for", args=[ward, self.period, self.nurse.pk, *more])
        return reverse(f"wishes:{page}", args=[ward, self.period, *more])

    @property
    def calendar_url(self) -> str:
        return self.url("calendar")

    @property
    def answer_url(self) -> str:
        return self.url("answer")

    @property
    def preferences_url(self) -> str:
        return self.url("preferences")


Page = Callable[..., HttpResponse]


def for_oneself(page: Page) -> AnyView:
    @ward_view(Access.NURSE)
    @wraps(page)
    def view(request: HttpRequest, visit: Visit, period: Period, **more: Any) -> HttpResponse:
        assert visit.nurse is not None
        return page(request, Subject(visit.nurse, period, on_behalf=False), **more)

    return view


def for_someone(page: Page) -> AnyView:
    @ward_view(*ROSTER_MAKERS)
    @wraps(page)
    def view(
        request: HttpRequest, visit: Visit, period: Period, nurse: int, **more: Any
    ) -> HttpResponse:
        found = get_object_or_404(visit.ward.nurses, pk=nurse)
        return page(request, Subject(found, period, on_behalf=True), **more)

    return view
