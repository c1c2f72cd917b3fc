from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from rosterweb.wards.models import Nurse, Ward


class Topic(models.TextChoices):
    RULES = "rules", _("Rules, shifts and cover")
    STAFF = "staff", _("Staff and access")
    LEAVE = "leave", _("Leave")
    ROSTERS = "rosters", _("Rosters")


class Entry(models.Model):
    """One change, with names and values as they read at the time."""

    class Action(models.TextChoices):
        ADDED = "added", _("Added")
        CHANGED = "changed", _("Changed")
        REMOVED = "removed", _("Removed")

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="audit_entries")
    at = models.DateTimeField(auto_now_add=True)
    # Empty for a change made by a command.
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    topic = models.CharField(max_length=10, choices=Topic)
    action = models.CharField(max_length=10, choices=Action)
    model = models.CharField(max_length=50)
    subject = models.TextField()
    nurse = models.ForeignKey(Nurse, models.SET_NULL, null=True, related_name="audit_entries")
    # [field, before, after]. A rule's field is `rules.` and its key.
    changes = models.JSONField(default=list)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.action} {self.subject}"
