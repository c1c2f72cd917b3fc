from django.conf import settings
from django.db import models
from django.urls import reverse

from rosterweb.rosters.models import Version
from rosterweb.wards.models import Ward
from rosterweb.wards.period_field import PeriodField


class Draft(models.Model):
    """The one roster of a period that is being adjusted by hand."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="drafts")
    period = PeriodField()
    corrects = models.ForeignKey(Version, models.CASCADE, null=True, related_name="+")
    rows = models.JSONField()
    # [nurse, role, day] of each cell that a new search must keep.
    pins = models.JSONField(default=list)
    revision = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["ward", "period"], name="one_draft_a_period")
        ]

    def __str__(self) -> str:
        return f"{self.period} draft"

    def get_absolute_url(self) -> str:
        return reverse("planning:draft", args=[self.ward.slug, self.period])


class DraftEdit(models.Model):
    """One step that its author can undo."""

    draft = models.ForeignKey(Draft, models.CASCADE, related_name="edits")
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    made_at = models.DateTimeField(auto_now_add=True)
    # [nurse, role, day, before, after] of each changed cell.
    changes = models.JSONField(default=list)
    pinned = models.JSONField(default=list)
    unpinned = models.JSONField(default=list)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"edit {self.pk}"
