"""Forms for who may fill another role's place, and for who is in charge."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import Model
from django.utils.translation import gettext_lazy as _

from rosterweb.administration.forms.base import WardPartForm
from rosterweb.administration.forms.weights import WeightField
from rosterweb.wards.charge import charge_role_of
from rosterweb.wards.models import Substitution, Ward


class HoldersForm(WardPartForm):
    """Names the holders of a role, and optionally only those with a skill."""

    def __init__(self, data: Any, ward: Ward, instance: Model) -> None:
        super().__init__(data, ward, instance)
        for name in self.fields.keys() & {"role", "fills"}:
            self.offer(name, ward.roles.ordinary(), empty_label=None)
            self.fields[name].disabled = not self.is_new
        self.offer("skill", ward.skills.all(), empty_label=_("No skill is needed"))
        if not ward.skills.exists():
            del self.fields["skill"]


class SubstitutionForm(HoldersForm):
    cost = WeightField(
        _("Avoid it"),
        required=True,
        help_text=_("With “Not at all”, rosters use it freely. Otherwise, only where it helps."),
    )

    class Meta:
        model = Substitution
        fields = ["role", "fills", "skill", "cost"]
        labels = {
            "role": _("Someone who is"),
            "fills": _("May fill in for"),
            "skill": _("Only with the skill"),
        }

    def clean(self) -> None:
        role, fills = self.cleaned_data.get("role"), self.cleaned_data.get("fills")
        if role and role == fills:
            self.add_error("fills", _("Choose two different roles."))
        elif self.others(Substitution.objects).filter(role=role, fills=fills).exists():
            raise ValidationError(_("There is already an entry for this. Change that one instead."))


class ChargeForm(HoldersForm):
    class Meta:
        model = Substitution
        fields = ["role", "skill", "except_shifts"]
        labels = {
            "role": _("On each shift, one of this role is in charge"),
            "skill": _("Only with the skill"),
            "except_shifts": _("Shifts that need nobody in charge (optional)"),
        }
        help_texts = {"role": _("They are one of the number wanted, so the cover stays as it is.")}
        widgets = {"except_shifts": forms.CheckboxSelectMultiple}

    def __init__(self, data: Any, ward: Ward, instance: Model) -> None:
        super().__init__(data, ward, instance)
        self.offer("except_shifts", ward.shifts.in_numbers())

    def clean_role(self) -> Any:
        role = self.cleaned_data["role"]
        if self.others(role.substitutions).filter(fills__in_charge=True).exists():
            raise ValidationError(_("One of this role is already in charge of each shift."))
        return role

    def save(self, commit: bool = True) -> Substitution:
        self.instance.fills = charge_role_of(self.instance.role)
        saved: Substitution = super().save()
        return saved
