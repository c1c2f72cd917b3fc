from django.conf import settings
from django.db import models

from rosterweb.wards.models import Ward
from rosterweb.wards.period_field import PeriodField


class Notice(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="notices")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="notices")
    title = models.TextField()
    text = models.TextField(blank=True)
    path = models.CharField(max_length=200)
    created_at = models.DateTimeField(auto_now_add=True)
    is_read = models.BooleanField(default=False)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.title


class Reminder(models.Model):
    """Nurses have been reminded of this deadline."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="+")
    period = PeriodField()
    deadline = models.DateField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["ward", "period", "deadline"], name="one_reminder")
        ]

    def __str__(self) -> str:
        return f"{self.period}: {self.deadline}"
