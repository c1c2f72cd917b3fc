"""Cover: the table of each role, exceptions for dates, and the skill mix."""

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from rosterweb.administration.editing import delete, edit, posted, settings_view, url_of
from rosterweb.administration.forms.base import find_or_start
from rosterweb.administration.forms.cover import DateCoverForm, DemandForm, SkillCoverForm
from rosterweb.administration.forms.cover_table import CoverTableForm
from rosterweb.wards.access import Visit
from rosterweb.wards.models import Cover, SkillCover, Ward


def _date_cover(ward: Ward) -> QuerySet[Cover]:
    dated = Cover.objects.filter(shift__in=ward.shifts.in_numbers(), date__isnull=False)
    return dated.select_related("shift")


def _skill_mix(ward: Ward) -> QuerySet[SkillCover]:
    mix = SkillCover.objects.filter(shift__in=ward.shifts.in_numbers())
    return mix.select_related("shift", "skill")


def _filled_in(form: DemandForm, request: HttpRequest) -> DemandForm:
    """A link can propose values, to be checked and saved. It gives the role by its code."""
    proposed = (form.fields.keys() & request.GET.keys()) - {"role"}
    form.initial = {**form.initial, **{name: request.GET[name] for name in proposed}}
    return form


@settings_view("cover")
def cover(request: HttpRequest, visit: Visit, pk: int | None = None) -> HttpResponse:
    ward = visit.ward
    roles = ward.roles.ordinary()
    role = roles.first_in_use() if pk is None else get_object_or_404(roles, pk=pk)
    if role is None:
        return redirect(url_of(ward, "edit_role"))
    since = ward.this_period().first_day
    return edit(
        request,
        visit,
        CoverTableForm(posted(request), role),
        back=request.path,
        template="cover",
        role=role,
        roles=list(roles),
        has_charge=role.substitutions.filter(fills__in_charge=True).exists(),
        exceptions=_date_cover(ward).filter(role=role, date__gte=since).order_by("date", "shift"),
        skill_mix=_skill_mix(ward).exclude(date__lt=since),
    )


@settings_view("cover")
def edit_date_cover(request: HttpRequest, visit: Visit, pk: int | None = None) -> HttpResponse:
    ward = visit.ward
    roles = {role.code: role for role in ward.roles.ordinary()}
    role = roles.get(request.GET.get("role", ""))
    entry = find_or_start(_date_cover(ward), pk, role=role)
    return edit(
        request,
        visit,
        _filled_in(DateCoverForm(posted(request), ward, entry), request),
        title=_("Cover on one date"),
        back=url_of(ward, "cover"),
        then=lambda saved: url_of(ward, "cover", saved.role_id),
        template="date_cover_form",
    )


@settings_view("cover")
def delete_date_cover(request: HttpRequest, visit: Visit, pk: int) -> HttpResponse:
    entry = get_object_or_404(_date_cover(visit.ward), pk=pk)
    return delete(request, visit, entry, back=url_of(visit.ward, "cover", entry.role_id))


@settings_view("cover")
def edit_skill_cover(request: HttpRequest, visit: Visit, pk: int | None = None) -> HttpResponse:
    ward = visit.ward
    form = SkillCoverForm(posted(request), ward, find_or_start(_skill_mix(ward), pk, count=1))
    title, back = _("A skill on a shift"), url_of(ward, "cover")
    return edit(request, visit, _filled_in(form, request), title=title, back=back)


@settings_view("cover")
def delete_skill_cover(request: HttpRequest, visit: Visit, pk: int) -> HttpResponse:
    entry = get_object_or_404(_skill_mix(visit.ward), pk=pk)
    return delete(request, visit, entry, back=url_of(visit.ward, "cover"))
