"""Forms for nurses, their contracts, and pairs of them."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import Model
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from rosterweb.administration.forms.base import WardPartForm
from rosterweb.administration.forms.fields import DayField, FteField, HoursField, NurseField
from rosterweb.wards.models import Contract, Nurse, Pair, Ward

# The first three are the solver's limits.
MOST_NURSES = 2000
MOST_PAIRS = 2000
MOST_ROLES_A_NURSE = 8
MOST_HOURS_OFF_CONTRACT = 500
FIRST_CONTRACT_YEAR = 1950


class NurseForm(WardPartForm):
    class Meta:
        model = Nurse
        fields = ["name", "staff_number", "email", "contract_type", "skills"]
        labels = {"email": _("E-mail (optional)")}
        widgets = {"skills": forms.CheckboxSelectMultiple}

    def __init__(self, data: Any, ward: Ward, instance: Model) -> None:
        super().__init__(data, ward, instance)
        self.fields["contract_type"].empty_label = _("None: the ward's rules")  # type: ignore[attr-defined]
        for name, rows in (("skills", ward.skills), ("contract_type", ward.contract_types)):
            if not rows.exists():
                del self.fields[name]

    def clean_staff_number(self) -> str:
        return self.unique_text("staff_number", self.ward.nurses)

    def clean(self) -> None:
        super().clean()
        self.refuse_past(MOST_NURSES, self.ward.nurses)


class ContractForm(WardPartForm):
    fte = FteField(label=_("Share of full time"), help_text=_("Such as 1, 0.75 or 75%."))
    starts_on = DayField(label=_("First day"), first_year=FIRST_CONTRACT_YEAR)
    ends_on = DayField(
        label=_("Last day (optional)"), first_year=FIRST_CONTRACT_YEAR, required=False
    )
    most_minutes_under = HoursField(
        label=_("Most hours under"), least=0, most=MOST_HOURS_OFF_CONTRACT, required=False
    )
    most_minutes_over = HoursField(
        label=_("Most hours over"), least=0, most=MOST_HOURS_OFF_CONTRACT, required=False
    )

    class Meta:
        model = Contract
        fields = [
            *("role", "fte", "starts_on", "ends_on", "all_shifts", "shifts"),
            *("most_minutes_under", "most_minutes_over"),
        ]
        widgets = {"shifts": forms.CheckboxSelectMultiple}

    def __init__(self, data: Any, ward: Ward, instance: Model) -> None:
        super().__init__(data, ward, instance)
        self.offer("role", ward.roles.ordinary())
        self.offer("shifts", ward.shifts.in_numbers())
        # Someone can work other duties alone, and those are open to everyone.
        self.needs_a_shift = not ward.shifts.filter(other_duty=True).exists()
        if not self.needs_a_shift:
            self.fields["shifts"].help_text = _("With none ticked, only other duties are allowed.")

    def clean(self) -> None:
        super().clean()
        values = self.cleaned_data
        if values["all_shifts"]:
            values["shifts"] = []
        elif self.needs_a_shift and not self.has_error("shifts") and not values["shifts"]:
            self.add_error("shifts", _("Tick at least one shift, or allow any shift."))
        if not values.keys() >= {"role", "starts_on", "ends_on"}:
            return
        held = self.others(self.instance.nurse.contracts).values_list("role", flat=True)
        if len({*held, values["role"].pk}) > MOST_ROLES_A_NURSE:
            too_many = _("A nurse can have contracts for at most %(most)s roles.")
            self.add_error("role", too_many % {"most": MOST_ROLES_A_NURSE})
        elif values["ends_on"] and values["ends_on"] < values["starts_on"]:
            self.add_error("ends_on", _("The last day cannot be before the first."))
        else:
            self._refuse_overlap()

    def _refuse_overlap(self) -> None:
        values = self.cleaned_data
        same_role = self.others(self.instance.nurse.contracts).filter(role=values["role"])
        overlapping = same_role.exclude(ends_on__lt=values["starts_on"])
        if values["ends_on"]:
            overlapping = overlapping.filter(starts_on__lte=values["ends_on"])
        if other := overlapping.first():
            raise ValidationError(
                _(
                    "These dates overlap the %(role)s contract that began on %(date)s. "
                    "One must end before the other begins."
                )
                % {"role": other.role, "date": date_format(other.starts_on)}
            )


class PairForm(WardPartForm):
    together = forms.ChoiceField(
        label=_("Rule"), choices=Pair.Together.choices, widget=forms.RadioSelect
    )

    class Meta:
        model = Pair
        fields = ["first", "second", "together"]
        field_classes = {"first": NurseField, "second": NurseField}

    def clean(self) -> None:
        super().clean()
        values = self.cleaned_data
        self.refuse_past(MOST_PAIRS, Pair.objects.filter(first__ward=self.ward))
        if self.errors:
            return
        first, second = sorted((values["first"], values["second"]), key=lambda nurse: nurse.pk)
        if first == second:
            self.add_error("second", _("Choose two different people."))
        elif self.others(Pair.objects).filter(first=first, second=second).exists():
            self.add_error("second", _("These two already have a rule. Change that one instead."))
        else:
            values.update(first=first, second=second)
