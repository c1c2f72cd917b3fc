from datetime import date

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from rosterweb.wards.models import Nurse, Shift, Ward, Weekday
from rosterweb.wards.period_field import PeriodField
from rosterweb.wards.periods import DAY, LONGEST_MONTH, Period

ORDINARY_WEIGHT, PRIORITY_WEIGHT = 1, 5
DEFAULT_QUOTA = 3


class UsualTerms(models.Model):
    """The deadline and quota of every period that has none of its own."""

    ward = models.OneToOneField(Ward, models.CASCADE, related_name="usual_wish_terms")
    # A day of the month before. Past that month's end, it means its last day.
    deadline_day = models.PositiveSmallIntegerField(null=True, blank=True)
    # Or else, so many days before the period's first.
    days_before = models.PositiveSmallIntegerField(null=True, blank=True)
    quota = models.PositiveSmallIntegerField(default=DEFAULT_QUOTA)

    class Meta:
        constraints = [
            models.CheckConstraint(condition=Q(deadline_day__range=(1, 31)), name="day_of_a_month")
        ]

    def __str__(self) -> str:
        return str(self.ward)

    @property
    def lead(self) -> int | None:
        """In days. A day of the month still serves once the ward has left calendar months."""
        return LONGEST_MONTH + 1 - self.deadline_day if self.deadline_day else self.days_before

    def deadline_for(self, period: Period) -> date | None:
        if self.deadline_day and period.is_month:
            return period.eve.replace(day=min(self.deadline_day, period.eve.day))
        return period.first_day - self.lead * DAY if self.lead else None


class PeriodTerms(models.Model):
    """One period's own deadline and quota of high-priority wishes."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="period_wish_terms")
    period = PeriodField()
    deadline = models.DateField(null=True, blank=True)
    quota = models.PositiveSmallIntegerField(default=DEFAULT_QUOTA)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["ward", "period"], name="terms_once_a_period")
        ]

    def __str__(self) -> str:
        return f"{self.ward}: {self.period}"


class Answer(models.Model):
    """The nurse has no more wishes for the period."""

    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="wish_answers")
    period = PeriodField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["nurse", "period"], name="one_answer_a_period")
        ]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.period}"


class Preferences(models.Model):
    """What a nurse wants in every period, until they change it."""

    nurse = models.OneToOneField(Nurse, models.CASCADE, related_name="preferences")
    requested_nights = models.PositiveSmallIntegerField(_("nights a period"), default=0)
    requested_watches = models.PositiveSmallIntegerField(_("watches a period"), default=0)
    unwanted_shifts = models.ManyToManyField(Shift, blank=True, related_name="+")

    def __str__(self) -> str:
        return str(self.nurse)


class PreferredShift(models.Model):
    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="preferred_shifts")
    weekday = models.PositiveSmallIntegerField(choices=Weekday)
    shift = models.ForeignKey(Shift, models.CASCADE, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["nurse", "weekday"], name="one_preference_a_weekday"),
        ]

    def __str__(self) -> str:
        return f"{self.get_weekday_display()}: {self.shift}"


class DayWish(models.Model):
    """A wish for or against a shift on a date. Against, with no shift, is a day off."""

    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="day_wishes")
    date = models.DateField()
    shift = models.ForeignKey(Shift, models.CASCADE, null=True, blank=True, related_name="+")
    want = models.BooleanField(default=False)
    # With `want`: a day off would do as well as the shift.
    or_off = models.BooleanField(default=False)
    weight = models.PositiveSmallIntegerField(default=1)

    class Meta:
        ordering = ["date"]
        constraints = [
            models.UniqueConstraint(fields=["nurse", "date"], name="one_wish_a_date"),
            models.CheckConstraint(condition=Q(weight__gte=1), name="wish_has_weight"),
        ]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.date}"

    @property
    def is_day_off(self) -> bool:
        return self.shift_id is None and not self.want

    @property
    def is_priority(self) -> bool:
        return self.weight > ORDINARY_WEIGHT

    @property
    def label(self) -> str:
        if self.shift is None:
            return gettext("Any shift") if self.want else gettext("Day off")
        wording = gettext("Work %(shift)s") if self.want else gettext("Avoid %(shift)s")
        if self.or_off:
            wording = gettext("%(shift)s or off")
        return wording % {"shift": self.shift.name}
