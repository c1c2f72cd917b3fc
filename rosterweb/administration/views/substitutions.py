"""Who may fill another role's place, and who is in charge."""

from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from rosterweb.administration.editing import delete, edit, posted, settings_view, url_of
from rosterweb.administration.forms.base import find_or_start
from rosterweb.administration.forms.substitutions import ChargeForm, SubstitutionForm
from rosterweb.wards.access import Visit
from rosterweb.wards.models import Contract, Substitution, Ward


def substitutions_of(ward: Ward, *, in_charge: bool) -> QuerySet[Substitution]:
    skilled = Contract.objects.filter(role=OuterRef("role"), nurse__skills=OuterRef("skill"))
    return (
        Substitution.objects.filter(role__ward=ward, fills__in_charge=in_charge)
        .select_related("role", "fills", "skill")
        .annotate(skill_is_held=Exists(skilled.exclude(ends_on__lt=ward.today())))
    )


@settings_view("shifts")
def edit_substitution(request: HttpRequest, visit: Visit, pk: int | None = None) -> HttpResponse:
    ward = visit.ward
    roles = ward.roles.ordinary()
    usual = {"role": roles.first_in_use(), "fills": roles.last(), "cost": 2}
    entry = find_or_start(substitutions_of(ward, in_charge=False), pk, **usual)
    form = SubstitutionForm(posted(request), ward, entry)
    title = _("Fill in for another role")
    return edit(request, visit, form, title=title, back=url_of(ward, "shifts"))


@settings_view("shifts")
def delete_substitution(request: HttpRequest, visit: Visit, pk: int) -> HttpResponse:
    entry = get_object_or_404(substitutions_of(visit.ward, in_charge=False), pk=pk)
    return delete(request, visit, entry, back=url_of(visit.ward, "shifts"))


@settings_view("shifts")
def edit_charge(request: HttpRequest, visit: Visit, pk: int | None = None) -> HttpResponse:
    ward = visit.ward
    usual = ward.roles.ordinary().first_in_use()
    entry = find_or_start(substitutions_of(ward, in_charge=True), pk, role=usual)
    form = ChargeForm(posted(request), ward, entry)
    return edit(request, visit, form, title=_("Who is in charge"), back=url_of(ward, "shifts"))


@settings_view("shifts")
def delete_charge(request: HttpRequest, visit: Visit, pk: int) -> HttpResponse:
    entry = get_object_or_404(substitutions_of(visit.ward, in_charge=True), pk=pk)
    return delete(request, visit, entry, back=url_of(visit.ward, "shifts"))
