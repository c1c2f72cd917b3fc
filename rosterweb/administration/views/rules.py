"""The rules of the ward, of contract types and of single nurses, and pairs."""

from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from rosterweb.administration.editing import delete, edit, posted, settings_view, url_of
from rosterweb.administration.forms.base import find_or_start
from rosterweb.administration.forms.rules import RulesForm
from rosterweb.administration.forms.shifts import ContractTypeForm
from rosterweb.administration.forms.staff import PairForm
from rosterweb.wards.access import Visit
from rosterweb.wards.models import Pair, Ward


def _pairs(ward: Ward) -> QuerySet[Pair]:
    return Pair.objects.filter(first__ward=ward).select_related("first", "second")


@settings_view("rules")
def ward_rules(request: HttpRequest, visit: Visit) -> HttpResponse:
    ward = visit.ward
    return edit(
        request,
        visit,
        RulesForm(posted(request), ward, ward),
        back=request.path,
        template="rules",
        contract_types=ward.contract_types.annotate(holders=Count("nurse")).order_by("name"),
        pairs=_pairs(ward),
        exceptions=ward.nurses.exclude(rules={}),
    )


@settings_view("rules")
def contract_type_rules(request: HttpRequest, visit: Visit, pk: int) -> HttpResponse:
    kind = get_object_or_404(visit.ward.contract_types, pk=pk)
    form = RulesForm(posted(request), visit.ward, kind)
    return edit(request, visit, form, back=url_of(visit.ward, "rules"), template="own_rules")


@settings_view("staff")
def nurse_rules(request: HttpRequest, visit: Visit, pk: int) -> HttpResponse:
    form = RulesForm(posted(request), visit.ward, get_object_or_404(visit.ward.nurses, pk=pk))
    return edit(request, visit, form, back=url_of(visit.ward, "nurse", pk), template="own_rules")


@settings_view("rules")
def edit_contract_type(request: HttpRequest, visit: Visit, pk: int | None = None) -> HttpResponse:
    ward = visit.ward
    return edit(
        request,
        visit,
        ContractTypeForm(posted(request), ward, find_or_start(ward.contract_types, pk, ward=ward)),
        title=_("Rename a contract type") if pk else _("Add a contract type"),
        back=url_of(ward, "rules"),
        then=None if pk else lambda saved: url_of(ward, "contract_type_rules", saved.pk),
    )


@settings_view("rules")
def delete_contract_type(request: HttpRequest, visit: Visit, pk: int) -> HttpResponse:
    kind = get_object_or_404(visit.ward.contract_types, pk=pk)
    names = ", ".join(kind.nurse_set.values_list("name", flat=True))
    obstacle = _("Give these nurses another contract type first: %(names)s.") % {"names": names}
    back = url_of(visit.ward, "rules")
    return delete(request, visit, kind, back=back, obstacle=obstacle if names else "")


@settings_view("rules")
def edit_pair(request: HttpRequest, visit: Visit, pk: int | None = None) -> HttpResponse:
    ward = visit.ward
    form = PairForm(posted(request), ward, find_or_start(_pairs(ward), pk))
    return edit(request, visit, form, title=_("Together or apart"), back=url_of(ward, "rules"))


@settings_view("rules")
def delete_pair(request: HttpRequest, visit: Visit, pk: int) -> HttpResponse:
    pair = get_object_or_404(_pairs(visit.ward), pk=pk)
    return delete(request, visit, pair, back=url_of(visit.ward, "rules"))
