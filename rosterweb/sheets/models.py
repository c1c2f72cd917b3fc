from django.conf import settings
from django.db import models
from django.urls import reverse

from rosterweb.wards.models import Ward
from rosterweb.wards.period_field import PeriodField


class Meaning(models.Model):
    """What a ward has said that a heading, code or name in its files means."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="meanings")
    question = models.CharField(max_length=300)
    answer = models.CharField(max_length=100)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["ward", "question"], name="one_meaning")]

    def __str__(self) -> str:
        return f"{self.question}={self.answer}"


class Upload(models.Model):
    """A file that is being previewed."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="uploads")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=10)
    period = PeriodField()
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    answers = models.JSONField(default=dict)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse(f"sheets:preview_{self.kind}", args=[self.ward.slug, self.pk])
