from typing import Any

from django import forms
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from rosterweb.absences.forms import SpellForm
from rosterweb.planning.drafts import CellChange
from rosterweb.planning.search.durations import usual_seconds
from rosterweb.planning.search.supposition import Options, Supposition
from rosterweb.refusal import Refusal
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wards.periods import Period
from rosterweb.wishes.models import AbsenceKind
from rosterweb.wishes.rounds import staff_of

MOST_RELAXED = 200


class GenerateForm(forms.Form):
    seconds = forms.TypedChoiceField(label=_("Search for"), coerce=int)

    def __init__(self, *args: Any, period: Period, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["seconds"] = usual = usual_seconds(period.days)
        uses = {5: _("a first look"), 30: _("quick"), 120: _("thorough"), 600: _("for a hard case")}
        self.fields["seconds"].choices = [  # type: ignore[attr-defined]
            (seconds, f"{_say_seconds(seconds)}: {use}")
            for seconds, use in sorted((uses | {usual: _("usual")}).items())
        ]


def _say_seconds(seconds: int) -> str:
    if seconds < 60:
        return ngettext("%d second", "%d seconds", seconds) % seconds
    return ngettext("%d minute", "%d minutes", seconds // 60) % (seconds // 60)


class WhatIfForm(forms.Form):
    change = forms.ChoiceField(label=_("What to change"))
    amount = forms.IntegerField(
        label=_("Relax the rule by"),
        help_text=_(
            "In hours for a rule about time, and otherwise in what the rule counts. "
            "Leave it empty to try without the rule."
        ),
        required=False,
        min_value=1,
        max_value=MOST_RELAXED,
    )

    def __init__(self, *args: Any, options: Options, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._options = options
        nurses = [(f"role:{role}", options.describe(Supposition(role))) for role in options.roles]
        rules = [(f"rule:{key}", options.name_rule(rule)) for key, rule in options.rules.items()]
        choices = [(_("One more nurse"), nurses), (_("One rule relaxed"), rules)]
        self.fields["change"].choices = choices  # type: ignore[attr-defined]

    def supposition(self) -> Supposition:
        if not self.is_valid():
            raise Refusal(
                gettext("That change cannot be tried."),
                [f"{field.label}: {error}" for field in self for error in field.errors],
            )
        kind, _colon, key = self.cleaned_data["change"].partition(":")
        if kind == "role":
            return Supposition(role=key)
        step, amount = self._options.rules[key].step, self.cleaned_data["amount"]
        if amount and not step:
            raise Refusal(gettext("That rule has no number to relax. Leave the amount empty."))
        return Supposition(rule=key, by=amount and amount * step)


class RecommendForm(forms.Form):
    comment = forms.CharField(max_length=500, required=False)


class PublishForm(forms.Form):
    """The hidden fields hold what the planner saw, so that only that is published."""

    replaces = forms.IntegerField(widget=forms.HiddenInput, min_value=0)
    revision = forms.IntegerField(widget=forms.HiddenInput, required=False)
    open_shifts = forms.IntegerField(widget=forms.HiddenInput, min_value=0)
    reason = forms.CharField(
        label=_("Reason for the change"),
        help_text=_("Kept with the version. Leave out anything about a person's health."),
        max_length=300,
    )
    accept_open_shifts = forms.BooleanField(label=_("Publish it with these shifts left open"))

    def __init__(self, *args: Any, needs_reason: bool, has_open_shifts: bool, **kwargs: Any):
        super().__init__(*args, **kwargs)
        if not needs_reason:
            del self.fields["reason"]
        if not has_open_shifts:
            del self.fields["accept_open_shifts"]


class AbsenceForm(SpellForm):
    nurse = forms.ModelChoiceField(Nurse.objects.none(), label=_("Who is away?"))

    def __init__(self, data: Any, *, ward: Ward, period: Period) -> None:
        super().__init__(ward, data)
        day = min(max(ward.today(), period.first_day), period.last_day)
        self.initial = {"kind": AbsenceKind.Usual.SICK, "first_day": day, "last_day": day}
        self.fields["nurse"].queryset = staff_of(ward, period)  # type: ignore[attr-defined]


class EditForm(forms.Form):
    """What the editor sends: a cell is [nurse, role, day], and a change adds before and after."""

    action = forms.ChoiceField(
        choices=[(name, name) for name in ("change", "pin", "unpin", "undo")]
    )
    cells = forms.JSONField(required=False)

    def __init__(self, *args: Any, period: Period, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._period = period

    def clean_cells(self) -> list[Any]:
        cells = self.cleaned_data["cells"] or []
        changing = self.cleaned_data.get("action") == "change"
        if not isinstance(cells, list) or not all(self._is_cell(c, changing) for c in cells):
            raise forms.ValidationError(_("These are not cells of this period."))
        return [CellChange(*cell) for cell in cells] if changing else cells

    def _is_cell(self, cell: object, with_shifts: bool) -> bool:
        match cell:
            case [str(), str(), int(day), str() | None, str() | None] if with_shifts:
                return 0 <= day < self._period.days
            case [str(), str(), int(day)] if not with_shifts:
                return 0 <= day < self._period.days
        return False
