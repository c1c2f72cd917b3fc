"""The day page's forms. Each names one thing that can have happened."""

from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterweb.absences.forms import NurseField
from rosterweb.accounts.models import User
from rosterweb.hours.models import Duty
from rosterweb.rosters.legend import look_of_shift
from rosterweb.timesheets import facts
from rosterweb.timesheets.day import Day
from rosterweb.timesheets.forms.fields import clock_field, text_field
from rosterweb.timesheets.times import MINUTES_A_DAY, Times, times_of_parts, times_of_shift
from rosterweb.wards.periods import DAY
from rosterweb.wards.wording import short_date
from rosterweb.wishes.forms import DatePicker
from rosterweb.wishes.rounds import staff_of


class FactForm(forms.Form):
    key: str
    title: Any
    # Shown side by side.
    ROW = ("start", "end", "gap_start", "gap_end", "break_minutes", "at", "last_day")
    LAST = ("note", "settles")

    note = text_field(
        _("Note (optional)"), help_text=_("The nurse can read it. Colleagues cannot.")
    )

    def __init__(self, day: Day, data: Any, suffix: object = "") -> None:
        prefix = f"{self.key}{suffix}"
        super().__init__(data if data.get("form") == prefix else None, prefix=prefix)
        self.day = day

    def save(self, by: User) -> None:
        raise NotImplementedError


def _break_field(**options: Any) -> forms.IntegerField:
    limits = {"min_value": 0, "max_value": MINUTES_A_DAY, "required": False}
    return forms.IntegerField(label=_("Unpaid break, minutes"), **limits, **options)  # type: ignore[arg-type]


class DutyForm(FactForm):
    """About one planned duty. `illnesses` are the ward's kinds, by key."""

    def __init__(self, day: Day, data: Any, duty: Duty, illnesses: dict[str, str]) -> None:
        super().__init__(day, data, f"-{duty.pk}")
        self.duty, self.illnesses = duty, illnesses
        self.prepare()

    def prepare(self) -> None:
        if self.illnesses and not self.day.lost_from(self.duty):
            self.fields["illness"] = forms.ChoiceField(
                label=_("Was %(nurse)s ill?") % {"nurse": self.day.nurse},
                choices=[("", _("No. The hours stay due")), *self.illnesses.items()],
                widget=forms.RadioSelect,
                initial="",
                required=False,
            )


class OtherTimesForm(DutyForm):
    key, title = "times", _("Worked other times")

    start = clock_field(_("From"))
    end = clock_field(_("Until"))
    gap_start = clock_field(_("First part ends"), required=False)
    gap_end = clock_field(_("Second part starts"), required=False)
    break_minutes = _break_field()

    def prepare(self) -> None:
        day, duty = self.day, self.duty
        shift = day.shifts[duty.code].at(day.date)
        entry = next((one for one in day.entries_for(duty) if one.parts), None)
        # What an absence has left of it, as an entry would undo that absence.
        left = next((piece.parts for piece in day.worked if piece.work == duty), duty.parts)
        times = times_of_parts(
            entry.parts if entry else left if day.lost_from(duty) else duty.parts,
            (entry or duty).parts,
            entry.break_minutes if entry else shift.break_minutes,
            day.nurse.ward.timezone,
        )
        self.initial = times._asdict() | {"note": entry.note if entry else ""}
        if times.gap:
            self.initial["gap_start"], self.initial["gap_end"] = times.gap
        elif not shift.gap:
            del self.fields["gap_start"], self.fields["gap_end"]

    def clean(self) -> None:
        if [self.cleaned_data.get(name) for name in ("gap_start", "gap_end")].count(None) == 1:
            raise forms.ValidationError(_("Give both times between the parts, or neither."))

    def save(self, by: User) -> None:
        given = self.cleaned_data
        gap = (given["gap_start"], given["gap_end"]) if given.get("gap_start") else None
        times = Times(self.day.date, given["start"], given["end"], gap, given["break_minutes"] or 0)
        facts.record_other_times(self.day, self.duty, times, given["note"], by)


class NotWorkedForm(DutyForm):
    key, title = "absent", _("Did not work")

    def save(self, by: User) -> None:
        given = self.cleaned_data
        facts.record_not_worked(self.day, self.duty, given.get("illness", ""), given["note"], by)


class WentHomeForm(DutyForm):
    key, title = "home", _("Went home ill")

    note = None  # type: ignore[assignment]
    at = clock_field(_("Went home at"))
    last_day = forms.DateField(label=_("Ill until (optional)"), widget=DatePicker, required=False)

    def prepare(self) -> None:
        if len(self.illnesses) > 1:
            choices = list(self.illnesses.items())
            self.fields["illness"] = forms.ChoiceField(label=_("Kind"), choices=choices)

    def save(self, by: User) -> None:
        given = self.cleaned_data
        illness = given.get("illness") or next(iter(self.illnesses))
        facts.record_going_home(self.day, self.duty, illness, given["at"], given["last_day"], by)


class StandInForm(DutyForm):
    key, title = "stand_in", _("Somebody else came")

    def prepare(self) -> None:
        nurse = self.day.nurse
        staff = staff_of(nurse.ward, nurse.ward.periods.of(self.day.date)).exclude(pk=nurse.pk)
        field = NurseField(staff, label=_("Who came"), empty_label=_("Choose a colleague"))
        self.fields["colleague"] = field
        super().prepare()
        if lost := self.day.lost_from(self.duty):
            del self.fields["note"]
            if lost != self.duty.parts:
                self.title = _("Somebody else came for the rest")

    def save(self, by: User) -> None:
        given = self.cleaned_data
        illness, note = given.get("illness", ""), given.get("note", "")
        facts.record_stand_in(self.day, self.duty, given["colleague"], illness, note, by)


class CallInForm(FactForm):
    key, title = "call", _("Was called in")
    other_duty = False

    shift = forms.ChoiceField(label=_("Shift"), widget=forms.RadioSelect)
    start = clock_field(_("From, if different"), required=False)
    end = clock_field(_("Until, if different"), required=False)
    break_minutes = _break_field(help_text=_("If empty: the usual one, or none with own times."))

    def __init__(self, day: Day, data: Any) -> None:
        super().__init__(day, data)
        shifts = (one.at(day.date) for one in day.shifts.values())
        self.choices = [
            (one.code, str(look_of_shift(one)))
            for one in shifts
            if one.other_duty == self.other_duty
        ]
        self.fields["shift"].choices = self.choices  # type: ignore[attr-defined]
        if self.other_duty:
            self.fields["shift"].label = _("Duty")
        elif any(duty.on_call and self._passes_midnight(duty) for duty in day.duties):
            dates = [(one.isoformat(), short_date(one)) for one in (day.date, day.date + DAY)]
            self.fields["starts_on"] = forms.TypedChoiceField(
                label=_("The work began on"),
                choices=dates,
                coerce=date.fromisoformat,
                widget=forms.RadioSelect,
            )
        if len(self.choices) == 1:
            self.initial = {"shift": self.choices[0][0]}

    def _passes_midnight(self, duty: Duty) -> bool:
        shift = self.day.shifts[duty.code].at(duty.date)
        return shift.end <= shift.start

    def save(self, by: User) -> None:
        given = self.cleaned_data
        shift, day = self.day.shifts[given["shift"]], given.get("starts_on", self.day.date)
        times = times_of_shift(shift, day, given["start"], given["end"], given["break_minutes"])
        facts.record_extra_work(self.day.nurse, shift, times, given["note"], by)


class OtherDutyForm(CallInForm):
    key, title = "duty", _("Another duty: a study day, a meeting, office time")
    other_duty = True
