from functools import cached_property

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

import solver
from rosterweb.wards.models import Ward
from rosterweb.wards.months import MonthField

ACTIVE = ("queued", "running")


class Run(models.Model):
    """One search. It keeps the ward file that it solved, so it can be explained later."""

    class Status(models.TextChoices):
        QUEUED = "queued", _("Waiting to start")
        RUNNING = "running", _("Searching")
        DONE = "done", _("Finished")
        CANCELLED = "cancelled", _("Stopped early")
        FAILED = "failed", _("Failed")

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="runs")
    month = MonthField()
    ward_file = models.JSONField()
    seconds = models.FloatField()
    seed = models.PositiveIntegerField()
    requested_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    requested_at = models.DateTimeField(auto_now_add=True)

    status = models.CharField(max_length=9, choices=Status, default=Status.QUEUED)
    cancel_requested = models.BooleanField(default=False)
    # Each claim by a worker raises this, which shuts out a worker that was given up for dead.
    attempt = models.PositiveSmallIntegerField(default=0)
    heartbeat_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    progress = models.FloatField(default=0)
    moves = models.PositiveBigIntegerField(default=0)
    error = models.TextField(blank=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["ward", "month"],
                condition=models.Q(status__in=ACTIVE),
                name="one_active_run_a_month",
            )
        ]

    def __str__(self) -> str:
        return f"{self.month} run {self.pk}"

    @property
    def is_active(self) -> bool:
        return self.status in ACTIVE

    @cached_property
    def problem(self) -> "solver.Ward":
        return solver.parse_ward(self.ward_file)


class Candidate(models.Model):
    """A roster of a run's front."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="candidates")
    number = models.PositiveIntegerField()
    algorithm = models.CharField(max_length=20)
    objectives = models.JSONField()
    rows = models.JSONField()
    unfilled = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["run", "number"], name="one_candidate_a_number")
        ]

    def __str__(self) -> str:
        return f"Roster {self.number}"
