from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from rosterweb.planning.models.fronts import Front

ACTIVE = ("queued", "running")


class RunQuerySet(models.QuerySet["Run"]):
    def active(self) -> "RunQuerySet":
        return self.filter(status__in=ACTIVE)


class Run(models.Model):
    """One search that adds to a front. This row, not the broker, is the truth about it."""

    class Status(models.TextChoices):
        QUEUED = "queued", _("Waiting to start")
        RUNNING = "running", _("Searching")
        DONE = "done", _("Finished")
        CANCELLED = "cancelled", _("Stopped early")
        FAILED = "failed", _("Failed")

    front = models.ForeignKey(Front, models.CASCADE, related_name="runs")
    seconds = models.FloatField()
    seed = models.PositiveIntegerField()
    # "More like this": the roster to search around, and the most of each objective to accept.
    near_rows = models.JSONField(null=True)
    limits = models.JSONField(default=dict)
    requested_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    requested_at = models.DateTimeField(auto_now_add=True)

    status = models.CharField(max_length=9, choices=Status, default=Status.QUEUED)
    cancel_requested = models.BooleanField(default=False)
    queued_at = models.DateTimeField(default=timezone.now)
    # How often all its workers were lost.
    setbacks = models.PositiveSmallIntegerField(default=0)
    progress = models.FloatField(default=0)
    error = models.TextField(blank=True)
    # No legal roster has less of an objective, if it leaves room for the `reserved` shifts of
    # next period, each [nurse, date, shift].
    bounds = models.JSONField(default=dict)
    reserved = models.JSONField(default=list)
    # What was tried when no legal roster was found.
    remedies = models.JSONField(null=True)

    objects = RunQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["front"], condition=models.Q(status__in=ACTIVE), name="one_active_run"
            )
        ]

    def __str__(self) -> str:
        return f"run {self.pk}"

    @property
    def is_active(self) -> bool:
        return self.status in ACTIVE

    @property
    def seconds_left(self) -> float:
        return self.seconds * (1 - self.progress)

    @property
    def moves(self) -> int:
        return self.parts.aggregate(moves=models.Sum("moves"))["moves"] or 0


class Part(models.Model):
    """One worker's share of a run. A part that is not `live` may no longer write anything."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="parts")
    worker = models.CharField(max_length=300)
    live = models.BooleanField(default=True, db_index=True)
    started_at = models.DateTimeField(auto_now_add=True)
    heartbeat_at = models.DateTimeField(default=timezone.now)
    moves = models.PositiveBigIntegerField(default=0)

    def __str__(self) -> str:
        return f"part {self.pk}"


class Worker(models.Model):
    """A process that takes searches, and when it was last heard from."""

    name = models.CharField(max_length=300, unique=True)
    seen_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name
