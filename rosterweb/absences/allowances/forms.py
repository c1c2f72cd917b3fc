"""The forms for a kind's allowance, and for where one nurse differs from it."""

from decimal import Decimal
from typing import Any

from django import forms
from django.utils.dates import MONTHS
from django.utils.translation import gettext_lazy as _

from rosterweb.absences.allowances.reckoning import in_force
from rosterweb.absences.allowances.units import LeaveYear
from rosterweb.absences.forms import MOST_YEARS_AWAY
from rosterweb.absences.models import Allowance, Entitlement
from rosterweb.wards.models import Nurse
from rosterweb.wards.wording import say_number
from rosterweb.wishes.models import AbsenceKind

MOST = {Allowance.Unit.DAYS.value: 366, Allowance.Unit.HOURS.value: 3000}


class FigureField(forms.DecimalField):
    """Takes a decimal comma, and the minus sign that the pages show."""

    def __init__(self, *, signed: bool = False, **options: Any) -> None:
        # A phone's decimal keypad has no minus.
        widget = forms.TextInput({} if signed else {"inputmode": "decimal"})
        least = None if signed else 0
        super().__init__(widget=widget, min_value=least, decimal_places=2, **options)

    def prepare_value(self, value: Any) -> Any:
        return say_number(float(value)) if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Any:
        return super().to_python(value and value.replace(",", ".").replace("−", "-"))


class FiguresForm(forms.Form):
    def refuse_too_much(self, unit: str) -> None:
        for name, value in list(self.cleaned_data.items()):
            if isinstance(value, Decimal) and value.copy_abs() > MOST[unit]:
                self.add_error(name, _("Write %(most)s or less.") % {"most": MOST[unit]})


class AllowanceForm(FiguresForm):
    amount = FigureField(
        label=_("Allowance a year, for a full-timer"),
        help_text=_(
            "Include bank holidays only if they do not lower the ward's hours. "
            "Part-timers, joiners and leavers get their part."
        ),
    )
    unit = forms.ChoiceField(label=_("Counted in"), choices=Allowance.Unit.choices)
    first_month = forms.TypedChoiceField(
        label=_("The leave year starts in"), choices=list(MONTHS.items()), coerce=int
    )
    carries_over = forms.BooleanField(
        label=_("Carry what is left over to the next year"), required=False, initial=True
    )
    most_carried = FigureField(
        label=_("Most that a full-timer carries over (optional)"),
        help_text=_("A part-timer's limit is their share of it."),
        required=False,
    )
    year = forms.IntegerField(
        label=_("From the leave year that starts in"),
        help_text=_("Earlier years stay as they are. Empty means the leave year that runs now."),
        required=False,
    )

    def __init__(self, data: Any, kind: AbsenceKind) -> None:
        super().__init__(data)
        self._kind, self._today = kind, kind.ward.today()
        self._allowance = allowance = Allowance.objects.filter(kind=kind).first()
        if allowance:
            # Either would give every figure of the past another meaning.
            for name in ("unit", "first_month"):
                self.initial[name], self.fields[name].disabled = getattr(allowance, name), True
            latest = allowance.entitlements.latest("year")
            for name in ("amount", "carries_over", "most_carried"):
                self.initial[name] = getattr(latest, name)
            self.initial["year"] = max(latest.year, self._this_year(allowance.first_month))

    def _this_year(self, first_month: int) -> int:
        return LeaveYear.of(self._today, first_month).number

    def clean_year(self) -> int | None:
        year: int | None = self.cleaned_data["year"]
        if year is not None and abs(year - self._today.year) > MOST_YEARS_AWAY:
            raise forms.ValidationError(_("This year is too far from today."))
        return year

    def clean(self) -> None:
        self.refuse_too_much(self.cleaned_data.get("unit", Allowance.Unit.HOURS))

    def save(self) -> Entitlement:
        """The figures hold from their year on, so they replace any that were set for later."""
        values = dict(self.cleaned_data)
        counted = {name: values.pop(name) for name in ("unit", "first_month")}
        allowance = self._allowance or Allowance.objects.create(kind=self._kind, **counted)
        year = values.pop("year") or self._this_year(allowance.first_month)
        allowance.entitlements.filter(year__gt=year).delete()
        return allowance.entitlements.update_or_create(year=year, defaults=values)[0]


class OwnAllowanceForm(FiguresForm):
    opening = FigureField(
        label=_("Opening balance"),
        help_text=_(
            "What the nurse brought into this year, less any leave of this year that is not "
            "recorded here. It can be below zero. Empty means what the year before left."
        ),
        required=False,
        signed=True,
    )
    amount = FigureField(
        label=_("Own yearly figure, at full time"),
        help_text=_(
            "Such as for long service. It holds from this year on, and a part-timer gets their "
            "share of it. Empty means the ward's figure."
        ),
        required=False,
    )

    def __init__(self, data: Any, allowance: Allowance, nurse: Nurse, year: int) -> None:
        super().__init__(data)
        self._allowance, self._nurse, self._year = allowance, nurse, year
        if entry := in_force(allowance.own.filter(nurse=nurse), year):
            opening = entry.opening if entry.year == year else None
            self.initial = {"amount": entry.amount, "opening": opening}

    def clean(self) -> None:
        self.refuse_too_much(self._allowance.unit)

    def save(self) -> None:
        own, amount = self._allowance.own, self.cleaned_data["amount"]
        own.update_or_create(nurse=self._nurse, year=self._year, defaults=self.cleaned_data)
        if amount != self.initial.get("amount"):
            for later in own.filter(nurse=self._nurse, year__gt=self._year):
                later.amount = amount
                later.save()
