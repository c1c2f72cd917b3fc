"""Forms for shifts, and for the things that are only a name: roles, skills and contract types."""

from datetime import time
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import Model
from django.utils.html import format_html
from django.utils.text import slugify
from django.utils.translation import gettext_lazy as _

from rosterweb.administration.forms.base import Rows, WardPartForm
from rosterweb.administration.forms.fields import ClockField
from rosterweb.wards.founding import free_code
from rosterweb.wards.models import Colour, ContractType, Role, Shift, Skill, Ward

# Half of the solver's limit: a shift edited since a neighbouring month was published counts twice.
MOST_SHIFTS = 16
MOST_ROLES = 16
MOST_SKILLS = 32
MOST_CONTRACT_TYPES = 100
MINUTES_A_DAY = 24 * 60


def _colour_choices() -> list[tuple[str, str]]:
    swatch = '<span class="shift colour-{}">{}</span>'
    return [(value, format_html(swatch, value, label)) for value, label in Colour.choices]


def clock_minutes(start: time, end: time) -> int:
    minutes = (end.hour - start.hour) * 60 + end.minute - start.minute
    return minutes % MINUTES_A_DAY or MINUTES_A_DAY


class ShiftForm(WardPartForm):
    start = ClockField(label=_("Starts"))
    end = ClockField(label=_("Ends"), help_text=_("At or before the start means the next day."))
    colour = forms.ChoiceField(label=_("Colour"), choices=_colour_choices, widget=forms.RadioSelect)

    class Meta:
        model = Shift
        fields = [
            *("name", "code", "start", "end", "break_minutes", "runs_on"),
            *("watch", "other_duty", "colour"),
        ]
        help_texts = {
            "code": _("1 to 3 letters or digits, shown on the roster. It cannot change later."),
            "watch": _("Watches are shared out evenly, apart from the other nights."),
            "other_duty": _(
                "Such as an office or study day. It counts for hours and rest, but has no cover. "
                "A nurse gets it from a rule of their own, or from the planner."
            ),
        }

    def __init__(self, data: Any, ward: Ward, instance: Model) -> None:
        super().__init__(data, ward, instance)
        self.fields["code"].disabled = not self.is_new
        self.fields["break_minutes"].required = False

    def clean_code(self) -> str:
        if not self.is_new:
            return str(self.instance.code)
        if not self.cleaned_data["code"].isalnum():
            raise ValidationError(_("Use only letters and digits."))
        return self.unique_text("code", self.ward.shifts)

    def clean_name(self) -> str:
        return self.unique_text("name", self.ward.shifts)

    def clean_break_minutes(self) -> int:
        return self.cleaned_data["break_minutes"] or 0

    def clean(self) -> None:
        super().clean()
        self.refuse_past(MOST_SHIFTS, self.ward.shifts)
        start, end, unpaid = map(self.cleaned_data.get, ("start", "end", "break_minutes"))
        if start and end and unpaid and unpaid >= clock_minutes(start, end):
            self.add_error("break_minutes", _("The break must be shorter than the shift."))
        if self.cleaned_data.get("watch") and self.cleaned_data.get("other_duty"):
            self.add_error("other_duty", _("A watch cannot be outside the numbers."))


class NameForm(WardPartForm):
    most: int

    def rows(self) -> Rows:
        return type(self.instance).objects.filter(ward=self.ward)

    def clean_name(self) -> str:
        self.refuse_past(self.most, self.rows())
        return self.unique_text("name", self.rows())


class RoleForm(NameForm):
    most = MOST_ROLES

    class Meta:
        model = Role
        fields = ["name"]

    def rows(self) -> Rows:
        return self.ward.roles.ordinary()

    def save(self, commit: bool = True) -> Role:
        if self.is_new:
            taken = set(self.ward.roles.values_list("code", flat=True))
            stem = slugify(self.instance.name, allow_unicode=True) or "role"
            self.instance.code = free_code(stem, taken)
        role: Role = super().save()
        return role


class SkillForm(NameForm):
    most = MOST_SKILLS

    class Meta:
        model = Skill
        fields = ["name"]


class ContractTypeForm(NameForm):
    most = MOST_CONTRACT_TYPES

    class Meta:
        model = ContractType
        fields = ["name"]
