from datetime import date
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from rosterweb.hours.stretches import Stretch, without
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wards.period_field import PeriodField
from rosterweb.wards.periods import DAY
from rosterweb.wishes.models import TEXT_LENGTH


class PlanQuerySet(models.QuerySet["Plan"]):
    def restamp(self, ward: Ward, first: date, last: date) -> None:
        """Call it when work on these dates changes. Work reaches into the dates beside it."""
        periods = (ward.periods.of(first - DAY), ward.periods.of(last + DAY))
        self.filter(ward=ward, period__range=periods).update(stamp=uuid4())


class Plan(models.Model):
    """A period that has been published, and so is in the hours account."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="plans")
    period = PeriodField()
    # An imported period may lack its leave, and would then show hours owed that never were.
    counts = models.BooleanField(default=True)
    # For each nurse of the period's first version, the dates that it kept free for leave.
    planned_around = models.JSONField(default=dict)
    # New whenever the period's duties or time entries change, so that totals can be remembered.
    stamp = models.UUIDField(default=uuid4)

    objects = PlanQuerySet.as_manager()

    class Meta:
        ordering = ["period"]
        constraints = [models.UniqueConstraint(fields=["ward", "period"], name="one_plan_a_period")]

    def __str__(self) -> str:
        return str(self.period)


class Work(models.Model):
    """It keeps its own copy of the shift, so that later edits of the shift leave it alone."""

    nurse = models.ForeignKey(Nurse, models.CASCADE)
    # The date on which it starts, and in whose period it counts.
    date = models.DateField(_("date"))
    code = models.CharField(_("letter"), max_length=20)
    name = models.CharField(_("name"), max_length=100)
    start = models.DateTimeField(_("starts"), null=True)
    end = models.DateTimeField(_("ends"), null=True)
    gap_start = models.DateTimeField(_("first part ends"), null=True)
    gap_end = models.DateTimeField(_("second part starts"), null=True)
    paid_minutes = models.PositiveSmallIntegerField(_("paid minutes"), default=0)
    night = models.BooleanField(default=False)
    watch = models.BooleanField(default=False)
    other_duty = models.BooleanField(default=False)
    on_call = models.BooleanField(default=False)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self.nurse}: {self.date} {self.code}"

    @property
    def parts(self) -> list[Stretch]:
        if not (self.start and self.end):
            return []
        whole = [Stretch(self.start, self.end)]
        if self.gap_start and self.gap_end:
            return without(whole, [Stretch(self.gap_start, self.gap_end)])
        return whole


class DutyQuerySet(models.QuerySet["Duty"]):
    def standing(self) -> "DutyQuerySet":
        return self.filter(withdrawn="")


class Duty(Work):
    """A published shift. One that a later version took away stays, as leave may be owed for it."""

    class Withdrawn(models.TextChoices):
        FOR_LEAVE = "leave"
        # Swapped away, or moved to another date, so the nurse lost nothing to an absence.
        IN_EXCHANGE = "exchange"
        BY_CORRECTION = "correction"

    role = models.CharField(max_length=50)
    # The role of the contract that it counts towards, whichever role it fills.
    position = models.CharField(max_length=50)
    withdrawn = models.CharField(max_length=10, choices=Withdrawn, blank=True)
    withdrawn_on = models.DateField(null=True)

    objects = DutyQuerySet.as_manager()

    class Meta:
        default_related_name = "duties"
        indexes = [models.Index(fields=["nurse", "date"], name="duties_by_date")]


class TimeEntry(Work):
    """What really happened, or a meeting beside the roster. With no times: it was not worked."""

    # The code of the date's planned duty whose place it takes.
    instead_of = models.CharField(_("instead of"), max_length=20, blank=True)
    # Entered before it began. It is then a plan, which an absence takes like any other.
    ahead = models.BooleanField(default=False)
    break_minutes = models.PositiveSmallIntegerField(_("unpaid break in minutes"), default=0)
    note = models.CharField(_("note"), max_length=TEXT_LENGTH, blank=True)
    entered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )

    class Meta:
        default_related_name = "time_entries"
        indexes = [models.Index(fields=["nurse", "date"], name="time_entries_by_date")]
        constraints = [
            models.CheckConstraint(condition=Q(end__gt=F("start")), name="time_entry_span"),
            models.UniqueConstraint(
                fields=["nurse", "date", "instead_of"],
                condition=~Q(instead_of=""),
                name="one_time_entry_a_duty",
            ),
        ]
