"""What the version in force gave each nurse. Publishing writes a month's rows afresh."""

from django.db import models

from rosterweb.wards.models import Nurse
from rosterweb.wards.months import MonthField


class Tally(models.Model):
    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="tallies")
    month = MonthField()
    nights = models.PositiveSmallIntegerField()
    watches = models.PositiveSmallIntegerField()
    # The count less the request, less the mean of that over those who share such shifts.
    # None for a nurse who took no part in the sharing.
    extra_nights = models.FloatField(null=True)
    extra_watches = models.FloatField(null=True)
    extra_weekends = models.FloatField(null=True)
    weekends = models.PositiveSmallIntegerField()
    # The bank holidays that the nurse's shifts touch.
    holidays = models.JSONField(default=list)
    wishes = models.PositiveSmallIntegerField()
    refused = models.PositiveSmallIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["nurse", "month"], name="one_tally_a_month")]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.month}"


class HoursTally(models.Model):
    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="hours_tallies")
    month = MonthField()
    role = models.CharField(max_length=50)
    # Worked and credited, less what the contract asked for in this month alone.
    minutes_over = models.IntegerField()
    # Published shifts that paid leave took away, beyond the hours that the leave excused.
    credited = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["nurse", "month", "role"], name="one_tally_a_position")
        ]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.month}"
