from collections import Counter

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from rosterweb.wards.models import Nurse, Ward
from rosterweb.wards.period_field import PeriodField
from rosterweb.wards.periods import Period
from rosterweb.wishes.models import TEXT_LENGTH


class PayTerms(models.Model):
    """A ward that has none closes its payroll by period."""

    ward = models.OneToOneField(Ward, models.CASCADE, related_name="pay_terms")
    by_month = models.BooleanField(_("closed by calendar month"), default=False)

    def __str__(self) -> str:
        return str(self.ward)


class ClosingQuerySet(models.QuerySet["Closing"]):
    def in_force(self) -> "ClosingQuerySet":
        return self.filter(reopened_because="")


class Closing(models.Model):
    """A payroll as it was sent. One that was reopened stays, without its rows."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="closings")
    # The dates that it pays. No two closings in force share one.
    period = PeriodField()
    # The period or month whose end it is, if the days before were closed or unpublished.
    rest_of = PeriodField(null=True)
    closed_at = models.DateTimeField(auto_now_add=True)
    closed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, "+", null=True)
    reopened_because = models.CharField(_("reopened because"), max_length=TEXT_LENGTH, blank=True)
    reopened_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, "+", null=True)
    # The export's words as they read then. `columns` and `late_columns` list [key, heading].
    title = models.TextField()
    columns = models.JSONField()
    late_columns = models.JSONField()

    objects = ClosingQuerySet.as_manager()

    class Meta:
        ordering = ["period", "pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["ward", "period"], condition=Q(reopened_because=""), name="closed_once"
            )
        ]

    def __str__(self) -> str:
        return self.period.label

    @property
    def whole(self) -> Period:
        return self.rest_of or self.period


class Row(models.Model):
    """A nurse's line of a payroll. It is saved when its period is closed.

    Hours are in hundredths, as they are printed, so that the exports add up exactly.
    """

    closing = models.ForeignKey(Closing, models.CASCADE, related_name="rows")
    nurse = models.ForeignKey(Nurse, models.RESTRICT, related_name="payroll_rows")
    staff_number = models.CharField(max_length=30)
    name = models.CharField(max_length=100)
    # By the column's key. A missing figure is 0, and None is an empty cell.
    figures = models.JSONField()
    # Adjustments to earlier closings, by their `period` and then by the column's key.
    late = models.JSONField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def late_in_all(self) -> Counter[str]:
        sums: Counter[str] = Counter()
        for figures in self.late.values():
            sums.update(figures)
        return sums


class KeptFile(models.Model):
    """A closed period's download, which a newer spreadsheet library might write differently."""

    closing = models.ForeignKey(Closing, models.CASCADE, related_name="files")
    format = models.CharField(max_length=4)
    content = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["closing", "format"], name="kept_once")]

    def __str__(self) -> str:
        return f"{self.closing}: {self.format}"
