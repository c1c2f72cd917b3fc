from django.conf import settings
from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from rosterweb.wards.models import Nurse, Shift, Weekday


class Preferences(models.Model):
    """What a nurse wants in every month, until they change it."""

    nurse = models.OneToOneField(Nurse, models.CASCADE, related_name="preferences")
    requested_nights = models.PositiveSmallIntegerField(_("nights a month"), default=0)
    requested_watches = models.PositiveSmallIntegerField(_("watches a month"), default=0)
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
            models.CheckConstraint(condition=Q(weekday__lte=4), name="preference_on_a_workday"),
        ]

    def __str__(self) -> str:
        return f"{self.get_weekday_display()}: {self.shift}"


class DayWish(models.Model):
    """A wish for or against a shift on a date. Against, with no shift, is a day off."""

    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="day_wishes")
    date = models.DateField()
    shift = models.ForeignKey(Shift, models.CASCADE, null=True, blank=True, related_name="+")
    want = models.BooleanField(default=False)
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


class Leave(models.Model):
    class Kind(models.TextChoices):
        ANNUAL = "annual", _("Annual leave")
        SICK = "sick", _("Sick leave")
        OTHER_PAID = "other_paid", _("Other paid leave")
        UNAVAILABLE = "unavailable", _("Unavailable (hours stay due)")

    class Status(models.TextChoices):
        REQUESTED = "requested", _("Waiting for a decision")
        APPROVED = "approved", _("Approved")
        DECLINED = "declined", _("Declined")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="leave")
    kind = models.CharField(_("kind"), max_length=11, choices=Kind, default=Kind.ANNUAL)
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"))
    note = models.CharField(_("note"), max_length=300, blank=True)
    status = models.CharField(max_length=9, choices=Status, default=Status.REQUESTED)
    decided_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )

    class Meta:
        ordering = ["first_day", "pk"]
        constraints = [
            models.CheckConstraint(condition=Q(last_day__gte=F("first_day")), name="leave_span")
        ]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.first_day} – {self.last_day}"

    @property
    def is_paid(self) -> bool:
        """Paid leave lowers the hours that the nurse owes."""
        return self.kind != self.Kind.UNAVAILABLE
