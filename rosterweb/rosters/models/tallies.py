from django.db import models

from rosterweb.wards.models import Nurse
from rosterweb.wards.period_field import PeriodField


class Tally(models.Model):
    """What a nurse had asked of the version in force. Publishing writes a period's rows afresh."""

    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="tallies")
    period = PeriodField()
    # For each of nights, watches and weekends that the nurse shared: in which role, how many they
    # requested, and then the days, counted from 1, on which their contract allowed none.
    shares = models.JSONField(default=dict)
    wishes = models.PositiveSmallIntegerField()
    refused = models.PositiveSmallIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["nurse", "period"], name="one_tally_a_period")
        ]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.period}"
